//! A built ROM: its words, and the symbols and source lines that explain them.

use super::SourceMap;
use crate::asm::{Origin, SourceLine, Symbols};
use crate::files::Diagnostic;
use crate::nova::{Address, Nova, Word};
use std::collections::BTreeMap;

/// A ROM's contents, and all that a debugger needs to explain them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rom {
    pub words: BTreeMap<Address, Word>,
    pub start: Address,
    /// The kernel's, and those that LABEL and SIGNAL made in threads.
    pub symbols: Symbols,
    /// The source of each word of the kernel.
    pub origins: BTreeMap<Address, Origin>,
    /// In order of address.
    pub entries: Vec<RomEntry>,
    /// The source of each cell of their threads.
    pub sources: SourceMap,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RomEntry {
    pub name: String,
    /// It has a link and a name in the ROM. If not, it starts at its code field.
    pub named: bool,
    pub start: Address,
    pub code_field: Address,
    pub last: Address,
    /// The line that defines it, which [`super::glossary::describe`] can read.
    pub line: SourceLine,
}

/// Which Forth a ROM holds. Each has all the words of those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Edition {
    Period,
    Standard,
    Full,
}

impl Rom {
    pub fn edition(&self) -> Option<Edition> {
        Some(match self.symbols.value("STANDARD")?.0 {
            0 => Edition::Period,
            2 => Edition::Full,
            _ => Edition::Standard,
        })
    }

    /// The value of a symbol that a Forth kernel must define.
    pub fn symbol(&self, name: &str) -> Result<Word, Diagnostic> {
        let missing = || Diagnostic::new(format!("the kernel does not define the symbol {name}"));
        self.symbols.value(name).ok_or_else(missing)
    }

    /// Whether page zero is as this ROM's kernel leaves it.
    pub fn has_set_up(&self, nova: &Nova) -> bool {
        let held = |vector| Some(nova.peek(self.symbols.address(vector)?));
        [("DOES_VECTOR", "DODOES"), ("FAULT_VECTOR", "FAULT")]
            .iter()
            .all(|(vector, code)| held(vector) == self.symbols.value(code))
    }

    /// The entry that `address` is part of.
    pub fn entry_at(&self, address: Address) -> Option<&RomEntry> {
        let index = self.entries.partition_point(|entry| entry.last < address);
        self.entries
            .get(index)
            .filter(|entry| entry.start <= address)
    }
}

/// A name as an entry keeps it: its length and first three characters.
pub fn packed_name(name: &str) -> [Word; 2] {
    let letter = |index| name.as_bytes().get(index).map_or(0, u8::to_ascii_uppercase);
    [[name.len() as u8, letter(0)], [letter(1), letter(2)]]
        .map(|bytes| Word(u16::from_be_bytes(bytes)))
}
