//! Runs a copy of the machine through the past, repeating the log as it goes.

use super::state::SavedState;
use super::store::History;
use crate::debug::trace::{Before, Step};
use crate::nova::{Address, Limits, Nanos, Stop, Traps};

/// Enough traced cycles to have seen the last two words entered.
pub const RUN_UP: u64 = 10_000;
/// Fewer cycles than this are not worth starting the fast core for.
const SHORTEST_FAST_RUN: u64 = 64;
/// An indirect chain can make an instruction any length, but few are longer than this.
pub const LONG_INSTRUCTION: Nanos = Nanos(8000);

/// A moment of the past. Checkpoints are these too.
#[derive(Clone)]
pub struct Replay {
    pub state: SavedState,
    /// The number of the first record of the log that is not part of `state`.
    pub(super) cursor: usize,
}

impl Replay {
    /// The moment when this many cycles had been run, with at least `traced` of them traced.
    pub fn at(history: &History, cycles: u64, traced: u64) -> Self {
        let from = cycles.saturating_sub(traced);
        let start = history.checkpoint_for(from);
        let mut replay = start.clone();
        let no_traps = Traps::default();
        while replay.cycles() < from {
            if replay.run_fast(history, from, &no_traps).is_none() {
                replay = start.clone();
                break;
            }
        }
        replay.run_traced(history, cycles, |_, _| {});
        replay
    }

    pub fn cycles(&self) -> u64 {
        self.state.cycles()
    }

    /// Makes the changes that are due, and runs one cycle.
    #[inline]
    pub fn step(&mut self, history: &History) -> Step {
        self.repeat_changes(history);
        let SavedState { nova, seen } = &mut self.state;
        let (before, cycle) = (Before::of(nova), nova.cycle());
        seen.on_cycle(nova, before, cycle)
    }

    /// Runs to this count of cycles, and makes every change that is due by then.
    pub fn run_traced(
        &mut self,
        history: &History,
        end: u64,
        mut each: impl FnMut(&Step, &SavedState),
    ) {
        while self.cycles() < end {
            let step = self.step(history);
            each(&step, &self.state);
        }
        self.repeat_changes(history);
        self.state.print_output();
    }

    /// Runs some of the way to `end` on the fast core, and stops at any trap. That core cannot
    /// stop at a count of cycles, so the last few are traced. `None` if a long instruction has
    /// made it overshoot, which leaves the replay useless.
    pub fn run_fast(&mut self, history: &History, end: u64, traps: &Traps) -> Option<Stop> {
        self.repeat_changes(history);
        let due = self.next_stop(history, end);
        let (left, nova) = (due - self.cycles(), &mut self.state.nova);
        if left > SHORTEST_FAST_RUN && nova.cpu.running && nova.at_boundary() {
            let limits = Limits {
                time: nova.now() + LONG_INSTRUCTION * (left / 4),
                ..Limits::after(nova, left / 4)
            };
            let stop = nova.run(&limits, traps);
            self.state.seen.on_untraced_run();
            return (self.cycles() <= due).then_some(stop);
        }
        let cycle = self.step(history).cycle;
        Some(match traps.indirect_in(&cycle) {
            _ if cycle.written.is_some() && traps.write.contains(cycle.address) => {
                Stop::Write(cycle.address)
            }
            Some(address) => Stop::Indirect(address),
            None => Stop::InstructionLimit,
        })
    }

    /// Runs at full speed through a wait for a device, to no later than `end`.
    pub fn skip_wait(&mut self, history: &History, end: u64, after_wait: Address) {
        self.repeat_changes(history);
        let due = self.next_stop(history, end);
        let mut traps = Traps::default();
        traps.execute.insert(after_wait);
        // The instructions of a wait take no more than three cycles each.
        let limits = Limits::after(&self.state.nova, (due - self.cycles()) / 4);
        self.state.nova.run(&limits, &traps);
    }

    /// The count of cycles at which the next change is due, or `end` if that is sooner.
    fn next_stop(&self, history: &History, end: u64) -> u64 {
        history.time_of(self.cursor).map_or(end, |due| due.min(end))
    }

    #[inline]
    fn repeat_changes(&mut self, history: &History) {
        while let Some(change) = history.due(self.cursor, self.cycles()) {
            self.state.apply(change);
            self.cursor += 1;
        }
    }
}
