//! The file behind the punch or the line printer.

use super::media::lock;
use crate::files::{Diagnostic, is_same_file};
use std::fs::{File, OpenOptions};
use std::io::{ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

/// Names for descriptors that are already open. What is behind one is the shell's to manage.
const DESCRIPTORS: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"];

pub struct OutputFile {
    path: PathBuf,
    file: File,
    /// An ordinary file, which can be cut short, rather than a pipe or a device.
    ordinary: bool,
    /// The old contents have been discarded.
    claimed: bool,
    /// How many of the file's bytes are this device's.
    length: u64,
    /// How many bytes the device has produced since power-on.
    count: u64,
}

impl OutputFile {
    /// Attaches `path` in place of the file in `slot`, to a device that has produced `count` bytes.
    pub fn replace(slot: &mut Option<Self>, path: &Path, count: u64) -> Result<(), Diagnostic> {
        // Our own lock would refuse the file that is already attached.
        slot.take_if(|old| is_same_file(&old.path, path));
        match slot.replace(Self::open(path, count)?) {
            Some(mut old) => old.claim(),
            None => Ok(()),
        }
    }

    fn open(path: &Path, count: u64) -> Result<Self, Diagnostic> {
        let failed = |error| Diagnostic::io(path, "write", &error);
        let descriptor = DESCRIPTORS.iter().any(|name| path.starts_with(name));
        let mut options = OpenOptions::new();
        options.write(true).create(true).append(descriptor);
        let file = options.open(path).map_err(failed)?;
        let metadata = file.metadata().map_err(failed)?;
        let ordinary = metadata.is_file() && !descriptor;
        if ordinary {
            lock(&file, path)?;
        }
        // A file that holds just what the device has produced so far is a resumed run's own.
        let length = if metadata.len() == count { count } else { 0 };
        Ok(Self {
            path: path.to_owned(),
            file,
            ordinary,
            claimed: false,
            length,
            count,
        })
    }

    /// Discards what the file held before, now that the run has surely started.
    pub fn claim(&mut self) -> Result<(), Diagnostic> {
        match std::mem::replace(&mut self.claimed, true) {
            true => Ok(()),
            false => self.trim(),
        }
    }

    pub fn append(&mut self, bytes: &[u8]) -> Result<(), Diagnostic> {
        if bytes.is_empty() {
            return Ok(());
        }
        self.claim()?;
        self.length += bytes.len() as u64;
        self.count += bytes.len() as u64;
        match self.file.write_all(bytes) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Diagnostic::io(&self.path, "write", &error))
            }
            _ => Ok(()),
        }
    }

    /// Takes back all but the first `count` bytes that the device produced.
    pub fn cut_back(&mut self, count: u64) -> Result<(), Diagnostic> {
        let excess = self.count.saturating_sub(count);
        self.recount(count);
        self.length = self.length.saturating_sub(excess);
        match excess > 0 && self.claimed {
            true => self.trim(),
            false => Ok(()),
        }
    }

    /// Goes on from the file's end, for a device that has produced `count` bytes.
    pub fn recount(&mut self, count: u64) {
        self.count = count;
    }

    fn trim(&mut self) -> Result<(), Diagnostic> {
        if self.ordinary {
            let trimmed = self.file.set_len(self.length);
            trimmed
                .and_then(|()| self.file.seek(SeekFrom::Start(self.length)))
                .map_err(|error| Diagnostic::io(&self.path, "write", &error))?;
        }
        Ok(())
    }
}
