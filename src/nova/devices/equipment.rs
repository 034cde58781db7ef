//! Which devices a machine has, and how they are set up.

use super::device::{MediumKind, MediumSpec};
use super::list::{DeviceId, DeviceSettings};
use super::terminal::{Mains, Terminal};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Equipment {
    pub terminal: Terminal,
    pub mains: Mains,
    pub multiply_divide: bool,
    pub settings: DeviceSettings,
    /// By device. `None` for one that is not fitted.
    codes: [Option<u8>; DeviceId::COUNT],
}

impl Equipment {
    pub fn fit(&mut self, device: DeviceId, code: u8) {
        self.codes[device as usize] = Some(code);
    }

    pub fn has(&self, device: DeviceId) -> bool {
        self.code(device).is_some()
    }

    #[inline]
    pub fn code(&self, device: DeviceId) -> Option<u8> {
        self.codes[device as usize]
    }

    #[inline]
    pub fn device_at(&self, code: u8) -> Option<DeviceId> {
        (DeviceId::ALL.into_iter()).find(|&id| self.code(id) == Some(code))
    }

    /// The fitted devices, in order of code.
    pub fn devices(&self) -> impl Iterator<Item = DeviceId> {
        (0..0o100).filter_map(|code| self.device_at(code))
    }
}

/// Every machine has a Teletype. The default has nothing else.
impl Default for Equipment {
    fn default() -> Self {
        let teletype = |id| matches!(id, DeviceId::Keyboard | DeviceId::Teleprinter);
        Self {
            terminal: Terminal::default(),
            mains: Mains::default(),
            multiply_divide: false,
            settings: DeviceSettings::default(),
            codes: DeviceId::ALL.map(|id| teletype(id).then_some(id.spec().code)),
        }
    }
}

/// A place for one medium: a device that takes one, and which of its drives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct DeviceUnit {
    pub device: DeviceId,
    pub number: u8,
}

impl DeviceUnit {
    /// The units of every device, fitted or not, in order of the devices' usual codes.
    pub fn all() -> impl Iterator<Item = Self> {
        let mut devices = DeviceId::ALL;
        devices.sort_by_key(|id| id.spec().code);
        devices.into_iter().flat_map(Self::of)
    }

    pub fn of(device: DeviceId) -> impl Iterator<Item = Self> {
        let units = device.spec().medium.as_ref().map_or(0, |spec| spec.units);
        (0..units).map(move |number| Self { device, number })
    }

    /// # Panics
    /// If the device takes no medium. No such unit comes from [`DeviceUnit::all`] or [`DeviceUnit::of`].
    pub fn medium(self) -> &'static MediumSpec {
        let medium = self.device.spec().medium.as_ref();
        medium.expect("a unit belongs to a device that takes a medium")
    }

    pub fn kind(self) -> MediumKind {
        self.medium().kind
    }

    /// What the user calls it: `pack` for drive 0, then `pack1` and so on.
    pub fn name(self) -> String {
        match self.number {
            0 => self.medium().name().into(),
            number => format!("{}{number}", self.medium().name()),
        }
    }
}

/// A device's first or only unit.
impl From<DeviceId> for DeviceUnit {
    fn from(device: DeviceId) -> Self {
        Self { device, number: 0 }
    }
}
