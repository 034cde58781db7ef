//! The programs and the models that come with novaforth.

use super::{Bench, Error, Pair, ReferenceRun};
use crate::files::{Diagnostic, Files, Source, bundled};
use crate::forth::SourceFile;
use crate::machine::DEFAULT_MACHINE;
use crate::nova::Core;
use std::path::Path;
use std::sync::LazyLock;

/// Each is named as the command line names it. There is always at least one.
pub fn programs() -> Vec<SourceFile> {
    let named =
        |source: &Source| SourceFile::text(&Source::new(bundled::stem(source), &source.text));
    Vec::from_iter(bundled::list("roms/threading/programs").iter().map(named))
}

/// The file, or if there is none, the bundled program of that name.
pub fn program(files: &Files, path: &Path) -> Result<SourceFile, Diagnostic> {
    let is_meant = |it: &SourceFile| !files.is_file(path) && path.as_os_str() == &**it.name();
    (programs().into_iter().find(is_meant)).map_or_else(|| SourceFile::open(files, path), Ok)
}

/// What a bundled model's file says of it in its first line.
pub fn model_summary(name: &str) -> Option<&'static str> {
    static FILES: LazyLock<Vec<Source>> = LazyLock::new(|| bundled::list("roms/threading"));
    let is_named =
        |file: &&Source| file.name.split_once('-').unwrap_or_default().1 == format!("{name}.asm");
    let (_, summary) = FILES.iter().find(is_named)?.line(1)?.split_once(": ")?;
    Some(summary)
}

/// An empty `pair` is first given the first program on the default machine, under the usual two
/// models.
pub fn pair_or_bundled<'a>(
    pair: &'a mut Option<Pair>,
    files: &Files,
) -> Result<&'a mut Pair, Error> {
    let made = pair.take().map_or_else(|| bundled_pair(files), Ok)?;
    Ok(pair.insert(made))
}

pub(super) fn bundled_pair(files: &Files) -> Result<Pair, Error> {
    let bench = Bench::new(files, DEFAULT_MACHINE, Core::Fast)?;
    let reference = ReferenceRun::new(&bench, Vec::new(), programs().swap_remove(0), u64::MAX)?;
    Pair::new(bench.into(), reference, &[])
}
