//! Expected words are worked out from the instruction formats, by hand or by arithmetic.

mod errors;
mod language;
mod period;
mod properties;

use super::*;

fn try_assemble(text: &str) -> Result<Assembly, Diagnostic> {
    assemble(&[Source::new("t.asm", text)], &[])
}

/// The words of `text`, assembled at 1000, with `|` for its line ends.
#[track_caller]
fn words(text: &str) -> Vec<u16> {
    let assembly = try_assemble(&format!(".LOC 1000\n{}", text.replace('|', "\n"))).unwrap();
    assembly.words.values().map(|word| word.0).collect()
}
