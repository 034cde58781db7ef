//! Compares threading models. docs/threading.md is the manual.
//!
//! ```text
//! bench       the machines: one with the ROM, to load a program, and a bare one for its images
//! rehearsal   the ROM loads the program and runs MAIN, which gives the output to expect
//! measure     an image is run, timed and checked against that
//! table, plot the report
//! ```

mod bench;
mod measure;
mod plot;
mod rehearsal;
mod table;

pub use bench::Bench;
pub use measure::{Comparison, measure};
pub use plot::plot;
pub use rehearsal::Rehearsal;
pub use table::table;

use crate::files::Diagnostic;

#[derive(Debug)]
pub enum Trouble {
    /// The program, or something else that was given, cannot be used.
    Refused(Diagnostic),
    /// It went wrong as it ran.
    Failed(Diagnostic),
}

impl From<Diagnostic> for Trouble {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Refused(diagnostic)
    }
}
