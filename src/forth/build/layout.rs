//! Lays a cross-compiled program down as dictionary entries and indirect threads, exactly as the
//! Nova's own compiler would. `roms/kernel/5-text.asm` draws an entry.

use super::cross::{Body, Definition, Id, Jump, Label, Op, Program, Value};
use crate::asm::{Symbol, SymbolKind};
use crate::files::Diagnostic;
use crate::forth::rom::{Rom, RomEntry, packed_name};
use crate::nova::{Address, Word};
use rustc_hash::FxHashMap;

/// Adds `program` to `rom` from `origin` on, and gives the first address past it.
/// Entries with no name are left out unless something uses them.
pub fn lay_down(program: &Program, origin: Address, rom: &mut Rom) -> Result<usize, Diagnostic> {
    let named = program.ids().filter(|&id| program[id].named);
    let patched = program
        .patches
        .iter()
        .filter_map(|(_, value)| value.entry());
    let runtime: FxHashMap<&str, Id> = (program.ids().rev())
        .map(|id| (&*program[id].name, id))
        .collect();
    let wanted = program.reached(named.chain(patched), |op| {
        runtime.get(runtime_word(op)?).copied()
    });

    let mut layout = Layout {
        program,
        runtime,
        latest: Value::Number(rom.symbol("SOUGHT")?),
        whole_names: rom.symbol("STANDARD")? != Word(0),
        rom,
        origin,
        cells: Vec::new(),
        entries: FxHashMap::default(),
    };
    for id in wanted {
        layout.entry(id)?;
    }
    layout.finish()
}

/// The headerless entry that carries out an operation which is not a plain call.
fn runtime_word(op: &Op) -> Option<&'static str> {
    Some(match op {
        Op::Literal(_) => "(LIT)",
        Op::Text(_) => "(STRING)",
        Op::Jump(Jump::Always, _) => "(BRANCH)",
        Op::Jump(Jump::IfZero, _) => "(0BRANCH)",
        Op::Jump(Jump::SkipLoop, _) => "(?DO)",
        Op::Jump(Jump::Loop, _) => "(LOOP)",
        Op::Jump(Jump::PlusLoop, _) => "(+LOOP)",
        Op::Does => "(;CODE)",
        Op::Call(_) | Op::Label(_) | Op::Symbol(_) | Op::Source(_) => return None,
    })
}

struct Layout<'a> {
    program: &'a Program,
    /// The first definition of each name.
    runtime: FxHashMap<&'a str, Id>,
    rom: &'a mut Rom,
    whole_names: bool,
    origin: Address,
    cells: Vec<Value>,
    entries: FxHashMap<Id, Address>,
    latest: Value,
}

impl Layout<'_> {
    fn entry(&mut self, id: Id) -> Result<(), Diagnostic> {
        let definition = &self.program[id];
        let start = self.here();
        if definition.named {
            self.header(definition)?;
            self.latest = Value::Entry(id);
        }
        let code_field = self.here();
        self.entries.insert(id, code_field);
        match &definition.body {
            Body::Primitive(label) => self.word(self.rom.symbol(label)?),
            Body::Constant(value) => {
                self.word(self.rom.symbol("DOCON")?);
                self.cells.push(*value);
            }
            Body::Colon(ops) => {
                self.word(self.rom.symbol("DOCOL")?);
                self.thread(ops)?;
            }
            Body::Forward => {}
        }
        self.rom.entries.push(RomEntry {
            name: definition.name.clone(),
            named: definition.named,
            start,
            code_field,
            last: self.here().offset(-1),
            line: definition.line.clone(),
        });
        Ok(())
    }

    fn header(&mut self, definition: &Definition) -> Result<(), Diagnostic> {
        if self.whole_names {
            self.characters(&definition.name);
        }
        self.cells.push(self.latest);
        let [first, mut second] = packed_name(&definition.name);
        for (marked, bit) in [
            (definition.immediate, "PRECEDENCE"),
            (definition.compile_only, "COMPILE_ONLY"),
        ] {
            if marked {
                second.0 |= self.rom.symbol(bit)?.0;
            }
        }
        self.word(first);
        self.word(second);
        Ok(())
    }

    fn thread(&mut self, ops: &[Op]) -> Result<(), Diagnostic> {
        let mut labels: FxHashMap<Label, usize> = FxHashMap::default();
        let mut offsets = Vec::new();
        let mut source = None;
        for op in ops {
            let (first, laid) = (self.here(), self.cells.len());
            if let Some(name) = runtime_word(op) {
                let missing = || Diagnostic::new(format!("the ROM's sources do not define {name}"));
                self.cells
                    .push(Value::Entry(*self.runtime.get(name).ok_or_else(missing)?));
            }
            match op {
                Op::Call(id) => self.cells.push(Value::Entry(*id)),
                Op::Literal(value) => self.cells.push(*value),
                Op::Text(text) => {
                    self.word(Word(text.len() as u16));
                    self.characters(text);
                }
                Op::Jump(_, label) => {
                    offsets.push((self.cells.len(), *label));
                    self.word(Word(0));
                }
                Op::Label(label) => _ = labels.insert(*label, self.cells.len()),
                Op::Source(span) => source = Some(span),
                Op::Symbol(name) => {
                    let symbol = Symbol {
                        value: self.here().word(),
                        kind: SymbolKind::Value,
                    };
                    self.rom.symbols.insert(name.as_str().into(), symbol);
                }
                Op::Does => {
                    for instruction in ["KEEP_W", "CALL_DODOES"] {
                        self.word(self.rom.symbol(instruction)?);
                    }
                }
            }
            if let Some(span) = source.filter(|_| self.cells.len() > laid) {
                let last = self.here().offset(-1);
                self.rom.sources.record(first..=last, span);
            }
        }
        for (cell, label) in offsets {
            self.cells[cell] = Value::Number(Word(labels[&label].wrapping_sub(cell) as u16));
        }
        Ok(())
    }

    /// Puts in the entries' addresses, now that all are known.
    fn finish(self) -> Result<usize, Diagnostic> {
        let last_entry = (self.rom.symbol("LAST_ENTRY")?.address(), self.latest);
        let cells = (0..)
            .map(|index| self.origin.offset(index))
            .zip(self.cells.iter().copied());
        for (address, value) in cells
            .chain(self.program.patches.iter().copied())
            .chain([last_entry])
        {
            let word = match value {
                Value::Number(word) => word,
                Value::Entry(id) => self.entries[&id].word(),
            };
            self.rom.words.insert(address, word);
        }
        Ok(self.origin.index() + self.cells.len())
    }

    fn here(&self) -> Address {
        self.origin.offset(self.cells.len() as i32)
    }

    fn word(&mut self, word: Word) {
        self.cells.push(Value::Number(word));
    }

    fn characters(&mut self, text: &str) {
        self.cells
            .extend(text.bytes().map(|byte| Value::Number(Word(byte.into()))));
    }
}
