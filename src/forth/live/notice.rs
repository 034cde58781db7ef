//! What the host has to tell the user about a line.

use super::Backtrace;
use crate::files::Diagnostic;
use std::fmt;

/// It belongs after all that has been printed so far.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Notice {
    Error(Diagnostic),
    Warning(Diagnostic),
}

/// An error that the Forth has replied with.
#[derive(Clone, Debug)]
pub struct Failure {
    /// Numbered as in [`super::causes`].
    pub cause: i16,
    /// The first line of the report.
    pub error: Diagnostic,
    /// The count of cycles at the fault, and the calls that were then in progress.
    pub cycles: u64,
    pub backtrace: Backtrace,
    /// What the word at fault did, if the fault was found later than that.
    pub explanation: Option<String>,
}

impl Failure {
    /// The error with its backtrace. A word typed at the prompt needs none.
    pub fn report(&self) -> Diagnostic {
        let error = self.backtrace.added_to(self.error.clone());
        match &self.explanation {
            Some(explanation) if self.backtrace.is_in_a_definition() => {
                error.with_note(explanation)
            }
            _ => error,
        }
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (Self::Error(diagnostic) | Self::Warning(diagnostic)) = self;
        diagnostic.fmt(f)
    }
}
