//! The paper tape punch, PTP. `DOAS ac,PTP` punches eight bits.

use super::Port;
use super::byte_output::{ByteOutput, OutputBuffer};
use crate::nova::Nanos;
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

impl ByteOutput for Punch {
    fn buffer(&mut self) -> &mut OutputBuffer {
        &mut self.buffer
    }

    fn time_for(_byte: u8, _port: &Port) -> Nanos {
        CHARACTER_TIME
    }

    fn produce(&mut self, byte: u8, port: &mut Port) {
        port.output.punched.push(byte);
        self.count += 1;
    }
}
