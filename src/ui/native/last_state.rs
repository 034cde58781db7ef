//! Core kept its contents with the power off. This keeps a snapshot of each machine in the
//! user's data folder, to be offered at the next start.

use crate::debug::Debugger;
use crate::files::Diagnostic;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

pub struct LastState {
    path: PathBuf,
    /// Where the last run's state goes when this run first keeps its own, so that starting
    /// afresh does not lose it.
    previous: PathBuf,
    kept: bool,
}

impl LastState {
    pub fn in_data_folder(machine: &str) -> Option<Self> {
        Some(Self::new(&crate::ui::data_folder()?, machine))
    }

    pub fn new(folder: &Path, machine: &str) -> Self {
        let name = machine.replace(|letter: char| !letter.is_ascii_alphanumeric(), "-");
        Self {
            path: folder.join(format!("{name}.snapshot")),
            previous: folder.join(format!("{name}.previous.snapshot")),
            kept: false,
        }
    }

    /// The snapshot that the last run left.
    pub fn on_offer(&self) -> Option<&Path> {
        let path = if self.kept {
            &self.previous
        } else {
            &self.path
        };
        path.is_file().then_some(path)
    }

    /// How long ago that was, in words.
    pub fn age(&self) -> Option<String> {
        let written = fs::metadata(self.on_offer()?).ok()?.modified().ok()?;
        Some(in_words(written.elapsed().unwrap_or_default()))
    }

    pub fn keep(&mut self, debugger: &Debugger) -> Result<(), Diagnostic> {
        if !self.kept {
            let folder = self.path.parent().unwrap_or(Path::new("."));
            fs::create_dir_all(folder).map_err(|error| Diagnostic::io(folder, "create", &error))?;
            if let Ok(last) = fs::read(&self.path) {
                (debugger.machine().files()).write(
                    &self.previous,
                    crate::files::Content::Snapshot,
                    last,
                )?;
            }
            self.kept = true;
        }
        debugger.machine().save(&self.path)
    }
}

fn in_words(age: Duration) -> String {
    match age.as_secs() / 60 {
        0..2 => "a moment ago".into(),
        minutes @ 2..120 => format!("{minutes} minutes ago"),
        minutes @ 120..2880 => format!("{} hours ago", minutes / 60),
        minutes => format!("{} days ago", minutes / 1440),
    }
}
