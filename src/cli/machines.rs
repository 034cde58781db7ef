//! `novaforth machines`: lists the bundled machines.

use super::{Outcome, Status};
use crate::machine::{Blueprint, DEFAULT_MACHINE};
use std::io::{self, Write};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  novaforth machines\n  novaforth --machine nova1969")]
pub struct Machines {}

impl Machines {
    pub fn run(self) -> Outcome {
        let mut out = io::stdout().lock();
        for Blueprint { description, .. } in Blueprint::bundled()? {
            let (name, summary) = (&description.name, &description.summary);
            let mark = if name == DEFAULT_MACHINE {
                " (the default)"
            } else {
                ""
            };
            let core = description.core.iter().map(|bank| format!("core {bank}"));
            let rom = description.rom.iter();
            let mut parts: Vec<_> = core
                .chain(rom.map(|rom| format!("ROM {}", rom.bank())))
                .collect();
            parts.push(format!("{} baud", description.terminal.baud));
            let devices: Vec<_> = description.devices.iter().map(|d| d.name()).collect();
            writeln!(out, "{name:10}{summary}{mark}")?;
            writeln!(out, "{:10}{}; {}", "", parts.join(", "), devices.join(", "))?;
        }
        Ok(Status::Success)
    }
}
