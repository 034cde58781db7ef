//! The command line: one file for each command.

use clap::Parser;
use std::process::ExitCode;

#[derive(Parser)]
#[command(version, about)]
struct Arguments {}

/// Runs the `novaforth` command with this process's arguments.
pub fn command_line() -> ExitCode {
    Arguments::parse();
    ExitCode::SUCCESS
}
