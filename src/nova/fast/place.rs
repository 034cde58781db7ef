//! A place in a program: an address, and what is known there before the program runs.
//!
//! The same instruction is translated once for each place that it is reached in. So a primitive
//! has a translation for each thread cell that calls it, in which IC and W are constants.

use crate::nova::{Address, Nova, Word};

/// A known value is not kept up to date in the machine until [`Place::apply`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Place {
    pub pc: Address,
    pub ac: [Option<Word>; 4],
    /// One known word of memory: the pointer to a thread, or a changeable instruction at PC.
    pub held: Option<(Address, Word)>,
}

impl Place {
    pub fn at(pc: Address) -> Self {
        Self {
            pc,
            ..Self::default()
        }
    }

    /// The word at `address`, if that is the one held.
    pub fn holding(&self, address: Address) -> Option<Word> {
        let (held, word) = self.held?;
        (held == address).then_some(word)
    }

    pub fn apply(&self, nova: &mut Nova) {
        nova.cpu.pc = self.pc;
        for (ac, known) in nova.cpu.ac.iter_mut().zip(self.ac) {
            *ac = known.unwrap_or(*ac);
        }
        if let Some((address, word)) = self.held {
            nova.memory.write(address, word);
        }
    }
}
