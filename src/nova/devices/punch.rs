//! The paper tape punch, PTP. `DOAS ac,PTP` punches eight bits.

use super::output_buffer::OutputBuffer;
use super::{Device, Port};
use crate::nova::{Nanos, Register, Word};
use serde::{Deserialize, Serialize};

const CHARACTER_TIME: Nanos = Nanos(Nanos::SECOND.0 / 63);

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Punch {
    buffer: OutputBuffer,
    count: u64,
}

impl Punch {
    pub fn count(&self) -> u64 {
        self.count
    }
}

impl Device for Punch {
    fn write(&mut self, register: Register, word: Word, _port: &mut Port) {
        self.buffer.write(register, word);
    }

    fn start(&mut self, port: &mut Port) {
        self.buffer.send();
        port.busy_for(CHARACTER_TIME);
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
            port.output.punched.push(byte);
            self.count += 1;
        }
    }
}
