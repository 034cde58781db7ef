//! Builds a ROM from its sources: the kernel is assembled, and the Forth is laid down after it.
//!
//! ```text
//! cross       reads Forth source into a list of definitions
//! layout      lays those down as dictionary entries and indirect threads
//! threading   lays a program down under any other threading model
//! ```

mod cross;
mod layout;
pub mod threading;

use super::Rom;
use crate::asm;
use crate::files::{Diagnostic, Source};
use crate::nova::{Address, Word};
use std::ops::RangeInclusive;

/// What to build, and for which machine.
pub struct RomPlan {
    /// Those named `.asm` are assembled as one program; the rest are Forth.
    pub sources: Vec<Source>,
    pub defines: Vec<(String, Word)>,
    pub rom: RangeInclusive<Address>,
    pub core_top: Address,
    pub multiply_divide: bool,
}

impl RomPlan {
    pub(super) fn kernel_and_forth(&self) -> (Vec<Source>, Vec<Source>) {
        let is_assembly = |source: &Source| source.name.to_lowercase().ends_with(".asm");
        self.sources.iter().cloned().partition(is_assembly)
    }

    /// What the kernel is told about its machine.
    pub(super) fn symbols(&self) -> Vec<(&str, Word)> {
        let given = self.defines.iter().map(|(name, value)| (&**name, *value));
        let known = [
            ("ROM_START", self.rom.start().word()),
            ("CORE_END", Word(self.core_top.get() + 1)),
            ("MULDIV", Word(self.multiply_divide.into())),
        ];
        known.into_iter().chain(given).collect()
    }
}

pub fn build_rom(plan: &RomPlan) -> Result<Rom, Diagnostic> {
    let (kernel, forth) = plan.kernel_and_forth();
    let (first, last) = (*plan.rom.start(), *plan.rom.end());
    let assembly = asm::assemble(&kernel, &plan.symbols())?;
    if let Some((address, origin)) = assembly
        .origins
        .iter()
        .find(|(address, _)| !plan.rom.contains(address))
    {
        let cause = format!("the ROM does not fit: this is at {address}, outside {first}-{last}");
        return Err(Diagnostic::at_line(
            &origin.line.file,
            origin.line.number,
            cause,
        ));
    }
    let mut rom = Rom {
        words: assembly.words,
        start: assembly.start.unwrap_or(first),
        symbols: assembly.symbols,
        origins: assembly.origins,
        entries: Vec::new(),
        sources: Default::default(),
    };
    if forth.is_empty() {
        return Ok(rom);
    }

    let mut compiler = cross::Compiler::new(&rom.symbols);
    forth.iter().try_for_each(|source| compiler.read(source))?;
    let program = compiler.finish()?;
    let origin = rom
        .words
        .last_key_value()
        .map_or(first, |(address, _)| address.offset(1));
    let needed = layout::lay_down(&program, origin, &mut rom)?.saturating_sub(first.index());
    let room = last.index() + 1 - first.index();
    if needed > room || origin < first {
        return Err(Diagnostic::new(format!(
            "the ROM does not fit: it needs {needed} words, and {first}-{last} holds {room}; move its start or its end"
        )));
    }
    Ok(rom)
}
