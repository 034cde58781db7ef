//! The hardware as a snapshot holds it.
//!
//! The names of these fields, and of the fields of the registers inside them, are the file format.
//! Nothing is stored that the machine's description gives or that can be worked out again.

use super::cpu::Phase;
use super::devices::{Devices, Slot};
use super::{
    Bootstrap, Counts, Cpu, DeviceId, Equipment, Mains, Memory, Nanos, Nova, Timing, Word,
};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Far enough from overflow that no run will reach it: over a century of nanoseconds.
const HIGHEST_COUNT: u64 = 1 << 62;
/// Events wait for the instruction in progress, and no instruction takes this long.
const LONGEST_INSTRUCTION: Nanos = Nanos(1000 * Nanos::SECOND.0);

#[derive(Serialize, Deserialize)]
pub struct SavedNova {
    timing: Timing,
    mains: Mains,
    counts: Counts,
    processor: Cpu,
    switches: Word,
    pub bootstrap: Option<Bootstrap>,
    mask: Word,
    alarm: Option<Nanos>,
    /// Devices that are idle and empty are left out.
    slots: BTreeMap<DeviceId, Slot>,
    devices: Devices,
    memory: Memory,
}

impl Nova {
    /// Output that has not been taken is left out: it belongs to the run that produced it.
    pub fn saved(&self) -> SavedNova {
        let bus = &self.bus;
        let slots = DeviceId::ALL.map(|id| (id, bus.slot(id).clone()));
        let in_use = (slots.into_iter()).filter(|(_, slot)| *slot != Slot::default());
        SavedNova {
            timing: self.timing.clone(),
            mains: bus.equipment.mains,
            counts: self.counts,
            processor: self.cpu.clone(),
            switches: self.switches,
            bootstrap: Some(self.bootstrap),
            mask: bus.mask(),
            alarm: bus.alarm(),
            slots: in_use.collect(),
            devices: bus.devices.clone(),
            memory: self.memory.clone(),
        }
    }
}

impl SavedNova {
    /// Fails for a state that no run could have reached, and that could not be run on from.
    pub fn restore(self, equipment: Equipment) -> Result<Nova, String> {
        self.check()?;
        let mut nova = Nova::new(self.timing, self.memory, equipment);
        nova.set_mains(self.mains);
        (nova.counts, nova.cpu, nova.switches) = (self.counts, self.processor, self.switches);
        nova.bootstrap = self.bootstrap.unwrap_or_default();
        let bus = &mut nova.bus;
        bus.devices = self.devices;
        bus.devices.configure(&equipment.settings);
        for (id, slot) in self.slots {
            bus.operate(id, self.counts.nanoseconds, |_, port| *port.slot = slot);
        }
        bus.set_alarm(self.alarm);
        bus.set_mask(self.mask);
        Ok(nova)
    }

    fn check(&self) -> Result<(), String> {
        self.timing.check().map_err(|(_, cause)| cause)?;
        let now = self.counts.nanoseconds;
        let counts = [self.counts.instructions, self.counts.cycles, now.0];
        let streams = self.slots.values().map(|slot| &slot.stream_length);
        let mut events = self
            .slots
            .values()
            .filter_map(|slot| slot.due)
            .chain(self.alarm);
        let cause = if counts.iter().chain(streams).any(|&n| n > HIGHEST_COUNT) {
            "a count is impossibly high"
        } else if events.any(|due| now - due > LONGEST_INSTRUCTION) {
            "a device's event is long past"
        } else if matches!(self.processor.phase, Phase::Skip(time) if time > Nanos::SECOND) {
            "a skip is impossibly long"
        } else {
            return Ok(());
        };
        Err(cause.into())
    }
}
