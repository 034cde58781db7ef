//! Where an operation with no one link has led, for each word that it has met there. This is a
//! cache: of two entries with the same hash, only the later is kept.

use super::cost::Cost;
use super::op::{Link, Site};
use crate::nova::Word;

const SIZE: usize = 1 << 13;
/// The site that a burst begins from.
pub const OUTSIDE: Site = Site::MAX;

#[derive(Clone, Copy)]
struct Entry {
    cost: Cost,
    key: u32,
    op: Site,
}

/// No burst begins at an address with bit 0 set.
const EMPTY: Entry = Entry {
    cost: Cost::NOTHING,
    key: key(OUTSIDE, Word(u16::MAX)),
    op: 0,
};

pub struct Shortcuts {
    entries: Box<[Entry; SIZE]>,
    /// Which are not empty, so that clearing a few is quick.
    used: Vec<usize>,
}

impl Shortcuts {
    pub fn new() -> Self {
        Self {
            entries: vec![EMPTY; SIZE].try_into().ok().expect("the same size"),
            used: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn get(&self, site: Site, word: Word) -> Option<Link> {
        let sought = key(site, word);
        let Entry { cost, key, op } = self.entries[hash(sought)];
        (key == sought).then_some(Link { op, cost })
    }

    pub fn insert(&mut self, site: Site, word: Word, Link { op, cost }: Link) {
        let key = key(site, word);
        let old = std::mem::replace(&mut self.entries[hash(key)], Entry { cost, key, op });
        if old.key == EMPTY.key {
            self.used.push(hash(key));
        }
    }

    pub fn clear(&mut self) {
        for index in self.used.drain(..) {
            self.entries[index] = EMPTY;
        }
    }
}

#[inline(always)]
const fn key(site: Site, word: Word) -> u32 {
    (site as u32) << 16 | word.0 as u32
}

/// The top bits of the product with 2^32 divided by the golden ratio.
#[inline(always)]
fn hash(key: u32) -> usize {
    (key.wrapping_mul(0x9e37_79b9) >> (32 - SIZE.ilog2())) as usize
}
