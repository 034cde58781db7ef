//! `novaforth console`: the Teletype in this terminal.

use super::options::MachineOptions;
use super::outcome::Outcome;
use super::run::conclude;
use crate::forth::SourceFile;
use crate::ui::console::{Showing, run_headless, run_in_terminal};
use std::io::{self, IsTerminal};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  novaforth console --machine nova1969
  echo '2 3 + .' | novaforth console")]
pub struct Arguments {
    /// Forth files, or names of bundled examples, to load first
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,

    /// Run as fast as the host can, and not at the Nova's own speed
    #[arg(long)]
    pub flat_out: bool,

    #[command(flatten)]
    pub options: MachineOptions,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let options = &self.options;
        let mut session = options.session(options.inputs(&self.files)?)?;
        let limits = options.limits(&session.machine);
        let ending = if io::stdin().is_terminal() {
            run_in_terminal(&mut session, limits, self.flat_out)
        } else {
            let forth = session.forth().is_some();
            if forth {
                session.load(SourceFile::stream("<stdin>", io::stdin()).into_keyboard())?;
            }
            run_headless(&mut session, limits, Showing::Paper, forth)
        };
        conclude(session, options, ending)
    }
}
