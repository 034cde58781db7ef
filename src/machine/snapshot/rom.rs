//! A ROM as a snapshot holds it. The names of these fields are the file format, so that the types
//! of the assembler and the cross-compiler are free to change.

use crate::asm::{Origin, SourceLine, Symbol, SymbolKind, Symbols, WordKind};
use crate::forth::{Rom, RomEntry, SourceMap};
use crate::nova::{Address, Word};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
pub struct SavedRom {
    start: Address,
    words: BTreeMap<Address, Word>,
    labels: BTreeMap<Arc<str>, Word>,
    values: BTreeMap<Arc<str>, Word>,
    /// Which of an address's names to show.
    address_names: BTreeMap<Address, Arc<str>>,
    origins: BTreeMap<Address, SavedOrigin>,
    entries: Vec<SavedEntry>,
    #[serde(default)]
    sources: SourceMap,
}

/// The file, the line's number, and its text.
type SavedLine = (Arc<str>, u32, Arc<str>);

#[derive(Serialize, Deserialize)]
struct SavedOrigin {
    line: SavedLine,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    expansion: Option<Arc<str>>,
    data: bool,
}

#[derive(Serialize, Deserialize)]
struct SavedEntry {
    name: String,
    named: bool,
    start: Address,
    code_field: Address,
    last: Address,
    line: SavedLine,
}

impl SavedRom {
    pub fn of(rom: &Rom) -> Self {
        let symbols = |kind| {
            let of_kind = rom.symbols.iter().filter(|(_, symbol)| symbol.kind == kind);
            BTreeMap::from_iter(of_kind.map(|(name, symbol)| (name.into(), symbol.value)))
        };
        let origin = |origin: &Origin| SavedOrigin {
            line: save_line(&origin.line),
            expansion: origin.expansion.clone(),
            data: origin.kind == WordKind::Data,
        };
        let entry = |entry: &RomEntry| SavedEntry {
            name: entry.name.clone(),
            named: entry.named,
            start: entry.start,
            code_field: entry.code_field,
            last: entry.last,
            line: save_line(&entry.line),
        };
        Self {
            start: rom.start,
            words: rom.words.clone(),
            labels: symbols(SymbolKind::Label),
            values: symbols(SymbolKind::Value),
            address_names: rom.symbols.address_names().clone(),
            origins: rom.origins.iter().map(|(&at, o)| (at, origin(o))).collect(),
            entries: rom.entries.iter().map(entry).collect(),
            sources: rom.sources.clone(),
        }
    }

    pub fn restore(self) -> Result<Rom, String> {
        let in_order = |entry: &SavedEntry| (entry.start..=entry.last).contains(&entry.code_field);
        if !self.entries.iter().all(in_order) || !self.entries.is_sorted_by(|a, b| a.last < b.start)
        {
            return Err("the ROM's entries are out of order".into());
        }
        let mut symbols = Symbols::default();
        for (kind, names) in [
            (SymbolKind::Label, self.labels),
            (SymbolKind::Value, self.values),
        ] {
            for (name, value) in names {
                symbols.insert(name, Symbol { value, kind });
            }
        }
        for (address, name) in self.address_names {
            symbols.name_address(address, name);
        }
        let origin = |origin: SavedOrigin| Origin {
            line: restore_line(origin.line),
            expansion: origin.expansion,
            kind: match origin.data {
                true => WordKind::Data,
                false => WordKind::Instruction,
            },
        };
        let entry = |entry: SavedEntry| RomEntry {
            name: entry.name,
            named: entry.named,
            start: entry.start,
            code_field: entry.code_field,
            last: entry.last,
            line: restore_line(entry.line),
        };
        let origins = self.origins.into_iter();
        Ok(Rom {
            words: self.words,
            start: self.start,
            symbols,
            origins: origins.map(|(at, saved)| (at, origin(saved))).collect(),
            entries: self.entries.into_iter().map(entry).collect(),
            sources: self.sources,
        })
    }
}

fn save_line(line: &SourceLine) -> SavedLine {
    (line.file.clone(), line.number as u32, line.text.clone())
}

fn restore_line((file, number, text): SavedLine) -> SourceLine {
    let number = number as usize;
    SourceLine { file, number, text }
}
