//! Follows the text interpreter through its source, and builds the source map of core.
//!
//! The supervisor calls [`SourceTracker::on_word`] each time the interpreter is about to take a
//! word. Whatever has been added to the dictionary since the last call came from the word before.
//! Snapshots store the fields under these names.

use crate::forth::{Author, Kernel, Line, SourceMap, Span, library};
use crate::nova::{Address, Nova};
use serde::{Deserialize, Serialize};

/// The file name of lines from the keyboard.
pub const TYPED: &str = "<typed>";
/// A block is shown as lines of this many characters.
const BLOCK_COLUMNS: usize = 64;
const END_OF_FILE: u16 = 4;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct SourceTracker {
    map: SourceMap,
    /// HERE when `map` was last brought up to date.
    mapped_to: Address,
    /// The line that each input buffer holds. The newest is last.
    buffers: Vec<(Address, Line)>,
    /// The word that each running text interpreter has taken, with that interpreter's RP.
    /// INCLUDE and EVALUATE start an inner one, which comes later in the list.
    interpreting: Vec<(Address, Span)>,
    lines_typed: usize,
}

impl SourceTracker {
    pub fn map(&self) -> &SourceMap {
        &self.map
    }

    /// The word that the innermost text interpreter is running or compiling.
    pub fn current(&self) -> Option<&Span> {
        self.interpreting.last().map(|(_, span)| span)
    }

    /// The word taken by the text interpreter that runs with this RP.
    pub fn taken_at(&self, rp: Address) -> Option<&Span> {
        let found = self.interpreting.iter().find(|(own, _)| *own == rp);
        found.map(|(_, span)| span)
    }

    /// Whether the text interpreter with this RP is reading a string, and so has only its caller's
    /// place.
    pub fn is_evaluating_at(&self, rp: Address) -> bool {
        let mut pairs = (self.interpreting.iter()).zip(self.interpreting.iter().skip(1));
        pairs.any(|((_, outer), (inner_rp, inner))| *inner_rp == rp && inner == outer)
    }

    /// The line that the Forth read last.
    pub fn last_line(&self) -> Option<&Line> {
        self.buffers.last().map(|(_, line)| line)
    }

    /// The source of a cell of core.
    pub fn span(&self, nova: &Nova, kernel: &Kernel, cell: Address) -> Option<Span> {
        match cell {
            _ if cell >= nova.peek(kernel.dp).address() => None,
            _ if cell >= self.mapped_to => self.current().cloned(),
            _ => self.map.span(cell),
        }
    }

    /// READ-LINE has just returned the line's length in AC0. A line from no file was typed.
    pub fn on_line(&mut self, nova: &Nova, kernel: &Kernel, from_file: Option<&Line>) {
        let buffer = nova.peek(kernel.source_start).address();
        let length = usize::from(nova.cpu.ac[0].0).min(kernel.underflow_guard.index());
        if length == 1 && nova.peek(buffer).0 == END_OF_FILE {
            return;
        }
        let line = from_file.cloned().unwrap_or_else(|| {
            self.lines_typed = self.lines_typed.saturating_add(1);
            Line {
                file: TYPED.into(),
                number: self.lines_typed,
                text: text_at(nova, buffer, length).into(),
                author: Author::User,
            }
        });
        self.buffers.retain(|(other, _)| *other != buffer);
        self.buffers.push((buffer, line));
    }

    /// `block` is the number of the block that is being interpreted, or 0.
    pub fn on_word(&mut self, nova: &Nova, kernel: &Kernel, block: u16) {
        self.catch_up(nova, kernel);
        let rp = nova.peek(kernel.rp).address();
        self.interpreting.retain(|(outer, _)| *outer > rp);
        let source = nova.peek(kernel.source_start).address();
        let [from, end] = [kernel.to_in, kernel.source_length].map(|cell| nova.peek(cell).0.into());
        let is_blank = |index: &usize| nova.peek(source.offset(*index as i32)).0 <= b' '.into();
        let Some(start) = (from..end).find(|index| !is_blank(index)) else {
            return;
        };
        let length = (start..end).take_while(|index| !is_blank(index)).count();
        let span = |line: &Line, (start, length)| Span {
            line: line.clone(),
            start,
            length,
        };
        let word = match self.buffers.iter().find(|(buffer, _)| *buffer == source) {
            _ if block != 0 => {
                let line = block_line(nova, source, block, start / BLOCK_COLUMNS);
                Some(span(&line, (start % BLOCK_COLUMNS, length)))
            }
            // A library is typed with single spaces, and not quite as it was written.
            Some((_, line)) if line.author == Author::Library => {
                let index = (0..start).filter(is_blank).count();
                library::written_word(&line.text, index).map(|place| span(line, place))
            }
            Some((_, line)) => Some(span(line, (start, length))),
            // A string has no place of its own, so it takes that of the word which evaluates it.
            None => self.current().cloned(),
        };
        self.interpreting.extend(word.map(|word| (rp, word)));
    }

    /// The line has been abandoned.
    pub fn on_failure(&mut self, nova: &Nova, kernel: &Kernel) {
        self.catch_up(nova, kernel);
        self.interpreting.clear();
    }

    /// Credits the cells added since the last call to the current word, or forgets those given back.
    pub fn catch_up(&mut self, nova: &Nova, kernel: &Kernel) {
        let here = nova.peek(kernel.dp).address();
        let from = std::mem::replace(&mut self.mapped_to, here);
        match self.interpreting.last() {
            Some((_, span)) if here > from => self.map.record(from..=here.offset(-1), span),
            _ if here < from => self.map.truncate(here),
            _ => {}
        }
    }
}

fn block_line(nova: &Nova, buffer: Address, block: u16, index: usize) -> Line {
    let start = buffer.offset((index * BLOCK_COLUMNS) as i32);
    Line {
        file: format!("<block {block}>").into(),
        number: index + 1,
        text: text_at(nova, start, BLOCK_COLUMNS).trim_end().into(),
        author: Author::User,
    }
}

fn text_at(nova: &Nova, start: Address, length: usize) -> String {
    let character = |index| match nova.peek(start.offset(index)).0 as u8 {
        byte if byte.is_ascii_graphic() => char::from(byte),
        _ => ' ',
    };
    (0..length as i32).map(character).collect()
}
