//! The Teletype's noises, synthesised from the bytes that it prints.
//!
//! The same mixer feeds the speaker and the recorder, so a WAV file holds the very samples that
//! would have been heard.
//!
//! ```text
//! voices     the sound of each mechanism
//! mixer      adds up those that have been struck
//! player     makes samples by the host's clock, for a speaker
//! recorder   makes them by the emulated clock, for `--wav`
//! ```

mod mixer;
mod player;
#[cfg(feature = "cli")]
mod recorder;
#[cfg(test)]
mod tests;
mod voices;

pub use player::Player;
#[cfg(feature = "cli")]
pub use recorder::Recorder;

use crate::nova::Nanos;

/// Samples a second.
pub const RATE: u32 = 22_050;

fn samples_in(time: Nanos) -> u64 {
    (u128::from(time.0) * u128::from(RATE) / u128::from(Nanos::SECOND.0)) as u64
}
