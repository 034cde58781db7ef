//! A Nova built from its description, with its ROM and the host files in its devices.
//!
//! ```text
//! description, blueprint, ron_file, rom, copy    from a machine file to a machine
//! bootstrap, boot_check        what PROGRAM LOAD runs, and why it may fail
//! system, type_ahead, input    the hardware with its keys and its supervisor, and what is done to it
//! session, postmortem          the one loop that runs a machine, and the cause of a late error
//! media, disk_file, output_file    the host files in the devices
//! blocks, block_file           Forth blocks on a disk, and other Forths' block files
//! snapshot/                    a whole machine in one file
//! ```

pub mod block_file;
pub mod blocks;
mod blueprint;
mod boot_check;
mod bootstrap;
mod copy;
mod description;
mod disk_file;
mod input;
mod media;
mod output_file;
mod postmortem;
mod rom;
mod ron_file;
mod session;
mod snapshot;
mod system;
#[cfg(test)]
mod tests;
mod type_ahead;

pub use blueprint::{Blueprint, DEFAULT_MACHINE};
pub use description::{Bank, Description};
pub use input::{Input, Register};
pub use media::MountedMedium;
pub use rom::rom_plan;
pub use session::{Response, RunResult, Session};
pub use system::System;
pub use type_ahead::BREAK_KEYS;

use crate::files::{Diagnostic, Files};
use crate::forth::{LoadedFile, Rom};
use crate::nova::{Limits, Nanos, Nova, Printed, Stop, Traps};
use media::Media;
use serde::Serialize;
use std::sync::Arc;

/// How much emulated time may pass before a written sector or punched byte reaches its file.
const SLICE: Nanos = Nanos(Nanos::SECOND.0 / 10);

/// Hears all that the Teletype prints, as it is drained.
pub trait Listener: Send {
    fn hear(&mut self, printed: &[Printed], now: Nanos) -> Result<(), Diagnostic>;

    /// The clock has been set to this, with no time passing.
    fn set_clock(&mut self, now: Nanos);

    fn finish(&mut self) -> Result<(), Diagnostic>;
}

pub struct Machine {
    pub nova: System,
    /// The Forth files that have been loaded, in order.
    pub loaded: Vec<LoadedFile>,
    description: Description,
    /// The processor's name, from its timing file: "Nova 1200".
    model: String,
    rom: Option<Arc<Rom>>,
    files: Files,
    media: Media,
    printed: Vec<Printed>,
}

impl Machine {
    /// Builds the bundled machine with this name, or the one that this file describes.
    pub fn open(files: &Files, name_or_path: &str) -> Result<Self, Diagnostic> {
        Self::build(Blueprint::find(files, name_or_path)?)
    }

    /// Builds a bundled machine, whose files are kept in memory.
    pub fn bundled(name: &str) -> Result<Self, Diagnostic> {
        Self::open(&Files::default(), name)
    }

    /// A machine with a ROM is left running, about to do the ROM's first instruction. One without
    /// is stopped.
    pub fn build(blueprint: Blueprint) -> Result<Self, Diagnostic> {
        let rom = rom::build(&blueprint)?;
        let bootstrap = bootstrap::build(&blueprint)?;
        let Blueprint {
            description,
            model,
            files,
            ..
        } = blueprint;
        let mut nova = Nova::new(
            model.nanoseconds,
            description.memory(),
            description.equipment(),
        );
        nova.bootstrap = bootstrap;
        if let Some(rom) = &rom {
            rom::install(rom, &mut nova);
        }
        let rom = rom.map(Arc::new);
        Ok(Self {
            nova: System::new(nova, rom.as_ref()),
            files,
            loaded: Vec::new(),
            description,
            model: model.model,
            rom,
            media: Media::default(),
            printed: Vec::new(),
        })
    }

    pub fn description(&self) -> &Description {
        &self.description
    }

    /// Where the files that it reads and writes are.
    pub fn files(&self) -> &Files {
        &self.files
    }

    pub fn model(&self) -> &str {
        &self.model
    }

    pub fn rom(&self) -> Option<&Arc<Rom>> {
        self.rom.as_ref()
    }

    /// As [`System::run`], keeping the host files up to date. It fails only if one cannot be written.
    pub fn run(&mut self, limits: &Limits, traps: &Traps) -> Result<Stop, Diagnostic> {
        loop {
            let slice = Limits {
                time: limits.time.min(self.nova.now() + SLICE),
                ..*limits
            };
            let stop = self.nova.run(&slice, traps);
            self.write_output()?;
            if stop != Stop::TimeLimit || self.nova.now() >= limits.time {
                return Ok(stop);
            }
        }
    }

    /// Brings the host files up to date, and takes what has been printed since the last call.
    pub fn drain(&mut self) -> Result<Vec<Printed>, Diagnostic> {
        self.write_output()?;
        if let Some(listener) = &mut self.media.listener {
            listener.hear(&self.printed, self.nova.now())?;
        }
        Ok(std::mem::take(&mut self.printed))
    }

    /// Ends a run that did start: lets the printers and the punch finish, completes their files,
    /// and drains.
    pub fn finish(&mut self) -> Result<Vec<Printed>, Diagnostic> {
        self.nova.finish_output();
        let printed = self.drain()?;
        self.complete_files()?;
        Ok(printed)
    }

    /// The counts since power-on, as JSON.
    pub fn stats(&self) -> String {
        #[derive(Serialize)]
        struct Stats<'a> {
            machine: &'a str,
            #[serde(flatten)]
            counts: crate::nova::Counts,
        }
        let stats = Stats {
            machine: &self.description.name,
            counts: self.nova.counts(),
        };
        serde_json::to_string_pretty(&stats).expect("a name and numbers are valid JSON") + "\n"
    }
}
