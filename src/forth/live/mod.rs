//! Reads a running Forth from the Nova's memory. Nothing here runs the machine or changes it.
//!
//! ```text
//! runtime, threading/    what never changes: the ROM, its labels, and how its NEXT works
//! dictionary/, names     the entries in memory, and the whole names that the period ROM drops
//! tracker                which source the text interpreter is reading, and what it compiles
//! return_stack, backtrace    the calls in progress
//! supervisor, event      follows the Forth through its traps, and says what it needs
//! runaway                stops it if a stack has run away
//! report, notice         gathers what there is to say of a line
//! messages, causes, hints, collisions, blame    errors and warnings in words, and the word at fault
//! source_file, comments, loader    the files that wait to be typed
//! action                 what the host may do to the Forth
//! ```

mod action;
mod backtrace;
mod blame;
pub mod causes;
mod collisions;
mod comments;
mod dictionary;
mod event;
mod hints;
mod loader;
mod messages;
mod names;
mod notice;
mod report;
mod return_stack;
mod runaway;
mod runtime;
mod source_file;
mod supervisor;
mod threading;
mod tracker;

pub use action::Action;
pub use backtrace::{Backtrace, Call};
pub use blame::Blame;
pub use dictionary::{Behaviour, Cell, Dictionary, Entry, Meaning};
pub use event::{Event, KeyUse, Phase};
pub use loader::Loader;
pub use names::Names;
pub use notice::{Failure, Notice};
pub use return_stack::{FrameKind, ReturnStack};
pub use runtime::Runtime;
pub use source_file::{LoadedFile, SourceFile};
pub use supervisor::Supervisor;
pub use threading::{Arrival, ListedWord, Role};
pub use tracker::{SourceTracker, TYPED};
