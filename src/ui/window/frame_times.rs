//! Times the drawing of each frame, for benches/window.sh.

use std::io::{self, Write};
use std::time::{Duration, Instant};

const SWITCH: &str = "NOVAFORTH_FRAME_TIMES";
const MOST_FRAMES: usize = 100_000;

pub struct FrameTimes(Option<Vec<Duration>>);

impl FrameTimes {
    pub fn if_wanted() -> Self {
        Self(std::env::var_os(SWITCH).map(|_| Vec::new()))
    }

    pub fn time<T>(&mut self, draw: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let picture = draw();
        if let Some(times) = self.0.as_mut().filter(|times| times.len() < MOST_FRAMES) {
            times.push(start.elapsed());
        }
        picture
    }

    pub fn report(self) {
        let Some(mut times) = self.0.filter(|times| !times.is_empty()) else {
            return;
        };
        times.sort();
        let [median, slow] = [50, 99].map(|percent| times[times.len() * percent / 100]);
        let count = times.len();
        _ = writeln!(
            io::stderr(),
            "{count} frames: median {median:.2?}, 99th percentile {slow:.2?}"
        );
    }
}
