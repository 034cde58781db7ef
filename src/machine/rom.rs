//! Builds a machine's ROM from the sources that its description names.

use super::Blueprint;
use crate::files::{Diagnostic, Files, MIB, Source, bundled};
use crate::forth::{Rom, RomPlan, build_rom};
use crate::nova::{Nova, Word};
use std::path::PathBuf;

const MAX_SOURCES: usize = 256;
/// For all the sources of one ROM together.
const MAX_BYTES: usize = 4 * MIB;

pub fn rom_plan(blueprint: &Blueprint) -> Result<Option<RomPlan>, Diagnostic> {
    let description = &blueprint.description;
    let Some(rom) = &description.rom else {
        return Ok(None);
    };
    Ok(Some(RomPlan {
        sources: sources(blueprint, &rom.sources)?,
        defines: rom
            .defines
            .iter()
            .map(|(name, &value)| (name.clone(), Word(value)))
            .collect(),
        rom: rom.range(),
        core_top: description.core_top(),
        multiply_divide: description.equipment().multiply_divide,
    }))
}

pub fn build(blueprint: &Blueprint) -> Result<Option<Rom>, Diagnostic> {
    let Some(plan) = rom_plan(blueprint)? else {
        return Ok(None);
    };
    let rom = build_rom(&plan).map_err(|error| {
        let cause = error.cause();
        match error.to_string() == cause {
            true => blueprint.error_at("rom", cause),
            false => (blueprint.error_at("rom", "the ROM cannot be built")).and(error),
        }
    })?;
    if let Some(dictionary) = rom.symbols.address("DICTIONARY")
        && dictionary > plan.core_top
    {
        let cause = format!("core is too small: this ROM's dictionary begins at {dictionary}");
        return Err(blueprint.error_at("core", cause));
    }
    Ok(Some(rom))
}

/// Burns the image and presses START at its entry.
pub fn install(rom: &Rom, nova: &mut Nova) {
    for (&address, &word) in &rom.words {
        nova.memory.burn(address, word);
    }
    nova.start(rom.start);
}

/// Each name is a file or a folder of them, beside the machine file or else bundled.
fn sources(blueprint: &Blueprint, names: &[String]) -> Result<Vec<Source>, Diagnostic> {
    let files = &blueprint.files;
    let refuse = |cause: String| blueprint.error_at("sources", cause);
    let (mut sources, mut bytes) = (Vec::new(), 0);
    let mut add = |source: Source| {
        bytes += source.text.len();
        sources.push(source);
        if bytes > MAX_BYTES || sources.len() > MAX_SOURCES {
            let mebibytes = MAX_BYTES / MIB;
            return Err(refuse(format!(
                "the sources pass the limit of {MAX_SOURCES} files or {mebibytes} MiB"
            )));
        }
        Ok(())
    };
    for name in names {
        let beside = blueprint.folder.as_ref().map(|folder| folder.join(name));
        if let Some(path) = beside.filter(|path| files.exists(path)) {
            for file in files_at(files, path)? {
                add(files.source(&file, MAX_BYTES)?)?;
            }
            continue;
        }
        let found = bundled_sources(name);
        if found.is_empty() {
            let known = bundled::walk("roms");
            let known = known
                .iter()
                .filter_map(|file| file.name.strip_prefix("roms/"));
            let known = known.flat_map(|file| [file, file.split('/').next().unwrap_or(file)]);
            let cause = format!("`{name}` is neither beside this file nor a bundled source");
            return Err(refuse(cause).with_suggestion(name, known));
        }
        found.into_iter().try_for_each(&mut add)?;
    }
    if sources.is_empty() {
        return Err(refuse("a ROM needs at least one source".into()));
    }
    Ok(sources)
}

/// The bundled source with this name, or those in the folder with this name.
pub fn bundled_sources(name: &str) -> Vec<Source> {
    let path = format!("roms/{name}");
    bundled::get(&path).map_or_else(|| bundled::list(&path), |file| vec![file])
}

fn files_at(files: &Files, path: PathBuf) -> Result<Vec<PathBuf>, Diagnostic> {
    if files.is_folder(&path) {
        files.sources_in(&path)
    } else {
        Ok(vec![path])
    }
}
