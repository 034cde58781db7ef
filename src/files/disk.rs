//! The host's own file system, as storage.

use super::storage::{Kind, OpenFile, Storage, folder_of};
use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

pub struct HostDisk;

impl HostDisk {
    /// Where the window keeps its last state, and the monitor its history.
    pub fn data_folder() -> Option<PathBuf> {
        Some(dirs::data_local_dir()?.join("novaforth"))
    }
}

impl Storage for HostDisk {
    fn kind(&self, path: &Path) -> Option<Kind> {
        Some(match path.metadata().ok()? {
            found if found.is_dir() => Kind::Folder,
            found if found.is_file() && !is_redirected(path) => Kind::File,
            _ => Kind::Stream,
        })
    }

    fn resolve(&self, path: &Path) -> PathBuf {
        let path = follow_links(path);
        match (folder_of(&path).canonicalize(), path.file_name()) {
            (Ok(folder), Some(name)) => folder.join(name),
            _ => path,
        }
    }

    /// A hard link, or a file system that ignores case, gives one file several paths.
    fn would_overwrite(&self, output: &Path, other: &Path) -> bool {
        match self.kind(output) {
            None => self.resolve(output) == self.resolve(other),
            Some(Kind::File) if other.is_file() => same_file::is_same_file(output, other)
                .unwrap_or_else(|_| self.resolve(output) == self.resolve(other)),
            Some(_) => false,
        }
    }

    fn is_locked(&self, path: &Path) -> bool {
        let is_locked =
            |file: File| matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock));
        self.kind(path) == Some(Kind::File) && File::open(path).is_ok_and(is_locked)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        let entries = folder.read_dir()?;
        entries.map(|entry| Ok(entry?.path())).collect()
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + Send>> {
        Ok(Box::new(File::open(path)?))
    }

    /// The file keeps its permissions, and any symbolic link to it.
    fn replace(&self, path: &Path, contents: &[u8]) -> io::Result<()> {
        if matches!(self.kind(path), Some(Kind::Stream | Kind::Folder)) {
            return open_stream(path)?.write_all(contents);
        }
        let path = follow_links(path);
        if path.is_symlink() {
            return Err(io::Error::other("too many levels of symbolic links"));
        }
        refuse_read_only(&path)?;
        // Made as any new file is, since a temporary file's own permissions are private.
        let mut draft = tempfile::Builder::new()
            .prefix(".novaforth-")
            .make_in(folder_of(&path), |path| File::create_new(path))?;
        if let Ok(old) = path.metadata() {
            draft.as_file().set_permissions(old.permissions())?;
        }
        draft.write_all(contents)?;
        draft.as_file().sync_all()?;
        draft.persist(path)?;
        Ok(())
    }

    fn open_in_place(&self, path: &Path) -> io::Result<Box<dyn OpenFile>> {
        if self.kind(path) == Some(Kind::Stream) {
            return Ok(Box::new(open_stream(path)?));
        }
        refuse_read_only(path)?;
        let mut options = OpenOptions::new();
        let file = options
            .read(true)
            .write(true)
            .create(true)
            .truncate(false)
            .open(path)?;
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => Err(ErrorKind::WouldBlock.into()),
            // Some file systems have no locks, which is no reason to refuse the file.
            _ => Ok(Box::new(file)),
        }
    }
}

impl OpenFile for File {
    fn length(&mut self) -> io::Result<u64> {
        Ok(self.metadata()?.len())
    }

    fn set_length(&mut self, length: u64) -> io::Result<()> {
        self.set_len(length)
    }
}

/// The superuser could write a protected file, but should not do so unawares.
fn refuse_read_only(path: &Path) -> io::Result<()> {
    match path.metadata() {
        Ok(found) if found.permissions().readonly() => Err(ErrorKind::PermissionDenied.into()),
        _ => Ok(()),
    }
}

/// Standard output and error are shared, not opened again. If the shell has sent one to a file, a
/// second opening would have its own position, and the two would write over each other.
fn open_stream(path: &Path) -> io::Result<File> {
    let Some(stream) = standard_stream(path) else {
        return OpenOptions::new().append(true).open(path);
    };
    io::stdout().flush()?;
    Ok(stream)
}

/// A file that the shell has opened for this process.
fn is_redirected(path: &Path) -> bool {
    is_descriptor(&follow_links(path)) || standard_stream(path).is_some()
}

/// Standard output or error, if that is what the path leads to under any name. `same_file` cannot
/// tell, since it opens the path, and opening a pipe may wait for ever.
#[cfg(unix)]
fn standard_stream(path: &Path) -> Option<File> {
    use std::os::{fd::AsFd, unix::fs::MetadataExt};
    let identity = |file: fs::Metadata| (file.dev(), file.ino());
    let wanted = identity(path.metadata().ok()?);
    let (output, error) = (io::stdout(), io::stderr());
    let streams = [output.as_fd(), error.as_fd()].into_iter();
    let mut files = streams.filter_map(|stream| stream.try_clone_to_owned().ok().map(File::from));
    files.find(|file| file.metadata().is_ok_and(|found| identity(found) == wanted))
}

#[cfg(not(unix))]
fn standard_stream(_: &Path) -> Option<File> {
    None
}

/// It stops at an open descriptor: any file behind that is the shell's to manage.
fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        match fs::read_link(&path) {
            Ok(target) if !is_descriptor(&path) => path = folder_of(&path).join(target),
            _ => break,
        }
    }
    path
}

fn is_descriptor(path: &Path) -> bool {
    path.starts_with("/proc") || path.starts_with("/dev/fd")
}
