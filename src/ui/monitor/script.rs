//! Commands from a file or a pipe. The first that fails ends the run.

use super::{Done, Fault, Monitor, fail};
use crate::files::{Diagnostic, LineReader, MIB, Source};
use std::io::{self, Cursor, Read};
use std::path::Path;

const MOST_BYTES: usize = 16 * MIB;
const LONGEST_LINE: usize = 1 << 18;

pub struct Script(LineReader<Box<dyn Read>>);

impl Script {
    /// Reads it all at once, so that a bad file is refused before anything is done.
    pub fn open(path: &Path) -> Result<Self, Diagnostic> {
        let source = Source::read(path, MOST_BYTES)?;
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
        while !self.leaving
            && let Some(line) = lines.next().transpose().map_err(Fault::Input)?
        {
            self.obey(&line).map_err(|fault| match fault {
                Fault::Command(error) => {
                    Diagnostic::at_line(lines.name(), lines.line_number(), error).into()
                }
                other => other,
            })?;
        }
        Ok(())
    }
}
