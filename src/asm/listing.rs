//! The listing: each line beside the address and the word that it made, then the symbols.

use super::{SourceLine, Symbols};
use crate::nova::{Address, Word};
use std::sync::Arc;

#[derive(Clone, Default)]
pub struct Listing {
    text: String,
    file: Option<Arc<str>>,
    /// The line being assembled, until it is known what goes beside it.
    pending: Option<(SourceLine, bool)>,
}

impl Listing {
    /// Begins a line. One that is `generated`, by a macro or a literal, has `+` for its number.
    pub fn line(&mut self, line: &SourceLine, generated: bool) {
        self.flush();
        if !generated && self.file.replace(line.file.clone()).as_ref() != Some(&line.file) {
            let gap = if self.text.is_empty() { "" } else { "\n" };
            self.text.push_str(&format!("{gap}{}\n\n", line.file));
        }
        self.pending = Some((line.clone(), generated));
    }

    pub fn word(&mut self, address: Address, word: Word) {
        self.row(&format!("{address} {word}"));
    }

    /// Shows a value that takes no place in memory.
    pub fn value(&mut self, value: Word) {
        self.row(&value.to_string());
    }

    pub fn finish(mut self, symbols: &Symbols) -> String {
        self.flush();
        let width = symbols.iter().map(|(name, _)| name.len()).max();
        if let Some(width) = width.map(|widest| widest.min(32)) {
            self.text.push_str("\nSymbols\n\n");
            for (name, symbol) in symbols.iter() {
                self.text
                    .push_str(&format!("{name:width$}  {}\n", symbol.value));
            }
        }
        self.text
    }

    fn flush(&mut self) {
        if self.pending.is_some() {
            self.row("");
        }
    }

    /// The source starts at a tab stop, so that its tabs line up as they did.
    fn row(&mut self, made: &str) {
        let (number, source) = match self.pending.take() {
            Some((line, true)) => ("+".to_owned(), line.text),
            Some((line, false)) => (line.number.to_string(), line.text),
            None => Default::default(),
        };
        let row = format!("{number:>6}  {made:>12}    {source}");
        self.text.push_str(row.trim_end());
        self.text.push('\n');
    }
}
