//! Reads whole files, up to a stated size.

use super::{Diagnostic, LineReader};
use std::fs::{self, File};
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Units for size limits.
pub const KIB: usize = 1 << 10;
pub const MIB: usize = 1 << 20;

/// How many files of a folder are compared with a name that was not found.
const NEIGHBOURS_SEARCHED: usize = 2_000;

/// A whole text, and the name that errors call it by. Cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    pub name: Arc<str>,
    /// Its line ends are LF.
    pub text: Arc<str>,
}

impl Source {
    /// A text that is already in memory.
    pub fn new(name: impl AsRef<str>, text: impl AsRef<str>) -> Self {
        let text = text.as_ref();
        let text = if text.contains('\r') {
            text.replace("\r\n", "\n").replace('\r', "\n").into()
        } else {
            text.into()
        };
        Self {
            name: name.as_ref().into(),
            text,
        }
    }

    /// Reads and decodes a file of at most `limit` bytes.
    pub fn read(path: &Path, limit: usize) -> Result<Self, Diagnostic> {
        Self::decode(&path.display().to_string(), &read_bytes(path, limit)?)
    }

    /// Decodes a file's bytes as [`LineReader`] does.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self, Diagnostic> {
        let mut text = String::with_capacity(bytes.len() + 1);
        for line in LineReader::new(name, bytes, usize::MAX) {
            text.push_str(&line?);
            text.push('\n');
        }
        Ok(Self::new(name, text))
    }

    /// The line with this number, counted from 1.
    pub fn line(&self, number: usize) -> Option<&str> {
        self.text.lines().nth(number.checked_sub(1)?)
    }
}

/// Reads a file of at most `limit` bytes.
pub fn read_bytes(path: &Path, limit: usize) -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Vec::new();
    open(path)?
        .take(limit as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| Diagnostic::io(path, "read", &error))?;
    if bytes.len() > limit {
        let cause = format!("the file is larger than the limit of {}", size(limit));
        return Err(Diagnostic::in_file(path.display(), cause));
    }
    Ok(bytes)
}

/// Opens a file to be read. If there is none, the error suggests one from the same folder.
pub fn open(path: &Path) -> Result<File, Diagnostic> {
    if path.is_dir() {
        return Err(Diagnostic::in_file(
            path.display(),
            "this is a folder, not a file",
        ));
    }
    File::open(path).map_err(|error| {
        let diagnostic = Diagnostic::io(path, "read", &error);
        match path.file_name().and_then(|name| name.to_str()) {
            Some(name) if error.kind() == ErrorKind::NotFound => {
                diagnostic.with_suggestion(name, neighbours(path).filter(|other| other != name))
            }
            _ => diagnostic,
        }
    })
}

fn neighbours(path: &Path) -> impl Iterator<Item = String> {
    let entries = fs::read_dir(folder_of(path))
        .into_iter()
        .flatten()
        .flatten();
    entries
        .take(NEIGHBOURS_SEARCHED)
        .filter_map(|entry| entry.file_name().into_string().ok())
}

pub(super) fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    }
}

fn size(bytes: usize) -> String {
    match bytes {
        MIB.. if bytes.is_multiple_of(MIB) => format!("{} MiB", bytes / MIB),
        KIB.. if bytes.is_multiple_of(KIB) => format!("{} KiB", bytes / KIB),
        _ => format!("{bytes} bytes"),
    }
}

/// The `.asm` and `.fth` files directly in a folder, in order of name.
pub fn sources_in(folder: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    let is_source = |path: &PathBuf| {
        let extension = path.extension().unwrap_or_default();
        ["asm", "fth"]
            .iter()
            .any(|known| extension.eq_ignore_ascii_case(known))
    };
    Ok(entries_in(folder)?.into_iter().filter(is_source).collect())
}

/// All that is in a folder and not hidden, in order of name.
pub fn entries_in(folder: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    let failed = |error| Diagnostic::io(folder, "read", &error);
    let mut paths = Vec::new();
    for entry in folder.read_dir().map_err(failed)? {
        let entry = entry.map_err(failed)?;
        if !entry.file_name().as_encoded_bytes().starts_with(b".") {
            paths.push(entry.path());
        }
    }
    paths.sort();
    Ok(paths)
}
