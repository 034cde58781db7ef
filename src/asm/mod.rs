//! An assembler and a disassembler for Data General's syntax. docs/assembler.md is the manual.
//!
//! [`assemble`] reads the program again and again until every name that was used before its
//! definition turns out to have had the right value, which usually takes two passes.
//! One reading is a `Pass`. The work is spread over these files:
//!
//! ```text
//! paper_tape   the text, freed of leader, RUBOUTs and parity
//! blocks       which lines are read: conditionals and .DO
//! statement    one line: labels, assignments and words
//!   directive, text, macros      the pseudo-operations
//!   instruction, expression      the value of a word
//!     scan, number               its atoms
//! ```

mod assembly;
mod blocks;
mod directive;
mod directive_names;
mod disassemble;
mod expression;
mod fault;
mod first_pass;
mod instruction;
mod limits;
mod listing;
mod macros;
mod mnemonics;
mod names;
mod number;
mod paper_tape;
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
pub use paper_tape::read_source;
pub use scan::NameLength;
pub use symbols::{Symbol, SymbolKind, Symbols};

use crate::files::{Diagnostic, Source};
use crate::nova::Word;
use pass::Pass;

/// What `novaforth asm` can ask for.
#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    /// Set as if by `=` before the program.
    pub defines: &'a [(&'a str, Word)],
    pub name_length: NameLength,
    pub listing: bool,
}

/// Assembles `sources`, in order, as one program. `defines` are set as if by `=` before it.
pub fn assemble(sources: &[Source], defines: &[(&str, Word)]) -> Result<Assembly, Diagnostic> {
    let options = Options {
        defines,
        ..Options::default()
    };
    assemble_with(sources, options)
}

pub fn assemble_with(sources: &[Source], options: Options) -> Result<Assembly, Diagnostic> {
    let files: Result<Vec<_>, _> = sources.iter().map(SourceLine::all_of).collect();
    run_passes(&files?, options)
}

/// Assembles lines that have been gathered from several files, and keep their places in them.
pub fn assemble_lines(lines: Vec<SourceLine>) -> Result<Assembly, Diagnostic> {
    run_passes(&[lines], Options::default())
}

/// Repeats passes until one has had the right value for every forward reference.
fn run_passes(files: &[Vec<SourceLine>], options: Options) -> Result<Assembly, Diagnostic> {
    let mut pass = Pass::default();
    loop {
        pass = pass.next(options);
        pass.read_program(files)?;
        match pass.names.wrong_forward_reference() {
            None if pass.is_first_of_two() => {}
            None => return pass.into_assembly(),
            Some(reference) if pass.number == limits::PASSES => {
                return Err(reference.never_settles());
            }
            Some(_) => {}
        }
    }
}
