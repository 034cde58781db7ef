//! The command line: one file for each command.
//!
//! A command is a `clap::Args` struct with `fn run(self) -> Outcome`. It prints with `writeln!`
//! and `?`, never `println!`, so that a closed pipe ends it quietly.

mod asm;
mod machines;
mod options;
mod outcome;

use clap::{Parser, Subcommand};
use outcome::{Outcome, Status};
use std::process::ExitCode;

#[derive(Parser)]
#[command(version, about)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Assemble Nova source to an absolute binary tape
    Asm(asm::Arguments),
    /// List the bundled machines
    Machines(machines::Machines),
}

impl Command {
    fn run(self) -> Outcome {
        match self {
            Self::Asm(arguments) => arguments.run(),
            Self::Machines(command) => command.run(),
        }
    }
}

/// Runs the `novaforth` command with this process's arguments.
pub fn command_line() -> ExitCode {
    outcome::exit_code(match Arguments::parse().command {
        Some(command) => command.run(),
        None => Ok(Status::Success),
    })
}
