//! `novaforth examples`: lists the bundled examples, or prints one.

use super::outcome::{Outcome, Status};
use crate::files::{Diagnostic, Source, bundled};
use crate::forth::glossary;
use std::io::{self, Write};

#[derive(clap::Args)]
#[command(after_help = "Examples, of which a name stands for its file:
  novaforth run sieve
  novaforth does")]
pub struct Arguments {
    /// Print this example's source
    name: Option<String>,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let Some(name) = self.name else {
            return list(&bundled::list(bundled::EXAMPLES));
        };
        let example = bundled::named(bundled::EXAMPLES, &name).map_err(|examples| {
            Diagnostic::new(format!("there is no example `{name}`"))
                .with_note(format!("the examples are {}", examples.join(", ")))
                .with_suggestion(&name, examples)
        })?;
        io::stdout().write_all(example.text.as_bytes())?;
        Ok(Status::Success)
    }
}

/// Prints each file's name and what it is.
pub fn list(files: &[Source]) -> Outcome {
    for file in files {
        let (name, summary) = (bundled::stem(file), glossary::summary(file));
        writeln!(io::stdout(), "{name:12}{summary}")?;
    }
    Ok(Status::Success)
}
