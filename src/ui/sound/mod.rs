//! The Teletype's noises, synthesised from the bytes that it prints.
//!
//! One mixer feeds both the [`Speaker`] and the [`Recorder`], so a WAV file holds the very
//! samples that would have been heard.

mod mixer;
mod recorder;
#[cfg_attr(
    all(target_os = "linux", not(feature = "sound")),
    path = "no_speaker.rs"
)]
mod speaker;
#[cfg(test)]
mod tests;
mod voices;

pub use recorder::Recorder;
pub use speaker::Speaker;

use crate::nova::Nanos;

/// Samples a second.
const RATE: u32 = 22_050;

fn samples_in(time: Nanos) -> u64 {
    (u128::from(time.0) * u128::from(RATE) / u128::from(Nanos::SECOND.0)) as u64
}
