//! Reading and writing through a [`Storage`], with limits and with errors that name the file.

use super::memory::{InMemory, lock};
use super::source::Source;
use super::storage::{Kind, OpenFile, Storage, folder_of};
use super::uses::{Clash, Content, Use, Uses, is_source_file};
use super::{Diagnostic, KIB, MIB};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

/// How many files of a folder are compared with a name that was not found.
const NEIGHBOURS_SEARCHED: usize = 2_000;

/// One run's files. It remembers all that it has read, and refuses to write over any of it.
/// Copies share the storage and that record. The default is an empty storage in memory.
#[derive(Clone)]
pub struct Files {
    storage: Arc<dyn Storage>,
    uses: Arc<Mutex<Uses>>,
}

impl Default for Files {
    fn default() -> Self {
        Self::new(InMemory::default())
    }
}

impl Files {
    pub fn new(storage: impl Storage + 'static) -> Self {
        Self {
            storage: Arc::new(storage),
            uses: Arc::default(),
        }
    }

    /// For what is not part of a run, such as an editor's saving of its text.
    pub fn storage(&self) -> &dyn Storage {
        &*self.storage
    }

    pub fn exists(&self, path: &Path) -> bool {
        self.storage.kind(path).is_some()
    }

    pub fn is_file(&self, path: &Path) -> bool {
        self.storage.kind(path) == Some(Kind::File)
    }

    /// Whether there is a file here whose name says that it is a source.
    pub fn is_source_file(&self, path: &Path) -> bool {
        is_source_file(self.storage(), path)
    }

    pub fn is_folder(&self, path: &Path) -> bool {
        self.storage.kind(path) == Some(Kind::Folder)
    }

    /// Notes an input before it is read, under the name that messages are to give it.
    pub fn protect(&self, path: &Path, content: Content, role: &'static str) -> Result<(), Clash> {
        let input = Use {
            role,
            ..Use::new(path, content)
        };
        lock(&self.uses).add_input(self.storage(), input)
    }

    /// Notes an output that will be written later, so that a slip is found before a long run.
    /// `on_clash` words the error if the file is an input or another output.
    pub fn reserve(
        &self,
        path: &Path,
        content: Content,
        role: &'static str,
        on_clash: impl FnOnce(Clash) -> Diagnostic,
    ) -> Result<(), Diagnostic> {
        let output = Use {
            role,
            ..Use::new(path, content)
        };
        let mut uses = lock(&self.uses);
        if let Some(clash) = uses.clash(self.storage(), &output) {
            return Err(on_clash(clash));
        }
        if !uses.has_output(path, content) && self.storage.is_locked(path) {
            return Err(in_use(path));
        }
        uses.add_output(self.storage(), output)
    }

    /// Opens a file to be read. If there is none, the error suggests one from the same folder.
    pub fn open(&self, path: &Path, content: Content) -> Result<Box<dyn Read + Send>, Diagnostic> {
        if self.is_folder(path) {
            let cause = "this is a folder, not a file";
            return Err(Diagnostic::in_file(path.display(), cause));
        }
        if self.exists(path) {
            lock(&self.uses).add_input(self.storage(), Use::new(path, content))?;
        }
        self.storage.open(path).map_err(|error| {
            let diagnostic = Diagnostic::io(path, "read", &error);
            match path.file_name().and_then(|name| name.to_str()) {
                Some(name) if error.kind() == ErrorKind::NotFound => {
                    let others = self.storage.list(folder_of(path)).unwrap_or_default();
                    let others = others.iter().take(NEIGHBOURS_SEARCHED);
                    let others = others.filter_map(|other| other.file_name()?.to_str());
                    diagnostic.with_suggestion(name, others.filter(|&other| other != name))
                }
                _ => diagnostic,
            }
        })
    }

    /// Reads a file of at most `limit` bytes.
    pub fn read(&self, path: &Path, content: Content, limit: usize) -> Result<Vec<u8>, Diagnostic> {
        let mut bytes = Vec::new();
        let mut file = self.open(path, content)?.take(limit as u64 + 1);
        (file.read_to_end(&mut bytes)).map_err(|error| Diagnostic::io(path, "read", &error))?;
        if bytes.len() > limit {
            let cause = format!("the file is larger than the limit of {}", size(limit));
            return Err(Diagnostic::in_file(path.display(), cause));
        }
        Ok(bytes)
    }

    /// Reads and decodes a text of at most `limit` bytes.
    pub fn source(&self, path: &Path, limit: usize) -> Result<Source, Diagnostic> {
        let bytes = self.read(path, Content::Source, limit)?;
        Source::decode(&path.display().to_string(), &bytes)
    }

    /// All that is in a folder and not hidden, in order of name.
    pub fn entries_in(&self, folder: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
        let listed = self.storage.list(folder);
        let mut paths = listed.map_err(|error| Diagnostic::io(folder, "read", &error))?;
        paths.retain(|path| {
            !(path.file_name()).is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
        });
        paths.sort();
        Ok(paths)
    }

    /// The `.asm` and `.fth` files directly in a folder, in order of name.
    pub fn sources_in(&self, folder: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
        let mut paths = self.entries_in(folder)?;
        paths.retain(|path| {
            let extension = path.extension().unwrap_or_default();
            (["asm", "fth"].iter()).any(|known| extension.eq_ignore_ascii_case(known))
        });
        Ok(paths)
    }

    /// Replaces a file, so that a crash or a full disk leaves it old or new, never half written.
    pub fn write(
        &self,
        path: &Path,
        content: Content,
        bytes: impl AsRef<[u8]>,
    ) -> Result<(), Diagnostic> {
        let mut uses = lock(&self.uses);
        uses.add_output(self.storage(), Use::new(path, content))?;
        if self.storage.is_locked(path) {
            return Err(in_use(path));
        }
        uses.before_writing(path)?;
        written(path, self.storage.replace(path, bytes.as_ref()))
    }

    /// Opens and locks a file for a device to write in, creating it if need be. The inner error is
    /// the storage's own, for a caller that can do without writing.
    pub fn open_output(
        &self,
        path: &Path,
        content: Content,
    ) -> Result<io::Result<OutputHandle>, Diagnostic> {
        lock(&self.uses).add_output(self.storage(), Use::new(path, content))?;
        match self.storage.open_in_place(path) {
            Err(error) if error.kind() == ErrorKind::WouldBlock => Err(in_use(path)),
            opened => Ok(opened.map(|file| OutputHandle {
                is_stream: self.storage.kind(path) == Some(Kind::Stream),
                files: self.clone(),
                path: path.to_owned(),
                file,
            })),
        }
    }
}

/// A locked file that a device writes in, for as long as it has not turned out to be an input.
pub struct OutputHandle {
    files: Files,
    path: PathBuf,
    file: Box<dyn OpenFile>,
    is_stream: bool,
}

impl OutputHandle {
    pub fn is_at(&self, path: &Path) -> bool {
        self.files.storage.would_overwrite(&self.path, path)
    }

    /// It can only be added to.
    pub fn is_stream(&self) -> bool {
        self.is_stream
    }

    pub fn reader(&mut self) -> &mut dyn Read {
        &mut self.file
    }

    pub fn length(&mut self) -> Result<u64, Diagnostic> {
        (self.file.length()).map_err(|error| Diagnostic::io(&self.path, "write", &error))
    }

    /// Cuts or extends the file, and goes to its end. A stream is left alone.
    pub fn set_length(&mut self, length: u64) -> Result<(), Diagnostic> {
        match self.is_stream() {
            true => Ok(()),
            false => self.change(|file| {
                file.set_length(length)?;
                file.seek(SeekFrom::Start(length)).map(drop)
            }),
        }
    }

    /// Writes where the last write ended.
    pub fn append(&mut self, bytes: &[u8]) -> Result<(), Diagnostic> {
        self.change(|file| file.write_all(bytes))
    }

    pub fn write_at(&mut self, offset: u64, bytes: &[u8]) -> Result<(), Diagnostic> {
        self.change(|file| {
            file.seek(SeekFrom::Start(offset))?;
            file.write_all(bytes)
        })
    }

    fn change(
        &mut self,
        change: impl FnOnce(&mut Box<dyn OpenFile>) -> io::Result<()>,
    ) -> Result<(), Diagnostic> {
        lock(&self.files.uses).before_writing(&self.path)?;
        written(&self.path, change(&mut self.file))
    }
}

/// A reader that has closed its pipe has had all that it wants.
fn written(path: &Path, result: io::Result<()>) -> Result<(), Diagnostic> {
    match result {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Diagnostic::io(path, "write", &error))
        }
        _ => Ok(()),
    }
}

fn in_use(path: &Path) -> Diagnostic {
    let cause = "the file is in use: another novaforth, or another device, has it locked";
    Diagnostic::in_file(path.display(), cause)
}

fn size(bytes: usize) -> String {
    match bytes {
        MIB.. if bytes.is_multiple_of(MIB) => format!("{} MiB", bytes / MIB),
        KIB.. if bytes.is_multiple_of(KIB) => format!("{} KiB", bytes / KIB),
        _ => format!("{bytes} bytes"),
    }
}
