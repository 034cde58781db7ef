//! Stands in for the speaker in a Linux build without the feature `sound`.

use crate::nova::Printed;

/// There can be none.
pub enum Speaker {}

impl Speaker {
    /// The error says, to the user, why there is no sound.
    pub fn open() -> Result<Self, &'static str> {
        Err("For sound, build with --features sound (needs ALSA's headers).")
    }

    pub fn play(&self, _printed: &[Printed]) {
        match *self {}
    }
}
