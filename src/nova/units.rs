//! Machine words, addresses and emulated time. Words and addresses print in octal.

use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::{Add, AddAssign, Mul, Sub};
use std::str::FromStr;

/// Sixteen bits. Data General numbers them from the left: bit 0 is the most significant.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Word(pub u16);

impl Word {
    /// Bit 0: the sign of a number, and the indirect bit of a pointer.
    pub const fn top_bit(self) -> bool {
        self.0 & 0o100_000 != 0
    }

    /// The word as a two's complement number.
    pub const fn signed(self) -> i16 {
        self.0 as i16
    }

    /// The low 15 bits.
    pub const fn address(self) -> Address {
        Address::new(self.0)
    }
}

/// A 15-bit word address.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(from = "u16", into = "u16")]
pub struct Address(u16);

impl Address {
    /// How many addresses there are.
    pub const COUNT: usize = 1 << 15;

    /// Drops bit 0, as the memory bus does.
    pub const fn new(bits: u16) -> Self {
        Self(bits & 0o77_777)
    }

    pub const fn get(self) -> u16 {
        self.0
    }

    pub const fn index(self) -> usize {
        self.0 as usize
    }

    pub const fn word(self) -> Word {
        Word(self.0)
    }

    /// The address `words` further on, wrapping at 32K.
    pub const fn offset(self, words: i32) -> Self {
        Self::new(self.0.wrapping_add(words as u16))
    }
}

/// A moment or a span of emulated time, in nanoseconds.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(transparent)]
pub struct Nanos(pub u64);

impl Nanos {
    pub const SECOND: Self = Self(1_000_000_000);
    /// Later than any time that a run can reach.
    pub const NEVER: Self = Self(u64::MAX);
}

impl From<u16> for Address {
    fn from(bits: u16) -> Self {
        Self::new(bits)
    }
}

impl From<Address> for u16 {
    fn from(address: Address) -> Self {
        address.0
    }
}

impl FromStr for Word {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        octal(text, 0o177_777).map(Self)
    }
}

impl FromStr for Address {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        octal(text, 0o77_777).map(Self)
    }
}

fn octal(text: &str, highest: u16) -> Result<u16, String> {
    let number = u16::from_str_radix(text.strip_prefix("0o").unwrap_or(text), 8).ok();
    let number = number.filter(|&number| number <= highest);
    number.ok_or_else(|| format!("expected an octal number from 0 to {highest:o}"))
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:06o}", self.0)
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:05o}", self.0)
    }
}

impl fmt::Debug for Address {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Add for Nanos {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Nanos {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Nanos {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Mul<u64> for Nanos {
    type Output = Self;
    fn mul(self, times: u64) -> Self {
        Self(self.0.saturating_mul(times))
    }
}
