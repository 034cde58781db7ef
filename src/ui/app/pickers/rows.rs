//! What there is to choose from.

use crate::files::{Diagnostic, Files, bundled};
use crate::forth::glossary;
use crate::machine::Blueprint;
use crate::ui::app::file_kind::FileKind;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Choice {
    Example(String),
    Machine(String),
    Folder(PathBuf),
    File(PathBuf),
}

pub struct Row {
    pub name: String,
    pub summary: String,
    pub choice: Choice,
}

impl Row {
    fn new(name: &str, summary: &str, choice: Choice) -> Self {
        Self {
            name: name.replace(char::is_control, "?"),
            summary: summary.into(),
            choice,
        }
    }
}

pub fn examples() -> Vec<Row> {
    let row = |file| {
        let name = bundled::stem(file);
        Row::new(name, glossary::summary(file), Choice::Example(name.into()))
    };
    bundled::list(bundled::EXAMPLES).iter().map(row).collect()
}

pub fn machines() -> Vec<Row> {
    let row = |Blueprint { description, .. }| {
        let choice = Choice::Machine(description.name.clone());
        Row::new(&description.name, &description.summary, choice)
    };
    Blueprint::bundled()
        .into_iter()
        .flatten()
        .map(row)
        .collect()
}

/// The way up, the files that are of a known kind, the folders, and the other files. A folder
/// that cannot be read still has its way up.
pub fn in_folder(files: &Files, folder: &Path) -> (Vec<Row>, Option<Diagnostic>) {
    let (paths, error) = match files.entries_in(folder) {
        Ok(paths) => (paths, None),
        Err(error) => (Vec::new(), Some(error)),
    };
    let (mut known, mut folders, mut others) = (Vec::new(), Vec::new(), Vec::new());
    for path in paths {
        let name = path.file_name().unwrap_or_default().display().to_string();
        match FileKind::by_name(&path) {
            _ if files.is_folder(&path) => {
                folders.push(Row::new(&format!("{name}/"), "", Choice::Folder(path)));
            }
            // Reading a pipe or a device could wait for ever.
            _ if !files.is_file(&path) => {}
            Some(kind) => known.push(Row::new(&name, kind.name(), Choice::File(path))),
            None => others.push(Row::new(&name, "", Choice::File(path))),
        }
    }
    let up = |parent: &Path| Row::new("../", "The folder above", Choice::Folder(parent.into()));
    let rows = folder.parent().map(up).into_iter().chain(known);
    (rows.chain(folders).chain(others).collect(), error)
}
