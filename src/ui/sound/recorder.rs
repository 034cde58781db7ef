//! `--wav`: writes the Teletype's sound to a file as it is made, by the emulated clock.

use super::mixer::Mixer;
use super::{RATE, samples_in};
use crate::files::{Content, Diagnostic, Files, OutputHandle};
use crate::machine::Listener;
use crate::nova::{Nanos, Printed};
use hound::{SampleFormat, WavSpec};
use std::path::{Path, PathBuf};

/// A WAV file cannot pass 4 GiB, which is a little longer than this.
const LONGEST_HOURS: u64 = 24;

const FORMAT: WavSpec = WavSpec {
    channels: 1,
    sample_rate: RATE,
    bits_per_sample: 16,
    sample_format: SampleFormat::Int,
};

/// Where the header has the length of the rest of the file.
const RIFF_LENGTH_AT: u64 = 4;
const SAMPLE_BYTES: usize = 2;

pub struct Recorder {
    path: PathBuf,
    file: OutputHandle,
    /// How long the file is. It is left alone until there is something to write, so that a run
    /// that fails to start does not cost the old one.
    written: u64,
    unwritten: Vec<u8>,
    mixer: Mixer,
    /// The machine's clock when it was last seen. Stepping back turns it back.
    clock: Nanos,
    elapsed: Nanos,
}

impl Recorder {
    /// Fails now if the file cannot be written.
    pub fn new(files: &Files, path: &Path) -> Result<Self, Diagnostic> {
        let file = files.open_output(path, Content::Report)?;
        Ok(Self {
            file: file.map_err(|error| Diagnostic::io(path, "write", &error))?,
            path: path.into(),
            written: 0,
            unwritten: Vec::new(),
            mixer: Mixer::new(),
            clock: Nanos(0),
            elapsed: Nanos(0),
        })
    }

    fn advance_to(&mut self, now: Nanos) -> Result<(), Diagnostic> {
        self.elapsed += now - std::mem::replace(&mut self.clock, now);
        if self.elapsed > Nanos::SECOND * 3600 * LONGEST_HOURS {
            let cause = format!("the recording is longer than the limit of {LONGEST_HOURS} hours");
            return Err(Diagnostic::in_file(self.path.display(), cause));
        }
        self.record(samples_in(self.elapsed).saturating_sub(self.mixer.played()))
    }

    /// The file is brought up to date each second, so that a killed run leaves one that plays.
    fn record(&mut self, samples: u64) -> Result<(), Diagnostic> {
        for _ in 0..samples {
            let sample = (self.mixer.next_sample() * f32::from(i16::MAX)) as i16;
            self.unwritten.extend(sample.to_le_bytes());
            if self.unwritten.len() >= RATE as usize * SAMPLE_BYTES {
                self.flush()?;
            }
        }
        Ok(())
    }

    /// A stream cannot be gone back in, so its header keeps the lengths that mean "to the end".
    fn flush(&mut self) -> Result<(), Diagnostic> {
        let header = FORMAT.into_header_for_infinite_file();
        let samples_at = header.len() as u64;
        if self.written == 0 {
            self.file.set_length(0)?;
            self.file.append(&header)?;
            self.written = samples_at;
        }
        self.file.append(&self.unwritten)?;
        self.written += std::mem::take(&mut self.unwritten).len() as u64;
        if !self.file.is_stream() {
            // Each of these fields counts the bytes after itself.
            for field in [RIFF_LENGTH_AT, samples_at - 4] {
                let length = (self.written - field - 4) as u32;
                self.file.write_at(field, &length.to_le_bytes())?;
            }
        }
        self.file.set_length(self.written)
    }
}

impl Listener for Recorder {
    fn hear(&mut self, printed: &[Printed], now: Nanos) -> Result<(), Diagnostic> {
        for character in printed {
            // A character that is delivered early, as by a HALT, has a time yet to come.
            self.advance_to(character.time.min(now))?;
            self.mixer.strike(character.byte, 0);
        }
        self.advance_to(now)
    }

    fn set_clock(&mut self, now: Nanos) {
        self.clock = now;
    }

    /// Lets the last sound die away.
    fn finish(&mut self) -> Result<(), Diagnostic> {
        self.record(self.mixer.ringing())?;
        self.flush()
    }
}
