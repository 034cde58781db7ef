//! The Teletype's keyboard, TTI. A key sets Done, and DIA reads it. The next key overwrites it,
//! whether or not it has been read.

use super::device::{Device, Spec};
use super::port::Port;
use crate::nova::{Register, Word};
use serde::{Deserialize, Serialize};

pub const SPEC: Spec = Spec {
    name: "keyboard",
    code: 0o10,
    mask_bit: 14,
    medium: None,
};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Keyboard {
    buffer: u8,
}

impl Device for Keyboard {
    fn read(&mut self, register: Register, _port: &mut Port) -> Word {
        match register {
            Register::A => Word(self.buffer.into()),
            _ => Word(0),
        }
    }

    /// Busy stays set until a key comes.
    fn start(&mut self, port: &mut Port) {
        port.idle();
        port.flags().busy = true;
    }

    fn receive(&mut self, key: u8, port: &mut Port) {
        self.buffer = port.terminal.fold_case(key);
        port.done();
    }
}
