//! The peripherals, one to a file, and what they have in common.
//!
//! Every device has two flags. S sets Busy and clears Done; when the work is finished the device
//! clears Busy and sets Done, which asks for an interrupt; C clears both.
//!
//! A device's fields are stored in snapshots under their own names: see `saved.rs`.

pub mod clock;
pub mod disk;
pub mod keyboard;
pub mod line_printer;
pub mod multiply_divide;
pub mod printer;
pub mod punch;
pub mod reader;

mod byte_output;
mod equipment;

pub use equipment::{Equipment, Mains, Terminal};

use super::events::EventQueue;
use super::{Nanos, Register, Word};
use serde::{Deserialize, Serialize};

/// The devices in their order along the bus. INTA names the first that wants an interrupt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum DeviceId {
    Disk,
    LinePrinter,
    Clock,
    Reader,
    Punch,
    /// The Teletype's input side.
    Keyboard,
    /// The Teletype's output side.
    Printer,
}

impl DeviceId {
    pub const ALL: [Self; 7] = [
        Self::Disk,
        Self::LinePrinter,
        Self::Clock,
        Self::Reader,
        Self::Punch,
        Self::Keyboard,
        Self::Printer,
    ];

    pub const fn code(self) -> u8 {
        match self {
            Self::Keyboard => 0o10,
            Self::Printer => 0o11,
            Self::Reader => 0o12,
            Self::Punch => 0o13,
            Self::Clock => 0o14,
            Self::LinePrinter => 0o17,
            Self::Disk => 0o20,
        }
    }

    /// Which bit of MSKO's word silences the device.
    pub const fn mask_bit(self) -> u32 {
        match self {
            Self::Disk => 9,
            Self::Reader => 11,
            Self::LinePrinter => 12,
            Self::Punch | Self::Clock => 13,
            Self::Keyboard => 14,
            Self::Printer => 15,
        }
    }

    pub fn from_code(code: u8) -> Option<Self> {
        Self::ALL.into_iter().find(|id| id.code() == code)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flags {
    pub busy: bool,
    pub done: bool,
}

/// What the devices have produced and the host has yet to collect.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Output {
    pub printed: Vec<Printed>,
    pub punched: Vec<u8>,
    pub line_printer: Vec<u8>,
    /// The numbers of the disk sectors that have been written.
    pub sectors: Vec<u16>,
}

/// A byte that the Teletype has received in full, and when.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Printed {
    pub byte: u8,
    pub time: Nanos,
}

/// How a device answers the bus. A register that it lacks reads as zero.
pub trait Device {
    /// DIA, DIB or DIC.
    fn read(&mut self, _register: Register) -> Word {
        Word(0)
    }

    /// DOA, DOB or DOC.
    fn write(&mut self, _register: Register, _word: Word, _port: &mut Port) {}

    /// S.
    fn start(&mut self, port: &mut Port);

    /// C.
    fn clear(&mut self, port: &mut Port) {
        port.idle();
    }

    /// P.
    fn pulse(&mut self, _port: &mut Port) {}

    /// IORST.
    fn reset(&mut self, port: &mut Port) {
        self.clear(port);
    }

    /// The time that the device was waiting for has come.
    fn event(&mut self, port: &mut Port);

    /// Puts into the output whatever the device is in the middle of producing.
    fn deliver(&mut self, _port: &mut Port) {}
}

/// One device's connection to the bus, at one moment.
pub struct Port<'a> {
    pub id: DeviceId,
    pub now: Nanos,
    pub flags: &'a mut Flags,
    pub events: &'a mut EventQueue,
    pub equipment: &'a Equipment,
    pub output: &'a mut Output,
}

impl Port<'_> {
    /// Busy, with an event at `time`.
    fn busy_until(&mut self, time: Nanos) {
        (self.flags.busy, self.flags.done) = (true, false);
        self.events.set(self.id, Some(time));
    }

    fn busy_for(&mut self, span: Nanos) {
        self.busy_until(self.now + span);
    }

    fn done(&mut self) {
        self.idle();
        self.flags.done = true;
    }

    fn idle(&mut self) {
        *self.flags = Flags::default();
        self.events.set(self.id, None);
    }
}
