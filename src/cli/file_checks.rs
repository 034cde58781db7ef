//! Keeps a slip on the command line from costing the user a file, or a long run.

use super::options::MachineOptions;
use crate::files::{Diagnostic, is_same_file};
use std::path::Path;

impl MachineOptions {
    /// The files that a run writes, and their flags.
    fn outputs(&self) -> impl Iterator<Item = (&'static str, &Path)> {
        let outputs = [
            ("--disk", &self.disk),
            ("--punch", &self.punch),
            ("--printer", &self.printer),
            ("--stats", &self.stats),
            ("--save", &self.save),
            ("--wav", &self.wav),
        ];
        (outputs.into_iter()).filter_map(|(flag, path)| Some((flag, path.as_deref()?)))
    }

    /// Finds, before anything is run or lost, an output that cannot be written or that would
    /// replace another of the run's files.
    pub(super) fn check_files(&self) -> Result<(), Diagnostic> {
        for (flag, path) in self.outputs() {
            let folder = path.parent().filter(|folder| *folder != Path::new(""));
            let cause = match folder {
                _ if path.is_dir() => "this is a folder, not a file",
                Some(folder) if !folder.is_dir() => "cannot write: its folder does not exist",
                _ => {
                    self.refuse_to_overwrite(flag, path)?;
                    continue;
                }
            };
            return Err(Diagnostic::in_file(path.display(), cause));
        }
        let inputs = [
            (
                "--machine",
                self.machine
                    .as_deref()
                    .map(Path::new)
                    .filter(|path| path.is_file()),
            ),
            ("--reader", self.reader.as_deref()),
            ("--resume", self.resume.as_deref()),
        ];
        let inputs = inputs
            .into_iter()
            .filter_map(|(flag, path)| Some((flag, path?)));
        let tapes = self.load.iter().map(|tape| ("--load", tape.as_path()));
        (inputs.chain(tapes)).try_for_each(|(flag, path)| self.refuse_to_overwrite(flag, path))
    }

    pub(super) fn refuse_to_overwrite(&self, role: &str, path: &Path) -> Result<(), Diagnostic> {
        let intended = |flag| flag == role || (role, flag) == ("--resume", "--save");
        let mut others = self.outputs().filter(|&(flag, _)| !intended(flag));
        match others.find(|(_, output)| is_same_file(output, path)) {
            Some((flag, _)) => Err(Diagnostic::in_file(
                path.display(),
                format_args!("the file is given as {role}, and {flag} would overwrite it"),
            )),
            None => Ok(()),
        }
    }
}

/// Says what to do with a file that has been given as Forth source, and by its name is not.
pub(super) fn refuse_other_kinds(path: &Path) -> Result<(), Diagnostic> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let (kind, help) = match extension.to_str() {
        Some("ab") => ("a tape", "give it to --load"),
        Some("asm") => ("assembly", "`novaforth asm` makes a tape of it, for --load"),
        Some("ron") => ("a machine file", "give it to --machine"),
        Some("snap" | "snapshot") => ("a snapshot", "give it to --resume"),
        _ => return Ok(()),
    };
    let cause = format!("this is {kind}, not Forth source");
    Err(Diagnostic::in_file(path.display(), cause).with_help(help))
}
