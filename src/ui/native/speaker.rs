//! Plays the window's samples on the host's audio device.

use crate::ui::sound::RATE;
use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{Device, FromSample, SampleFormat, SizedSample, Stream, StreamConfig};
use cpal_audio as cpal;
use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// A sound begins this many samples late, so that a late frame leaves no gap in it.
const LEAD: usize = RATE as usize / 20;
/// Samples beyond these are dropped rather than heard late.
const MOST_QUEUED: usize = RATE as usize / 3;
const RETRY_EVERY: Duration = Duration::from_secs(1);

pub struct Speaker {
    shared: Arc<Shared>,
    /// It plays until it is dropped.
    stream: Option<Stream>,
    opened: Instant,
}

/// What the device's thread sees.
#[derive(Default)]
struct Shared {
    queue: Mutex<VecDeque<f32>>,
    failed: AtomicBool,
}

impl Speaker {
    /// The error says, to the user, why there is no sound.
    pub fn open() -> Result<Self, &'static str> {
        let shared = Arc::default();
        let stream = on_default_device(&shared).ok_or("No sound: there is no audio device.")?;
        Ok(Self {
            shared,
            stream: Some(stream),
            opened: Instant::now(),
        })
    }

    /// A stream that has failed, as when its device is unplugged, is replaced by one on whichever
    /// device is now the default.
    pub fn play(&mut self, samples: &[f32]) {
        if samples.is_empty() {
            return;
        }
        if self.opened.elapsed() >= RETRY_EVERY
            && (self.shared.failed.swap(false, Ordering::Relaxed) || self.stream.is_none())
        {
            // Some devices take only one stream, so the old one goes first.
            self.stream = None;
            (self.stream, self.opened) = (on_default_device(&self.shared), Instant::now());
        }
        if let Ok(mut queue) = self.shared.queue.lock() {
            if queue.is_empty() {
                queue.resize(LEAD, 0.0);
            }
            queue.extend(samples);
            let excess = queue.len().saturating_sub(MOST_QUEUED);
            queue.drain(..excess);
        }
    }
}

fn on_default_device(shared: &Arc<Shared>) -> Option<Stream> {
    // Left to itself, ALSA prints a page of complaints when it has no device.
    #[cfg(target_os = "linux")]
    let _complaints = alsa::Output::local_error_handler();
    let device = cpal::default_host().default_output_device()?;
    let config = device.default_output_config().ok()?;
    let open = match config.sample_format() {
        SampleFormat::I16 => stream::<i16>,
        SampleFormat::U16 => stream::<u16>,
        SampleFormat::I32 => stream::<i32>,
        _ => stream::<f32>,
    };
    let stream = open(&device, config.into(), shared)?;
    stream.play().ok()?;
    Some(stream)
}

/// A stream that draws on the queue, interpolating to the device's own rate.
fn stream<S: SizedSample + FromSample<f32>>(
    device: &Device,
    config: StreamConfig,
    shared: &Arc<Shared>,
) -> Option<Stream> {
    let channels = usize::from(config.channels);
    let stride = RATE as f32 / config.sample_rate as f32;
    let (mut before, mut after, mut phase) = (0.0, 0.0, 0.0);
    let (source, watcher) = (Arc::clone(shared), Arc::clone(shared));
    let fill = move |frames: &mut [S], _: &cpal::OutputCallbackInfo| {
        let Ok(mut queue) = source.queue.lock() else {
            return;
        };
        for frame in frames.chunks_mut(channels) {
            phase += stride;
            while phase >= 1.0 {
                (before, after) = (after, queue.pop_front().unwrap_or_default());
                phase -= 1.0;
            }
            frame.fill(S::from_sample(before + (after - before) * phase));
        }
    };
    let fail = move |_| watcher.failed.store(true, Ordering::Relaxed);
    device.build_output_stream(config, fill, fail, None).ok()
}
