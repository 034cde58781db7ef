//! Which word of which source line each compiled cell came from. The cross-compiler makes one
//! for a ROM, and `live/tracker.rs` one for core. Snapshots store the fields under these names.

use crate::nova::Address;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Author {
    Rom,
    Library,
    User,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Line {
    pub file: Arc<str>,
    /// Counted from 1.
    pub number: usize,
    pub text: Arc<str>,
    pub author: Author,
}

/// One word of a line. `start` and `length` count characters, from 0.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Span {
    pub line: Line,
    pub start: usize,
    pub length: usize,
}

/// In order of address. Copies share their lines, so that every checkpoint can have one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct SourceMap(Vec<Arc<CompiledLine>>);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct CompiledLine {
    line: Line,
    words: Vec<CompiledWord>,
}

/// The first and last cell that a word laid down, and its start and length in the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct CompiledWord(Address, Address, u16, u16);

impl Span {
    pub fn text(&self) -> String {
        let rest = self.line.text.chars().skip(self.start);
        rest.take(self.length).collect()
    }
}

/// `file:line:column`
impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Line { file, number, .. } = &self.line;
        write!(f, "{file}:{number}:{}", self.start.saturating_add(1))
    }
}

impl SourceMap {
    /// `cells` must be above all that are in the map.
    pub fn record(&mut self, cells: RangeInclusive<Address>, span: &Span) {
        let (start, length) = (span.start as u16, span.length as u16);
        let word = CompiledWord(*cells.start(), *cells.end(), start, length);
        match self.0.last_mut() {
            Some(last) if last.line == span.line => Arc::make_mut(last).words.push(word),
            _ => self.0.push(Arc::new(CompiledLine {
                line: span.line.clone(),
                words: vec![word],
            })),
        }
    }

    /// Forgets the cells from `end` upward.
    pub fn truncate(&mut self, end: Address) {
        self.0.truncate(self.lines_below(end));
        if let Some(last) = self.0.last_mut().map(Arc::make_mut) {
            last.words.retain(|word| word.0 < end);
            if let Some(word) = last.words.last_mut() {
                word.1 = word.1.min(end.offset(-1));
            }
        }
    }

    pub fn span(&self, cell: Address) -> Option<Span> {
        let (line, word) = self.find(cell)?;
        Some(line.span(word))
    }

    pub fn author(&self, cell: Address) -> Option<Author> {
        Some(self.find(cell)?.0.line.author)
    }

    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        self.0.iter().map(|compiled| &compiled.line)
    }

    fn find(&self, cell: Address) -> Option<(&CompiledLine, &CompiledWord)> {
        let started = self.0.partition_point(|line| line.first() <= cell);
        let line = &self.0[started.checked_sub(1)?];
        let mut words = line.words.iter();
        Some((line, words.find(|word| (word.0..=word.1).contains(&cell))?))
    }

    fn lines_below(&self, end: Address) -> usize {
        self.0.partition_point(|line| line.first() < end)
    }
}

impl CompiledLine {
    fn first(&self) -> Address {
        self.words.first().map(|word| word.0).unwrap_or_default()
    }

    fn span(&self, &CompiledWord(_, _, start, length): &CompiledWord) -> Span {
        Span {
            line: self.line.clone(),
            start: start.into(),
            length: length.into(),
        }
    }
}
