//! What a paused machine looks like. Every view is a pure function of an [`Inspector`].
//!
//! ```text
//! forth       IC, W and the calls in progress, at any cycle
//! names       from a name to an address, and back
//! code        machine code, with its source
//! cells       an entry's words as text; thread shows those around IC
//! stacks, floats_and_locals, variables, memory
//! sentence/   what the last step did, in words
//! ```

mod cells;
mod code;
mod floats_and_locals;
mod forth;
mod memory;
mod names;
mod sentence;
mod stacks;
mod thread;
mod variables;

pub use cells::{CellKind, CellLine};
pub use code::CodeLine;
pub use floats_and_locals::float_words;
pub use forth::ForthInspector;
pub use memory::{MemoryLine, Usage};
pub use sentence::{Sentence, Topic, WholeCall};
pub use stacks::Stacks;
pub use thread::{EntryView, Pointers, ThreadView};
pub use variables::Variable;

use super::trace::RecentSteps;
use crate::forth::{Rom, Runtime};
use crate::machine::System;

/// A machine at one moment.
#[derive(Clone, Copy)]
pub struct Inspector<'a> {
    pub nova: &'a System,
    pub recent: &'a RecentSteps,
    /// `None` if no Forth is running.
    pub runtime: Option<&'a Runtime>,
    pub rom: Option<&'a Rom>,
}
