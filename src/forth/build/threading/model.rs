//! The files of `roms/threading`, or a user's own like them.

use crate::asm;
use crate::files::{Diagnostic, Files, Source, bundled};
use std::path::Path;

const FOLDER: &str = "roms/threading";

/// A threading model.
#[derive(Clone, Debug)]
pub struct Model {
    /// Its file's name, without the number that puts it in order.
    pub name: String,
    source: Source,
}

impl Model {
    /// Indirect threading is the first.
    pub fn bundled() -> Vec<Self> {
        bundled::list(FOLDER).into_iter().map(Self::new).collect()
    }

    /// The bundled model of this name, or the one in this `.asm` file.
    pub fn find(files: &Files, name_or_path: &str) -> Result<Self, Diagnostic> {
        if name_or_path.to_lowercase().ends_with(".asm") {
            return files
                .source(Path::new(name_or_path), asm::SOURCE_BYTES)
                .map(Self::new);
        }
        let wanted = name_or_path.to_lowercase().replace([' ', '_'], "-");
        let models = Self::bundled();
        let found = models.iter().find(|model| model.name == wanted);
        found.cloned().ok_or_else(|| {
            let names: Vec<_> = models.iter().map(|model| model.name.as_str()).collect();
            Diagnostic::new(format!("there is no threading model `{name_or_path}`"))
                .with_suggestion(&wanted, &names)
                .with_note(format!("give one of {}, or an .asm file", names.join(", ")))
        })
    }

    fn new(source: Source) -> Self {
        let stem = Path::new(&*source.name).file_stem().unwrap_or_default();
        let stem = stem.to_string_lossy();
        let numbered = stem.split_once('-');
        let numbered = numbered.filter(|(number, _)| number.parse::<u32>().is_ok());
        Self {
            name: numbered.map_or(&*stem, |(_, name)| name).into(),
            source,
        }
    }

    /// Its own file, those on its `; USES` line, and what all models share.
    pub(super) fn sources(&self) -> Result<Vec<Source>, Diagnostic> {
        let common = bundled::list(&format!("{FOLDER}/common"));
        let mut known = Self::bundled();
        known.extend(common.into_iter().map(Self::new));

        let mut lines = self.source.text.lines().zip(1..);
        let uses = lines.find_map(|(line, number)| Some((line.strip_prefix("; USES ")?, number)));
        let (uses, line) = uses.unwrap_or_default();
        let mut sources = vec![self.source.clone()];
        for name in uses.split_whitespace().chain(["indirect", "start"]) {
            let used = known.iter().find(|it| it.name.eq_ignore_ascii_case(name));
            let used = used.ok_or_else(|| {
                let cause = format!("{name}: no such file in {FOLDER}");
                Diagnostic::at_line(&self.source.name, line, cause)
                    .with_suggestion(name, known.iter().map(|model| &model.name))
            })?;
            sources.push(used.source.clone());
        }
        Ok(sources)
    }
}
