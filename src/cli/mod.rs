//! The command line: one file for each command.
//!
//! A command is a `clap::Args` struct with `fn run(self) -> Outcome`. It prints with `writeln!`
//! and `?`, never `println!`, so that a closed pipe ends it quietly.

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
enum Command {}

impl Command {
    fn run(self) -> Outcome {
        match self {}
    }
}

/// Runs the `novaforth` command with this process's arguments.
pub fn command_line() -> ExitCode {
    outcome::exit_code(match Arguments::parse().command {
        Some(command) => command.run(),
        None => Ok(Status::Success),
    })
}
