//! Machine code with its labels and source lines.

use super::Inspector;
use crate::asm::{Origin, Symbols, WordKind, disassemble};
use crate::forth::{Role, Rom, Runtime};
use crate::nova::{Address, MemoryKind, Word};
use std::sync::LazyLock;

const LONGEST_PRIMITIVE: usize = 64;
static NO_SYMBOLS: LazyLock<Symbols> = LazyLock::new(Symbols::default);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CodeLine {
    pub address: Address,
    pub word: Word,
    pub label: Option<String>,
    pub text: String,
    /// From the source line, or else the name of the macro that made it.
    pub comment: String,
    /// `file:line`
    pub place: Option<String>,
    pub is_next: bool,
    /// It is in progress, or about to run.
    pub current: bool,
}

impl Inspector<'_> {
    /// The instructions around PC.
    pub fn code(&self, before: usize, after: usize) -> Vec<CodeLine> {
        let pc = self.nova.cpu.instruction_address().index();
        let last = pc.saturating_add(after).min(Address::COUNT - 1);
        let addresses = (pc.saturating_sub(before)..=last).map(|index| Address::new(index as u16));
        addresses.map(|address| self.code_line(address)).collect()
    }

    pub fn code_line(&self, address: Address) -> CodeLine {
        let (nova, symbols) = (self.nova, self.symbols());
        let (word, origin) = (nova.peek(address), self.origin(address));
        let role = (self.runtime).map(|forth| forth.threading.role(&nova.memory, address));
        CodeLine {
            address,
            word,
            label: symbols.name_at(address).map(str::to_owned),
            text: match origin.map(|origin| origin.kind) {
                Some(WordKind::Data) => format!("{:o}", word.0),
                _ => disassemble(word, address, symbols),
            },
            comment: origin.map(comment).unwrap_or_default(),
            place: origin.map(|origin| origin.line.place()),
            is_next: role.is_some_and(|role| role.is_next()),
            current: address == nova.cpu.instruction_address(),
        }
    }

    /// A primitive's machine code in the kernel, as far as the last of its NEXTs.
    pub fn kernel_code_of(&self, entry: Address) -> Vec<CodeLine> {
        let (nova, mut lines) = (self.nova, Vec::new());
        let is_primitive = |forth: &&Runtime| forth.behaviour(nova, entry).is_primitive();
        let Some(forth) = self.runtime.filter(is_primitive) else {
            return lines;
        };
        let mut address = forth.code_of(nova, entry);
        while self.origin(address).is_some() && lines.len() < LONGEST_PRIMITIVE {
            lines.push(self.code_line(address));
            let role = forth.threading.role(&nova.memory, address);
            address = address.offset(1);
            if !matches!(role, Role::Work | Role::Next) && self.symbols().name_at(address).is_some()
            {
                break;
            }
        }
        lines
    }

    /// Another program's page zero is not to be shown under the kernel's names.
    pub(super) fn symbols(&self) -> &Symbols {
        self.source().map_or(&NO_SYMBOLS, |rom| &rom.symbols)
    }

    /// The source of a word, unless it has been overwritten.
    pub(super) fn origin(&self, address: Address) -> Option<&Origin> {
        let rom = self.source()?;
        let unchanged = rom.words.get(&address) == Some(&self.nova.peek(address));
        rom.origins.get(&address).filter(|_| unchanged)
    }

    fn source(&self) -> Option<&Rom> {
        let in_rom = self.nova.memory.kind(self.nova.cpu.pc) == MemoryKind::Rom;
        self.rom.filter(|_| self.runtime.is_some() || in_rom)
    }
}

fn comment(origin: &Origin) -> String {
    let remark = |line: &str| Some(line.split_once(';')?.1.trim().to_owned());
    let Some(expansion) = &origin.expansion else {
        return remark(&origin.line.text).unwrap_or_default();
    };
    let call = origin.line.text.split(';').next().unwrap_or_default();
    let name = call
        .rsplit(':')
        .next()
        .and_then(|call| call.split_whitespace().next());
    let name = name.unwrap_or_default();
    remark(expansion).map_or(name.to_owned(), |remark| format!("{name}: {remark}"))
}
