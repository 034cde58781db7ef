//! The hardware, with the keys that wait to be typed on it. This is what the layers above run.

use crate::forth::Action;
use crate::nova::{Cycle, Limits, Nova, Stop, Traps, Word};
use std::ops::{Deref, DerefMut};

/// A copy of it, run with the same inputs, does the same things at the same emulated times.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System {
    nova: Nova,
}

impl System {
    pub fn new(nova: Nova) -> Self {
        Self { nova }
    }

    /// As [`Nova::cycle`].
    #[inline]
    pub fn cycle(&mut self) -> Cycle {
        self.nova.cycle()
    }

    /// As [`Nova::run`].
    pub fn run(&mut self, limits: &Limits, traps: &Traps) -> Stop {
        self.nova.run(limits, traps)
    }

    /// Does what the host has decided to do to the Forth.
    pub fn apply(&mut self, action: &Action) {
        self.finish_output();
        match *action {
            Action::Type(ref keys) => self.queue_keys(keys),
            Action::Recover { entry, cause } => {
                self.reset();
                self.clear_keys();
                self.cpu.ac[0] = Word(cause as u16);
                self.start(entry);
            }
        }
    }
}

impl Deref for System {
    type Target = Nova;

    fn deref(&self) -> &Nova {
        &self.nova
    }
}

impl DerefMut for System {
    fn deref_mut(&mut self) -> &mut Nova {
        &mut self.nova
    }
}
