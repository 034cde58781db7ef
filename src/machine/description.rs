//! The contents of a machine file and of a timing file. docs/machines.md is their manual.

use super::ron_file::Version;
use crate::nova::{Address, Equipment, MAX_PLATTERS, Mains, Memory, MemoryKind, Terminal, Timing};
use serde::{Deserialize, Deserializer, Serialize};
use std::collections::BTreeMap;
use std::fmt;
use std::ops::RangeInclusive;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename = "Machine", deny_unknown_fields)]
pub struct Description {
    version: Version,
    pub name: String,
    #[serde(default)]
    pub summary: String,
    /// A bundled timing table's name, or a file's path.
    pub timing: String,
    pub core: Vec<Bank>,
    #[serde(default)]
    pub rom: Option<RomDescription>,
    #[serde(default)]
    pub terminal: Terminal,
    #[serde(default)]
    pub mains: Mains,
    #[serde(default)]
    pub devices: Vec<Fitting>,
    #[serde(default = "all_platters")]
    pub disk_platters: u8,
}

fn all_platters() -> u8 {
    MAX_PLATTERS
}

/// A range of addresses, with both ends in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bank {
    #[serde(deserialize_with = "checked_address")]
    pub start: Address,
    #[serde(deserialize_with = "checked_address")]
    pub end: Address,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename = "Rom", deny_unknown_fields)]
pub struct RomDescription {
    #[serde(deserialize_with = "checked_address")]
    pub start: Address,
    #[serde(deserialize_with = "checked_address")]
    pub end: Address,
    /// Looked for beside the machine file, then in the bundled `roms/`.
    pub sources: Vec<String>,
    /// Symbols that the sources may test.
    #[serde(default)]
    pub defines: BTreeMap<String, u16>,
}

/// What a machine may have besides its Teletype.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Fitting {
    MultiplyDivide,
    Reader,
    Punch,
    Clock,
    LinePrinter,
    Disk,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(rename = "Timing", deny_unknown_fields)]
pub struct Model {
    #[serde(rename = "version")]
    _version: Version,
    pub model: String,
    pub nanoseconds: Timing,
}

/// A value that parses but cannot be built.
pub struct Fault {
    /// Field names that lead to it, each the next of its name after the one before.
    pub place: Vec<&'static str>,
    pub cause: String,
}

impl Description {
    pub fn equipment(&self) -> Equipment {
        let has = |fitting| self.devices.contains(&fitting);
        Equipment {
            terminal: self.terminal,
            mains: self.mains,
            multiply_divide: has(Fitting::MultiplyDivide),
            reader: has(Fitting::Reader),
            punch: has(Fitting::Punch),
            clock: has(Fitting::Clock),
            line_printer: has(Fitting::LinePrinter),
            disk_platters: self.disk_platters * u8::from(has(Fitting::Disk)),
        }
    }

    /// The last address of the core that runs unbroken from 0.
    pub fn core_top(&self) -> Address {
        let bank_at = |start| self.core.iter().find(|bank| bank.start.index() == start);
        let banks = std::iter::successors(bank_at(0), |bank| bank_at(bank.end.index() + 1));
        let last = banks.take(self.core.len()).last();
        last.map_or(Address::new(0), |bank| bank.end)
    }

    /// Cleared core and blank ROM.
    pub(super) fn memory(&self) -> Memory {
        let mut memory = Memory::absent();
        for bank in &self.core {
            memory.install(bank.start..=bank.end, MemoryKind::Core);
        }
        if let Some(rom) = &self.rom {
            memory.install(rom.range(), MemoryKind::Rom);
        }
        memory
    }

    pub(super) fn check(&self) -> Result<(), Fault> {
        self.check_memory()?;
        let within = |field, value: u32, range: RangeInclusive<u32>| {
            let (low, high) = (range.start(), range.end());
            let cause = format!("`{field}` is {value}, and must be from {low} to {high}");
            let place = vec![field];
            (range.contains(&value).then_some(())).ok_or(Fault { place, cause })
        };
        let terminal = self.terminal;
        within("baud", terminal.baud, 10..=10_000_000)?;
        within("frame_bits", terminal.frame_bits.into(), 7..=12)?;
        if let Some(columns) = terminal.columns {
            within("columns", columns.into(), 20..=255)?;
        }
        let platters = 1..=MAX_PLATTERS.into();
        within("disk_platters", self.disk_platters.into(), platters)
    }

    fn check_memory(&self) -> Result<(), Fault> {
        let core = self.core.iter().map(|&bank| ("core", bank));
        let rom = self.rom.iter().map(|rom| ("rom", rom.bank()));
        let banks: Vec<_> = core.chain(rom).collect();
        for (index, &(field, bank)) in banks.iter().enumerate() {
            let fault = |cause| {
                let starts = if field == "core" { index + 1 } else { 1 };
                let place = [vec![field], vec!["start"; starts]].concat();
                Err(Fault { place, cause })
            };
            if bank.end < bank.start {
                return fault(format!("{field} {bank} ends before it starts"));
            }
            let mut earlier = banks[..index].iter().map(|(_, other)| other);
            if let Some(other) = earlier.find(|b| b.start <= bank.end && bank.start <= b.end) {
                return fault(format!("{field} {bank} overlaps core {other}"));
            }
        }
        if !self.core.iter().any(|bank| bank.start.get() == 0) {
            return Err(Fault {
                place: vec!["core"],
                cause: "there must be core at address 0".into(),
            });
        }
        Ok(())
    }
}

impl Fitting {
    pub fn name(self) -> &'static str {
        match self {
            Self::MultiplyDivide => "multiply/divide",
            Self::Reader => "reader",
            Self::Punch => "punch",
            Self::Clock => "clock",
            Self::LinePrinter => "line printer",
            Self::Disk => "disk",
        }
    }
}

impl RomDescription {
    pub fn range(&self) -> RangeInclusive<Address> {
        self.start..=self.end
    }

    pub fn bank(&self) -> Bank {
        Bank {
            start: self.start,
            end: self.end,
        }
    }
}

impl fmt::Display for Bank {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:o}-{:o}", self.start.get(), self.end.get())
    }
}

/// Refuses a number that the memory bus would silently wrap.
fn checked_address<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Address, D::Error> {
    match u64::deserialize(deserializer)? {
        number if number < Address::COUNT as u64 => Ok(Address::new(number as u16)),
        number => Err(serde::de::Error::custom(format!(
            "{number} (0o{number:o}) is past the last address, 0o77777; octal numbers begin with 0o"
        ))),
    }
}
