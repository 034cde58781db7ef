//! What the disks have in common: one sector passes the head, and moves a word at a time.

use super::medium::SECTOR_WORDS;
use super::port::{Channel, Port};
use crate::nova::{Address, Nanos, Word};
use serde::{Deserialize, Serialize};

/// A sector on its way to or from memory.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct SectorTransfer {
    sector: u16,
    pub writing: bool,
    /// When the sector's first word begins to pass the head.
    start: Nanos,
    /// Read: the whole sector. Written: the words so far, which reach the image all at once.
    words: Vec<Word>,
    moved: u8,
}

impl SectorTransfer {
    pub fn new(unit: u8, sector: u16, writing: bool, start: Nanos, port: &Port) -> Self {
        let image = port.image(unit).filter(|_| !writing);
        Self {
            sector,
            writing,
            start,
            words: image.map_or(Vec::new(), |image| image.sector(sector).to_vec()),
            moved: 0,
        }
    }

    /// When the next word will have passed the head.
    pub fn next_word_due(&self, word_time: Nanos) -> Nanos {
        self.start + word_time * (u64::from(self.moved) + 1)
    }

    /// Moves one word and advances `address`. Returns whether that was the sector's last.
    pub fn move_word(&mut self, address: &mut Address, channel: &mut Channel) -> bool {
        if self.writing {
            self.words.push(channel.read(*address));
        } else {
            let word = self.words.get(usize::from(self.moved));
            channel.write(*address, word.copied().unwrap_or_default());
        }
        *address = address.offset(1);
        self.moved = self.moved.wrapping_add(1);
        self.moved == 0
    }

    /// Puts a written sector into the image.
    pub fn finish(self, unit: u8, port: &mut Port) {
        if let (true, Ok(sector)) = (self.writing, <[_; SECTOR_WORDS]>::try_from(self.words)) {
            port.write_sector(unit, self.sector, &sector);
        }
    }
}

/// The first time, from `earliest` on, that a disk is `offset` into a turn. Disks turn from power-on.
pub fn next_pass(earliest: Nanos, offset: Nanos, turn: Nanos) -> Nanos {
    earliest + Nanos((offset.0 + turn.0 - earliest.0 % turn.0) % turn.0)
}
