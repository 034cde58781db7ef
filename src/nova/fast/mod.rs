//! The fast core. It leaves the machine exactly as the reference core would, but cannot show the
//! cycles within an instruction.
//!
//! The program is translated as it is reached, into *traces* of simple operations. A trace follows
//! jumps, and follows a Forth's thread too. Whatever is known at translation needs no operation:
//!
//! ```text
//! DUP:  INC 2,2      Offset        AC2 <- AC2 + 1
//!       STA 0,0,2    StoreIndexed  [AC2] <- AC0
//!       LDA 3,@IC                  IC is known to be 1051 here, so W is PLUS's entry,
//!       JMP @0,3                   and its code field leads to...
//! PLUS: LDA 1,0,2    LoadIndexed   AC1 <- [AC2]
//! ```
//!
//! A trace's instructions, cycles and nanoseconds are summed at translation, and added to a *meter*
//! as it is entered. Only then is the time checked. A skip leaves the trace by a *link* to
//! another, which also refunds the part that was not run. A *burst* is a run from trace to trace.
//!
//! A trace does only what is common and simple. It *declines* a command to a device, a trapped
//! address and a store into translated code, and it is not entered if it might run into an event
//! or a limit. The reference core does those instructions, so their rules are written once.
//!
//! ```text
//! ops/, link, cost            what a trace is made of
//! translate/, key             making one
//! trace_cache, jump_cache     finding it again
//! assumptions, guards         keeping it only for as long as it is right
//! execute, burst              running traces
//! poll_cache, idle            waiting for a device without asking it again and again
//! ```

mod assumptions;
mod burst;
mod cost;
mod execute;
mod guards;
mod idle;
mod jump_cache;
mod key;
mod link;
mod ops;
mod poll_cache;
#[cfg(test)]
mod tests;
mod trace_cache;
mod translate;

use super::{Host, Limits, Nanos, Nova, Stop, Traps};
use burst::Ending;
use idle::IdleDetector;
use poll_cache::PollCache;
use trace_cache::TraceCache;

/// Holds nothing that cannot be worked out again from the machine.
pub struct FastCore {
    traces: TraceCache,
    polls: PollCache,
    idle: IdleDetector,
    /// A deadline too near for a trace. The reference core runs until then.
    step_until: Nanos,
}

impl FastCore {
    pub fn new(nova: &Nova, traps: &Traps) -> Self {
        Self {
            traces: TraceCache::new(nova, traps),
            polls: PollCache::default(),
            idle: IdleDetector::default(),
            step_until: Nanos(0),
        }
    }

    /// Call it if memory or the traps may have been changed from outside.
    pub fn check_for_changes(&mut self, nova: &Nova, traps: &Traps) {
        self.traces.check(nova, traps);
    }

    /// Call it before each run.
    pub fn prepare(&mut self, nova: &Nova) {
        self.polls.clear();
        self.idle.reset(nova);
        self.step_until = Nanos(0);
    }

    /// Runs a burst, or a step of the reference core, or both. It never passes a point at which
    /// the run must stop.
    #[inline]
    pub fn advance(
        &mut self,
        nova: &mut Nova,
        limits: &Limits,
        traps: &Traps,
        host: &mut dyn Host,
    ) -> Option<Stop> {
        if nova.now() >= self.step_until && nova.can_run_traces() && !self.idle.is_probing(nova) {
            let (ac, before) = (nova.cpu.ac, nova.counts.instructions);
            let ending = burst::run(nova, &mut self.traces, &self.polls, limits);
            let length = nova.counts.instructions - before;
            if ending == Ending::Deadline {
                self.step_until = nova.deadline(limits);
            }
            if length > 0 {
                let stop = nova.execute_trap(traps).map(Stop::Execute);
                if ending != Ending::Declined {
                    self.idle.note_burst(length, nova.cpu.ac == ac);
                    return stop;
                }
                if stop.is_some() {
                    return stop;
                }
                // If a poll was declined, a probe begins with it.
                self.idle.is_probing(nova);
            }
        }
        self.step(nova, limits, traps, host)
    }

    /// Lets the reference core do one instruction, interrupt or data channel cycle.
    fn step(
        &mut self,
        nova: &mut Nova,
        limits: &Limits,
        traps: &Traps,
        host: &mut dyn Host,
    ) -> Option<Stop> {
        let event = nova.bus.next_event();
        let stop = nova.run_to_boundary(traps, host, |cycle| {
            self.traces.observe(cycle);
            self.polls.observe(cycle);
            self.idle.observe(cycle);
        });
        if nova.now() >= event {
            self.polls.clear();
        }
        self.polls.record_result(nova);
        if stop.is_none() {
            self.idle.skip_idle_iterations(nova, limits);
        }
        stop
    }
}

impl Nova {
    /// No instruction is part done, and no interrupt or data channel cycle is due.
    fn can_run_traces(&self) -> bool {
        let interrupt = self.cpu.ion && self.bus.interrupt_requested();
        let due = interrupt || self.bus.channel_requested();
        self.cpu.between_instructions() && !self.cpu.interrupt_delayed && !due
    }

    /// The next event, or the time limit if that is sooner.
    fn deadline(&self, limits: &Limits) -> Nanos {
        self.bus.next_event().min(limits.time)
    }
}
