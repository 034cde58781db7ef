//! Core kept its contents with the power off. This keeps a snapshot of each machine in the
//! user's data folder, to be offered at the next start.

use crate::files::{Content, Diagnostic};
use crate::machine::Machine;
use std::collections::HashSet;
use std::fs;
use std::path::PathBuf;
use std::time::Duration;

const PREVIOUS: &str = "previous.snapshot";

pub struct LastState {
    /// With none, nothing is saved.
    folder: Option<PathBuf>,
    /// The files that hold a machine that is still on show. What each held before has been moved
    /// to `NAME.previous.snapshot`, so that starting afresh does not lose it.
    in_use: HashSet<PathBuf>,
}

impl LastState {
    pub fn new(folder: Option<PathBuf>) -> Self {
        Self {
            folder,
            in_use: HashSet::new(),
        }
    }

    /// The snapshot that this kind of machine was last left in.
    pub fn on_offer(&self, machine: &Machine) -> Option<PathBuf> {
        let mut path = self.path(machine)?;
        if self.in_use.contains(&path) {
            path.set_extension(PREVIOUS);
        }
        path.is_file().then_some(path)
    }

    /// How long ago that was, in words.
    pub fn age(&self, machine: &Machine) -> Option<String> {
        let written = fs::metadata(self.on_offer(machine)?)
            .ok()?
            .modified()
            .ok()?;
        Some(in_words(written.elapsed().unwrap_or_default()))
    }

    pub fn save(&mut self, machine: &Machine) -> Result<(), Diagnostic> {
        let (Some(folder), Some(path)) = (&self.folder, self.path(machine)) else {
            return Ok(());
        };
        if !self.in_use.contains(&path) {
            fs::create_dir_all(folder).map_err(|error| Diagnostic::io(folder, "create", &error))?;
            if let Ok(last) = fs::read(&path) {
                (machine.files()).write(&path.with_extension(PREVIOUS), Content::Snapshot, last)?;
            }
            self.in_use.insert(path.clone());
        }
        machine.save(&path)
    }

    /// Another machine has taken this one's place, so its state becomes the one on offer.
    pub fn retire(&mut self, machine: &Machine, unsaved: bool) -> Result<(), Diagnostic> {
        let saved = if unsaved { self.save(machine) } else { Ok(()) };
        self.in_use.clear();
        saved
    }

    fn path(&self, machine: &Machine) -> Option<PathBuf> {
        let name = &machine.description().name;
        let name = name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "-");
        Some(self.folder.as_ref()?.join(format!("{name}.snapshot")))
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
