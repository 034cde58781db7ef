//! What the assembler makes: words, and where each came from.

use super::{Symbols, limits};
use crate::files::{Diagnostic, Source};
use crate::nova::{Address, Word};
use std::collections::BTreeMap;
use std::sync::Arc;

/// An assembled program.
#[derive(Clone, Debug, Default)]
pub struct Assembly {
    /// Space reserved by `.BLK` is not among these.
    pub words: BTreeMap<Address, Word>,
    /// The address given to `.END`.
    pub start: Option<Address>,
    pub symbols: Symbols,
    /// The source of each of `words`.
    pub origins: BTreeMap<Address, Origin>,
    /// Things that are allowed but may be slips, such as an address that is filled twice.
    pub warnings: Vec<Diagnostic>,
    /// Empty unless it was asked for.
    pub listing: String,
}

/// The source of one word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    /// For a word made by a macro, the line of the outermost call.
    pub line: SourceLine,
    /// For a word made by a macro, the macro's own line with its arguments put in.
    pub expansion: Option<Arc<str>>,
    pub kind: WordKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordKind {
    Instruction,
    Data,
}

/// A line as it was written, comment and all.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SourceLine {
    pub file: Arc<str>,
    /// Counted from 1.
    pub number: usize,
    pub text: Arc<str>,
}

impl SourceLine {
    /// Fails if the file has too many lines, or one that is too long.
    pub fn all_of(source: &Source) -> Result<Vec<Self>, Diagnostic> {
        let line = |(text, number): (&str, usize)| {
            let refuse = |cause| Err(Diagnostic::at_line(&source.name, number, cause));
            if number > limits::SOURCE_LINES {
                return refuse(format!(
                    "the file has more than {} lines",
                    limits::SOURCE_LINES
                ));
            }
            if text.len() > limits::LINE_BYTES {
                return refuse(format!(
                    "the line is longer than {} bytes",
                    limits::LINE_BYTES
                ));
            }
            Ok(Self {
                file: source.name.clone(),
                number,
                text: text.into(),
            })
        };
        let numbered = source.text.lines().zip(1..);
        let split =
            numbered.flat_map(|(text, number)| statements(text).map(move |it| (it, number)));
        split.map(line).collect()
    }

    /// The same place with other text.
    pub(super) fn with_text(&self, text: &str) -> Self {
        Self {
            file: self.file.clone(),
            number: self.number,
            text: text.into(),
        }
    }

    /// `file:line`
    pub fn place(&self) -> String {
        format!("{}:{}", self.file, self.number)
    }
}

/// A form feed ends a statement, as a return does. One at either end of a line is just a blank.
fn statements(line: &str) -> impl Iterator<Item = &str> {
    let splits = line.trim().contains('\x0c') && !line.to_ascii_uppercase().contains(".TXT");
    line.split(move |character| splits && character == '\x0c')
}
