//! What a trace is looked up by: its address, and the values known there at translation.
//!
//! An instruction is translated once for each key that it is reached with. So a Forth primitive has
//! a translation for each thread cell that calls it, in which IC and W are constants.

use crate::nova::{Address, Nova, Word};

/// A known value is out of date in the machine until [`TraceKey::write_to`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TraceKey {
    pub pc: Address,
    pub ac: [Option<Word>; 4],
    /// One known word of memory: a thread's pointer, or an instruction at PC that gets modified.
    pub pinned: Option<(Address, Word)>,
}

impl TraceKey {
    pub fn at(pc: Address) -> Self {
        Self {
            pc,
            ..Self::default()
        }
    }

    /// The word at `address`, if that is the pinned one.
    pub fn pinned_at(&self, address: Address) -> Option<Word> {
        let (pinned, word) = self.pinned?;
        (pinned == address).then_some(word)
    }

    pub fn write_to(&self, nova: &mut Nova) {
        nova.cpu.pc = self.pc;
        for (ac, known) in nova.cpu.ac.iter_mut().zip(self.ac) {
            *ac = known.unwrap_or(*ac);
        }
        if let Some((address, word)) = self.pinned {
            nova.memory.write(address, word);
        }
    }
}
