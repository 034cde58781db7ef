//! Keeps a slip on the command line from costing the user a file, or a long run.

use super::options::MachineOptions;
use crate::files::{Content, Diagnostic, folder_of};
use crate::nova::MediumKind;
use std::path::Path;

impl MachineOptions {
    /// Finds, before anything is run or lost, an output that cannot be written or that would
    /// replace another of the run's files.
    pub(super) fn check_files(&self) -> Result<(), Diagnostic> {
        let machine_file = self.machine.as_deref().map(Path::new);
        let inputs = [
            (
                machine_file.filter(|path| path.is_file()),
                Content::Source,
                "--machine",
            ),
            (self.resume.as_deref(), Content::Snapshot, "--resume"),
            (
                Some(Path::new("/dev/stdin")),
                Content::Source,
                "standard input",
            ),
        ];
        let tapes = (self.load.iter()).map(|tape| (Some(&**tape), Content::Tape, "--load"));
        for (path, content, role) in inputs.into_iter().chain(tapes) {
            path.map_or(Ok(()), |path| self.files.protect(path, content, role))?;
        }
        for kind in [MediumKind::Tape, MediumKind::Image, MediumKind::Stream] {
            for (unit, path) in (self.media.0.iter()).filter(|(unit, _)| unit.kind() == kind) {
                let flag = unit.medium().flag;
                match kind {
                    MediumKind::Tape => self.files.protect(path, Content::Tape, flag)?,
                    MediumKind::Image => self.reserve(Some(path), Content::Disk, flag)?,
                    MediumKind::Stream => self.reserve(Some(path), Content::Text, flag)?,
                }
            }
        }
        [
            (&self.stats, Content::Report, "--stats"),
            (&self.save, Content::Snapshot, "--save"),
            (&self.wav, Content::Report, "--wav"),
        ]
        .into_iter()
        .try_for_each(|(path, content, flag)| self.reserve(path.as_deref(), content, flag))
    }

    pub(super) fn reserve(
        &self,
        path: Option<&Path>,
        content: Content,
        flag: &'static str,
    ) -> Result<(), Diagnostic> {
        let refuse = |path: &Path, cause| Err(Diagnostic::in_file(path.display(), cause));
        match path {
            None => Ok(()),
            Some(path) if path.is_dir() => refuse(path, "this is a folder, not a file"),
            Some(path) if !folder_of(path).is_dir() => {
                refuse(path, "cannot write: its folder does not exist")
            }
            Some(path) => self.files.reserve(path, content, flag, Diagnostic::from),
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
