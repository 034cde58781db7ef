//! The run so far, and the way back into it.
//!
//! ```text
//! recording    the live machine; all that is done to it is logged
//! transcript   its recent printing, for `expect`; texts holds the files that it has loaded
//! marks        where lines began, and the causes of errors
//! state        all that a step back restores
//! store        checkpoints and the log, in bounded memory
//! replay       runs a copy of the machine through the past
//! search, origin    find an earlier moment by replaying
//! timeline     the calls of one line, by replaying
//! ```

mod marks;
mod origin;
mod recording;
mod replay;
mod search;
mod state;
mod store;
mod texts;
mod timeline;
mod transcript;

pub use marks::ErrorMark;
pub use origin::{Location, origin};
pub use recording::{Event, Recording};
pub use replay::{LONG_INSTRUCTION, RUN_UP, Replay};
pub use search::{last_write, nth_step_back, search_checkpoints, users_word_at};
pub use state::SavedState;
pub use store::History;
pub use timeline::{TimedCall, Timeline};
