//! The contents of a machine file and of a timing file. docs/machines.md is their manual.

use super::bootstrap::DEFAULT_BOOTSTRAP;
use super::ron_file::Version;
use crate::nova::{
    Address, CPU, DeviceId, DeviceOption, DeviceSettings, Equipment, MAX_PLATTERS, Mains, Memory,
    MemoryKind, Terminal, Timing,
};
use serde::{Deserialize, Deserializer, Serialize};
use std::collections::BTreeMap;
use std::fmt;
use std::ops::RangeInclusive;

/// INTA gives 0 for no device, and 1 is multiply/divide.
const FIRST_CODE: u16 = 2;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename = "Machine", deny_unknown_fields)]
pub struct Description {
    version: Version,
    pub name: String,
    #[serde(default)]
    pub summary: String,
    /// A bundled timing table's name, or a file's path.
    pub timing: String,
    /// A bundled bootstrap's name, or a file's path.
    #[serde(default = "default_bootstrap")]
    pub bootstrap: String,
    pub core: Vec<Bank>,
    #[serde(default)]
    pub rom: Option<RomDescription>,
    #[serde(default)]
    pub terminal: Terminal,
    #[serde(default)]
    pub mains: Mains,
    #[serde(default)]
    pub devices: Vec<DeviceOption>,
    /// For devices that are not at their usual codes.
    #[serde(default)]
    codes: BTreeMap<DeviceId, u16>,
    #[serde(default)]
    settings: DeviceSettings,
    /// The older way to write `settings: (disk: (platters: N))`.
    #[serde(default)]
    disk_platters: Option<u8>,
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

#[derive(Clone, Debug, Deserialize)]
#[serde(rename = "Timing", deny_unknown_fields)]
pub struct TimingFile {
    #[serde(rename = "version")]
    _version: Version,
    pub model: String,
    pub nanoseconds: Timing,
}

/// A value that parses but cannot be built.
pub struct FieldError {
    /// Field names that lead to it, each the next of its name after the one before.
    pub place: Vec<&'static str>,
    pub cause: String,
}

impl Description {
    pub fn equipment(&self) -> Equipment {
        let mut equipment = Equipment::default();
        (equipment.terminal, equipment.mains) = (self.terminal, self.mains);
        equipment.multiply_divide = self.devices.contains(&DeviceOption::MultiplyDivide);
        equipment.settings = self.settings;
        if let Some(platters) = self.disk_platters {
            equipment.settings.disk.platters = platters;
        }
        for id in DeviceId::ALL {
            if equipment.has(id) || self.devices.iter().any(|item| item.device() == Some(id)) {
                let code = self.codes.get(&id).map(|&code| code as u8);
                equipment.fit(id, code.unwrap_or(id.spec().code));
            }
        }
        equipment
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

    pub(super) fn check(&self) -> Result<(), FieldError> {
        self.check_memory()?;
        self.check_codes()?;
        let within = |field, value: u32, range: RangeInclusive<u32>| {
            let (low, high) = (range.start(), range.end());
            let cause = format!("`{field}` is {value}, and must be from {low} to {high}");
            let place = vec![field];
            (range.contains(&value).then_some(())).ok_or(FieldError { place, cause })
        };
        let terminal = self.terminal;
        within("baud", terminal.baud, 10..=10_000_000)?;
        within("frame_bits", terminal.frame_bits.into(), 7..=12)?;
        if let Some(columns) = terminal.columns {
            within("columns", columns.into(), 20..=255)?;
        }
        let platters = self.disk_platters.unwrap_or(MAX_PLATTERS);
        within("disk_platters", platters.into(), 1..=MAX_PLATTERS.into())
    }

    fn check_codes(&self) -> Result<(), FieldError> {
        let equipment = self.equipment();
        for (&id, &code) in &self.codes {
            let name = id.key();
            let shares_code =
                |&other: &DeviceId| other != id && equipment.code(other) == equipment.code(id);
            let cause = if !equipment.has(id) {
                format!("`{name}` is given a code, but is not in `devices`")
            } else if !(FIRST_CODE..CPU.into()).contains(&code) {
                format!(
                    "the code of `{name}` is {code} (0o{code:o}), and must be from 0o2 to 0o76; \
                     octal numbers begin with 0o"
                )
            } else if let Some(other) = DeviceId::ALL.into_iter().find(shares_code) {
                format!("`{name}` and `{}` both have code 0o{code:o}", other.key())
            } else {
                continue;
            };
            let place = vec!["codes", name];
            return Err(FieldError { place, cause });
        }
        Ok(())
    }

    fn check_memory(&self) -> Result<(), FieldError> {
        let core = self.core.iter().map(|&bank| ("core", bank));
        let rom = self.rom.iter().map(|rom| ("rom", rom.bank()));
        let banks: Vec<_> = core.chain(rom).collect();
        for (index, &(field, bank)) in banks.iter().enumerate() {
            let fault = |cause| {
                let starts = if field == "core" { index + 1 } else { 1 };
                let place = [vec![field], vec!["start"; starts]].concat();
                Err(FieldError { place, cause })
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
            return Err(FieldError {
                place: vec!["core"],
                cause: "there must be core at address 0".into(),
            });
        }
        Ok(())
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

fn default_bootstrap() -> String {
    DEFAULT_BOOTSTRAP.into()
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
