//! The Teletype's printer, TTO. `DOAS ac,TTO` prints a character in one frame at the baud rate.

use super::output_buffer::OutputBuffer;
use super::{Device, Port, Printed};
use crate::nova::{Register, Word};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Printer {
    buffer: OutputBuffer,
}

impl Device for Printer {
    fn write(&mut self, register: Register, word: Word, _port: &mut Port) {
        self.buffer.write(register, word);
    }

    fn start(&mut self, port: &mut Port) {
        self.buffer.send();
        port.busy_for(port.equipment.terminal.character_time());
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
            port.output.printed.push(Printed {
                byte: port.equipment.terminal.fold_case(byte),
                time: port.now,
            });
        }
    }
}
