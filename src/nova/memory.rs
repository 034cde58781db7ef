//! The 32K address space. Each word is core, ROM or absent.

use super::{Address, Word};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum MemoryKind {
    Core,
    /// Ignores writes.
    Rom,
    /// Reads as zero and ignores writes.
    Absent,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "Vec<Bank>", try_from = "Vec<Bank>")]
pub struct Memory {
    /// Zero wherever memory is absent, so that a read needs no test.
    pub(super) words: Box<[Word; Address::COUNT]>,
    /// Shared only between memories with the same ROM, so that a change to ROM is quick to notice.
    pub(super) kinds: Arc<[MemoryKind; Address::COUNT]>,
}

impl Memory {
    /// An address space with nothing in it.
    pub fn absent() -> Self {
        Self {
            words: Box::new([Word(0); Address::COUNT]),
            kinds: Arc::new([MemoryKind::Absent; Address::COUNT]),
        }
    }

    /// Cleared core from 0 to `top`, and nothing above.
    pub fn with_core(top: Address) -> Self {
        let mut memory = Self::absent();
        memory.install(Address::new(0)..=top, MemoryKind::Core);
        memory
    }

    /// Fits cleared memory of one kind in place of whatever was there.
    pub fn install(&mut self, range: RangeInclusive<Address>, kind: MemoryKind) {
        let range = range.start().index()..=range.end().index();
        self.words[range.clone()].fill(Word(0));
        Arc::make_mut(&mut self.kinds)[range].fill(kind);
    }

    /// Sets a word of ROM, as the factory would, or of core.
    pub fn burn(&mut self, address: Address, word: Word) {
        if self.kind(address) == MemoryKind::Rom {
            // This stops sharing `kinds`, which tells the fast core that the ROM has changed.
            Arc::make_mut(&mut self.kinds);
        }
        if self.kind(address) != MemoryKind::Absent {
            self.words[address.index()] = word;
        }
    }

    #[inline]
    pub fn kind(&self, address: Address) -> MemoryKind {
        self.kinds[address.index()]
    }

    #[inline]
    pub fn read(&self, address: Address) -> Word {
        self.words[address.index()]
    }

    /// Only core takes the word.
    #[inline]
    pub fn write(&mut self, address: Address, word: Word) {
        if self.kind(address) == MemoryKind::Core {
            self.words[address.index()] = word;
        }
    }

    /// The highest address that holds core or ROM.
    pub fn top(&self) -> Address {
        let fitted = |&kind| kind != MemoryKind::Absent;
        Address::new(self.kinds.iter().rposition(fitted).unwrap_or(0) as u16)
    }

    /// A number that almost surely changes when any word does.
    pub fn digest(&self) -> u64 {
        self.words.chunks_exact(4).fold(0, |digest: u64, words| {
            let packed = words.iter().fold(0, |all, w| all << 16 | u64::from(w.0));
            (digest.rotate_left(5) ^ packed).wrapping_mul(0x517c_c1b7_2722_0a95)
        })
    }
}

impl fmt::Debug for Memory {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Memory(to {}, digest {:x})", self.top(), self.digest())
    }
}

/// A run of core or ROM: the form in which memory is saved.
#[derive(Serialize, Deserialize)]
struct Bank {
    kind: MemoryKind,
    start: Address,
    length: u16,
    /// Without the zeros at the end.
    words: Vec<Word>,
}

impl From<Memory> for Vec<Bank> {
    fn from(memory: Memory) -> Self {
        let mut banks = Vec::new();
        let mut start = 0;
        for run in memory.kinds.chunk_by(|a, b| a == b) {
            let words = &memory.words[start..start + run.len()];
            let used = words.iter().rposition(|word| word.0 != 0);
            if run[0] != MemoryKind::Absent {
                banks.push(Bank {
                    kind: run[0],
                    start: Address::new(start as u16),
                    length: run.len() as u16,
                    words: words[..used.map_or(0, |last| last + 1)].to_vec(),
                });
            }
            start += run.len();
        }
        banks
    }
}

impl TryFrom<Vec<Bank>> for Memory {
    type Error = &'static str;

    fn try_from(banks: Vec<Bank>) -> Result<Self, Self::Error> {
        let mut memory = Self::absent();
        let mut free = 0;
        for bank in banks {
            let length = usize::from(bank.length);
            let end = bank.start.index() + length;
            if length == 0 || bank.words.len() > length || end > Address::COUNT {
                return Err("a bank of memory has an impossible size");
            }
            if bank.start.index() < free {
                return Err("banks of memory overlap");
            }
            free = end;
            memory.install(bank.start..=Address::new(end as u16 - 1), bank.kind);
            for (offset, word) in (0..).zip(bank.words) {
                memory.burn(bank.start.offset(offset), word);
            }
        }
        Ok(memory)
    }
}
