//! The Teletype's printer, TTO. `DOAS ac,TTO` prints a character in one frame at the baud rate.

use super::byte_output::{ByteOutput, OutputBuffer};
use super::device::Spec;
use super::port::Port;
use crate::nova::Nanos;
use serde::{Deserialize, Serialize};

pub const SPEC: Spec = Spec {
    name: "teleprinter",
    code: 0o11,
    mask_bit: 15,
    medium: None,
};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Teleprinter {
    buffer: OutputBuffer,
}

impl ByteOutput for Teleprinter {
    fn buffer(&mut self) -> &mut OutputBuffer {
        &mut self.buffer
    }

    fn time_for(_byte: u8, port: &Port) -> Nanos {
        port.terminal.character_time()
    }

    fn produce(byte: u8, port: &mut Port) {
        port.print(port.terminal.printed(byte));
    }
}
