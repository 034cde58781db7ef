//! The libraries in `roms/lib`, and which of their lines to type on which ROM.
//!
//! A library is ordinary Forth, which the Nova compiles. The host only does a linker's work,
//! so that one source serves every ROM, and a ROM whose kernel has been changed:
//!
//! ```text
//! \ lib: NAME     in any file: type that library first, unless it is already loaded
//! \ rom: period   type what follows only on that ROM; also `standard` and `both`
//! {SYMBOL}        typed as the value of the kernel's symbol
//! |NAME           typed as `[ address , ]`, to compile a word that has no name in the ROM
//! ```

use super::Rom;
use crate::files::{Diagnostic, Source, bundled};

const FOLDER: &str = "roms/lib";

/// The period ROM takes each pair for one name, but `extras` looks at the last letter.
const TOLD_APART: [[&str; 2]; 2] = [["CELL+", "CELLS"], ["CHAR+", "CHARS"]];

pub fn all() -> Vec<Source> {
    bundled::list(FOLDER)
}

pub fn find(name: &str) -> Result<Source, Diagnostic> {
    bundled::named(FOLDER, name).map_err(|libraries| {
        Diagnostic::new(format!("there is no library `{name}`"))
            .with_note(format!("the libraries are {}", libraries.join(", ")))
            .with_suggestion(name, libraries)
    })
}

/// The libraries that a `\ lib:` line asks for.
pub fn wanted_by(line: &str) -> impl Iterator<Item = &str> {
    let names = line.strip_prefix("\\ lib:").unwrap_or_default();
    names.split_whitespace()
}

pub(super) fn tells_apart(sorted_names: &[String; 2]) -> bool {
    TOLD_APART.iter().any(|pair| pair == sorted_names)
}

/// Each line of a library, or an empty one in its place if it is for the other ROM.
pub fn lines_for(library: &Source, standard: bool) -> impl Iterator<Item = &str> {
    let other = if standard { "period" } else { "standard" };
    library.text.lines().scan(true, move |wanted, line| {
        if let Some(rom) = line.strip_prefix("\\ rom: ") {
            *wanted = rom != other;
        }
        Some(if *wanted { line } else { "" })
    })
}

/// What is to be typed on `rom`, line for line. Comments are left out: at 110 baud they would
/// take a quarter of an hour.
pub fn linked(library: &Source, rom: &Rom) -> Result<Source, Diagnostic> {
    let standard = rom.symbol("STANDARD")?.0 != 0;
    let mut octal = false;
    let mut text = String::new();
    for (index, line) in lines_for(library, standard).enumerate() {
        octal = line == "OCTAL" || octal && line != "DECIMAL";
        let words = without_comments(line).split_whitespace().map(|word| {
            link(word, rom, octal).ok_or_else(|| {
                let cause = format!("the library needs {word}, which this ROM does not have");
                Diagnostic::at_line(&library.name, index + 1, cause)
            })
        });
        text += &words.collect::<Result<Vec<_>, _>>()?.join(" ");
        text.push('\n');
    }
    Ok(Source::new(&library.name, text))
}

/// The start and length, in characters, of the word of `line` that is typed as the word numbered
/// `index`, from 0.
pub fn written_word(line: &str, index: usize) -> Option<(usize, usize)> {
    let mut start = 0;
    let mut typed_words = line.split(' ').flat_map(|word| {
        let place = (start, word.chars().count());
        start += place.1 + 1;
        let count = match word.chars().next() {
            None => 0,
            Some('|') => 4,
            Some(_) => 1,
        };
        std::iter::repeat_n(place, count)
    });
    typed_words.nth(index)
}

fn without_comments(line: &str) -> &str {
    if wanted_by(line).next().is_some() {
        return line;
    } else if line.trim_start().starts_with('\\') {
        return "";
    }
    let code = line.split_once(" \\ ").map_or(line, |(code, _)| code);
    match code.rsplit_once(" ( ") {
        Some((code, comment)) if comment.trim_end().ends_with(" )") => code,
        _ => code,
    }
}

fn link(word: &str, rom: &Rom, octal: bool) -> Option<String> {
    let numeral = |value: u16| match octal {
        true => format!("{value:o}"),
        false => value.to_string(),
    };
    if let Some(symbol) = word.strip_prefix('{').and_then(|w| w.strip_suffix('}')) {
        Some(numeral(rom.symbols.value(symbol)?.0))
    } else if let Some(name) = word.strip_prefix('|') {
        let entry = rom.entries.iter().rfind(|entry| entry.name == name)?;
        Some(format!("[ {} , ]", numeral(entry.code_field.get())))
    } else {
        Some(word.into())
    }
}
