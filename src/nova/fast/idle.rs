//! Skipping loops that only wait.
//!
//! A loop that may be idle is *probed*: the reference core runs it, and its stores are recorded. If
//! an iteration leaves the processor and memory as it found them, and gives no device a command,
//! then so will every iteration until the next event. Those are counted without being run.

use crate::nova::{
    Address, Counts, Cpu, Cycle, CycleKind, Instruction, Limits, Nanos, Nova, Register, Transfer,
    Word, input_output::CPU,
};

/// A probe gives up after this many instructions: enough to go twice round a ring of idle tasks.
const LONGEST_PROBE: u64 = 400;
/// Probing is slow, so for each instruction of a failed probe this many are run without one.
const BACKOFF: u64 = 64;
/// A probe this short earns no backoff. It is what a poll that succeeds at once leads to.
const FREE_PROBE: u64 = 8;
/// A shorter burst may well leave the accumulators unchanged without being idle.
const LONG_BURST: u64 = 100;

#[derive(Default)]
pub struct IdleDetector {
    probe: Option<Probe>,
    /// The stores of this iteration and of the one before. If they match, memory is the same after each.
    stores: [Vec<(Address, Word)>; 2],
    /// A long burst has left the accumulators unchanged.
    looks_idle: bool,
    /// No probe begins before this count of instructions.
    backoff_until: u64,
}

struct Probe {
    /// The count of instructions when it began.
    began: u64,
    /// The time of the next event then.
    event: Nanos,
    /// The processor and the counts at the start of this iteration.
    cpu: Cpu,
    counts: Counts,
    /// There has been a command to a device, an interrupt or a data channel cycle.
    used_bus: bool,
}

impl IdleDetector {
    /// The machine may have been changed from outside, even to an earlier time.
    pub fn reset(&mut self, nova: &Nova) {
        self.probe = None;
        let latest = nova.counts.instructions + LONGEST_PROBE * BACKOFF;
        self.backoff_until = self.backoff_until.min(latest);
    }

    /// This is how a loop that tests no flag, such as `JMP .`, comes to be probed.
    pub fn note_burst(&mut self, instructions: u64, same_accumulators: bool) {
        if instructions >= LONG_BURST {
            self.looks_idle = same_accumulators;
        }
    }

    /// Whether the next instruction is part of a probe. Begins one at a test of a flag, or if the
    /// program looks idle.
    #[inline]
    pub fn is_probing(&mut self, nova: &Nova) -> bool {
        let polls = || {
            let next = Instruction::decode(nova.peek(nova.cpu.pc));
            matches!(next, Instruction::IoSkip { .. })
        };
        if self.probe.is_none()
            && nova.counts.instructions >= self.backoff_until
            && (self.looks_idle || polls())
        {
            self.stores.iter_mut().for_each(Vec::clear);
            self.probe = Some(Probe {
                began: nova.counts.instructions,
                event: nova.bus.next_event(),
                cpu: nova.cpu.clone(),
                counts: nova.counts,
                used_bus: false,
            });
        }
        self.probe.is_some()
    }

    /// Call it for each cycle of the reference core.
    #[inline]
    pub fn observe(&mut self, cycle: &Cycle) {
        let Some(probe) = &mut self.probe else {
            return;
        };
        probe.used_bus |= match cycle.kind {
            CycleKind::Fetch => cycle.read.is_some_and(commands_a_device),
            CycleKind::Interrupt | CycleKind::DataChannel => true,
            CycleKind::Defer | CycleKind::Execute | CycleKind::Skip => false,
        };
        if let Some(word) = cycle.written {
            self.stores[0].push((cycle.address, word));
        }
    }

    /// Call it after each instruction of the reference core. If that ended an idle iteration, it
    /// counts as many more as will fit.
    #[inline]
    pub fn skip_idle_iterations(&mut self, nova: &mut Nova, limits: &Limits) {
        let Some(probe) = &mut self.probe else {
            return;
        };
        let length = nova.counts.instructions - probe.began;
        if probe.used_bus || nova.now() >= probe.event || length > LONGEST_PROBE {
            let backoff = length.saturating_sub(FREE_PROBE) * BACKOFF;
            self.backoff_until = nova.counts.instructions + backoff;
            self.looks_idle &= length <= FREE_PROBE;
            self.probe = None;
        } else if nova.cpu == probe.cpu && self.stores[0] == self.stores[1] {
            repeat(probe.counts, nova, limits);
            // What is left before the event is less than an iteration.
            self.backoff_until = nova.counts.instructions + length;
            self.probe = None;
        } else if nova.cpu == probe.cpu {
            probe.counts = nova.counts;
            self.stores.swap(0, 1);
            self.stores[0].clear();
        }
    }
}

/// Counts again the iteration that began at `start`, as often as fits before an event or a limit.
fn repeat(start: Counts, nova: &mut Nova, limits: &Limits) {
    let instructions = nova.counts.instructions - start.instructions;
    let cycles = nova.counts.cycles - start.cycles;
    let time = nova.now() - start.nanoseconds;
    let time_left = nova.deadline(limits) - nova.now() - Nanos(1);
    let in_time = time_left.0.checked_div(time.0);
    let within_limit = (limits.instructions - nova.counts.instructions).checked_div(instructions);
    let iterations = in_time.min(within_limit).unwrap_or(0);
    nova.counts.instructions += instructions * iterations;
    nova.counts.cycles += cycles * iterations;
    nova.counts.nanoseconds += time * iterations;
}

/// Any input-output instruction but a skip, READS, INTEN and INTDS.
#[inline]
fn commands_a_device(word: Word) -> bool {
    match Instruction::decode(word) {
        Instruction::Io {
            transfer: Transfer::None | Transfer::In(Register::A),
            device: CPU,
            ..
        } => false,
        instruction => matches!(instruction, Instruction::Io { .. }),
    }
}
