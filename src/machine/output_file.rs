//! The file behind a device that writes a stream of bytes, such as the punch.

use crate::files::{Content, Diagnostic, Files, OutputHandle};
use std::path::Path;

pub struct OutputFile {
    file: OutputHandle,
    /// The old contents have been discarded.
    claimed: bool,
    /// Its name is that of a source file, such as `prog.fth`.
    is_source: bool,
    /// How many of the file's bytes are this device's.
    length: u64,
    /// How many bytes the device has produced since power-on.
    count: u64,
}

impl OutputFile {
    /// Opens `path` for a device that has produced `count` bytes.
    pub fn open(files: &Files, path: &Path, count: u64) -> Result<Self, Diagnostic> {
        let opened = files.open_output(path, Content::Text)?;
        let mut file = opened.map_err(|error| Diagnostic::io(path, "write", &error))?;
        // A file that holds just what the device has produced so far is a resumed run's own.
        let length = if file.length()? == count { count } else { 0 };
        Ok(Self {
            is_source: files.is_source_file(path),
            file,
            claimed: false,
            length,
            count,
        })
    }

    pub fn is_at(&self, path: &Path) -> bool {
        self.file.is_at(path)
    }

    /// Discards what the file held before, now that the run has surely started. A source file is
    /// spared until there is something to put in it, since it is most often named by mistake.
    pub fn claim(&mut self) -> Result<(), Diagnostic> {
        match self.is_source {
            true => Ok(()),
            false => self.discard_old(),
        }
    }

    fn discard_old(&mut self) -> Result<(), Diagnostic> {
        match std::mem::replace(&mut self.claimed, true) {
            true => Ok(()),
            false => self.file.set_length(self.length),
        }
    }

    pub fn append(&mut self, bytes: &[u8]) -> Result<(), Diagnostic> {
        self.discard_old()?;
        self.length += bytes.len() as u64;
        self.count += bytes.len() as u64;
        self.file.append(bytes)
    }

    /// Takes back all but the first `count` bytes that the device produced.
    pub fn cut_back(&mut self, count: u64) -> Result<(), Diagnostic> {
        let excess = self.count.saturating_sub(count);
        self.recount(count);
        self.length = self.length.saturating_sub(excess);
        match excess > 0 && self.claimed {
            true => self.file.set_length(self.length),
            false => Ok(()),
        }
    }

    /// Goes on from the file's end, for a device that has produced `count` bytes.
    pub fn recount(&mut self, count: u64) {
        self.count = count;
    }
}
