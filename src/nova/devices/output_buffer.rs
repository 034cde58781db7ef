//! The one-byte buffer of a device that prints or punches.

use crate::nova::{Register, Word};
use serde::{Deserialize, Serialize};

/// A byte comes out when its time is up, so a program that does not wait for Done loses it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct OutputBuffer {
    byte: u8,
    under_way: bool,
}

impl OutputBuffer {
    pub fn write(&mut self, register: Register, word: Word) {
        if register == Register::A {
            self.byte = word.0 as u8;
        }
    }

    /// Sets the byte on its way, and returns it.
    pub fn send(&mut self) -> u8 {
        self.under_way = true;
        self.byte
    }

    /// The byte that was on its way, once only.
    pub fn take(&mut self) -> Option<u8> {
        std::mem::take(&mut self.under_way).then_some(self.byte)
    }
}
