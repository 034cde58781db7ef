//! Where a model put each word and each call, as the script's symbols tell.

use super::Image;
use super::program::{Body, Definition, Id, Step};
use crate::nova::{Address, Word};
use std::ops::Range;

impl Image {
    /// The words that are in the image.
    pub fn laid(&self) -> impl Iterator<Item = Id> {
        let ids = (0..self.program.words.len()).map(Id);
        ids.filter(|&id| self.symbol(id, ".START").is_some())
    }

    pub fn definition(&self, id: Id) -> &Definition {
        &self.program.words[id.0]
    }

    /// Only a colon word has any.
    pub fn steps(&self, id: Id) -> &[Step] {
        match &self.definition(id).body {
            Body::Colon(steps) => steps,
            _ => &[],
        }
    }

    /// What was laid down for a word, which may be nothing.
    pub fn extent(&self, id: Id) -> Range<Address> {
        self.address(id, ".START")..self.address(id, ".END")
    }

    /// What the model knows a word by.
    pub fn value(&self, id: Id) -> Address {
        self.address(id, "")
    }

    /// The bit at which a step begins, counted from the left of word 0.
    pub fn position(&self, id: Id, step: usize) -> usize {
        let bit = self.symbol(id, &format!(".{step}.AT")).unwrap_or_default();
        self.address(id, &format!(".{step}")).index() * 16 + usize::from(bit.0)
    }

    /// A word's code in binary, if the model packs its threads.
    pub fn bits(&self, id: Id) -> Option<String> {
        let (code, length) = (
            self.symbol(id, ".CODE")?.0,
            usize::from(self.symbol(id, ".LENGTH")?.0),
        );
        Some(format!("{code:0length$b}")).filter(|bits| bits.len() == length)
    }

    /// Lets a disassembly say `JSR SQUARE` for `JSR W7`.
    pub(super) fn name_addresses(&mut self) {
        let symbols = &mut self.assembly.symbols;
        let forth_name = |label: &str| {
            let (word, suffix) = label.split_at(label.find('.').unwrap_or(label.len()));
            let id: usize = word.strip_prefix('W')?.parse().ok()?;
            Some(format!("{}{suffix}", self.program.words.get(id)?.name))
        };
        for &address in self.assembly.origins.keys() {
            if let Some(name) = symbols.name_at(address).and_then(forth_name) {
                symbols.name_address(address, name.into());
            }
        }
    }

    fn address(&self, id: Id, suffix: &str) -> Address {
        self.symbol(id, suffix).unwrap_or_default().address()
    }

    fn symbol(&self, Id(id): Id, suffix: &str) -> Option<Word> {
        self.assembly.symbols.value(&format!("W{id}{suffix}"))
    }
}
