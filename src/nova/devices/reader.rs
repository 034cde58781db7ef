//! The paper tape reader, PTR. S reads the next byte into the buffer, and DIA takes it.
//!
//! The tape moves only when told to, so no byte is lost however slow the program is. With no tape
//! left the reader stays Busy until another is mounted.

use super::{Device, Port};
use crate::nova::{Nanos, Register, Word};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// An estimate: sources give 150 to 400 characters a second.
const CHARACTER_TIME: Nanos = Nanos(Nanos::SECOND.0 / 300);

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reader {
    tape: Arc<[u8]>,
    position: usize,
    buffer: u8,
}

impl Reader {
    pub fn mount(&mut self, tape: Arc<[u8]>) {
        self.tape = tape;
        self.position = 0;
    }

    pub fn progress(&self) -> (usize, usize) {
        (self.position, self.tape.len())
    }
}

impl Device for Reader {
    fn read(&mut self, register: Register) -> Word {
        match register {
            Register::A => Word(self.buffer.into()),
            _ => Word(0),
        }
    }

    fn start(&mut self, port: &mut Port) {
        port.busy_for(CHARACTER_TIME);
    }

    fn event(&mut self, port: &mut Port) {
        if let Some(&byte) = self.tape.get(self.position) {
            self.buffer = byte;
            self.position += 1;
            port.done();
        }
    }
}
