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

use super::{Device, Port};
use crate::nova::{Address, Cycle, CycleKind, Memory, Nanos, Register, Timing, Word};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;

pub const SECTOR_WORDS: usize = 256;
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

pub type Sector = [Word; SECTOR_WORDS];

/// What is recorded on the platters. Copies share the sectors that they have in common.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct DiskImage {
    /// Blank sectors are left out.
    sectors: Arc<BTreeMap<u16, Arc<[Word]>>>,
    pub write_locked: bool,
}

impl DiskImage {
    pub fn sector(&self, number: u16) -> Sector {
        let mut sector = [Word(0); SECTOR_WORDS];
        if let Some(words) = self.sectors.get(&number) {
            sector.iter_mut().zip(&**words).for_each(|(to, w)| *to = *w);
        }
        sector
    }

    pub fn set_sector(&mut self, number: u16, sector: &Sector) {
        let sectors = Arc::make_mut(&mut self.sectors);
        if sector.iter().all(|word| word.0 == 0) {
            sectors.remove(&number);
        } else {
            sectors.insert(number, Arc::from(&sector[..]));
        }
    }

    /// The numbers of the sectors that `other` has differently.
    pub fn differences(&self, other: &Self) -> Vec<u16> {
        if Arc::ptr_eq(&self.sectors, &other.sectors) {
            return Vec::new();
        }
        let only_theirs = (other.sectors.keys()).filter(|n| !self.sectors.contains_key(n));
        let changed = (self.sectors.keys()).filter(|n| self.sectors.get(n) != other.sectors.get(n));
        changed.chain(only_theirs).copied().collect()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Disk {
    pub image: Option<DiskImage>,
    sector: u16,
    address: Address,
    status: u16,
    transfer: Transfer,
    wants_channel: bool,
}

/// The sector on its way to or from memory.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Transfer {
    sector: u16,
    writing: bool,
    /// When the sector's first word begins to pass the head.
    start: Nanos,
    /// Read: the whole sector. Written: the words so far, which reach the image all at once.
    words: Vec<Word>,
    moved: u8,
}

impl Disk {
    #[inline]
    pub fn wants_channel(&self) -> bool {
        self.wants_channel
    }

    /// Moves one word.
    pub fn channel_cycle(
        &mut self,
        memory: &mut Memory,
        timing: &Timing,
        port: &mut Port,
    ) -> Cycle {
        let transfer = &mut self.transfer;
        let mut cycle = Cycle::new(CycleKind::DataChannel, self.address, timing.channel_in);
        if transfer.writing {
            cycle.time = timing.channel_out;
            transfer
                .words
                .push(*cycle.read.insert(memory.read(self.address)));
        } else {
            let word = transfer.words.get(usize::from(transfer.moved)).copied();
            memory.write(
                self.address,
                *cycle.written.insert(word.unwrap_or_default()),
            );
        }
        self.address = self.address.offset(1);
        self.wants_channel = false;
        match transfer.moved.checked_add(1) {
            Some(moved) => {
                transfer.moved = moved;
                port.busy_until(transfer.start + WORD_TIME * (u64::from(moved) + 1));
            }
            None => self.finish(port),
        }
        cycle
    }

    fn begin(&mut self, writing: bool, port: &mut Port) {
        self.clear(port);
        let fitted = self.sector / SECTORS_PER_PLATTER < port.equipment.disk_platters.into();
        let words = match self.image.as_ref().filter(|_| fitted) {
            None => return self.fail(NO_SUCH_DISK, port),
            Some(image) if writing && image.write_locked => return self.fail(WRITE_LOCK, port),
            Some(_) if writing => Vec::new(),
            Some(image) => image.sector(self.sector).to_vec(),
        };
        let place = SECTOR_TIME * PLACES[usize::from(self.sector % SECTORS_PER_TRACK)];
        let wait = (place.0 + TURN_TIME.0 - port.now.0 % TURN_TIME.0) % TURN_TIME.0;
        self.transfer = Transfer {
            sector: self.sector,
            writing,
            start: port.now + Nanos(wait),
            words,
            moved: 0,
        };
        port.busy_until(self.transfer.start + WORD_TIME);
    }

    fn fail(&mut self, error: u16, port: &mut Port) {
        self.status = error | ANY_ERROR;
        port.done();
    }

    fn finish(&mut self, port: &mut Port) {
        let transfer = std::mem::take(&mut self.transfer);
        if transfer.writing
            && let (Some(image), Ok(sector)) = (&mut self.image, transfer.words.try_into())
        {
            image.set_sector(transfer.sector, &sector);
            port.output.sectors.push(transfer.sector);
        }
        port.done();
    }
}

impl Device for Disk {
    fn read(&mut self, register: Register) -> Word {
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
        self.transfer = Transfer::default();
        self.wants_channel = false;
        port.idle();
    }

    /// Sector 0 and address 0 are what PROGRAM LOAD relies on.
    fn reset(&mut self, port: &mut Port) {
        self.sector = 0;
        self.address = Address::new(0);
        self.clear(port);
    }

    fn event(&mut self, _port: &mut Port) {
        self.wants_channel = true;
    }
}
