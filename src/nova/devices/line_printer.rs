//! The line printer, LPT. `DOAS ac,LPT` adds a character to the line; a line feed or form feed
//! prints the line and moves the paper. DIA reads 1, for ready. Both times are estimates.

use super::byte_output::{ByteOutput, OutputBuffer};
use super::device::{MediumKind, MediumSpec, Spec};
use super::port::Port;
use crate::nova::{Nanos, Word};
use serde::{Deserialize, Serialize};

pub const SPEC: Spec = Spec {
    name: "line printer",
    code: 0o17,
    mask_bit: 12,
    medium: Some(MediumSpec {
        flag: "--printer",
        noun: "line printer",
        help: "Write what the line printer prints to this file",
        kind: MediumKind::Stream,
        units: 1,
    }),
};

const CHARACTER_TIME: Nanos = Nanos(10_000);
/// 300 lines a minute.
const LINE_TIME: Nanos = Nanos(Nanos::SECOND.0 / 5);
const SEVEN_BITS: u8 = 0o177;
const LINE_FEED: u8 = 0o12;
const FORM_FEED: u8 = 0o14;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct LinePrinter {
    buffer: OutputBuffer,
}

impl ByteOutput for LinePrinter {
    const STATUS: Word = Word(1);

    fn buffer(&mut self) -> &mut OutputBuffer {
        &mut self.buffer
    }

    fn time_for(byte: u8, _port: &Port) -> Nanos {
        match byte & SEVEN_BITS {
            LINE_FEED | FORM_FEED => LINE_TIME,
            _ => CHARACTER_TIME,
        }
    }

    fn produce(byte: u8, port: &mut Port) {
        port.write_stream(byte & SEVEN_BITS);
    }
}
