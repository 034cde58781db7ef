//! The line printer, LPT. `DOAS ac,LPT` adds a character to the line; a line feed or form feed
//! prints the line and moves the paper. DIA reads 1, for ready. Both times are estimates.

use super::output_buffer::OutputBuffer;
use super::{Device, Port};
use crate::nova::{Nanos, Register, Word};
use serde::{Deserialize, Serialize};

const CHARACTER_TIME: Nanos = Nanos(10_000);
/// 300 lines a minute.
const LINE_TIME: Nanos = Nanos(Nanos::SECOND.0 / 5);
const LINE_FEED: u8 = 0o12;
const FORM_FEED: u8 = 0o14;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct LinePrinter {
    buffer: OutputBuffer,
    count: u64,
}

impl LinePrinter {
    pub fn count(&self) -> u64 {
        self.count
    }
}

impl Device for LinePrinter {
    fn read(&mut self, register: Register) -> Word {
        Word((register == Register::A).into())
    }

    fn write(&mut self, register: Register, word: Word, _port: &mut Port) {
        self.buffer.write(register, Word(word.0 & 0o177));
    }

    fn start(&mut self, port: &mut Port) {
        port.busy_for(match self.buffer.send() {
            LINE_FEED | FORM_FEED => LINE_TIME,
            _ => CHARACTER_TIME,
        });
    }

    fn clear(&mut self, port: &mut Port) {
        self.buffer.take();
        port.idle();
    }

    fn event(&mut self, port: &mut Port) {
        self.deliver(port);
        port.done();
    }

    fn deliver(&mut self, port: &mut Port) {
        if let Some(byte) = self.buffer.take() {
            port.output.line_printer.push(byte);
            self.count += 1;
        }
    }
}
