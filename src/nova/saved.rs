//! The hardware as a snapshot holds it.
//!
//! The names of these fields, and of the fields of the registers inside them, are the file format.
//! Nothing is stored that the machine's description gives or that can be worked out again.

use super::cpu::Phase;
use super::devices::{
    clock::Clock, disk::Disk, keyboard::Keyboard, line_printer::LinePrinter, printer::Printer,
    punch::Punch, reader::Reader,
};
use super::{Counts, Cpu, DeviceId, Equipment, Flags, Mains, Memory, Nanos, Nova, Timing, Word};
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
    mask: Word,
    /// Idle devices are left out.
    activity: BTreeMap<DeviceId, Activity>,
    keyboard: Keyboard,
    printer: Printer,
    reader: Reader,
    punch: Punch,
    clock: Clock,
    line_printer: LinePrinter,
    disk: Disk,
    memory: Memory,
}

/// A device's flags, and the time of its event.
#[derive(Default, PartialEq, Serialize, Deserialize)]
struct Activity {
    busy: bool,
    done: bool,
    due: Option<Nanos>,
}

impl Nova {
    /// Output that has not been taken is left out: it belongs to the run that produced it.
    pub fn saved(&self) -> SavedNova {
        let bus = self.bus.clone();
        let activity = DeviceId::ALL.into_iter().map(|id| {
            let (Flags { busy, done }, due) = (bus.flags(id), bus.due(id));
            (id, Activity { busy, done, due })
        });
        SavedNova {
            timing: self.timing.clone(),
            mains: bus.equipment.mains,
            counts: self.counts,
            processor: self.cpu.clone(),
            switches: self.switches,
            mask: bus.mask(),
            activity: activity
                .filter(|(_, activity)| *activity != Activity::default())
                .collect(),
            keyboard: bus.keyboard,
            printer: bus.printer,
            reader: bus.reader,
            punch: bus.punch,
            clock: bus.clock,
            line_printer: bus.line_printer,
            disk: bus.disk,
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
        let bus = &mut nova.bus;
        (bus.keyboard, bus.printer) = (self.keyboard, self.printer);
        (bus.reader, bus.punch) = (self.reader, self.punch);
        (bus.clock, bus.line_printer, bus.disk) = (self.clock, self.line_printer, self.disk);
        for (id, Activity { busy, done, due }) in self.activity {
            bus.set_activity(id, Flags { busy, done }, due);
        }
        bus.set_mask(self.mask);
        Ok(nova)
    }

    fn check(&self) -> Result<(), String> {
        self.timing.check().map_err(|(_, cause)| cause)?;
        let now = self.counts.nanoseconds;
        let counts = [self.counts.instructions, self.counts.cycles, now.0];
        let produced = [self.punch.count(), self.line_printer.count()];
        let mut events = self.activity.values().filter_map(|activity| activity.due);
        let cause = if counts.iter().chain(&produced).any(|&n| n > HIGHEST_COUNT) {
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
