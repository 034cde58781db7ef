//! The fast core. It leaves the machine exactly as the reference core would, but has no view of
//! the cycles within an instruction.
//!
//! The program is translated as it is met, into *traces* of simple operations. A trace follows
//! jumps, and follows a Forth's thread too, so whatever can be worked out beforehand is gone:
//!
//! ```text
//! DUP:  INC 2,2      Step   AC2 <- AC2 + 1
//!       STA 0,0,2    Store  [AC2] <- AC0
//!       LDA 3,@IC           IC is 1051 here, so W is PLUS's entry,
//!       JMP @0,3            and its code field leads to...
//! PLUS: LDA 1,0,2    Load   AC1 <- [AC2]
//! ```
//!
//! The instructions, cycles and nanoseconds of a trace are summed when it is translated, and paid
//! as it is entered. That is the only time the clock is looked at. A skip leaves the trace by a
//! link to another, and the rest is paid back.
//!
//! A trace does only what is common and simple. It *declines* a command to a device, a trapped
//! address and a store into translated code, and none is entered that would run into an event or a
//! limit. The reference core does those instructions, so their rules are written once.
//!
//! ```text
//! place, op, cost     what a trace is made of
//! translate           making one, with refer and compute
//! code, shortcuts     finding them again
//! premises            keeping them, for as long as they are true
//! execute, burst      running them
//! answers, idle       polling: repeating a device's answer, and counting laps without running them
//! ```

mod answers;
mod burst;
mod code;
mod compute;
mod cost;
mod execute;
mod idle;
mod op;
mod place;
mod premises;
mod refer;
mod shortcuts;
#[cfg(test)]
mod tests;
mod translate;

use super::{Host, Limits, Nanos, Nova, Stop, Traps};
use answers::Answers;
use burst::Ending;
use code::Code;
use idle::IdleWatch;

/// Holds nothing that cannot be worked out again from the machine.
pub struct FastCore {
    code: Code,
    answers: Answers,
    idle: IdleWatch,
    /// A deadline too near for a trace. The reference core goes the rest of the way.
    step_until: Nanos,
}

impl FastCore {
    pub fn new(nova: &Nova) -> Self {
        Self {
            code: Code::new(nova),
            answers: Answers::default(),
            idle: IdleWatch::default(),
            step_until: Nanos(0),
        }
    }

    /// Catches up with whatever has been done to the machine since the last run.
    pub fn prepare(&mut self, nova: &Nova, traps: &Traps) {
        self.code.revise(nova, traps);
        self.answers.forget();
        self.idle.start_afresh(nova);
        self.step_until = Nanos(0);
    }

    /// Goes on to some later boundary between instructions, passing none at which a run would end.
    #[inline]
    pub fn advance(
        &mut self,
        nova: &mut Nova,
        limits: &Limits,
        traps: &Traps,
        host: &mut dyn Host,
    ) -> Option<Stop> {
        if nova.now() >= self.step_until && nova.undisturbed() && !self.idle.watches(nova) {
            let (ac, before) = (nova.cpu.ac, nova.counts.instructions);
            let ending = burst::run(nova, &mut self.code, &self.answers, limits);
            let length = nova.counts.instructions - before;
            if ending == Ending::Deadline {
                self.step_until = nova.deadline(limits);
            }
            if length > 0 {
                let declined = ending == Ending::Declined;
                if !declined {
                    self.idle.judge_burst(length, nova.cpu.ac == ac);
                }
                // A skip costs more than was foreseen, and may have reached an event.
                let event = nova.now() >= nova.bus.next_event();
                if event {
                    nova.catch_up(host);
                    self.answers.forget();
                }
                let stop = nova.execute_trap(traps).map(Stop::Execute);
                if !declined || event || stop.is_some() || nova.reached(limits).is_some() {
                    return stop;
                }
                // If it is a poll that was declined, the watch must see it.
                self.idle.watches(nova);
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
            if cycle.written.is_some() {
                self.code.stored(cycle.address);
            }
            self.answers.observe(cycle);
            self.idle.observe(cycle);
        });
        if nova.now() >= event {
            self.answers.forget();
        }
        self.answers.note(nova);
        if stop.is_none() {
            self.idle.skip_laps(nova, limits);
        }
        stop
    }
}

impl Nova {
    /// Until the next event or input-output instruction, it will do nothing but instructions.
    fn undisturbed(&self) -> bool {
        let interrupt = self.cpu.ion && self.bus.interrupt_requested();
        let wanted = interrupt || self.bus.channel_requested();
        self.cpu.between_instructions() && !self.cpu.interrupt_delayed && !wanted
    }

    fn deadline(&self, limits: &Limits) -> Nanos {
        self.bus.next_event().min(limits.time)
    }
}
