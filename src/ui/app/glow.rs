//! Light that fades: the lamps' filaments, and the words lately read and written.

use crate::debug::{Activity, Lamps};
use crate::nova::Address;
use std::time::Duration;

/// How long a word on the map takes to go dark.
const FADE: Duration = Duration::from_millis(900);
/// How long a filament takes to go most of the way to a new brightness.
const FILAMENT: Duration = Duration::from_millis(40);

pub struct Glow {
    pub lamps: Lamps,
    /// By address, from 255 when just touched down to 0.
    pub read: Vec<u8>,
    pub written: Vec<u8>,
}

impl Glow {
    pub fn add(&mut self, activity: &Activity, elapsed: Duration) {
        let fading = (elapsed.div_duration_f32(FADE) * 255.0).ceil() as u8;
        let layers = [
            (&mut self.read, &activity.read),
            (&mut self.written, &activity.written),
        ];
        for (levels, touched) in layers {
            (levels.iter_mut()).for_each(|level| *level = level.saturating_sub(fading));
            (touched.iter()).for_each(|address| levels[address.index()] = u8::MAX);
        }
        let share = 1.0 - (-elapsed.div_duration_f32(FILAMENT)).exp();
        let mut wanted = activity.lamps.clone();
        for (lamp, wanted) in each_lamp(&mut self.lamps).zip(each_lamp(&mut wanted)) {
            *lamp += (*wanted - *lamp) * share;
        }
    }
}

impl Default for Glow {
    fn default() -> Self {
        Self {
            lamps: Lamps::default(),
            read: vec![0; Address::COUNT],
            written: vec![0; Address::COUNT],
        }
    }
}

fn each_lamp(lamps: &mut Lamps) -> impl Iterator<Item = &mut f32> {
    let states = [
        &mut lamps.carry,
        &mut lamps.run,
        &mut lamps.ion,
        &mut lamps.fetch,
        &mut lamps.defer,
        &mut lamps.execute,
    ];
    (lamps.address.iter_mut().chain(&mut lamps.data)).chain(states)
}
