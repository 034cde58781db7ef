//! Stands in for the speaker in a Linux build without the feature `sound`.

/// There can be none.
pub enum Speaker {}

impl Speaker {
    /// The error says, to the user, why there is no sound.
    pub fn open() -> Result<Self, &'static str> {
        Err("For sound, build with --features sound (needs ALSA's headers).")
    }

    pub fn play(&mut self, _samples: &[f32]) {
        match *self {}
    }
}
