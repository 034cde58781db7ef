//! The 4019 fixed-head disk, DSK.
//!
//! ```text
//! DOA  sector number        DIA  status: 20 write lock, 4 no such disk, 1 any error
//! DOB  memory address       DIB  memory address, which advances as words move
//! S    read the sector      P    write it
//! ```
//!
//! The disk turns 60 times a second from power-on. A transfer waits for its sector to come round,
//! then steals one memory cycle for each of its 256 words as they pass the head.

use super::device::{Device, MediumKind, MediumSpec, Spec};
use super::medium::{ByteOrder, DiskImage, ImageFormat, Position, SECTOR_WORDS};
use super::port::{Channel, Port};
use super::sector_transfer::{SectorTransfer, next_pass};
use crate::nova::{Address, Nanos, Register, Word};
use serde::{Deserialize, Serialize};

pub const SPEC: Spec = Spec {
    name: "disk",
    code: 0o20,
    mask_bit: 9,
    medium: Some(MediumSpec {
        flag: "--disk",
        noun: "disk",
        help: "Mount this disk image, creating it if there is none",
        kind: MediumKind::Image,
        units: 1,
    }),
};

/// A file may hold all eight platters, however many the machine has.
pub const FORMAT: ImageFormat = ImageFormat {
    name: "4019 disk",
    sectors: MAX_PLATTERS as u16 * SECTORS_PER_PLATTER,
    byte_order: ByteOrder::LittleEndian,
    full_length: false,
};

pub const SECTORS_PER_PLATTER: u16 = 128 * SECTORS_PER_TRACK;
pub const MAX_PLATTERS: u8 = 8;
const SECTORS_PER_TRACK: u16 = 8;

const WORD_TIME: Nanos = Nanos(8138);
const SECTOR_TIME: Nanos = Nanos(WORD_TIME.0 * SECTOR_WORDS as u64);
const TURN_TIME: Nanos = Nanos(SECTOR_TIME.0 * SECTORS_PER_TRACK as u64);
/// Where each sector lies round its track. The interleave is an estimate: it gives a program one
/// sector's time to ask for the next.
const PLACES: [u64; SECTORS_PER_TRACK as usize] = [0, 2, 4, 6, 1, 3, 5, 7];

const WRITE_LOCK: u16 = 0o20;
const NO_SUCH_DISK: u16 = 0o4;
const ANY_ERROR: u16 = 0o1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    #[serde(deserialize_with = "checked_platters")]
    pub platters: u8,
    /// A write leaves the memory address this many words past the sector.
    fetch_ahead: u8,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            platters: MAX_PLATTERS,
            fetch_ahead: 3,
        }
    }
}

fn checked_platters<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<u8, D::Error> {
    match u8::deserialize(deserializer)? {
        platters @ 1..=MAX_PLATTERS => Ok(platters),
        platters => Err(serde::de::Error::custom(format!(
            "`platters` is {platters}, and must be from 1 to {MAX_PLATTERS}"
        ))),
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Disk {
    #[serde(skip)]
    pub settings: Settings,
    sector: u16,
    address: Address,
    status: u16,
    transfer: SectorTransfer,
}

impl Disk {
    fn begin(&mut self, writing: bool, port: &mut Port) {
        self.clear(port);
        let fitted = self.sector / SECTORS_PER_PLATTER < self.settings.platters.into();
        match port.image(0).filter(|_| fitted) {
            None => return self.fail(NO_SUCH_DISK, port),
            Some(image) if writing && image.write_locked => return self.fail(WRITE_LOCK, port),
            Some(_) => {}
        }
        let place = SECTOR_TIME * PLACES[usize::from(self.sector % SECTORS_PER_TRACK)];
        let start = next_pass(port.now, place, TURN_TIME);
        self.transfer = SectorTransfer::new(0, self.sector, writing, start, port);
        port.busy_until(self.transfer.next_word_due(WORD_TIME));
    }

    fn fail(&mut self, error: u16, port: &mut Port) {
        self.status = error | ANY_ERROR;
        port.done();
    }

    fn finish(&mut self, port: &mut Port) {
        if self.transfer.writing {
            self.address = self.address.offset(self.settings.fetch_ahead.into());
        }
        std::mem::take(&mut self.transfer).finish(0, port);
        port.done();
    }
}

impl Device for Disk {
    fn read(&mut self, register: Register, _port: &mut Port) -> Word {
        match register {
            Register::A => Word(self.status),
            Register::B => self.address.word(),
            Register::C => Word(0),
        }
    }

    fn write(&mut self, register: Register, word: Word, _port: &mut Port) {
        match register {
            Register::A => self.sector = word.0,
            Register::B => self.address = word.address(),
            Register::C => {}
        }
    }

    fn start(&mut self, port: &mut Port) {
        self.begin(false, port);
    }

    fn pulse(&mut self, port: &mut Port) {
        self.begin(true, port);
    }

    fn clear(&mut self, port: &mut Port) {
        self.status = 0;
        self.transfer = SectorTransfer::default();
        port.idle();
    }

    /// Sector 0 and address 0 are what PROGRAM LOAD relies on.
    fn reset(&mut self, port: &mut Port) {
        self.sector = 0;
        self.address = Address::new(0);
        self.clear(port);
    }

    fn event(&mut self, port: &mut Port) {
        port.request_channel(true);
    }

    fn channel_cycle(&mut self, channel: &mut Channel, port: &mut Port) {
        if self.transfer.move_word(&mut self.address, channel) {
            self.finish(port);
        } else {
            port.busy_until(self.transfer.next_word_due(WORD_TIME));
        }
    }

    fn image_formats(&self) -> Vec<ImageFormat> {
        vec![FORMAT]
    }

    fn position(&self, _unit: u8, _image: &DiskImage) -> Option<Position> {
        let sectors = u16::from(self.settings.platters) * SECTORS_PER_PLATTER;
        Some(Position {
            unit: "track",
            at: (self.sector / SECTORS_PER_TRACK).into(),
            end: Some((sectors / SECTORS_PER_TRACK - 1).into()),
        })
    }
}
