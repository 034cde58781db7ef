//! The one queue on which all devices wait. Each has at most one event in it.

use super::{DeviceId, Nanos};
use serde::{Deserialize, Serialize};

type Times = [Option<Nanos>; DeviceId::ALL.len()];

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Times", into = "Times")]
pub struct EventQueue {
    due: Times,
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
            *self = Self::from(self.due);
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
        Self::from(Times::default())
    }
}

impl From<Times> for EventQueue {
    fn from(due: Times) -> Self {
        let next = due.into_iter().flatten().min().unwrap_or(Nanos::NEVER);
        Self { due, next }
    }
}

impl From<EventQueue> for Times {
    fn from(queue: EventQueue) -> Self {
        queue.due
    }
}
