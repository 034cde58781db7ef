//! The text that has been dragged over.

use crate::debug::{Paper, Position};
use std::ops::Range;

/// Both places are between characters. The end is before the start if the drag went backward.
#[derive(Clone, Copy)]
pub struct Selection {
    start: Position,
    pub end: Position,
}

impl Selection {
    pub fn at(place: Position) -> Self {
        Self {
            start: place,
            end: place,
        }
    }

    /// The columns of a line that are in it. They run on without limit if the line's end is.
    pub fn columns(self, line: usize) -> Option<Range<usize>> {
        let (first, last) = (self.start.min(self.end), self.start.max(self.end));
        let start = if line == first.line { first.column } else { 0 };
        let end = if line == last.line {
            last.column
        } else {
            usize::MAX
        };
        (first.line..=last.line)
            .contains(&line)
            .then_some(start..end)
    }

    pub fn text(self, paper: &Paper) -> String {
        let parts = paper
            .whole_lines()
            .into_iter()
            .filter_map(|(number, line)| {
                let columns = self.columns(number)?;
                let characters = line.text.trim_end().chars();
                Some(String::from_iter(
                    characters.take(columns.end).skip(columns.start),
                ))
            });
        Vec::from_iter(parts).join("\n")
    }
}
