//! The paper tape reader, PTR. S reads the next byte into the buffer, and DIA takes it.
//!
//! The tape moves only when told to, so no byte is lost however slow the program is. With no tape
//! left the reader stays Busy until another is mounted.

use super::device::{Device, MediumKind, MediumSpec, Spec};
use super::port::Port;
use crate::nova::{Nanos, Register, Word};
use serde::{Deserialize, Serialize};

pub const SPEC: Spec = Spec {
    name: "reader",
    code: 0o12,
    mask_bit: 11,
    medium: Some(MediumSpec {
        flag: "--reader",
        noun: "tape reader",
        help: "Put this file in the paper tape reader",
        kind: MediumKind::Tape,
        units: 1,
    }),
};

/// An estimate: sources give 150 to 400 characters a second.
const CHARACTER_TIME: Nanos = Nanos(Nanos::SECOND.0 / 300);

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reader {
    buffer: u8,
}

impl Device for Reader {
    fn read(&mut self, register: Register, _port: &mut Port) -> Word {
        match register {
            Register::A => Word(self.buffer.into()),
            _ => Word(0),
        }
    }

    fn start(&mut self, port: &mut Port) {
        port.busy_for(CHARACTER_TIME);
    }

    fn event(&mut self, port: &mut Port) {
        if let Some(byte) = port.read_tape() {
            self.buffer = byte;
            port.done();
        }
    }

    fn mounted(&mut self, port: &mut Port) {
        if port.flags().busy {
            self.start(port);
        }
    }
}
