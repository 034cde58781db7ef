//! The fast core: threaded code for the emulator itself. It leaves the machine exactly as the
//! reference core would, but has no view of the cycles within an instruction.
//!
//! ```text
//! memory        slots (code.rs)
//! INC 2,2       handler, operand, cost of these 4 ---+  A jump pays for the whole block that it
//! STA 0,0,2     handler, operand, cost of these 3    |  enters, and is the only place where the
//! LDA 3,@20     handler, operand, cost of these 2    |  clock is looked at. In between, each
//! JMP @0,3      handler, operand, cost of this one <-+  handler ends by calling the next.
//! ```
//!
//! A chain of handlers is a *burst* (burst.rs). It does only what is common and simple, and stops
//! short of everything else: input-output, a device's event, a limit, a trap, a store into decoded
//! code. The reference core then does that one instruction, so those rules are written once.
//! Loops that only wait are not run at all, but counted (idle.rs).

mod burst;
mod code;
mod cost;
mod handlers;
mod idle;
mod shape;
#[cfg(test)]
mod tests;

use super::{Limits, Nanos, Nova, Stop, Traps};
use burst::{Burst, Exit};
use code::Code;
use idle::IdleWatch;

/// A shorter burst may leave the accumulators as they were without being idle.
const TELLING_BURST: u64 = 100;

/// Holds nothing that cannot be worked out again from the machine.
pub struct FastCore {
    code: Code,
    idle: IdleWatch,
}

impl FastCore {
    pub fn new(nova: &Nova) -> Self {
        Self {
            code: Code::new(nova),
            idle: IdleWatch::default(),
        }
    }

    /// Catches up with whatever has been done to the machine since the last run.
    pub fn prepare(&mut self, nova: &Nova, traps: &Traps) {
        self.code.revise(nova, traps);
        self.idle.interrupt(nova);
    }

    /// Goes on to some later boundary between instructions, passing none at which a run would end.
    #[inline]
    pub fn advance(&mut self, nova: &mut Nova, limits: &Limits, traps: &Traps) -> Option<Stop> {
        if nova.undisturbed() && !self.idle.wants_to_watch(nova) {
            let before = nova.counts.instructions;
            let exit = self.burst(nova, limits);
            if nova.counts.instructions != before {
                let event = nova.now() >= nova.bus.next_event();
                if event {
                    nova.bus.catch_up(nova.now(), &nova.memory);
                }
                let stop = nova.execute_trap(traps).map(Stop::Execute);
                let limited = nova.reached(limits).is_some();
                if exit != Exit::Declined || event || limited || stop.is_some() {
                    return stop;
                }
                self.idle.wants_to_watch(nova);
            } else if exit == Exit::Undecoded {
                return None;
            }
        }
        self.step(nova, limits, traps)
    }

    fn burst(&mut self, nova: &mut Nova, limits: &Limits) -> Exit {
        let (ac, instructions) = (nova.cpu.ac, nova.counts.instructions);
        let exit = Burst::run(nova, &self.code, limits);
        match exit {
            Exit::Undecoded => self.code.decode_block(nova.cpu.pc, &nova.memory),
            Exit::OutOfTime if nova.counts.instructions - instructions > TELLING_BURST => {
                self.idle.suspect(nova.cpu.ac == ac);
            }
            Exit::OutOfTime | Exit::Declined => {}
        }
        exit
    }

    /// Lets the reference core do one instruction, interrupt or data channel cycle.
    fn step(&mut self, nova: &mut Nova, limits: &Limits, traps: &Traps) -> Option<Stop> {
        let stop = nova.run_to_boundary(traps, |cycle| {
            if let Some(word) = cycle.written {
                self.code.written(cycle.address, word);
            }
            self.idle.observe(cycle);
        });
        if stop.is_none() {
            self.idle.skip_laps(nova, limits);
        }
        stop
    }
}

impl Nova {
    /// Until the next event or input-output instruction, it will do nothing but instructions.
    fn undisturbed(&self) -> bool {
        self.cpu.between_instructions()
            && !self.cpu.interrupt_delayed
            && !self.bus.channel_requested()
            && !(self.cpu.ion && self.bus.interrupt_requested())
    }

    /// How long it is until the next event or the time limit.
    fn time_left(&self, limits: &Limits) -> Nanos {
        self.bus.next_event().min(limits.time) - self.now()
    }
}
