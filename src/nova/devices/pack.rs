//! The 4046 moving-head disk controller, DKP, with four Diablo drives that each take a pack.
//!
//! ```text
//! DOA       bits 0-4 clear the done flags; 6-7 read, write, seek or recalibrate;
//!           5 and 8-15 the cylinder for a seek
//! DOB, DIB  memory address, which advances as words move
//! DOC, DIC  bits 0-1 drive; 2-7 surface; 8-11 sector; 12-15 minus the number of sectors
//! DIA       status: the constants below
//! S         read or write, on the cylinder that the heads are on or are going to
//! P         seek or recalibrate, without setting Busy
//! ```
//!
//! All four drives can seek at once, but only one transfers. Done is set while any done flag is.

use super::device::{Device, MediumKind, MediumSpec, Spec};
use super::diablo::{Diablo, DriveType, SECTORS_PER_TRACK};
use super::medium::{ByteOrder, DiskImage, ImageFormat, Position};
use super::port::{Channel, Port};
use super::sector_transfer::SectorTransfer;
use crate::nova::{Address, Nanos, Register, Word};
use serde::{Deserialize, Serialize};

pub const SPEC: Spec = Spec {
    name: "pack",
    code: 0o33,
    mask_bit: 7,
    medium: Some(MediumSpec {
        flag: "--pack",
        noun: "moving-head disk",
        help: "Mount this moving-head disk pack, creating it if there is none; repeat for drives 1 to 3",
        kind: MediumKind::Image,
        units: DRIVES,
    }),
};

const DRIVES: u8 = 4;
/// The controller's buffer. A write fetches this far ahead, and no word can wait for longer.
const BUFFER_WORDS: u8 = 2;

const TRANSFER_DONE: u16 = 0o100_000;
/// This and `SEEKING` are drive 0's. Each further drive has the next bit to the right.
const SEEK_DONE: u16 = 0o040_000;
const DONE_FLAGS: u16 = 0o174_000;
const SEEKING: u16 = 0o002_000;
const READY: u16 = 0o100;
const NO_SUCH_CYLINDER: u16 = 0o40;
const END_OF_CYLINDER: u16 = 0o20;
const UNSAFE: u16 = 0o10;
const LATE: u16 = 0o2;
const ANY_ERROR: u16 = 0o1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    drives: DriveType,
    byte_order: ByteOrder,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pack {
    #[serde(skip)]
    pub settings: Settings,
    /// As DOA gave it.
    command: u16,
    address: Address,
    selection: Selection,
    /// The done flags and the errors. DIA adds the bits that come from the drives.
    status: u16,
    drives: [Drive; DRIVES as usize],
    /// Present while Busy is set.
    transfer: Option<SectorTransfer>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Drive {
    /// Where the heads are, or are going.
    cylinder: u16,
    /// When the seek in progress will end.
    arrival: Option<Nanos>,
    /// The last seek was to a cylinder that does not exist.
    seek_failed: bool,
}

/// The C register.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Selection(u16);

impl Selection {
    fn unit(self) -> u8 {
        (self.0 >> 14) as u8
    }

    fn surface(self) -> u16 {
        self.0 >> 8 & 0o77
    }

    fn sector(self) -> u16 {
        self.0 >> 4 & 0o17
    }

    fn count(self) -> u16 {
        self.0 & 0o17
    }

    fn with(self, surface: u16, sector: u16, count: u16) -> Self {
        Self(self.0 & 0o140_000 | (surface & 0o77) << 8 | (sector & 0o17) << 4 | count & 0o17)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Command {
    Read,
    Write,
    Seek,
    Recalibrate,
}

impl Pack {
    fn command(&self) -> Command {
        use Command::*;
        [Read, Write, Seek, Recalibrate][usize::from(self.command >> 8 & 3)]
    }

    fn drive(&mut self) -> &mut Drive {
        &mut self.drives[usize::from(self.selection.unit())]
    }

    /// The selected drive's model, unless it is empty.
    fn model(&self, port: &Port) -> Option<&'static Diablo> {
        let image = port.image(self.selection.unit())?;
        Some(self.settings.drives.model_for(image))
    }

    fn status(&mut self, port: &Port) -> u16 {
        let mut status = self.status;
        for (unit, drive) in self.drives.iter().enumerate() {
            status |= drive.arrival.map_or(0, |_| SEEKING >> unit);
        }
        if self.drive().seek_failed {
            status |= NO_SUCH_CYLINDER | ANY_ERROR;
        }
        status | self.model(port).map_or(0, |_| READY)
    }

    /// Each of the three `begin` methods fails with the error's bits.
    fn begin_seek(&mut self, port: &Port) -> Result<(), u16> {
        let model = self.model(port).ok_or(ANY_ERROR)?;
        let cylinder = match self.command() {
            _ if self.drive().arrival.is_some() => return Err(ANY_ERROR),
            Command::Read | Command::Write => return Err(0),
            Command::Seek => model.addressed(self.command >> 2 & 0o400 | self.command & 0o377),
            Command::Recalibrate => 0,
        };
        let drive = self.drive();
        drive.seek_failed = cylinder >= model.cylinders;
        if drive.seek_failed {
            return Err(NO_SUCH_CYLINDER | ANY_ERROR);
        }
        drive.arrival = Some(port.now + model.seek_time(drive.cylinder.abs_diff(cylinder)));
        drive.cylinder = cylinder;
        Ok(())
    }

    fn begin_transfer(&mut self, port: &Port) -> Result<(), u16> {
        let model = self.model(port).ok_or(ANY_ERROR)?;
        let locked = (port.image(self.selection.unit())).is_some_and(|image| image.write_locked);
        match self.command() {
            Command::Seek | Command::Recalibrate => Err(0),
            Command::Write if locked => Err(ANY_ERROR),
            _ if self.drive().seek_failed => Err(NO_SUCH_CYLINDER | ANY_ERROR),
            _ if self.selection.surface() >= model.surfaces => Err(UNSAFE | ANY_ERROR),
            _ if self.selection.sector() >= SECTORS_PER_TRACK => Err(END_OF_CYLINDER | ANY_ERROR),
            command => self.begin_sector(command == Command::Write, port),
        }
    }

    /// Waits for the heads to arrive, and then for the sector to come round.
    fn begin_sector(&mut self, writing: bool, port: &Port) -> Result<(), u16> {
        let model = self.model(port).ok_or(ANY_ERROR)?;
        let (drive, mut at) = (*self.drive(), self.selection);
        if at.sector() >= SECTORS_PER_TRACK {
            at = at.with(at.surface() + 1, 0, at.count());
            self.selection = at;
        }
        let number = model.sector_number(drive.cylinder, at.surface(), at.sector());
        let number = number.ok_or(END_OF_CYLINDER | ANY_ERROR)?;
        let start = model.next_pass(at.sector(), drive.arrival.unwrap_or(port.now));
        self.transfer = Some(SectorTransfer::new(at.unit(), number, writing, start, port));
        Ok(())
    }

    fn end_sector(&mut self, transfer: SectorTransfer, port: &mut Port) {
        let (at, writing) = (self.selection, transfer.writing);
        transfer.finish(at.unit(), port);
        self.selection = at.with(at.surface(), at.sector() + 1, at.count() + 1);
        if self.selection.count() != 0 && self.status & LATE == 0 {
            match self.begin_sector(writing, port) {
                Ok(()) => return,
                Err(error) => self.status |= error,
            }
        }
        self.status |= TRANSFER_DONE;
        if writing {
            self.address = self.address.offset(BUFFER_WORDS.into());
        }
    }

    /// When the next word passes the head, and the time that a word takes.
    fn next_word(&self, port: &Port) -> Option<(Nanos, Nanos)> {
        let (transfer, word_time) = (self.transfer.as_ref()?, self.model(port)?.word_time);
        Some((transfer.next_word_due(word_time), word_time))
    }

    /// Sets Busy, Done, the channel request and the timer from the controller's state.
    fn update(&self, port: &mut Port) {
        port.flags().busy = self.transfer.is_some();
        port.flags().done = self.status & DONE_FLAGS != 0;
        let word = self.next_word(port).map(|(due, _)| due);
        port.request_channel(word.is_some_and(|due| due <= port.now));
        let arrivals = self.drives.iter().filter_map(|drive| drive.arrival);
        let times = arrivals.map(|arrival| arrival.max(port.now));
        port.set_timer(times.chain(word.filter(|&due| due > port.now)).min());
    }
}

impl Device for Pack {
    fn read(&mut self, register: Register, port: &mut Port) -> Word {
        match register {
            Register::A => Word(self.status(port)),
            Register::B => self.address.word(),
            Register::C => Word(self.selection.0),
        }
    }

    /// While Busy is set, the done flags can be cleared but the registers cannot be loaded.
    fn write(&mut self, register: Register, word: Word, port: &mut Port) {
        if register == Register::A {
            self.status &= !(word.0 & DONE_FLAGS);
        }
        match register {
            _ if self.transfer.is_some() => {}
            Register::A => {
                self.command = word.0;
                if word.0 & TRANSFER_DONE != 0 {
                    self.status &= DONE_FLAGS;
                }
            }
            Register::B => self.address = word.address(),
            Register::C => self.selection = Selection(word.0),
        }
        self.update(port);
    }

    fn start(&mut self, port: &mut Port) {
        if self.transfer.is_none() {
            self.status &= DONE_FLAGS & !TRANSFER_DONE;
            if let Err(error) = self.begin_transfer(port) {
                self.status |= TRANSFER_DONE | error;
            }
            self.update(port);
        }
    }

    fn pulse(&mut self, port: &mut Port) {
        if self.transfer.is_none() {
            let seek_done = SEEK_DONE >> self.selection.unit();
            self.status &= DONE_FLAGS & !seek_done;
            if let Err(error) = self.begin_seek(port) {
                self.status |= seek_done | error;
            }
            self.update(port);
        }
    }

    /// Seeks go on. A sector that was being written keeps its old contents.
    fn clear(&mut self, port: &mut Port) {
        (self.status, self.transfer) = (0, None);
        self.update(port);
    }

    /// The heads go back to cylinder 0 as well, where PROGRAM LOAD expects them.
    fn reset(&mut self, port: &mut Port) {
        *self = Self {
            settings: self.settings,
            ..Self::default()
        };
        self.update(port);
    }

    fn event(&mut self, port: &mut Port) {
        for (unit, drive) in self.drives.iter_mut().enumerate() {
            if drive.arrival.take_if(|time| *time <= port.now).is_some() {
                self.status |= SEEK_DONE >> unit;
            }
        }
        self.update(port);
    }

    fn channel_cycle(&mut self, channel: &mut Channel, port: &mut Port) {
        if let Some((due, word_time)) = self.next_word(port)
            && port.now > due + word_time * BUFFER_WORDS.into()
        {
            self.status |= LATE | ANY_ERROR;
        }
        let address = &mut self.address;
        if let Some(finished) = (self.transfer).take_if(|it| it.move_word(address, channel)) {
            self.end_sector(finished, port);
        }
        self.update(port);
    }

    fn image_formats(&self) -> Vec<ImageFormat> {
        let models = self.settings.drives.models().iter();
        Vec::from_iter(models.map(|model| model.format(self.settings.byte_order)))
    }

    fn position(&self, unit: u8, image: &DiskImage) -> Option<Position> {
        Some(Position {
            unit: "cyl",
            at: self.drives.get(usize::from(unit))?.cylinder.into(),
            end: Some((self.settings.drives.model_for(image).cylinders - 1).into()),
        })
    }
}
