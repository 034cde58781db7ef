//! The Teletype's printer, TTO. `DOAS ac,TTO` prints a character in one frame at the baud rate.

use super::byte_output::{ByteOutput, OutputBuffer};
use super::{Port, Printed};
use crate::nova::Nanos;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Printer {
    buffer: OutputBuffer,
}

impl ByteOutput for Printer {
    fn buffer(&mut self) -> &mut OutputBuffer {
        &mut self.buffer
    }

    fn time_for(_byte: u8, port: &Port) -> Nanos {
        port.equipment.terminal.character_time()
    }

    fn produce(&mut self, byte: u8, port: &mut Port) {
        port.output.printed.push(Printed {
            byte: port.equipment.terminal.fold_case(byte),
            time: port.now,
        });
    }
}
