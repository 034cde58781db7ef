//! The one trait through which the host's files are reached.

use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

/// Somewhere that keeps files: the host's disk, or memory. [`super::Files`] adds the limits, the
/// error messages and the protection of inputs, so an implementation needs none of those.
pub trait Storage: Send + Sync {
    /// `None` if there is nothing at `path`.
    fn kind(&self, path: &Path) -> Option<Kind>;

    /// The one path that all spellings of `path` lead to, whether or not the file exists.
    fn resolve(&self, path: &Path) -> PathBuf;

    /// Whether writing to `output` would change what `other` holds.
    fn would_overwrite(&self, output: &Path, other: &Path) -> bool {
        self.resolve(output) == self.resolve(other)
    }

    /// Whether some device, here or in another process, has the file open to write in.
    fn is_locked(&self, _path: &Path) -> bool {
        false
    }

    /// All that is directly in a folder, in any order.
    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>>;

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + Send>>;

    /// Leaves the file either as it was or complete. A stream is added to.
    fn replace(&self, path: &Path, contents: &[u8]) -> io::Result<()>;

    /// Opens a file for a device to write in, creating it if need be, and locks it. Nothing in it
    /// is changed. It fails with `WouldBlock` if the file is locked already.
    fn open_in_place(&self, path: &Path) -> io::Result<Box<dyn OpenFile>>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    File,
    Folder,
    /// A pipe, a device, or a descriptor such as `/dev/stdout`. It can only be added to.
    Stream,
}

/// A file that is written a little at a time.
pub trait OpenFile: Read + Write + Seek + Send {
    fn length(&mut self) -> io::Result<u64>;

    fn set_length(&mut self, length: u64) -> io::Result<()>;
}

/// The folder that `path` is in, which is `.` for a bare name.
pub fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    }
}
