//! `novaforth` with no command: the window.

use super::console;
use super::options::MachineOptions;
use super::outcome::{Failure, Outcome, Status, report};
use crate::debug::{Debugger, Goal, Pause};
use crate::files::Diagnostic;
use crate::forth::SourceFile;
use crate::ui::app::App;
use crate::ui::native::{self, Display, LaunchMode};
use std::path::PathBuf;

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    /// Forth files, or names of bundled examples, to load in the window
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    options: MachineOptions,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let Self { files, options } = self;
        if let Some(first) = files.first().filter(|first| !first.exists()) {
            SourceFile::open(&options.files, first)
                .map_err(|error| super::perhaps_a_command(first, error))?;
        }
        let display = match Display::open() {
            Ok(display) => display,
            Err(_) => {
                report("There is no display for the window, so this is `novaforth console`.");
                let flat_out = false;
                return console::Arguments {
                    files,
                    flat_out,
                    options,
                }
                .run();
            }
        };
        let inputs = options.inputs(&files)?;
        let machine = options.start()?;
        let limit = options.limits(&machine).instructions;
        let fresh = files.is_empty() && options.resume.is_none() && !options.sets_pc();
        let mut debugger = Debugger::new(options.load_on(machine, inputs)?);
        debugger.set_instruction_limit(limit);
        if debugger.nova().cpu.running {
            debugger.begin(Goal::Run);
        }

        let mode = if fresh {
            LaunchMode::Fresh
        } else {
            LaunchMode::Program
        };
        let (mut debugger, saved) = native::show(display, App::new(debugger), mode);
        saved.unwrap_or_else(report);
        debugger.finish()?;
        options.write_records(debugger.machine())?;
        match debugger.last_pause() {
            Some(limit @ Pause::InstructionLimit) => Err(Failure::Guest(Diagnostic::new(limit))),
            _ => Ok(Status::Success),
        }
    }
}
