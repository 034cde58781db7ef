//! What the supervisor reports of the Forth.

use super::{Failure, Notice};
use serde::{Deserialize, Serialize};

/// What the Forth is doing with the current line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Phase {
    /// Waiting for it, or echoing it.
    Listening,
    /// Running it: whatever is printed is the program's.
    Interpreting,
    /// Printing the banner, `OK` or an error.
    Replying,
}

/// Why the Forth has looked at the keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyUse {
    /// It goes on without a key, as `KEY?` does.
    Poll,
    Key,
    Line,
}

/// Something that whoever runs the machine must know of before it runs on.
#[derive(Clone, Debug)]
pub enum Event {
    /// The Forth has run away, and must be restarted with this cause.
    Runaway(i16),
    /// It asks for a line, and has finished with the last.
    Listening {
        warnings: Vec<Notice>,
        failure: Option<Box<Failure>>,
    },
    Heard,
    Replying,
    /// It has begun to report an error. `drop_files` is false if only a typed line was at fault.
    Failing {
        drop_files: bool,
    },
    /// It asks for a file; with `once`, only if that has not been included before.
    Including {
        name: String,
        once: bool,
    },
}
