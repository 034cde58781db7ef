//! Plays the Teletype's sound on the host's audio device.

use super::mixer::Mixer;
use super::{RATE, samples_in};
use crate::nova::{Nanos, Printed};
use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{Device, FromSample, SampleFormat, SizedSample, Stream, StreamConfig};
use std::sync::{Arc, Mutex};

/// Sounds keep their spacing within a batch up to this long. Flat out, the rest are dropped
/// rather than heard late.
const LONGEST_BATCH: Nanos = Nanos(Nanos::SECOND.0 / 20);

pub struct Speaker {
    mixer: Arc<Mutex<Mixer>>,
    /// It plays until it is dropped.
    _stream: Stream,
}

impl Speaker {
    /// The error says, to the user, why there is no sound.
    pub fn open() -> Result<Self, &'static str> {
        // Left to itself, ALSA prints a page of complaints when it has no device.
        #[cfg(target_os = "linux")]
        let _complaints = alsa::Output::local_error_handler();
        Self::on_default_device().ok_or("No sound: there is no audio device.")
    }

    /// Plays what has been printed since the last call.
    pub fn play(&self, printed: &[Printed]) {
        let (Some(first), Ok(mut mixer)) = (printed.first(), self.mixer.lock()) else {
            return;
        };
        for character in printed {
            let delay = (character.time - first.time).min(LONGEST_BATCH);
            mixer.strike(character.byte, samples_in(delay) as usize);
        }
    }

    fn on_default_device() -> Option<Self> {
        let device = cpal::default_host().default_output_device()?;
        let config = device.default_output_config().ok()?;
        let open = match config.sample_format() {
            SampleFormat::I16 => stream::<i16>,
            SampleFormat::U16 => stream::<u16>,
            SampleFormat::I32 => stream::<i32>,
            _ => stream::<f32>,
        };
        let mixer = Arc::new(Mutex::new(Mixer::new()));
        let stream = open(&device, config.into(), Arc::clone(&mixer))?;
        stream.play().ok()?;
        Some(Self {
            mixer,
            _stream: stream,
        })
    }
}

/// A stream that draws on the mixer, interpolating to the device's own rate.
fn stream<S: SizedSample + FromSample<f32>>(
    device: &Device,
    config: StreamConfig,
    mixer: Arc<Mutex<Mixer>>,
) -> Option<Stream> {
    let channels = usize::from(config.channels);
    let stride = RATE as f32 / config.sample_rate as f32;
    let (mut before, mut after, mut phase) = (0.0, 0.0, 0.0);
    let fill = move |frames: &mut [S], _: &cpal::OutputCallbackInfo| {
        let Ok(mut mixer) = mixer.lock() else { return };
        for frame in frames.chunks_mut(channels) {
            phase += stride;
            while phase >= 1.0 {
                (before, after) = (after, mixer.next_sample());
                phase -= 1.0;
            }
            frame.fill(S::from_sample(before + (after - before) * phase));
        }
    };
    // A device that is unplugged just falls silent.
    device.build_output_stream(config, fill, |_| {}, None).ok()
}
