//! A device's connection to the rest of the machine.

use super::medium::{DiskImage, Sector, Tape};
use super::terminal::{Mains, Terminal};
use crate::nova::{Address, Cycle, CycleKind, Memory, Nanos, Timing, Word};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Flags {
    pub busy: bool,
    pub done: bool,
}

/// A byte that the Teletype has received in full, and when.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Printed {
    pub byte: u8,
    pub time: Nanos,
}

/// The state that the bus keeps for every device alike.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Slot {
    pub flags: Flags,
    /// When the device's timer runs out.
    pub due: Option<Nanos>,
    pub wants_channel: bool,
    pub tape: Option<Tape>,
    /// How many bytes it has written to its stream since power-on.
    pub stream_length: u64,
    /// By unit number.
    pub images: BTreeMap<u8, DiskImage>,
    /// The end of the stream, which the host has yet to collect.
    #[serde(skip)]
    pub new_bytes: Vec<u8>,
    /// The unit and number of each sector written since the host last collected them.
    #[serde(skip)]
    pub new_sectors: Vec<(u8, u16)>,
}

/// What a device is handed each time it is called.
pub struct Port<'a> {
    pub now: Nanos,
    pub terminal: &'a Terminal,
    pub mains: Mains,
    pub(in crate::nova) slot: &'a mut Slot,
    pub(in crate::nova) printed: &'a mut Vec<Printed>,
}

impl Port<'_> {
    pub fn flags(&mut self) -> &mut Flags {
        &mut self.slot.flags
    }

    /// Sets the timer, in place of any earlier setting. `None` stops it.
    pub fn set_timer(&mut self, time: Option<Nanos>) {
        self.slot.due = time;
    }

    /// Sets Busy, clears Done and sets the timer.
    pub fn busy_until(&mut self, time: Nanos) {
        (self.slot.flags.busy, self.slot.flags.done) = (true, false);
        self.set_timer(Some(time));
    }

    pub fn busy_for(&mut self, span: Nanos) {
        self.busy_until(self.now + span);
    }

    /// As [`Port::idle`], but sets Done.
    pub fn done(&mut self) {
        self.idle();
        self.slot.flags.done = true;
    }

    /// Clears both flags, stops the timer and withdraws any request for the data channel.
    pub fn idle(&mut self) {
        self.slot.flags = Flags::default();
        self.set_timer(None);
        self.request_channel(false);
    }

    /// Asks for one memory cycle before the next instruction, or withdraws the request.
    pub fn request_channel(&mut self, wanted: bool) {
        self.slot.wants_channel = wanted;
    }

    /// Puts a byte on the Teletype's paper.
    pub fn print(&mut self, byte: u8) {
        let time = self.now;
        self.printed.push(Printed { byte, time });
    }

    /// The next byte, unless there is no tape or it has run out.
    pub fn read_tape(&mut self) -> Option<u8> {
        self.slot.tape.as_mut()?.next_byte()
    }

    pub fn write_stream(&mut self, byte: u8) {
        self.slot.new_bytes.push(byte);
        self.slot.stream_length += 1;
    }

    pub fn image(&self, unit: u8) -> Option<&DiskImage> {
        self.slot.images.get(&unit)
    }

    /// Does nothing if the drive is empty or write-locked.
    pub fn write_sector(&mut self, unit: u8, number: u16, sector: &Sector) {
        let image = self.slot.images.get_mut(&unit);
        if let Some(image) = image.filter(|image| !image.write_locked) {
            image.set_sector(number, sector);
            self.slot.new_sectors.push((unit, number));
        }
    }
}

/// One data channel cycle, in which a device reads or writes one word of memory.
pub struct Channel<'a> {
    memory: &'a mut Memory,
    timing: &'a Timing,
    cycle: Cycle,
}

impl<'a> Channel<'a> {
    pub(in crate::nova) fn new(memory: &'a mut Memory, timing: &'a Timing) -> Self {
        Self {
            memory,
            timing,
            cycle: Cycle::new(CycleKind::DataChannel, Address::new(0), timing.channel_in),
        }
    }

    pub fn read(&mut self, address: Address) -> Word {
        (self.cycle.address, self.cycle.time) = (address, self.timing.channel_out);
        *self.cycle.read.insert(self.memory.read(address))
    }

    pub fn write(&mut self, address: Address, word: Word) {
        (self.cycle.address, self.cycle.written) = (address, Some(word));
        self.memory.write(address, word);
    }

    pub(in crate::nova) fn into_cycle(self) -> Cycle {
        self.cycle
    }
}
