//! `novaforth run`: Forth source or a tape, headless and at full speed.

use super::options::MachineOptions;
use super::outcome::{Failure, Outcome, Status, report};
use crate::files::Source;
use crate::forth::{Phase, SourceFile};
use crate::machine::Session;
use crate::nova::paper_text;
use crate::ui::console::{Ending, Showing, Trouble, run_headless};
use std::io::{self, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  novaforth run -e ': SQUARE DUP * ; 12 SQUARE .'
  novaforth run sieve
  novaforth run --machine standard words.fth -e MAIN
  novaforth run --machine bare --load program.ab --start 400")]
pub struct Arguments {
    /// Forth files, or names of bundled examples; with none, and no -e, standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Forth text to run after the files
    #[arg(
        short = 'e',
        long = "evaluate",
        value_name = "TEXT",
        allow_hyphen_values = true
    )]
    texts: Vec<String>,

    #[command(flatten)]
    options: MachineOptions,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let options = &self.options;
        let mut inputs = options.inputs(&self.files)?;
        if !self.texts.is_empty() {
            inputs.push(SourceFile::text(&Source::new("-e", self.texts.join("\n"))));
        }
        let mut session = options.session(inputs)?;
        let stdin_is_source =
            session.forth().is_some() && self.files.is_empty() && self.texts.is_empty();
        if stdin_is_source {
            session.load(SourceFile::stream("<stdin>", io::stdin()).into_keyboard())?;
        }
        let limits = options.limits(&session.machine);
        let ending = run_headless(&mut session, limits, Showing::Program, stdin_is_source);
        conclude(session, options, ending)
    }
}

/// Completes the machine's files and statistics, however the run ended.
pub fn conclude(
    mut session: Session,
    options: &MachineOptions,
    ending: Result<Ending, Trouble>,
) -> Outcome {
    let ending = match ending {
        Ok(ending) => Ok(ending),
        Err(Trouble::Output(error)) => Err(error),
        // A source that cannot be read must not cost the user the punch's old contents.
        Err(Trouble::File(diagnostic)) => return Err(diagnostic.into()),
    };
    let last = session.machine.finish()?;
    options.write_records(&session.machine)?;
    let ending = ending?;
    if session
        .forth()
        .is_none_or(|forth| forth.phase() == Phase::Interpreting)
    {
        write!(
            io::stdout(),
            "{}",
            paper_text(last.iter().map(|printed| printed.byte))
        )?;
    }
    match ending {
        Ending::Finished => {}
        Ending::Halted(address) => report(format!("HALT at {address}")),
        Ending::Failed(diagnostic) => return Err(Failure::Guest(diagnostic)),
    }
    Ok(Status::Success)
}
