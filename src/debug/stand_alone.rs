//! A cross-compiled program under any threading model. It has no dictionary to read, so whoever
//! laid it down lists its words.

use super::forth::{Forth, Inspection};
use super::{CellKind, CellLine, Debugger, Threading};
use crate::asm::Assembly;
use crate::forth::{Behaviour, Behaviours, Rom, RomEntry};
use crate::machine::Machine;
use crate::nova::Address;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct ListedWord {
    pub name: String,
    pub behaviour: Behaviour,
    /// The address by which the word is known, and at which it starts.
    pub entry: Address,
    /// Its last word: `entry` itself if nothing was laid down for it.
    pub last: Address,
    /// Where PC is as it is entered.
    pub code: Address,
    /// A colon word's thread.
    pub items: Vec<Item>,
}

/// One call in a thread, with any operand.
#[derive(Clone, Debug)]
pub struct Item {
    /// The cell in which it begins.
    pub address: Address,
    pub called: Address,
    /// Such as `DUP` or `(LIT) 5`.
    pub text: String,
    /// Where a branch leads.
    pub target: Option<Address>,
}

impl Debugger {
    /// For a machine that has `image` in its core. The stacks are found by the kernel's symbols.
    pub fn stand_alone(
        machine: Machine,
        image: &Assembly,
        mut words: Vec<ListedWord>,
        threading: Box<dyn Threading>,
    ) -> Self {
        words.sort_by_key(|word| word.entry);
        words.dedup_by_key(|word| word.entry);
        let entry = |word: &ListedWord| RomEntry {
            name: word.name.clone(),
            named: false,
            start: word.entry,
            code_field: word.entry,
            last: word.last.max(word.entry),
            line: Default::default(),
        };
        let rom = Rom {
            words: image.words.clone(),
            start: image.start.unwrap_or_default(),
            symbols: image.symbols.clone(),
            origins: image.origins.clone(),
            entries: words.iter().map(entry).collect(),
        };
        let behaviours = Behaviours::listed(words.iter().map(|word| (word.entry, word.behaviour)));
        let mut forth = Forth::new(Arc::new(rom), behaviours, threading);
        forth.listed = words;
        Self::watching(machine, Some(forth), None, false)
    }
}

impl Forth {
    pub fn listed(&self, entry: Address) -> Option<&ListedWord> {
        let index = self.listed.binary_search_by_key(&entry, |word| word.entry);
        Some(&self.listed[index.ok()?])
    }
}

impl Inspection<'_> {
    /// A listed word's thread, an item to a line.
    pub fn item_lines(&self, word: &ListedWord) -> Vec<CellLine> {
        let line = |item: &Item| CellLine {
            address: item.address,
            word: self.nova.peek(item.address),
            text: item.text.clone(),
            kind: CellKind::Call,
            target: item.target,
        };
        word.items.iter().map(line).collect()
    }
}
