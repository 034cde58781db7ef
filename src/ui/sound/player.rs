//! The Teletype's sound in real time, for a speaker.

use super::mixer::Mixer;
use super::samples_in;
use crate::nova::{Nanos, Printed};
use std::time::Duration;

/// Sounds keep their spacing within a batch up to this long. Flat out, the rest are dropped
/// rather than heard late.
const LONGEST_BATCH: Nanos = Nanos(Nanos::SECOND.0 / 20);

pub struct Player {
    mixer: Mixer,
    elapsed: Nanos,
    samples: Vec<f32>,
}

impl Player {
    pub fn new() -> Self {
        Self {
            mixer: Mixer::new(),
            elapsed: Nanos(0),
            samples: Vec::new(),
        }
    }

    /// Makes the samples for the time that has passed, in which this was printed.
    pub fn advance(&mut self, elapsed: Duration, printed: &[Printed]) {
        for character in printed {
            let delay = (character.time - printed[0].time).min(LONGEST_BATCH);
            self.mixer
                .strike(character.byte, samples_in(delay) as usize);
        }
        self.elapsed += Nanos(elapsed.as_nanos() as u64);
        let due = samples_in(self.elapsed) - self.mixer.played();
        let sounding = due.min(self.mixer.ringing());
        (self.samples).extend((0..sounding).map(|_| self.mixer.next_sample()));
        self.mixer.skip_silence(due - sounding);
    }

    /// The samples made since the last call. Silence has none.
    pub fn take_samples(&mut self) -> Vec<f32> {
        std::mem::take(&mut self.samples)
    }
}
