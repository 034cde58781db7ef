//! Times the drawing and the pacing, for benches/window.sh.

use crate::nova::Nanos;
use std::io::{self, Write};
use std::time::{Duration, Instant};

/// Nothing is kept or printed unless this is in the environment.
const SWITCH: &str = "NOVAFORTH_STOPWATCH";
const MOST_FRAMES: usize = 100_000;

pub struct Stopwatch {
    frames: Option<Vec<Duration>>,
    started: (Nanos, Instant),
}

impl Stopwatch {
    pub fn start(emulated: Nanos) -> Self {
        Self {
            frames: std::env::var_os(SWITCH).map(|_| Vec::new()),
            started: (emulated, Instant::now()),
        }
    }

    pub fn time<T>(&mut self, draw: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let picture = draw();
        if let Some(frames) = (self.frames.as_mut()).filter(|frames| frames.len() < MOST_FRAMES) {
            frames.push(start.elapsed());
        }
        picture
    }

    /// Given what the two clocks read at the last frame.
    pub fn report(self, emulated: Nanos, real: Instant) {
        let Some(mut frames) = self.frames.filter(|frames| !frames.is_empty()) else {
            return;
        };
        frames.sort();
        let count = frames.len();
        let [median, slow] = [50, 95].map(|percent| frames[count * percent / 100]);
        let emulated = Duration::from_nanos((emulated - self.started.0).0);
        let real = real - self.started.1;
        _ = writeln!(
            io::stderr(),
            "{count} frames: median {median:.2?}, 95th percentile {slow:.2?}\n\
             {emulated:.3?} of emulated time in {real:.3?}"
        );
    }
}
