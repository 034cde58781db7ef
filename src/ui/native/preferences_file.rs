//! Keeps the user's preferences in their data folder.

use crate::files::{Content, Diagnostic, Files, HostDisk, MIB, folder_of};
use std::fs;
use std::path::{Path, PathBuf};

/// With no path, nothing is kept.
pub struct PreferencesFile(Option<PathBuf>);

impl PreferencesFile {
    pub fn in_folder(folder: Option<&Path>) -> Self {
        Self(folder.map(|folder| folder.join("preferences.ron")))
    }

    pub fn read(&self) -> Result<Option<String>, Diagnostic> {
        let path = self.0.as_ref().filter(|path| path.is_file());
        let source = path.map(|path| Files::new(HostDisk).source(path, MIB));
        Ok(source.transpose()?.map(|source| source.text.to_string()))
    }

    pub fn write(&self, text: &str) -> Result<(), Diagnostic> {
        let Some(path) = &self.0 else { return Ok(()) };
        let folder = folder_of(path);
        fs::create_dir_all(folder).map_err(|error| Diagnostic::io(folder, "create", &error))?;
        Files::new(HostDisk).write(path, Content::Text, text)
    }
}
