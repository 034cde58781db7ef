//! Commands from a file or a pipe. The first that fails ends the run.

use super::arguments::{begins_with, is_blank};
use super::{Done, Fault, Monitor, fail};
use crate::files::{Diagnostic, Files, LineReader, MIB};
use std::io::{self, Cursor, Read};
use std::path::Path;

const MOST_BYTES: usize = 16 * MIB;
const LONGEST_LINE: usize = 1 << 18;

/// How many `break` lines may wait for their words.
const MOST_EARLY: usize = 64;

pub struct Script(LineReader<Box<dyn Read>>);

impl Script {
    /// Reads it all at once, so that a bad file is refused before anything is done.
    pub fn open(files: &Files, path: &Path) -> Result<Self, Diagnostic> {
        let source = files.source(path, MOST_BYTES)?;
        let lines = || Self::of(&source.name, Cursor::new(source.text.to_string()));
        lines().0.try_for_each(|line| line.map(drop))?;
        Ok(lines())
    }

    /// Each line is obeyed as it arrives, so another program can hold a conversation.
    pub fn standard_input() -> Self {
        Self::of("<stdin>", io::stdin())
    }

    fn of(name: &str, stream: impl Read + 'static) -> Self {
        Self(LineReader::new(name, Box::new(stream), LONGEST_LINE))
    }
}

impl Monitor<'_> {
    pub fn follow(&mut self, Script(mut lines): Script) -> Done {
        if !self.load_files()? {
            return fail(format!(
                "{} was not begun, because a file did not load",
                lines.name()
            ));
        }
        let name = lines.name().clone();
        // A `break` may come just before the `send` that defines its word, so it has a second try.
        let mut early: Vec<(usize, String)> = Vec::new();
        while !self.leaving {
            let line = lines.next().transpose().map_err(Fault::Input)?;
            if !line
                .as_ref()
                .is_some_and(|line| is_blank(line) || begins_with(line, &["break", "send"]))
                || early.len() == MOST_EARLY
            {
                for (number, line) in early.drain(..) {
                    self.obey_at(&name, number, &line)?;
                }
            }
            let Some(line) = line else {
                break;
            };
            match self.obey_at(&name, lines.line_number(), &line) {
                Err(Fault::Command(_)) if begins_with(&line, &["break"]) => {
                    early.push((lines.line_number(), line))
                }
                done => done?,
            }
        }
        Ok(())
    }

    fn obey_at(&mut self, script: &str, number: usize, line: &str) -> Done {
        self.obey(line).map_err(|fault| match fault {
            Fault::Command(error) => Diagnostic::at_line(script, number, error).into(),
            other => other,
        })
    }
}
