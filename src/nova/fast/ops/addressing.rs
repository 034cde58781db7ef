//! The three ways in which an operation finds its address.

use super::{Leave, Processor, Value, decline_if, unlikely};
use crate::nova::fast::guards::{Access, auto_index};
use crate::nova::{Address, Word};

/// How many levels after its first an [`Indirect`] follows. It declines a longer chain.
pub const EXTRA_LEVELS: usize = 2;

pub trait Addressing {
    /// The index of the word in memory. Declines if `access` to that word is guarded.
    fn locate(&self, access: Access, cpu: &mut Processor) -> Result<usize, Leave>;
}

/// An address that is known at translation.
#[derive(Clone, Copy)]
pub struct Fixed(pub Address);

impl Addressing for Fixed {
    #[inline(always)]
    fn locate(&self, access: Access, cpu: &mut Processor) -> Result<usize, Leave> {
        // The remainder tells the compiler that the index is in range.
        let index = self.0.index() % Address::COUNT;
        decline_if(cpu.guards.stop(access, index))?;
        Ok(index)
    }
}

/// An accumulator plus a displacement.
#[derive(Clone, Copy)]
pub struct Indexed {
    address: Value,
    /// The index of the pinned word, which is out of date in memory; or else no index.
    pinned: u32,
}

impl Indexed {
    pub fn new(address: Value, pinned: Option<Address>) -> Self {
        let pinned = pinned.map_or(u32::MAX, |pinned| pinned.get().into());
        Self { address, pinned }
    }
}

impl Addressing for Indexed {
    #[inline(always)]
    fn locate(&self, access: Access, cpu: &mut Processor) -> Result<usize, Leave> {
        let index = cpu.value(&self.address) as usize % Address::COUNT;
        decline_if(index as u32 == self.pinned)?;
        decline_if(cpu.guards.stop(access, index))?;
        Ok(index)
    }
}

/// An indirect address. It never meets the pinned word, since that is guarded as an auto-index word.
#[derive(Clone, Copy)]
pub struct Indirect {
    pointer: Value,
    /// What the pointer auto-indexes by, and the guard that would stop its use.
    change: i16,
    access: Access,
}

impl Indirect {
    pub fn new(pointer: Value) -> Self {
        let change = pointer.known().map_or(0, |word| auto_index(word.address()));
        let access = if change == 0 {
            Access::INDIRECT
        } else {
            Access::STORE
        };
        Self {
            pointer,
            change,
            access,
        }
    }
}

impl Addressing for Indirect {
    #[inline(always)]
    fn locate(&self, access: Access, cpu: &mut Processor) -> Result<usize, Leave> {
        let pointer = cpu.value(&self.pointer) as usize % Address::COUNT;
        decline_if(cpu.guards.stop(self.access, pointer))?;
        let mut word = cpu.memory[pointer];
        let changed = Word(word.0.wrapping_add_signed(self.change));
        let (mut end, mut meter, mut levels) = (changed.address().index(), cpu.meter, 0);
        while word.top_bit() {
            unlikely();
            decline_if(levels == EXTRA_LEVELS || cpu.guards.stop(Access::INDIRECT, end))?;
            word = cpu.memory[end];
            (end, meter, levels) = (word.address().index(), meter + cpu.defer, levels + 1);
        }
        decline_if(cpu.guards.stop(Access::INDIRECT.and(access), end))?;
        (cpu.memory[pointer], cpu.meter) = (changed, meter);
        Ok(end)
    }
}
