//! Reads the entries and threads of a loaded Forth, and tells its code from its data.

use super::Loaded;
use crate::files::Diagnostic;
use crate::nova::{Address, Word};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind<'a> {
    /// With the label of its machine code.
    Primitive(&'a str),
    Colon,
    Constant,
    Variable,
    /// Made by a defining word, whose `DoesPart` this is.
    Made(Address),
    /// No entry, but the last word before the thread that follows DOES>.
    DoesPart,
    Unknown,
}

pub enum Cell {
    Call,
    Signal,
    Number(Word),
    Text(Vec<Word>),
    Jump(Address),
}

/// The address of each cell that names an entry, that entry, and what the cell does.
type Cells = Vec<(Address, Address, Cell)>;

pub struct Reader<'a> {
    loaded: &'a Loaded,
    /// The first words of the dictionary, of free memory, and past that.
    dictionary: Address,
    here: Address,
    pub ceiling: Address,
    link: i32,
}

impl<'a> Reader<'a> {
    pub fn new(loaded: &'a Loaded) -> Result<Self, Diagnostic> {
        let symbol = |name| loaded.rom.symbol(name);
        let variable = |name| symbol(name).map(|cell| loaded.nova.peek(cell.address()).address());
        Ok(Self {
            loaded,
            dictionary: symbol("DICTIONARY")?.address(),
            here: variable("DP")?,
            ceiling: variable("CEILING")?,
            link: symbol("LINK")?.signed().into(),
        })
    }

    pub fn kind(&self, entry: Address) -> Kind<'a> {
        let (rom, code) = (&self.loaded.rom, self.read(entry));
        if self.is(code, "DOCOL") {
            Kind::Colon
        } else if self.is(code, "DOCON") {
            Kind::Constant
        } else if self.is(code, "DOVAR") {
            Kind::Variable
        } else if self.begins_does_part(entry.offset(-1)) {
            Kind::DoesPart
        } else if self.begins_does_part(code.address()) {
            Kind::Made(code.address().offset(1))
        } else {
            let in_rom = rom.entry_at(entry).filter(|it| it.code_field == entry);
            let label = in_rom.and_then(|_| rom.symbols.name_at(code.address()));
            label.map_or(Kind::Unknown, Kind::Primitive)
        }
    }

    pub fn name(&self, entry: Address) -> String {
        let loaded = self.loaded;
        if self.kind(entry) == Kind::DoesPart {
            let maker = self.entries().into_iter().rfind(|&other| other < entry);
            let in_rom = loaded.rom.entry_at(entry).map(|it| it.code_field);
            let maker = in_rom.or(maker).map(|maker| self.plain_name(maker));
            return format!("{}-DOES>", maker.unwrap_or_default());
        }
        self.plain_name(entry)
    }

    fn plain_name(&self, entry: Address) -> String {
        let loaded = self.loaded;
        let in_rom = loaded.rom.entry_at(entry).map(|it| it.name.as_str());
        let name = in_rom.or_else(|| loaded.names.get(&loaded.nova, entry));
        name.map_or_else(|| format!("({entry})"), str::to_owned)
    }

    /// The thread as far as it can be run, and the address past it. `None` if it never ends.
    pub fn thread(&self, start: Address) -> Option<(Cells, Address)> {
        let in_rom = self.loaded.rom.entry_at(start);
        let limit = in_rom.map_or(self.here.index(), |entry| entry.last.index() + 1);
        let (mut cells, mut next, mut furthest) = (Vec::new(), start.index(), start);
        while next < limit {
            let place = Address::new(next as u16);
            let (entry, after) = (self.read(place).address(), place.offset(1));
            let operand = self.read(after);
            let label = match self.kind(entry) {
                Kind::Primitive(label) => label,
                _ => "",
            };
            let (cell, operands) = match label {
                "BEACON" => (Cell::Signal, 0),
                "LIT" => (Cell::Number(operand), 1),
                "STRING" => {
                    let characters = (1..=operand.0).map(|n| self.read(after.offset(n.into())));
                    (Cell::Text(characters.collect()), 1 + usize::from(operand.0))
                }
                "BRANCH" | "ZERO_BRANCH" | "QUERY_DO" | "LOOP" | "PLUS_LOOP" => {
                    let target = after.offset(operand.signed().into());
                    furthest = furthest.max(target);
                    (Cell::Jump(target), 1)
                }
                _ if self.begins_does_part(after) => (Cell::Call, 2),
                _ => (Cell::Call, 0),
            };
            cells.push((place, entry, cell));
            next += 1 + operands;
            if label == "EXIT" && place >= furthest {
                return Some((cells, after));
            }
        }
        // A defining word that ends with ;CODE, perhaps.
        let defines = |&(_, entry, _): &(_, _, _)| self.plain_name(entry) == "(;CODE)";
        cells.iter().any(defines).then_some((cells, start))
    }

    /// Every word of the program's memory that is no header, code field, constant or thread.
    pub fn data(&self, changed: &BTreeSet<Address>) -> BTreeMap<Address, Word> {
        let span = |from: Address, to: Address| (from.get()..to.get()).map(Address::new);
        let mut cells: BTreeSet<_> = span(self.dictionary, self.here).collect();
        cells.extend(span(self.here, self.ceiling).filter(|&cell| self.read(cell) != Word(0)));
        for entry in self.entries() {
            let end = match self.kind(entry) {
                Kind::Colon => self.thread(entry.offset(1)).map(|(_, end)| end),
                Kind::Constant if !changed.contains(&entry) => Some(entry.offset(2)),
                _ => None,
            };
            for cell in span(self.header(entry), end.unwrap_or(entry.offset(1))) {
                cells.remove(&cell);
            }
        }
        let symbols = &self.loaded.rom.symbols;
        cells.extend(
            ["DP", "CEILING", "BASE"]
                .map(|name| symbols.address(name))
                .into_iter()
                .flatten(),
        );
        cells
            .into_iter()
            .map(|cell| (cell, self.read(cell)))
            .collect()
    }

    /// What is on the data stack below the entry that EXECUTE is about to take, bottom first.
    pub fn stack(&self) -> Vec<Word> {
        let second = self.loaded.nova.cpu.ac[2].0;
        // The cell above S0 holds what AC0 did when the stack was empty.
        let items = self.variable("S0").0.saturating_add(2)..=second;
        items.map(|item| self.read(Address::new(item))).collect()
    }

    /// Those in core, in order of address.
    fn entries(&self) -> Vec<Address> {
        let older = |&entry: &Address| {
            let link = self.read(entry.offset(self.link)).address();
            (link < entry).then_some(link)
        };
        let chain = std::iter::successors(Some(self.variable("LATEST").address()), older);
        let in_core = chain.take_while(|entry| (self.dictionary..self.here).contains(entry));
        let mut entries: Vec<_> = in_core.collect();
        entries.reverse();
        entries
    }

    fn header(&self, entry: Address) -> Address {
        let link = entry.offset(self.link);
        let whole_name = self.read(link.offset(1)).0 >> 8;
        match self.is(Word(0), "STANDARD") {
            true => link,
            false => link.offset(-i32::from(whole_name)),
        }
    }

    fn begins_does_part(&self, address: Address) -> bool {
        self.is(self.read(address), "KEEP_W")
            && self.is(self.read(address.offset(1)), "CALL_DODOES")
    }

    fn is(&self, word: Word, symbol: &str) -> bool {
        self.loaded.rom.symbols.value(symbol) == Some(word)
    }

    fn variable(&self, name: &str) -> Word {
        let cell = self.loaded.rom.symbols.address(name);
        cell.map_or(Word(0), |cell| self.read(cell))
    }

    fn read(&self, address: Address) -> Word {
        self.loaded.nova.peek(address)
    }
}
