//! `novaforth rom`: the machine's ROM as a tape.

use super::outcome::{Outcome, Status};
use crate::files::{Content, Diagnostic, Files, HostDisk};
use crate::machine::{DEFAULT_MACHINE, Machine};
use crate::nova::tape;
use std::io::{self, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(
    after_help = "Example, for SIMH:\n  novaforth rom -o forth.ab\n  dgnova      and there: set cpu 4k, load forth.ab, go"
)]
pub struct Arguments {
    /// The absolute binary tape to write
    #[arg(short, long, value_name = "OUT.ab")]
    output: PathBuf,

    /// A bundled machine or a machine file
    #[arg(long, value_name = "NAME|FILE.ron", default_value = DEFAULT_MACHINE)]
    machine: String,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let machine = Machine::open(&Files::new(HostDisk), &self.machine)?;
        let no_rom = || Diagnostic::new(format!("the machine `{}` has no ROM", self.machine));
        let rom = machine.rom().ok_or_else(no_rom)?;
        machine.files().write(
            &self.output,
            Content::Tape,
            tape::write(rom.words.clone(), Some(rom.start)),
        )?;
        let _ = writeln!(
            io::stderr(),
            "{}: {} words, starting at {}",
            self.output.display(),
            rom.words.len(),
            rom.start
        );
        Ok(Status::Success)
    }
}
