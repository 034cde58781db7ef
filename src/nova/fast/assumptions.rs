//! What the traces assume: the model of machine with its ROM, the traps, and that certain words of
//! core do not change.

use super::cost::Extras;
use super::guards::{Access, Guards, auto_index};
use super::key::TraceKey;
use crate::nova::{Address, Cycle, CycleKind, Memory, MemoryKind, Nova, Timing, Traps, Word};
use std::collections::BTreeMap;
use std::sync::Arc;

const PAGE: usize = 64;
/// A word that the program has modified this often is never again assumed to be constant. One
/// that it has only set up, or loaded a new program over, still is.
const MOST_STORES: u8 = 3;

pub struct Assumptions {
    pub timing: Timing,
    pub extras: Extras,
    pub multiply_divide: bool,
    pub traps: Traps,
    pub guards: Box<Guards>,
    kinds: Arc<[MemoryKind; Address::COUNT]>,
    /// The words that are assumed to be constant, by page number.
    pages: BTreeMap<usize, Box<Page>>,
    /// For each word, how often the program has proved it not to be constant.
    stores: Box<[u8; Address::COUNT]>,
}

/// Laid out so that a whole page can be compared with memory at once.
struct Page {
    words: [u16; PAGE],
    /// All ones for a word that is assumed to be constant.
    masks: [u16; PAGE],
    /// The traces that rely on this page, with a bit for each word that they rely on.
    dependents: Vec<(TraceKey, u64)>,
}

impl Assumptions {
    pub fn new(nova: &Nova, traps: &Traps) -> Self {
        let mut assumptions = Self {
            timing: nova.timing.clone(),
            extras: Extras::new(&nova.timing),
            multiply_divide: nova.equipment().multiply_divide,
            traps: traps.clone(),
            guards: Box::new(Guards::new()),
            kinds: nova.memory.kinds.clone(),
            pages: BTreeMap::new(),
            stores: Box::new([0; Address::COUNT]),
        };
        for address in (0..Address::COUNT as u16).map(Address::new) {
            assumptions.set_guard(address, false);
        }
        assumptions
    }

    pub fn same_model(&self, nova: &Nova) -> bool {
        Arc::ptr_eq(&self.kinds, &nova.memory.kinds)
            && self.timing == nova.timing
            && self.multiply_divide == nova.equipment().multiply_divide
    }

    /// The word at `address`, which `trace` now assumes to be constant; unless it is known to vary.
    pub fn constant(&mut self, address: Address, memory: &Memory, trace: TraceKey) -> Option<Word> {
        if self.stores[address.index()] >= MOST_STORES || auto_index(address) != 0 {
            return None;
        }
        let (index, word) = (address.index(), memory.read(address));
        if self.kinds[index] != MemoryKind::Core {
            return Some(word);
        }
        let page = self.pages.entry(index / PAGE).or_insert_with(|| {
            let (words, masks) = ([0; PAGE], [0; PAGE]);
            Box::new(Page {
                words,
                masks,
                dependents: Vec::new(),
            })
        });
        (page.words[index % PAGE], page.masks[index % PAGE]) = (word.0, u16::MAX);
        let bit = 1 << (index % PAGE);
        match page.dependents.last_mut() {
            Some((last, bits)) if *last == trace => *bits |= bit,
            _ => page.dependents.push((trace, bit)),
        }
        self.set_guard(address, true);
        Some(word)
    }

    /// Whether the program is known to store at `address`.
    pub fn is_variable(&self, address: Address) -> bool {
        self.stores[address.index()] > 0
    }

    /// Takes note of a translated instruction that stores at `address`.
    pub fn expect_store(&mut self, address: Address) {
        let stores = &mut self.stores[address.index()];
        *stores = 1.max(*stores);
    }

    /// Takes note of a cycle that stores, and says whether it has changed a constant word.
    #[inline]
    pub fn is_broken_by(&mut self, cycle: &Cycle) -> bool {
        let index = cycle.address.index();
        let broken = self.guards.stop(Access::STORE, index) && self.is_constant(cycle.address);
        self.stores[index] = match cycle.kind {
            // What the data channel brings in may be a new program.
            CycleKind::DataChannel => 0,
            _ => self.stores[index] + u8::from(broken),
        };
        broken
    }

    /// Stops assuming that a word is constant, and returns the traces that did.
    pub fn release(&mut self, address: Address) -> Vec<TraceKey> {
        self.set_guard(address, false);
        let Some(page) = self.pages.get_mut(&(address.index() / PAGE)) else {
            return Vec::new();
        };
        let word = address.index() % PAGE;
        page.masks[word] = 0;
        let dependents = (page.dependents).extract_if(.., |(_, bits)| *bits >> word & 1 != 0);
        dependents.map(|(trace, _)| trace).collect()
    }

    pub fn release_all(&mut self) {
        for number in std::mem::take(&mut self.pages).into_keys() {
            for index in number * PAGE..(number + 1) * PAGE {
                self.set_guard(Address::new(index as u16), false);
            }
        }
    }

    /// The words that were assumed to be constant and have been changed from outside.
    pub fn changed_words(&self, memory: &Memory) -> Vec<Address> {
        let mut changed = Vec::new();
        for (number, page) in &self.pages {
            let words = &memory.words[number * PAGE..][..PAGE];
            let change = |word: usize| (words[word].0 ^ page.words[word]) & page.masks[word];
            if (0..PAGE).fold(0, |all, word| all | change(word)) != 0 {
                let places = (0..PAGE).filter(|&word| change(word) != 0);
                changed.extend(places.map(|word| Address::new((number * PAGE + word) as u16)));
            }
        }
        changed
    }

    /// Takes on a run's traps. Returns whether the traces are still right for them.
    pub fn adopt_traps(&mut self, traps: &Traps) -> bool {
        let same = self.traps.execute == traps.execute
            && self.traps.write == traps.write
            && self.traps.indirect == traps.indirect;
        if !same {
            let old = std::mem::replace(&mut self.traps, traps.clone());
            for set in [&old.write, &old.indirect, &traps.write, &traps.indirect] {
                for address in set.iter() {
                    self.set_guard(address, self.is_constant(address));
                }
            }
        }
        same
    }

    fn is_constant(&self, address: Address) -> bool {
        let page = self.pages.get(&(address.index() / PAGE));
        page.is_some_and(|page| page.masks[address.index() % PAGE] != 0)
    }

    #[inline]
    fn set_guard(&mut self, address: Address, constant: bool) {
        let core = self.kinds[address.index()] == MemoryKind::Core;
        let store = constant || !core || self.traps.write.contains(address);
        let indirect = auto_index(address) != 0 || self.traps.indirect.contains(address);
        let guarded = (Access::STORE.only_if(store)).and(Access::INDIRECT.only_if(indirect));
        self.guards.set(address, guarded);
    }
}
