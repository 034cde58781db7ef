//! What the host may do to a running Forth: type a line, or restart it at an error. A person at
//! the machine could do both. Actions are plain data, so that a debugger can log and replay them.

use super::causes;
use crate::forth::Line;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// Answers a request for a line. With no keys, the line is left to the user.
    Type {
        keys: Vec<u8>,
        /// The line of a file that errors are to name from now on.
        line: Option<Line>,
        /// The keys go ahead of any that the user has typed, which then wait for the file's end.
        first: bool,
    },
    /// Empties the stacks and raises an error. `reason` replaces the usual words for `cause`.
    Recover { cause: i16, reason: Option<String> },
    /// Raises an error with the stacks as they are, so that CATCH can catch it.
    Throw { cause: i16, reason: String },
}

impl Action {
    pub const NO_LINE: Self = Self::Type {
        keys: Vec::new(),
        line: None,
        first: false,
    };
    /// Stops a runaway word, and leaves the dictionary whole.
    pub const INTERRUPT: Self = Self::recover(causes::INTERRUPTED);

    pub const fn recover(cause: i16) -> Self {
        Self::Recover {
            cause,
            reason: None,
        }
    }
}
