//! What the debugger notes as it traces a run cycle by cycle. The machine keeps none of it.
//!
//! ```text
//! recent     the last cycle, instruction and words
//! activity   the addresses touched and the lamps lit
//! profile    calls and cycles by word
//! ```

mod activity;
mod profile;
mod recent;

pub use activity::{Activity, Lamps, Meter};
pub use profile::{Profile, Profiler};
pub use recent::{Before, Operation, RecentSteps, Registers, Step, Visit};
