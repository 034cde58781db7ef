//! Compares threading models. docs/threading.md is the manual.
//!
//! ```text
//! bench       the machines: one with the ROM, to load a program, and a bare one for its images
//! bundled     the programs and models that come with novaforth
//! reference   the ROM loads the program and runs MAIN, which gives the output to expect
//! measure     an image is run, timed and checked against that
//! pair        two images, stepped together
//! table       the report as text
//! chart, plot size against time: laid out, and as SVG
//! ```

mod bench;
mod bundled;
pub mod chart;
mod measure;
mod pair;
mod plot;
mod reference;
mod table;

pub use bench::Bench;
pub use bundled::{model_summary, pair_or_bundled, program, programs};
pub use measure::{Comparison, measure};
pub use pair::{Pair, Side};
pub use plot::plot;
pub use reference::ReferenceRun;
pub use table::table;

use crate::files::Diagnostic;

#[derive(Debug)]
pub enum Error {
    /// The program, or something else that was given, cannot be used.
    Refused(Diagnostic),
    /// It went wrong as it ran.
    Failed(Diagnostic),
}

impl From<Error> for Diagnostic {
    fn from(error: Error) -> Self {
        let (Error::Refused(diagnostic) | Error::Failed(diagnostic)) = error;
        diagnostic
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Refused(diagnostic)
    }
}
