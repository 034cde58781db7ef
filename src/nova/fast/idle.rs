//! Skipping loops that only wait.
//!
//! The reference core runs the suspect under watch. If a lap leaves the processor and memory as it
//! found them, and has only looked at the devices, then every lap until the next event will do the
//! same. Those laps are added to the counts without being run.

use crate::nova::{
    Address, Counts, Cpu, Cycle, CycleKind, Instruction, Limits, Nanos, Nova, Register, Transfer,
    Word, input_output::CPU,
};

/// How many instructions to watch before giving up: two laps of a round of idle tasks.
const LONGEST_WATCH: u64 = 400;
/// Watching is slow, so each instruction watched in vain is followed by this many unwatched.
const REST: u64 = 64;
/// A watch this short costs next to nothing. It is what a poll that succeeds at once leads to.
const FREE_WATCH: u64 = 8;
/// A shorter burst may well leave the accumulators as they were without being idle.
const TELLING_BURST: u64 = 100;

#[derive(Default)]
pub struct IdleWatch {
    watch: Option<Watch>,
    /// The stores of this lap and of the one before. If they are the same, so is memory after each.
    stores: [Vec<(Address, Word)>; 2],
    /// A whole burst has left the accumulators as they were.
    suspected: bool,
    /// No watch begins before this count of instructions.
    rest_until: u64,
}

struct Watch {
    /// The count of instructions when watching began.
    began: u64,
    /// The next event then.
    event: Nanos,
    /// The processor and the counts at the start of this lap.
    cpu: Cpu,
    counts: Counts,
    /// A device has been given something to do.
    spoiled: bool,
}

impl IdleWatch {
    /// The machine may have been changed from outside, even to an earlier time.
    pub fn start_afresh(&mut self, nova: &Nova) {
        self.watch = None;
        self.rest_until = (self.rest_until).min(nova.counts.instructions + LONGEST_WATCH * REST);
    }

    /// A loop with no test of a flag in it, such as `JMP .`, gives itself away by changing nothing.
    pub fn judge_burst(&mut self, instructions: u64, same_accumulators: bool) {
        if instructions >= TELLING_BURST {
            self.suspected = same_accumulators;
        }
    }

    /// Whether the next instruction should be run under watch. A test of a flag begins one.
    #[inline]
    pub fn watches(&mut self, nova: &Nova) -> bool {
        let polls = || {
            let next = Instruction::decode(nova.peek(nova.cpu.pc));
            matches!(next, Instruction::IoSkip { .. })
        };
        if self.watch.is_none()
            && nova.counts.instructions >= self.rest_until
            && (self.suspected || polls())
        {
            self.stores.iter_mut().for_each(Vec::clear);
            self.watch = Some(Watch {
                began: nova.counts.instructions,
                event: nova.bus.next_event(),
                cpu: nova.cpu.clone(),
                counts: nova.counts,
                spoiled: false,
            });
        }
        self.watch.is_some()
    }

    #[inline]
    pub fn observe(&mut self, cycle: &Cycle) {
        let Some(watch) = &mut self.watch else {
            return;
        };
        watch.spoiled |= match cycle.kind {
            CycleKind::Fetch => cycle.read.is_some_and(commands_a_device),
            CycleKind::Interrupt | CycleKind::DataChannel => true,
            CycleKind::Defer | CycleKind::Execute | CycleKind::Skip => false,
        };
        if let Some(word) = cycle.written {
            self.stores[0].push((cycle.address, word));
        }
    }

    /// Called after each instruction. If that ended an idle lap, counts as many more as will fit.
    #[inline]
    pub fn skip_laps(&mut self, nova: &mut Nova, limits: &Limits) {
        let Some(watch) = &mut self.watch else {
            return;
        };
        let watched = nova.counts.instructions - watch.began;
        if watch.spoiled || nova.now() >= watch.event || watched > LONGEST_WATCH {
            self.rest_until = nova.counts.instructions + watched.saturating_sub(FREE_WATCH) * REST;
            self.suspected &= watched <= FREE_WATCH;
            self.watch = None;
        } else if nova.cpu == watch.cpu && self.stores[0] == self.stores[1] {
            repeat(watch.counts, nova, limits);
            // What is left before the event is less than a lap.
            self.rest_until = nova.counts.instructions + watched;
            self.watch = None;
        } else if nova.cpu == watch.cpu {
            watch.counts = nova.counts;
            self.stores.swap(0, 1);
            self.stores[0].clear();
        }
    }
}

/// Counts again the lap that began at `start`, for as long as nothing else would happen.
fn repeat(start: Counts, nova: &mut Nova, limits: &Limits) {
    let instructions = nova.counts.instructions - start.instructions;
    let cycles = nova.counts.cycles - start.cycles;
    let time = nova.now() - start.nanoseconds;
    let in_time = (nova.deadline(limits) - nova.now() - Nanos(1))
        .0
        .checked_div(time.0);
    let within_limit = (limits.instructions - nova.counts.instructions).checked_div(instructions);
    let laps = in_time.min(within_limit).unwrap_or(0);
    nova.counts.instructions += instructions * laps;
    nova.counts.cycles += cycles * laps;
    nova.counts.nanoseconds += time * laps;
}

/// Any input-output instruction but a skip, READS, INTEN and INTDS.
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
