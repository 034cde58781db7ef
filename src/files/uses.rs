//! What one run reads and writes, so that no output ever destroys an input.
//!
//! Files are compared by identity, so links and other spellings of a path make no difference.

use super::Diagnostic;
use super::storage::{Kind, Storage};
use std::io::Read;
use std::path::{Path, PathBuf};

const SOURCE_EXTENSIONS: [&str; 6] = ["fth", "fs", "4th", "asm", "ron", "lesson"];
/// An output's old contents are kept if they are no larger. No real source is.
const LARGEST_BACKUP: u64 = 4 << 20;

/// What a file holds, which decides what it may be written over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// Forth, assembly, a machine file or a script.
    Source,
    Tape,
    Snapshot,
    Disk,
    /// A picture, a recording, a listing, or figures.
    Report,
    /// Whatever a program punches or prints, which may well be source.
    Text,
}

/// An output that is also an input, or another output.
#[derive(Clone, Debug)]
pub struct Clash {
    pub path: PathBuf,
    /// What the file is already used as, and what would overwrite it.
    pub role: &'static str,
    pub writer: &'static str,
}

#[derive(Default)]
pub struct Uses {
    inputs: Vec<Use>,
    outputs: Vec<Output>,
}

#[derive(Clone, PartialEq)]
pub struct Use {
    pub path: PathBuf,
    pub content: Content,
    /// For messages: a flag, or a phrase such as "a source".
    pub role: &'static str,
}

struct Output {
    file: Use,
    progress: Progress,
    /// What the file held before, in case a program writes it and then goes on to include it.
    backup: Option<Vec<u8>>,
}

enum Progress {
    Planned,
    Written,
    Refused(Clash),
}

impl Uses {
    /// Notes an input. If it is also an output, that output is refused from now on.
    pub fn add_input(&mut self, storage: &dyn Storage, input: Use) -> Result<(), Clash> {
        if self.inputs.iter().any(|known| known.path == input.path) {
            return Ok(());
        }
        for output in &mut self.outputs {
            let Some(clash) = output.file.clash_with(storage, &input) else {
                continue;
            };
            match (&output.progress, &output.backup) {
                (Progress::Written, Some(old)) if input.content == Content::Source => {
                    // If this fails too, the clash is still the thing to report.
                    let _ = storage.replace(&output.file.path, old);
                }
                // A run may read back what it has made.
                (Progress::Written, _) => return Ok(()),
                (Progress::Planned | Progress::Refused(_), _) => {}
            }
            output.progress = Progress::Refused(clash.clone());
            return Err(clash);
        }
        self.inputs.push(input);
        Ok(())
    }

    /// The input, or the output that has yet to be written, that `output` would replace.
    pub fn clash(&self, storage: &dyn Storage, output: &Use) -> Option<Clash> {
        let planned = (self.outputs.iter())
            .filter(|other| matches!(other.progress, Progress::Planned))
            .map(|other| &other.file)
            .filter(|other| other.role != output.role)
            .find(|other| storage.would_overwrite(&output.path, &other.path));
        (self.clash_with_input(storage, output)).or(planned.map(|other| output.over(other)))
    }

    fn clash_with_input(&self, storage: &dyn Storage, output: &Use) -> Option<Clash> {
        (self.inputs.iter()).find_map(|input| output.clash_with(storage, input))
    }

    pub fn has_output(&self, path: &Path, content: Content) -> bool {
        let mut outputs = self.outputs.iter();
        outputs.any(|known| known.file.path == path && known.file.content == content)
    }

    /// Notes an output, unless it would replace an input or a source, or is in use.
    pub fn add_output(&mut self, storage: &dyn Storage, output: Use) -> Result<(), Diagnostic> {
        if let Some(clash) = self.clash_with_input(storage, &output) {
            return Err(clash.into());
        }
        if !matches!(output.content, Content::Text | Content::Disk)
            && is_source_file(storage, &output.path)
        {
            let cause = format!(
                "this is a source file, and {} would overwrite it",
                output.role
            );
            return Err(Diagnostic::in_file(output.path.display(), cause));
        }
        if !self.has_output(&output.path, output.content) {
            self.outputs.push(Output {
                backup: backup(storage, &output),
                file: output,
                progress: Progress::Planned,
            });
        }
        Ok(())
    }

    /// Call it before each change to an output.
    pub fn before_writing(&mut self, path: &Path) -> Result<(), Clash> {
        for output in (self.outputs.iter_mut()).filter(|output| output.file.path == path) {
            if let Progress::Refused(clash) = &output.progress {
                return Err(clash.clone());
            }
            output.progress = Progress::Written;
        }
        Ok(())
    }
}

impl Use {
    pub fn new(path: &Path, content: Content) -> Self {
        let role = match content {
            Content::Source => "a source",
            Content::Tape => "a tape",
            Content::Snapshot => "a snapshot",
            Content::Disk => "a disk",
            Content::Report | Content::Text => "this output",
        };
        let path = path.to_owned();
        Self {
            path,
            content,
            role,
        }
    }

    /// A snapshot may be saved where it was resumed from, and a disk is both read and written.
    fn clash_with(&self, storage: &dyn Storage, input: &Self) -> Option<Clash> {
        let is_updated = matches!(self.content, Content::Snapshot | Content::Disk);
        let intended = is_updated && self.content == input.content;
        (!intended && storage.would_overwrite(&self.path, &input.path)).then(|| self.over(input))
    }

    fn over(&self, other: &Self) -> Clash {
        Clash {
            path: other.path.clone(),
            role: other.role,
            writer: self.role,
        }
    }
}

impl From<Clash> for Diagnostic {
    fn from(Clash { path, role, writer }: Clash) -> Self {
        let cause = format!("the file is given as {role}, and {writer} would overwrite it");
        Self::in_file(path.display(), cause)
    }
}

pub fn is_source_file(storage: &dyn Storage, path: &Path) -> bool {
    let is_named_as_one = |path: &Path| {
        let extension = path.extension().unwrap_or_default();
        (SOURCE_EXTENSIONS.iter()).any(|known| extension.eq_ignore_ascii_case(known))
    };
    storage.kind(path) == Some(Kind::File)
        && (is_named_as_one(path) || is_named_as_one(&storage.resolve(path)))
}

fn backup(storage: &dyn Storage, output: &Use) -> Option<Vec<u8>> {
    if output.content == Content::Disk || storage.kind(&output.path) != Some(Kind::File) {
        return None;
    }
    let mut old = Vec::new();
    let mut file = storage.open(&output.path).ok()?.take(LARGEST_BACKUP + 1);
    let length = file.read_to_end(&mut old).ok()? as u64;
    (1..=LARGEST_BACKUP).contains(&length).then_some(old)
}
