//! The settings that belong to the whole installation: its terminal and its mains supply.

use crate::nova::Nanos;
use serde::{Deserialize, Serialize};

/// The Teletype, or the terminal that stands in for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Terminal {
    pub baud: u32,
    /// The bits in one character, with its start and stop bits.
    pub frame_bits: u8,
    /// It types and prints capitals only, as the ASR-33 does.
    pub upper_case: bool,
    /// The width of the paper, if it has one.
    pub columns: Option<u16>,
    /// It is a video screen that obeys ANSI codes, and not paper. The hardware ignores this.
    pub video: bool,
    /// It takes DC1 to DC4, EM and the four separators as orders to itself, and prints nothing.
    pub hides_controls: bool,
}

impl Terminal {
    pub fn character_time(&self) -> Nanos {
        let time = Nanos::SECOND.0 * u64::from(self.frame_bits) / u64::from(self.baud.max(1));
        Nanos(time.max(1))
    }

    /// A byte as it reaches the paper. NUL takes a character's time and leaves no mark.
    pub(super) fn printed(&self, byte: u8) -> u8 {
        match byte & 0o177 {
            0o21..=0o24 | 0o31 | 0o34..=0o37 if self.hides_controls => 0,
            _ => self.fold_case(byte),
        }
    }

    /// A byte as this terminal would type or print it. The parity bit is left alone.
    pub(super) fn fold_case(&self, byte: u8) -> u8 {
        match self.upper_case {
            true => byte & 0o200 | (byte & 0o177).to_ascii_uppercase(),
            false => byte,
        }
    }
}

impl Default for Terminal {
    fn default() -> Self {
        Self {
            baud: 9600,
            frame_bits: 11,
            upper_case: false,
            columns: None,
            video: false,
            hides_controls: false,
        }
    }
}

/// The frequency of the power line, which the real-time clock can count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
pub enum Mains {
    Hz50 = 50,
    #[default]
    Hz60 = 60,
}

impl TryFrom<u32> for Mains {
    type Error = &'static str;

    fn try_from(hertz: u32) -> Result<Self, Self::Error> {
        match hertz {
            50 => Ok(Self::Hz50),
            60 => Ok(Self::Hz60),
            _ => Err("the mains frequency is 50 or 60"),
        }
    }
}

impl From<Mains> for u32 {
    fn from(mains: Mains) -> Self {
        mains as u32
    }
}
