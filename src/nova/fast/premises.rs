//! What the translations take for granted. If any of it changes, they are all thrown away.

use super::op::auto_index;
use crate::nova::{Address, AddressSet, Memory, MemoryKind, Nova, Timing, Traps, Word};
use std::collections::BTreeMap;
use std::sync::Arc;

const PAGE: usize = 64;

pub struct Premises {
    pub timing: Timing,
    pub multiply_divide: bool,
    pub traps: Traps,
    kinds: Arc<[MemoryKind; Address::COUNT]>,
    /// The words taken to be constant, by the number of their page.
    pages: BTreeMap<usize, Box<Page>>,
    /// Words that were taken to be constant and then written. They are never trusted again.
    changeable: AddressSet,
    /// Where a store is more than a store: a constant word, a trap, ROM or no memory at all.
    guarded: Box<[bool; Address::COUNT]>,
}

/// Laid out so that a whole page can be compared with memory at once.
struct Page {
    words: [u16; PAGE],
    /// All ones for a word that is relied on.
    masks: [u16; PAGE],
}

impl Premises {
    pub fn new(nova: &Nova) -> Self {
        let kinds = nova.memory.kinds.clone();
        Self {
            timing: nova.timing.clone(),
            multiply_divide: nova.equipment().multiply_divide,
            traps: Traps::default(),
            pages: BTreeMap::new(),
            changeable: AddressSet::default(),
            guarded: Box::new(kinds.map(|kind| kind != MemoryKind::Core)),
            kinds,
        }
    }

    pub fn guarded(&self) -> &[bool; Address::COUNT] {
        &self.guarded
    }

    /// The word at `address`, which from now on is taken to be constant; unless it is known not to be.
    pub fn rely_on(&mut self, address: Address, memory: &Memory) -> Option<Word> {
        if self.changeable.contains(address) || auto_index(address) != 0 {
            return None;
        }
        let (index, word) = (address.index(), memory.read(address));
        let page = self.pages.entry(index / PAGE).or_insert_with(|| {
            let (words, masks) = ([0; PAGE], [0; PAGE]);
            Box::new(Page { words, masks })
        });
        (page.words[index % PAGE], page.masks[index % PAGE]) = (word.0, u16::MAX);
        self.guarded[index] = true;
        Some(word)
    }

    /// Takes note of a store by the reference core, and says whether the premises still hold.
    #[inline]
    pub fn survive_store(&mut self, address: Address) -> bool {
        let index = address.index();
        let relied_on = self.guarded[index]
            && self.kinds[index] == MemoryKind::Core
            && (self.pages.get(&(index / PAGE))).is_some_and(|page| page.masks[index % PAGE] != 0);
        if relied_on {
            self.changeable.insert(address);
        }
        !relied_on
    }

    /// Adopts whatever has been changed from outside, and says whether the premises still hold.
    pub fn survive(&mut self, nova: &Nova, traps: &Traps) -> bool {
        let same_model = Arc::ptr_eq(&self.kinds, &nova.memory.kinds)
            && self.timing == nova.timing
            && self.multiply_divide == nova.equipment().multiply_divide;
        if !same_model {
            *self = Self::new(nova);
        }
        let same_traps = self.traps.execute == traps.execute
            && self.traps.write == traps.write
            && self.traps.indirect == traps.indirect;
        if !same_traps {
            let old = std::mem::replace(&mut self.traps, traps.clone());
            for address in old.write.iter().chain(traps.write.iter()) {
                self.reset_guard(address);
            }
        }
        let same_words = self.pages.iter().all(|(number, page)| {
            let words = &nova.memory.words[number * PAGE..][..PAGE];
            let changes =
                (0..PAGE).map(|word| (words[word].0 ^ page.words[word]) & page.masks[word]);
            changes.fold(0, |all, change| all | change) == 0
        });
        same_model && same_traps && same_words
    }

    /// Stops relying on any word.
    pub fn release_words(&mut self) {
        for number in std::mem::take(&mut self.pages).into_keys() {
            for index in number * PAGE..(number + 1) * PAGE {
                self.reset_guard(Address::new(index as u16));
            }
        }
    }

    fn reset_guard(&mut self, address: Address) {
        self.guarded[address.index()] =
            self.kinds[address.index()] != MemoryKind::Core || self.traps.write.contains(address);
    }
}
