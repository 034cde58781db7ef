//! What the devices that print or punch have in common: `DOAS ac,DEVICE` sends one byte.

use super::device::Device;
use super::port::Port;
use crate::nova::{Nanos, Register, Word};
use serde::{Deserialize, Serialize};

/// A byte comes out when its time is up, so a program that does not wait for Done loses it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct OutputBuffer {
    byte: u8,
    under_way: bool,
}

pub trait ByteOutput {
    /// What DIA reads.
    const STATUS: Word = Word(0);

    fn buffer(&mut self) -> &mut OutputBuffer;

    fn time_for(byte: u8, port: &Port) -> Nanos;

    fn produce(byte: u8, port: &mut Port);
}

impl<T: ByteOutput> Device for T {
    fn read(&mut self, register: Register, _port: &mut Port) -> Word {
        match register {
            Register::A => T::STATUS,
            _ => Word(0),
        }
    }

    fn write(&mut self, register: Register, word: Word, _port: &mut Port) {
        if register == Register::A {
            self.buffer().byte = word.0 as u8;
        }
    }

    fn start(&mut self, port: &mut Port) {
        self.buffer().under_way = true;
        port.busy_for(T::time_for(self.buffer().byte, port));
    }

    fn clear(&mut self, port: &mut Port) {
        self.buffer().under_way = false;
        port.idle();
    }

    fn event(&mut self, port: &mut Port) {
        self.flush(port);
        port.done();
    }

    fn flush(&mut self, port: &mut Port) {
        if std::mem::take(&mut self.buffer().under_way) {
            T::produce(self.buffer().byte, port);
        }
    }
}
