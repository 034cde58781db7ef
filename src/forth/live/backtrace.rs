//! The calls in progress, each with its place in the source.

use super::{Dictionary, ReturnStack, SourceTracker};
use crate::files::Diagnostic;
use crate::forth::{Author, Span};
use crate::nova::Address;
use std::fmt;

/// Of a longer backtrace, an error shows this many calls from each end.
const SHOWN_AT_EACH_END: usize = 12;

/// Innermost first. The ROM's own outer loop is left out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Backtrace(pub Vec<Call>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    /// `None` for the text interpreter.
    pub word: Option<String>,
    /// The cell that it is running.
    pub cell: Address,
    pub author: Author,
    pub span: Option<Span>,
    /// More than 1 for a word that has called itself from this cell.
    pub times: usize,
}

impl Backtrace {
    pub fn read(dictionary: &Dictionary, sources: &SourceTracker, stack: &ReturnStack) -> Self {
        let kernel = dictionary.runtime.kernel.as_ref();
        let interpreter = kernel.and_then(|kernel| dictionary.owner(kernel.executing));
        let mut calls: Vec<Call> = Vec::new();
        for &(cell, rp) in &stack.cells {
            let taken = sources.taken_at(rp);
            let call = match taken.filter(|_| dictionary.owner(cell) == interpreter) {
                Some(_) if sources.is_evaluating_at(rp) => None,
                Some(span) => Some(Call {
                    word: None,
                    cell,
                    author: span.line.author,
                    span: Some(span.clone()),
                    times: 1,
                }),
                None => Call::at(dictionary, sources, cell),
            };
            match (calls.last_mut(), call) {
                (Some(last), Some(call)) if (last.cell, &last.span) == (cell, &call.span) => {
                    last.times += 1;
                }
                (_, call) => calls.extend(call),
            }
        }
        let outermost = calls.iter().rposition(|call| call.author != Author::Rom);
        calls.truncate(outermost.map_or(calls.len(), |index| index + 1));
        Self(calls)
    }

    /// The innermost call in the user's own source.
    pub fn users_call(&self) -> Option<&Call> {
        self.0.iter().find(|call| call.author == Author::User)
    }

    /// Whether a word of the user's is running, and not only words that they typed.
    pub fn is_in_a_definition(&self) -> bool {
        (self.0.iter()).any(|call| call.word.is_some() && call.author == Author::User)
    }

    /// Adds the calls outside the ROM to an error, if they say more than its first line does.
    pub fn added_to(&self, mut error: Diagnostic) -> Diagnostic {
        if !self.is_in_a_definition() {
            return error;
        }
        let calls = Vec::from_iter(self.0.iter().filter(|call| call.author != Author::Rom));
        let left_out = SHOWN_AT_EACH_END..calls.len().saturating_sub(SHOWN_AT_EACH_END);
        for (index, call) in calls.into_iter().enumerate() {
            if !left_out.contains(&index) {
                error = error.with_call(call);
            } else if index == left_out.start {
                error = error.with_call(format!("... and {} more calls", left_out.len()));
            }
        }
        error
    }
}

impl Call {
    /// `None` if the cell is in no entry.
    pub fn at(dictionary: &Dictionary, sources: &SourceTracker, cell: Address) -> Option<Self> {
        let (owner, rom) = (dictionary.owner(cell)?, dictionary.rom);
        let kernel = dictionary.runtime.kernel.as_ref();
        let (span, author) = match kernel {
            Some(_) if rom.entry_at(cell).is_some() => (rom.sources.span(cell), Author::Rom),
            _ => {
                let span = kernel.and_then(|kernel| sources.span(dictionary.nova, kernel, cell));
                let author = span.as_ref().map_or(Author::User, |span| span.line.author);
                (span, author)
            }
        };
        Some(Self {
            word: Some(dictionary.name(&owner)),
            cell,
            author,
            span,
            times: 1,
        })
    }
}

/// `in AVERAGE at sort.fth:12:17, running /`
impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let word = self.word.as_deref().unwrap_or("the text interpreter");
        match &self.span {
            Some(span) => write!(f, "in {word} at {span}, running {}", span.text())?,
            None => write!(f, "in {word} at address {}", self.cell)?,
        }
        match self.times {
            1 => Ok(()),
            times => write!(f, " ({times} calls deep)"),
        }
    }
}
