//! What can be mounted in a device: a paper tape or a disk image.

use crate::nova::Word;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tape {
    pub bytes: Arc<[u8]>,
    /// How many of the bytes have been read.
    pub position: usize,
}

impl Tape {
    pub fn has_run_out(&self) -> bool {
        self.position >= self.bytes.len()
    }

    /// The bytes that have yet to be read.
    pub fn rest(&self) -> &[u8] {
        self.bytes.get(self.position..).unwrap_or_default()
    }

    pub(super) fn next_byte(&mut self) -> Option<u8> {
        let byte = *self.bytes.get(self.position)?;
        self.position += 1;
        Some(byte)
    }
}

/// How far a device has got through its medium.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// What is counted: "byte", "track" or "cyl".
    pub unit: &'static str,
    pub at: u64,
    /// The furthest that it can go, if there is a limit.
    pub end: Option<u64>,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {}", self.unit, self.at)
    }
}

pub const SECTOR_WORDS: usize = 256;

pub type Sector = [Word; SECTOR_WORDS];

/// What is recorded on a disk. Copies share the sectors that they have in common.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct DiskImage {
    /// Blank sectors are left out.
    sectors: Arc<BTreeMap<u16, Arc<[Word]>>>,
    pub write_locked: bool,
    /// The number of sectors in its file's format, or 0 if it has no file.
    #[serde(default)]
    pub capacity: u16,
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

/// How a file holds a disk image: the bare words, in order of sector number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ImageFormat {
    /// What a whole image is called: "4019 disk".
    pub name: &'static str,
    pub sectors: u16,
    pub byte_order: ByteOrder,
    /// Readers tell this format by the file's length, so the first write makes the file whole.
    pub full_length: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ByteOrder {
    #[default]
    LittleEndian,
    BigEndian,
}

impl ByteOrder {
    pub fn other(self) -> Self {
        match self {
            Self::LittleEndian => Self::BigEndian,
            Self::BigEndian => Self::LittleEndian,
        }
    }

    /// Its name in a machine file.
    pub fn key(self) -> &'static str {
        match self {
            Self::LittleEndian => "little_endian",
            Self::BigEndian => "big_endian",
        }
    }

    pub fn word(self, bytes: [u8; 2]) -> Word {
        Word(match self {
            Self::LittleEndian => u16::from_le_bytes(bytes),
            Self::BigEndian => u16::from_be_bytes(bytes),
        })
    }

    pub fn bytes(self, word: Word) -> [u8; 2] {
        match self {
            Self::LittleEndian => word.0.to_le_bytes(),
            Self::BigEndian => word.0.to_be_bytes(),
        }
    }
}
