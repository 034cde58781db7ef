//! The hardware, with the keys that wait to be typed on it. This is what the layers above run.

use super::type_ahead::TypeAhead;
use crate::forth::Action;
use crate::nova::{Cycle, Limits, Nova, Stop, Traps, Word};
use std::ops::{Deref, DerefMut};

/// A copy of it, run with the same inputs, does the same things at the same emulated times.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System {
    nova: Nova,
    type_ahead: TypeAhead,
}

impl System {
    pub fn new(nova: Nova) -> Self {
        Self::with_type_ahead(nova, TypeAhead::default())
    }

    pub(super) fn with_type_ahead(nova: Nova, type_ahead: TypeAhead) -> Self {
        Self { nova, type_ahead }
    }

    pub(super) fn type_ahead(&self) -> &TypeAhead {
        &self.type_ahead
    }

    /// As [`Nova::cycle_with`].
    #[inline]
    pub fn cycle(&mut self) -> Cycle {
        self.nova.cycle_with(&mut self.type_ahead)
    }

    /// As [`Nova::run_with`].
    pub fn run(&mut self, limits: &Limits, traps: &Traps) -> Stop {
        self.nova.run_with(limits, traps, &mut self.type_ahead)
    }

    /// The STOP switch.
    pub fn stop(&mut self) {
        self.nova.stop_with(&mut self.type_ahead);
    }

    /// The RESET switch.
    pub fn reset(&mut self) {
        self.nova.reset();
        let now = self.now();
        self.type_ahead.update(&mut self.nova, now);
    }

    /// Adds keys to those waiting to be typed. None is ever lost: each is struck only when the
    /// last has been read and the printer has gone quiet.
    pub fn queue_keys(&mut self, keys: &[u8]) {
        self.type_ahead.queue(&mut self.nova, keys);
    }

    /// Strikes a key now, ahead of the queue and whatever the program is doing. A key that the
    /// program has not yet read goes back to the front of the queue.
    pub fn strike_key(&mut self, key: u8) {
        self.type_ahead.strike(&mut self.nova, key);
    }

    /// Forgets the keys that have not been struck.
    pub fn clear_keys(&mut self) {
        self.type_ahead.clear(&mut self.nova);
    }

    /// How many keys the program has yet to read.
    pub fn keys_waiting(&self) -> usize {
        self.type_ahead.waiting()
    }

    /// The host memory taken by the keys and sectors that a copy does not share with `earlier`.
    pub fn bytes_not_shared_with(&self, earlier: &Self) -> usize {
        self.image_bytes_not_in(earlier) + self.keys_waiting()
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
