//! Which trace a computed jump leads to, for each word that it has jumped by. Of two entries with
//! the same hash, only the later is kept.

use super::cost::Cost;
use super::link::{Link, StepId};
use crate::nova::Word;

const SIZE: usize = 1 << 13;
/// Stands for a step, where a burst begins by looking up PC.
pub const OUTSIDE: StepId = StepId::MAX;

#[derive(Clone, Copy)]
struct Entry {
    cost: Cost,
    key: u32,
    first: StepId,
}

/// No burst begins at an address with bit 0 set, so this key is never looked up.
const EMPTY: Entry = Entry {
    cost: Cost::NOTHING,
    key: u32::MAX,
    first: 0,
};

pub struct JumpCache {
    entries: Box<[Entry; SIZE]>,
    /// Which are not empty, so that going through a few is quick.
    used: Vec<usize>,
}

impl JumpCache {
    pub fn new() -> Self {
        Self {
            entries: vec![EMPTY; SIZE].try_into().ok().expect("the same size"),
            used: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn get(&self, jump: StepId, word: Word) -> Option<Link> {
        let entry = self.entries[hash(jump, word)];
        (entry.key == key(jump, word)).then_some(entry.link())
    }

    pub fn insert(&mut self, jump: StepId, word: Word, Link { first, cost }: Link) {
        let (index, key) = (hash(jump, word), key(jump, word));
        let old = std::mem::replace(&mut self.entries[index], Entry { cost, key, first });
        if old.key == EMPTY.key {
            self.used.push(index);
        }
    }

    pub fn retain(&mut self, keep: impl Fn(Link) -> bool) {
        self.used.retain(|&index| {
            let kept = keep(self.entries[index].link());
            if !kept {
                self.entries[index] = EMPTY;
            }
            kept
        });
    }
}

impl Entry {
    #[inline(always)]
    fn link(self) -> Link {
        let Self { first, cost, .. } = self;
        Link { first, cost }
    }
}

#[inline(always)]
fn key(jump: StepId, word: Word) -> u32 {
    u32::from(jump) << 16 | u32::from(word.0)
}

/// The multiplier spreads the jumps out. The word is the last to be ready, so it is only added.
#[inline(always)]
fn hash(jump: StepId, word: Word) -> usize {
    (usize::from(jump) * 5063 + usize::from(word.0)) % SIZE
}
