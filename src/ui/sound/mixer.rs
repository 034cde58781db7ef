//! Adds up the sounds that have been struck, and hands out the result a sample at a time.

use super::voices::Voice;
use std::collections::VecDeque;

pub struct Mixer {
    mechanisms: [Mechanism; Voice::ALL.len()],
    /// The samples still to come: never more than a delay and one voice's length.
    ahead: VecDeque<f32>,
    played: u64,
}

struct Mechanism {
    wave: Vec<f32>,
    ready_at: u64,
}

impl Mixer {
    pub fn new() -> Self {
        let mechanism = |voice: Voice| Mechanism {
            wave: voice.synthesise(),
            ready_at: 0,
        };
        Self {
            mechanisms: Voice::ALL.map(mechanism),
            ahead: VecDeque::new(),
            played: 0,
        }
    }

    /// Sounds the printing of a byte, `delay` samples from now.
    pub fn strike(&mut self, byte: u8, delay: usize) {
        let Some(voice) = Voice::of(byte) else { return };
        let mechanism = &mut self.mechanisms[voice as usize];
        let start = self.played + delay as u64;
        if start < mechanism.ready_at {
            return;
        }
        mechanism.ready_at = start + voice.recovery();
        let length = self.ahead.len().max(delay + mechanism.wave.len());
        self.ahead.resize(length, 0.0);
        // No two letters hit the paper with quite the same force.
        let force = 1.0 - f32::from(byte % 5) * 0.06;
        for (mixed, sample) in self.ahead.range_mut(delay..).zip(&mechanism.wave) {
            *mixed += force * sample;
        }
    }

    /// The next sample, between -1 and 1.
    pub fn next_sample(&mut self) -> f32 {
        self.played += 1;
        self.ahead.pop_front().map_or(0.0, f32::tanh)
    }

    /// Passes over samples that are known to be silent.
    pub fn skip_silence(&mut self, samples: u64) {
        self.played += samples;
    }

    /// How many samples have been handed out.
    pub fn played(&self) -> u64 {
        self.played
    }

    /// How many more there are before silence.
    pub fn ringing(&self) -> u64 {
        self.ahead.len() as u64
    }
}
