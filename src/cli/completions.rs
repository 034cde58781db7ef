//! `novaforth completions`: a script that lets a shell complete commands and flags.

use super::outcome::{Outcome, Status};
use clap::CommandFactory;
use clap_complete::Shell;
use std::io::{self, Write};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  novaforth completions bash > ~/.local/share/bash-completion/completions/novaforth
  novaforth completions fish > ~/.config/fish/completions/novaforth.fish")]
pub struct Arguments {
    shell: Shell,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        // The generator panics if it cannot write, so it is not given the pipe itself.
        let mut script = Vec::new();
        let mut command = super::Arguments::command();
        clap_complete::generate(self.shell, &mut command, "novaforth", &mut script);
        io::stdout().write_all(&script)?;
        Ok(Status::Success)
    }
}
