//! The one queue on which all devices wait. Each has at most one event in it.

use super::{DeviceId, Nanos};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EventQueue {
    due: [Option<Nanos>; DeviceId::ALL.len()],
    /// The earliest of `due`, kept because the processor asks after every instruction.
    next: Nanos,
}

impl EventQueue {
    #[inline]
    pub fn next(&self) -> Nanos {
        self.next
    }

    pub fn due(&self, device: DeviceId) -> Option<Nanos> {
        self.due[device as usize]
    }

    /// Replaces the device's event, or with `None` cancels it.
    pub fn set(&mut self, device: DeviceId, time: Option<Nanos>) {
        if self.due(device) != time {
            self.due[device as usize] = time;
            self.next = self.due.into_iter().flatten().min().unwrap_or(Nanos::NEVER);
        }
    }

    /// Removes the earliest event, if its time has come.
    pub fn pop(&mut self, now: Nanos) -> Option<(DeviceId, Nanos)> {
        let time = Some(self.next).filter(|&next| next <= now && next != Nanos::NEVER)?;
        let mut devices = DeviceId::ALL.into_iter();
        let device = devices.find(|&device| self.due(device) == Some(time))?;
        self.set(device, None);
        Some((device, time))
    }
}

impl Default for EventQueue {
    fn default() -> Self {
        Self {
            due: Default::default(),
            next: Nanos::NEVER,
        }
    }
}
