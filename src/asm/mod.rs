//! An assembler and a disassembler for Data General's syntax. docs/assembler.md is the manual.
//!
//! [`assemble`] reads the program again and again until every name that was used before its
//! definition turns out to have had the right value, which usually takes two passes.
//! One reading is a `Pass`, whose work is spread over these files:
//!
//! ```text
//! blocks       which lines are read: conditionals and .DO
//! statement    one line: labels, assignments and words
//!   directive, text, macros      the pseudo-operations
//!   instruction, expression      the value of a word
//!     scan, number               its atoms
//! ```

mod assembly;
mod blocks;
mod directive;
mod disassemble;
mod expression;
mod fault;
mod instruction;
mod limits;
mod listing;
mod macros;
mod mnemonics;
mod names;
mod number;
mod pass;
mod scan;
mod statement;
mod symbols;
#[cfg(test)]
mod tests;
mod text;

pub use assembly::{Assembly, Origin, SourceLine, WordKind};
pub use disassemble::disassemble;
pub use limits::SOURCE_BYTES;
pub use symbols::{Symbol, SymbolKind, Symbols};

use crate::files::{Diagnostic, Source};
use crate::nova::Word;
use listing::Listing;
use pass::Pass;

/// Assembles `sources`, in order, as one program. `defines` are set as if by `=` before it.
pub fn assemble(sources: &[Source], defines: &[(&str, Word)]) -> Result<Assembly, Diagnostic> {
    settle(&lines_of(sources)?, defines, None)?.into_assembly()
}

/// Assembles lines that have been gathered from several files, and keep their places in them.
pub fn assemble_lines(lines: Vec<SourceLine>) -> Result<Assembly, Diagnostic> {
    settle(&[lines], &[], None)?.into_assembly()
}

/// As [`assemble`], with the listing.
pub fn assemble_with_listing(
    sources: &[Source],
    defines: &[(&str, Word)],
) -> Result<(Assembly, String), Diagnostic> {
    let mut pass = settle(&lines_of(sources)?, defines, Some(Listing::default()))?;
    let listing = pass.listing.take().unwrap_or_default();
    let assembly = pass.into_assembly()?;
    let listing = listing.finish(&assembly.symbols);
    Ok((assembly, listing))
}

fn lines_of(sources: &[Source]) -> Result<Vec<Vec<SourceLine>>, Diagnostic> {
    sources.iter().map(SourceLine::all_of).collect()
}

/// The first pass whose forward references were all right.
fn settle(
    files: &[Vec<SourceLine>],
    defines: &[(&str, Word)],
    listing: Option<Listing>,
) -> Result<Pass, Diagnostic> {
    let mut pass = Pass::default();
    let mut passes = 0;
    loop {
        pass = pass.next(defines, listing.clone());
        pass.read_program(files)?;
        passes += 1;
        match pass.names.wrong_guess() {
            None => return Ok(pass),
            Some(guess) if passes == limits::PASSES => return Err(guess.never_settles()),
            Some(_) => {}
        }
    }
}
