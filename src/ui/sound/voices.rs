//! What each of the Teletype's mechanisms sounds like: struck metal, and bursts of noise.

use super::RATE;
use crate::nova::paper_character;
use std::f32::consts::TAU;

/// The bell's lowest note, in hertz.
pub const BELL_PITCH: f32 = 1_760.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Voice {
    Print,
    Space,
    CarriageReturn,
    LineFeed,
    Bell,
}

impl Voice {
    pub const ALL: [Self; 5] = [
        Self::Print,
        Self::Space,
        Self::CarriageReturn,
        Self::LineFeed,
        Self::Bell,
    ];

    pub fn of(byte: u8) -> Option<Self> {
        match paper_character(byte)? {
            '\x07' => Some(Self::Bell),
            '\r' => Some(Self::CarriageReturn),
            '\n' => Some(Self::LineFeed),
            ' ' | '\t' | '\x08' => Some(Self::Space),
            other => (!other.is_control()).then_some(Self::Print),
        }
    }

    /// How many samples pass before the mechanism can sound again. A fast terminal would
    /// otherwise be one long buzz.
    pub fn recovery(self) -> u64 {
        let seconds = match self {
            Self::Print | Self::Space => 0.04,
            Self::CarriageReturn | Self::LineFeed | Self::Bell => 0.09,
        };
        samples(seconds) as u64
    }

    pub fn synthesise(self) -> Vec<f32> {
        let mut wave = Wave::default();
        match self {
            Self::Print => {
                // The type cylinder is set, the hammer drives it into the platen, the carriage steps.
                wave.noise(0.0, 0.002, 0.06, 0.7);
                wave.noise(0.012, 0.005, 0.30, 0.6);
                wave.ring(0.012, 0.012, 0.16, 190.0);
                wave.ring(0.012, 0.007, 0.08, 1_150.0);
                wave.ring(0.012, 0.005, 0.05, 2_900.0);
                wave.noise(0.048, 0.004, 0.07, 0.4);
            }
            Self::Space => {
                wave.noise(0.0, 0.002, 0.06, 0.7);
                wave.ring(0.012, 0.010, 0.07, 150.0);
                wave.noise(0.048, 0.004, 0.07, 0.4);
            }
            Self::CarriageReturn => {
                // The carriage slides home, ever faster, and lands on its dashpot.
                for tooth in 0..12 {
                    wave.noise(0.13 * (tooth as f32 / 12.0).sqrt(), 0.008, 0.07, 0.25);
                }
                wave.noise(0.13, 0.014, 0.32, 0.2);
                wave.ring(0.13, 0.035, 0.24, 95.0);
                wave.ring(0.13, 0.020, 0.07, 420.0);
            }
            Self::LineFeed => {
                for pawl in [0.01, 0.035] {
                    wave.noise(pawl, 0.004, 0.11, 0.5);
                    wave.ring(pawl, 0.008, 0.05, 620.0);
                }
            }
            Self::Bell => {
                // A gong's overtones are not harmonics, and the higher die first.
                wave.noise(0.0, 0.001, 0.10, 0.9);
                wave.ring(0.0, 0.22, 0.22, BELL_PITCH);
                wave.ring(0.0, 0.12, 0.09, BELL_PITCH * 2.71);
                wave.ring(0.0, 0.05, 0.04, BELL_PITCH * 5.15);
            }
        }
        wave.0
    }
}

#[derive(Default)]
struct Wave(Vec<f32>);

impl Wave {
    fn ring(&mut self, start: f32, decay: f32, level: f32, pitch: f32) {
        self.add(start, decay, |time| level * (TAU * pitch * time).sin());
    }

    /// `brightness` runs from 0, a dull rumble, to 1, a hiss.
    fn noise(&mut self, start: f32, decay: f32, level: f32, brightness: f32) {
        let (mut seed, mut filtered) = (start.to_bits() | 1, 0.0);
        self.add(start, decay, |_| {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            filtered += brightness * (seed as i32 as f32 / i32::MAX as f32 - filtered);
            level * filtered
        });
    }

    /// Adds a sound that falls to 1/e of its level every `decay` seconds.
    fn add(&mut self, start: f32, decay: f32, mut sound: impl FnMut(f32) -> f32) {
        let (first, length) = (samples(start), samples(7.0 * decay));
        self.0.resize(self.0.len().max(first + length), 0.0);
        for (index, sample) in self.0[first..first + length].iter_mut().enumerate() {
            let time = index as f32 / RATE as f32;
            *sample += sound(time) * (-time / decay).exp();
        }
    }
}

fn samples(seconds: f32) -> usize {
    (seconds * RATE as f32) as usize
}
