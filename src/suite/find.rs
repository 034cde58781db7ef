//! Finds suites: the bundled ones, or those in the user's files and folders.

use super::Suite;
use crate::files::{Content, Diagnostic, Files, MIB, Source, bundled};
use std::path::Path;

const BUNDLED: &str = "roms/tests";
const MAX_BYTES: usize = 16 * MIB;
/// Also the end of a folder that is linked into itself.
const DEEPEST_FOLDER: usize = 16;

pub fn bundled_suites() -> Result<Vec<Suite>, Diagnostic> {
    bundled::walk(BUNDLED)
        .into_iter()
        .map(bundled_suite)
        .collect()
}

/// A file, all that is below a folder, or failing those a bundled file or folder.
pub fn suites_at(files: &Files, path: &Path) -> Result<Vec<Suite>, Diagnostic> {
    if !files.exists(path) {
        let name = path.to_string_lossy();
        let name = name.trim_start_matches(BUNDLED).trim_matches('/');
        let name = format!("{BUNDLED}/{name}");
        let sources = bundled::get(&name).map_or_else(|| bundled::walk(&name), |file| vec![file]);
        if !sources.is_empty() {
            return sources.into_iter().map(bundled_suite).collect();
        }
    }
    let suites = below(files, path, DEEPEST_FOLDER)?;
    if suites.is_empty() {
        let cause = "there is no .fth or .asm file in this folder";
        return Err(Diagnostic::in_file(path.display(), cause));
    }
    Ok(suites)
}

/// A bundled suite is written for its own machine, whether or not it says so.
fn bundled_suite(source: Source) -> Result<Suite, Diagnostic> {
    let mut suite = Suite::new(source)?;
    suite.directives.machines = suite.machines().into_iter().map(String::from).collect();
    Ok(suite)
}

fn below(files: &Files, path: &Path, depth: usize) -> Result<Vec<Suite>, Diagnostic> {
    if !files.is_folder(path) {
        files.protect(path, Content::Source, "a suite")?;
        return Ok(vec![Suite::new(files.source(path, MAX_BYTES)?)?]);
    }
    let too_deep = || {
        let cause = format!("folders are nested more than {DEEPEST_FOLDER} deep");
        Diagnostic::in_file(path.display(), cause)
    };
    let depth = depth.checked_sub(1).ok_or_else(too_deep)?;
    let sources = files
        .sources_in(path)?
        .into_iter()
        .filter(|file| !files.is_folder(file));
    let folders = files
        .entries_in(path)?
        .into_iter()
        .filter(|entry| files.is_folder(entry));
    let mut suites = Vec::new();
    for entry in sources.chain(folders) {
        suites.extend(below(files, &entry, depth)?);
    }
    Ok(suites)
}
