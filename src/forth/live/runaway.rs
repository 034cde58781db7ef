//! Notices a Forth that has run away. The ROM checks its stack only between typed words.

use super::causes;
use crate::forth::Kernel;
use crate::nova::{Address, Nanos, Nova, Traps};

/// The time between checks for a word that only pops, which no guard word can catch.
const CHECK_PERIOD: Nanos = Nanos(Nanos::SECOND.0 / 4);

#[derive(Clone)]
pub struct RunawayCheck {
    /// Each guard word, and what a write to it means.
    guards: [(Address, i16); 3],
    /// The cause for a guard word that the instruction in progress has written.
    overrun: Option<i16>,
    pub next_check: Nanos,
}

impl RunawayCheck {
    pub fn new(kernel: &Kernel, now: Nanos) -> Self {
        Self {
            guards: [
                (kernel.underflow_guard, causes::STACK_UNDERFLOW),
                (kernel.overflow_guard, causes::STACK_OVERFLOW),
                (kernel.return_guard, causes::RETURN_STACK_OVERFLOW),
            ],
            overrun: None,
            next_check: check_after(now),
        }
    }

    pub fn arm(&self, traps: &mut Traps) {
        traps.execute.insert(Address::default());
        traps.write.extend(self.guards.map(|(guard, _)| guard));
    }

    #[inline]
    pub fn on_write(&mut self, address: Address) {
        let guard = self.guards.into_iter().find(|guard| guard.0 == address);
        self.overrun = self.overrun.or(guard.map(|(_, cause)| cause));
    }

    /// The cause, if the Forth must be stopped.
    #[inline]
    pub fn on_boundary(
        &mut self,
        nova: &Nova,
        kernel: &Kernel,
        fetching: impl Fn() -> bool,
    ) -> Option<i16> {
        let is_due = nova.now() >= self.next_check;
        if is_due {
            self.next_check = check_after(nova.now());
        }
        // Location 0 leads to the kernel's WILD, unless a program has cleared it to `JMP 0`.
        let pc = nova.cpu.pc;
        let is_stuck = pc.get() == 0 && nova.peek(pc).0 == 0 && fetching();
        (self.overrun.take())
            .or((is_due && is_popping_for_ever(nova, kernel)).then_some(causes::STACK_UNDERFLOW))
            .or(is_stuck.then_some(causes::RAN_WILD))
    }
}

/// From DODOES to KEY, AC2 is the stack pointer or, halfway through NIP, its negative. A task
/// has its stacks elsewhere, and is checked by its library.
fn is_popping_for_ever(nova: &Nova, kernel: &Kernel) -> bool {
    let pointer = nova.cpu.ac[2].0;
    let stack = kernel.underflow_guard..=kernel.overflow_guard;
    let on_stack = |pointer| stack.contains(&Address::new(pointer));
    (kernel.dodoes..kernel.key).contains(&nova.cpu.pc)
        && nova.peek(kernel.r0).address() == kernel.return_stack
        && !on_stack(pointer)
        && !on_stack(pointer.wrapping_neg())
}

/// Checks fall on whole periods since power-on, so they do not depend on how a run is sliced.
fn check_after(time: Nanos) -> Nanos {
    Nanos((time.0 / CHECK_PERIOD.0 + 1).saturating_mul(CHECK_PERIOD.0))
}
