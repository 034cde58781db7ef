//! `novaforth debug`: the text monitor.

use super::options::MachineOptions;
use super::outcome::{Failure, Outcome, Status};
use crate::debug::Debugger;
use crate::files::Files;
use crate::ui::monitor::{Fault, Monitor, Script};
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  novaforth debug words.fth
  novaforth debug --machine bare --script basic.txt

A script has one command a line. `help` lists them all.
  break SQUARE
  send "5 SQUARE .\r"
  go
  next 3
  expect "25 OK""#)]
pub struct Arguments {
    /// Forth files, or names of bundled examples, to load before the first command
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Obey this file's commands; the first that fails ends the run with status 1
    #[arg(long, value_name = "FILE")]
    script: Option<PathBuf>,

    #[command(flatten)]
    options: MachineOptions,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let options = &self.options;
        let script = open_script(&options.files, self.script.as_deref())?;
        let sources = options.inputs(&self.files)?;
        let machine = options.start()?;
        let limit = options.limits(&machine).instructions;
        let mut debugger = Debugger::new(options.load_on(machine, sources)?);
        debugger.set_instruction_limit(limit);
        let outcome = monitor(&mut debugger, script);
        options.write_records(debugger.machine())?;
        outcome
    }
}

/// `None` if the commands are to come from a person.
pub fn open_script(files: &Files, path: Option<&Path>) -> Result<Option<Script>, Failure> {
    Ok(match path {
        Some(path) if path.as_os_str() != "-" => Some(Script::open(files, path)?),
        None if io::stdin().is_terminal() => None,
        _ => Some(Script::standard_input()),
    })
}

pub fn monitor(debugger: &mut Debugger, script: Option<Script>) -> Outcome {
    let mut monitor = Monitor::new(debugger, crate::ui::app::screenshot);
    let done = match script {
        Some(script) => monitor.follow(script),
        None => monitor.converse(),
    };
    // A run that fails to start must not empty the punch's file.
    let started = done.is_ok() || monitor.has_run();
    let finished = if started { monitor.finish() } else { Ok(()) };
    done.and(finished).map_err(|fault| match fault {
        Fault::Command(error) => Failure::Guest(error),
        Fault::Input(error) => Failure::Input(error),
        Fault::Output(error) => Failure::Output(error),
    })?;
    Ok(Status::Success)
}
