//! The command line: one file for each command.
//!
//! A command is a `clap::Args` struct with `fn run(self) -> Outcome`. It prints with `writeln!`
//! and `?`, never `println!`, so that a closed pipe ends it quietly.

mod asm;
mod blocks;
mod completions;
mod console;
mod copy;
mod debug;
mod examples;
mod file_checks;
mod glossary;
mod learn;
mod libraries;
mod machines;
mod media_flags;
mod options;
mod outcome;
mod rom;
mod run;
mod test;
mod threads;
mod window;

use crate::files::{Diagnostic, suggest};
use clap::{CommandFactory, Parser, Subcommand};
use outcome::{Outcome, Status};
use std::path::Path;
use std::process::ExitCode;

#[derive(Parser)]
#[command(args_conflicts_with_subcommands = true, version, about)]
#[command(after_help = "Examples:
  novaforth                       boot in a window
  novaforth learn                 take the lessons
  novaforth --machine standard    the same, with Forth-2012
  novaforth run -e '2 3 + .'      run Forth headless
  novaforth help run              more about one command")]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,

    #[command(flatten)]
    window: window::Arguments,
}

#[derive(Subcommand)]
enum Command {
    /// Learn how a threaded Forth works, in short lessons
    Learn(learn::Arguments),
    /// Use the Teletype in this terminal
    Console(console::Arguments),
    /// Run Forth files or a tape headless, at full speed
    Run(run::Arguments),
    /// Run test suites on the emulated machine
    Test(test::Arguments),
    /// Step a Forth or a tape in the text monitor
    Debug(debug::Arguments),
    /// Assemble Nova source to an absolute binary tape
    Asm(asm::Arguments),
    /// Export the ROM as a tape that starts itself
    Rom(rom::Arguments),
    /// Compare ten threading models on one Forth program
    Threads(threads::Arguments),
    /// Copy a machine file and its ROM's sources into a folder, to change them
    Copy(copy::Arguments),
    /// Move text in and out of a disk image's Forth blocks
    Blocks(blocks::Arguments),
    /// List the bundled examples, or print one
    Examples(examples::Arguments),
    /// List the bundled libraries, or print one
    Libraries(libraries::Arguments),
    /// Describe Forth words
    Glossary(glossary::Arguments),
    /// List the bundled machines
    Machines(machines::Machines),
    /// Print a shell's completion script
    Completions(completions::Arguments),
}

impl Command {
    fn run(self) -> Outcome {
        match self {
            Self::Learn(arguments) => arguments.run(),
            Self::Console(arguments) => arguments.run(),
            Self::Run(arguments) => arguments.run(),
            Self::Test(arguments) => arguments.run(),
            Self::Debug(arguments) => arguments.run(),
            Self::Asm(arguments) => arguments.run(),
            Self::Rom(arguments) => arguments.run(),
            Self::Threads(arguments) => arguments.run(),
            Self::Copy(arguments) => arguments.run(),
            Self::Blocks(arguments) => arguments.run(),
            Self::Examples(arguments) => arguments.run(),
            Self::Libraries(arguments) => arguments.run(),
            Self::Glossary(arguments) => arguments.run(),
            Self::Machines(command) => command.run(),
            Self::Completions(arguments) => arguments.run(),
        }
    }
}

/// Whatever is not a command is taken for a file, so a mistyped command is a missing file.
fn perhaps_a_command(name: &Path, missing: Diagnostic) -> Diagnostic {
    let (name, arguments) = (name.to_string_lossy(), Arguments::command());
    match suggest(
        &name,
        arguments.get_subcommands().map(clap::Command::get_name),
    ) {
        Some(command) if command == name => missing.with_help(format!(
            "a command goes before its flags: novaforth {name} ..."
        )),
        Some(command) => missing.with_help(format!("did you mean the command `{command}`?")),
        None => missing,
    }
}

/// Runs the `novaforth` command with this process's arguments.
pub fn command_line() -> ExitCode {
    outcome::survive_file_size_limit();
    let arguments = Arguments::parse();
    outcome::exit_code(match arguments.command {
        Some(command) => command.run(),
        None => arguments.window.run(),
    })
}
