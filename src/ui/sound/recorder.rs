//! `--wav`: writes the Teletype's sound to a file as it is made, by the emulated clock.

use super::mixer::Mixer;
use super::{RATE, samples_in};
use crate::files::Diagnostic;
use crate::machine::Listener;
use crate::nova::{Nanos, Printed};
use hound::{SampleFormat, WavSpec, WavWriter};
use std::fs::{File, OpenOptions};
use std::io::BufWriter;
use std::path::{Path, PathBuf};

/// A WAV file cannot pass 4 GiB, which is a little longer than this.
const LONGEST_HOURS: u64 = 24;

const FORMAT: WavSpec = WavSpec {
    channels: 1,
    sample_rate: RATE,
    bits_per_sample: 16,
    sample_format: SampleFormat::Int,
};

pub struct Recorder {
    path: PathBuf,
    /// Made with the first sample, so that a run that fails to start leaves an old file alone.
    file: Option<WavWriter<BufWriter<File>>>,
    mixer: Mixer,
    /// The machine's clock when it was last seen. Stepping back turns it back.
    clock: Nanos,
    elapsed: Nanos,
}

impl Recorder {
    /// Fails now if the file cannot be written.
    pub fn new(path: &Path) -> Result<Self, Diagnostic> {
        let writable = OpenOptions::new().append(true).create(true).open(path);
        writable.map_err(|error| Diagnostic::io(path, "write", &error))?;
        Ok(Self {
            path: path.into(),
            file: None,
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
        match samples_in(self.elapsed).saturating_sub(self.mixer.played()) {
            0 => Ok(()),
            samples => self.write(samples, false),
        }
    }

    /// The header is brought up to date each second, so that a killed run leaves a file that plays.
    fn write(&mut self, samples: u64, last: bool) -> Result<(), Diagnostic> {
        let mut attempt = || {
            let file = match &mut self.file {
                Some(file) => file,
                none => none.insert(WavWriter::create(&self.path, FORMAT)?),
            };
            let second = file.len() / RATE;
            for _ in 0..samples {
                file.write_sample((self.mixer.next_sample() * f32::from(i16::MAX)) as i16)?;
            }
            if last || file.len() / RATE != second {
                file.flush()
            } else {
                Ok(())
            }
        };
        attempt().map_err(|error| match error {
            hound::Error::IoError(error) => Diagnostic::io(&self.path, "write", &error),
            other => Diagnostic::in_file(self.path.display(), other),
        })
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
        self.write(self.mixer.ringing(), true)
    }
}
