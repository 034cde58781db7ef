//! The paper tape punch, PTP. `DOAS ac,PTP` punches eight bits.

use super::byte_output::{ByteOutput, OutputBuffer};
use super::device::{MediumKind, MediumSpec, Spec};
use super::port::Port;
use crate::nova::Nanos;
use serde::{Deserialize, Serialize};

pub const SPEC: Spec = Spec {
    name: "punch",
    code: 0o13,
    mask_bit: 13,
    medium: Some(MediumSpec {
        flag: "--punch",
        noun: "tape punch",
        help: "Write what the paper tape punch punches to this file",
        kind: MediumKind::Stream,
        units: 1,
    }),
};

const CHARACTER_TIME: Nanos = Nanos(Nanos::SECOND.0 / 63);

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Punch {
    buffer: OutputBuffer,
}

impl ByteOutput for Punch {
    fn buffer(&mut self) -> &mut OutputBuffer {
        &mut self.buffer
    }

    fn time_for(_byte: u8, _port: &Port) -> Nanos {
        CHARACTER_TIME
    }

    fn produce(byte: u8, port: &mut Port) {
        port.write_stream(byte);
    }
}
