//! The two Diablo disk drives: their geometry and their times. All the times are estimates.

use super::medium::{ByteOrder, DiskImage, ImageFormat};
use super::sector_transfer::next_pass;
use crate::nova::Nanos;
use serde::{Deserialize, Serialize};

pub const SECTORS_PER_TRACK: u16 = 12;
/// A seek to the cylinder that the heads are already on.
const NULL_SEEK: Nanos = Nanos(50_000);
const MILLISECOND: u64 = Nanos::SECOND.0 / 1000;

pub struct Diablo {
    name: &'static str,
    pub cylinders: u16,
    pub surfaces: u16,
    turns_per_minute: u64,
    /// A sector's words take less than its share of a turn. The rest is the gap before the next.
    pub word_time: Nanos,
    /// Milliseconds to cross one cylinder, a third of them, and all.
    seek_times: [u64; 3],
}

static MODELS: [Diablo; 2] = [
    Diablo {
        name: "Diablo 31 pack",
        cylinders: 203,
        surfaces: 2,
        turns_per_minute: 1500,
        word_time: Nanos(11_100),
        seek_times: [15, 70, 135],
    },
    Diablo {
        name: "Diablo 44 pack",
        cylinders: 408,
        surfaces: 4,
        turns_per_minute: 2400,
        word_time: Nanos(6_400),
        seek_times: [8, 38, 70],
    },
];

/// A machine file's choice of drive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum DriveType {
    /// Each drive is the smaller model unless its pack's file is too long for that.
    #[default]
    BySize,
    Diablo31,
    Diablo44,
}

impl DriveType {
    /// The models that a drive may be, smallest first.
    pub fn models(self) -> &'static [Diablo] {
        match self {
            Self::BySize => &MODELS,
            Self::Diablo31 => &MODELS[..1],
            Self::Diablo44 => &MODELS[1..],
        }
    }

    pub fn model_for(self, image: &DiskImage) -> &'static Diablo {
        let models = self.models();
        let fitting = (models.iter()).find(|model| model.sectors() >= image.capacity);
        fitting.unwrap_or(&models[models.len() - 1])
    }
}

impl Diablo {
    fn sectors(&self) -> u16 {
        self.cylinders * self.surfaces * SECTORS_PER_TRACK
    }

    pub fn format(&self, byte_order: ByteOrder) -> ImageFormat {
        ImageFormat {
            name: self.name,
            sectors: self.sectors(),
            byte_order,
            full_length: true,
        }
    }

    /// What the drive sees of a cylinder number. The Diablo 31 has no wire for the ninth bit.
    pub fn addressed(&self, cylinder: u16) -> u16 {
        cylinder % self.cylinders.next_power_of_two()
    }

    /// Where a sector is in the image, if the drive has that cylinder and surface.
    pub fn sector_number(&self, cylinder: u16, surface: u16, sector: u16) -> Option<u16> {
        (cylinder < self.cylinders && surface < self.surfaces)
            .then(|| (cylinder * self.surfaces + surface) * SECTORS_PER_TRACK + sector)
    }

    /// The first time, from `earliest` on, that this sector of a track reaches the heads.
    pub fn next_pass(&self, sector: u16, earliest: Nanos) -> Nanos {
        let sectors = u64::from(SECTORS_PER_TRACK);
        let sector_time = Nanos(60 * Nanos::SECOND.0 / self.turns_per_minute / sectors);
        next_pass(earliest, sector_time * sector.into(), sector_time * sectors)
    }

    /// Two straight lines through the three `seek_times`.
    pub fn seek_time(&self, distance: u16) -> Nanos {
        let [one, average, all] = self.seek_times.map(|time| time * MILLISECOND);
        let (distance, last) = (u64::from(distance), u64::from(self.cylinders) - 1);
        let third = last / 3;
        match distance {
            0 => NULL_SEEK,
            _ if distance <= third => Nanos(one + (average - one) * (distance - 1) / (third - 1)),
            _ => Nanos(average + (all - average) * (distance - third) / (last - third)),
        }
    }
}
