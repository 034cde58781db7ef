//! Files that are kept in memory: for the browser, for embedding and for tests.

use super::storage::{Kind, OpenFile, Storage};
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

type Contents = Arc<Mutex<Cursor<Vec<u8>>>>;

/// A folder exists while a file is in it. A file is locked while a device holds its contents.
#[derive(Default)]
pub struct InMemory(Mutex<BTreeMap<PathBuf, Contents>>);

impl Storage for InMemory {
    fn kind(&self, path: &Path) -> Option<Kind> {
        let (files, path) = (lock(&self.0), self.resolve(path));
        if files.contains_key(&path) {
            return Some(Kind::File);
        }
        let is_root = path.as_os_str().is_empty();
        (is_root || files.keys().any(|file| file.starts_with(&path))).then_some(Kind::Folder)
    }

    fn resolve(&self, path: &Path) -> PathBuf {
        let mut resolved = PathBuf::new();
        for component in path.components() {
            match component {
                Component::Normal(name) => resolved.push(name),
                Component::ParentDir => _ = resolved.pop(),
                Component::CurDir | Component::RootDir | Component::Prefix(_) => {}
            }
        }
        resolved
    }

    fn is_locked(&self, path: &Path) -> bool {
        let files = lock(&self.0);
        (files.get(&self.resolve(path))).is_some_and(|contents| Arc::strong_count(contents) > 1)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        let (files, inside) = (lock(&self.0), self.resolve(folder));
        let names =
            (files.keys()).filter_map(|file| file.strip_prefix(&inside).ok()?.iter().next());
        let names = BTreeSet::from_iter(names);
        Ok(names.into_iter().map(|name| folder.join(name)).collect())
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + Send>> {
        let files = lock(&self.0);
        let missing = || io::Error::new(ErrorKind::NotFound, "no such file or directory");
        let contents = files.get(&self.resolve(path)).ok_or_else(missing)?;
        Ok(Box::new(Cursor::new(lock(contents).get_ref().clone())))
    }

    fn replace(&self, path: &Path, contents: &[u8]) -> io::Result<()> {
        let contents = Arc::new(Mutex::new(Cursor::new(contents.to_vec())));
        lock(&self.0).insert(self.resolve(path), contents);
        Ok(())
    }

    fn open_in_place(&self, path: &Path) -> io::Result<Box<dyn OpenFile>> {
        if self.is_locked(path) {
            return Err(ErrorKind::WouldBlock.into());
        }
        let contents = lock(&self.0).entry(self.resolve(path)).or_default().clone();
        lock(&contents).set_position(0);
        Ok(Box::new(Handle(contents)))
    }
}

struct Handle(Contents);

impl Read for Handle {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        lock(&self.0).read(bytes)
    }
}

impl Write for Handle {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        lock(&self.0).write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for Handle {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        lock(&self.0).seek(to)
    }
}

impl OpenFile for Handle {
    fn length(&mut self) -> io::Result<u64> {
        Ok(lock(&self.0).get_ref().len() as u64)
    }

    fn set_length(&mut self, length: u64) -> io::Result<()> {
        lock(&self.0).get_mut().resize(length as usize, 0);
        Ok(())
    }
}

/// A panic elsewhere leaves these bytes as usable as before.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
