//! A byte for each address, which tells a running trace what it must leave to the reference core.

use crate::nova::Address;

/// The kinds of access that a guard stops.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Access(u8);

impl Access {
    pub const NONE: Self = Self(0);
    /// Guarded in ROM, in absent memory, at a write trap and at a word assumed to be constant.
    pub const STORE: Self = Self(1);
    /// Following an indirect address through or to the word. Guarded at an indirect trap, and at
    /// the auto-index words.
    pub const INDIRECT: Self = Self(2);

    pub fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn only_if(self, wanted: bool) -> Self {
        if wanted { self } else { Self::NONE }
    }
}

pub struct Guards([Access; Address::COUNT]);

impl Guards {
    pub fn new() -> Self {
        Self([Access::NONE; Address::COUNT])
    }

    #[inline(always)]
    pub fn stop(&self, access: Access, address: usize) -> bool {
        self.0[address].0 & access.0 != 0
    }

    pub fn set(&mut self, address: Address, guarded: Access) {
        self.0[address.index()] = guarded;
    }
}

/// What using the word at `address` as a pointer adds to it.
pub fn auto_index(address: Address) -> i16 {
    match address.get() {
        0o20..=0o27 => 1,
        0o30..=0o37 => -1,
        _ => 0,
    }
}
