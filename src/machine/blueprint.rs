//! Finds a machine file, reads and checks it, and finds the files that it names.

use super::description::{Description, TimingFile};
use super::ron_file::{self, MAX_BYTES};
use crate::files::{Diagnostic, Files, Source, bundled};
use std::fmt::Display;
use std::path::{Path, PathBuf};

pub const DEFAULT_MACHINE: &str = "nova1200";

const MACHINES: &str = "machines";
pub(super) const TIMINGS: &str = "machines/timing";
const OWN_FILE: &str = "for one of your own, give the path of its .ron file";

/// Everything needed to build a machine.
#[derive(Clone)]
pub struct Blueprint {
    pub description: Description,
    pub model: TimingFile,
    pub source: Source,
    pub(super) files: Files,
    /// Where the machine file is, unless it is bundled.
    pub(super) folder: Option<PathBuf>,
}

impl Blueprint {
    /// The bundled machine with this name, in any case, or else the file at this path.
    pub fn find(files: &Files, name_or_path: &str) -> Result<Self, Diagnostic> {
        let path = Path::new(name_or_path);
        let is_bundled = bundled_file(MACHINES, name_or_path).is_some();
        if !is_bundled && (looks_like_a_path(name_or_path) || files.is_file(path)) {
            let folder = path.parent().map(Path::to_owned);
            return Self::parse(files, files.source(path, MAX_BYTES)?, folder);
        }
        let bundled =
            Self::find_bundled(name_or_path).map_err(|error| error.with_note(OWN_FILE))?;
        Ok(Self {
            files: files.clone(),
            ..bundled
        })
    }

    pub fn find_bundled(name: &str) -> Result<Self, Diagnostic> {
        let source = bundled_file(MACHINES, name).ok_or_else(|| {
            let error = Diagnostic::new(format_args!("there is no machine `{name}`"));
            with_choices(error, name, MACHINES)
        })?;
        Self::parse(&Files::default(), source, None)
    }

    /// All the bundled machines, in order of name.
    pub fn bundled() -> Result<Vec<Self>, Diagnostic> {
        let sources = bundled::list(MACHINES).into_iter();
        sources
            .map(|source| Self::parse(&Files::default(), source, None))
            .collect()
    }

    /// Reads a machine file's text. The files that it names are looked for in `folder`.
    pub fn parse(
        files: &Files,
        source: Source,
        folder: Option<PathBuf>,
    ) -> Result<Self, Diagnostic> {
        let description: Description = ron_file::parse(&source)?;
        let checked = description.check();
        checked.map_err(|fault| ron_file::error_at(&source, &fault.place, fault.cause))?;
        Ok(Self {
            model: read_timing_file(files, &description.timing, &source, folder.as_deref())?,
            description,
            source,
            files: files.clone(),
            folder,
        })
    }

    /// An error that points at a field of the machine file.
    pub fn error_at(&self, field: &str, cause: impl Display) -> Diagnostic {
        ron_file::error_at(&self.source, &[field], cause)
    }
}

fn read_timing_file(
    files: &Files,
    name: &str,
    machine: &Source,
    folder: Option<&Path>,
) -> Result<TimingFile, Diagnostic> {
    let error = |cause: &dyn Display| ron_file::error_at(machine, &["timing"], cause);
    let source = match (bundled_file(TIMINGS, name), folder) {
        (Some(source), _) => source,
        (None, Some(folder)) if looks_like_a_path(name) => files
            .source(&folder.join(name), MAX_BYTES)
            .map_err(|cause| error(&cause))?,
        _ => {
            let error = error(&format_args!("there is no timing table `{name}`"));
            return Err(with_choices(error, name, TIMINGS).with_note(OWN_FILE));
        }
    };
    let model: TimingFile = ron_file::parse(&source)?;
    let checked = model.nanoseconds.check();
    checked.map_err(|(field, cause)| ron_file::error_at(&source, &[field], cause))?;
    Ok(model)
}

pub(super) fn looks_like_a_path(name: &str) -> bool {
    name.contains(['.', '/', '\\'])
}

fn bundled_file(folder: &str, name: &str) -> Option<Source> {
    let path = format!("{folder}/{}.ron", name.to_lowercase());
    bundled::get(&path).filter(|_| !looks_like_a_path(name))
}

pub(super) fn with_choices(error: Diagnostic, name: &str, folder: &str) -> Diagnostic {
    let files = bundled::list(folder);
    let stems = files.iter().map(|file| Path::new(&*file.name).file_stem());
    let names: Vec<_> = stems.filter_map(|stem| stem?.to_str()).collect();
    let choices = format!("the bundled ones are {}", names.join(", "));
    error.with_suggestion(name, &names).with_note(choices)
}
