//! Builds a machine's ROM from the sources that its description names.

use super::Blueprint;
use crate::files::Diagnostic;
use crate::nova::{Address, Nova, Word};
use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
pub struct Rom {
    pub words: Vec<(Address, Word)>,
    pub start: Address,
}

pub fn build(blueprint: &Blueprint) -> Result<Option<Rom>, Diagnostic> {
    let Some(rom) = &blueprint.description.rom else {
        return Ok(None);
    };
    let _plan = (
        blueprint.rom_sources()?,
        &rom.defines,
        rom.range(),
        blueprint.description.core_top(),
        blueprint.description.equipment(),
    );
    Err(blueprint.error_at("rom", "ROMs cannot be built yet"))
}

/// Burns the image and presses START at its entry.
pub fn install(rom: &Rom, nova: &mut Nova) {
    for &(address, word) in &rom.words {
        nova.memory.burn(address, word);
    }
    nova.start(rom.start);
}
