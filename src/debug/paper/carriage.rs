//! A printing terminal: one line is under the print head, and the rest have gone past.

use super::line::{PaperLine, Scrollback};
use std::mem;

/// The width of a terminal that states none.
const WIDEST: usize = 1024;
const TAB_STOP: usize = 8;

#[derive(Clone, Debug)]
pub(super) struct Carriage {
    pub line: PaperLine,
    pub column: usize,
    pub width: usize,
}

impl Carriage {
    pub fn new(columns: Option<u16>) -> Self {
        Self {
            line: PaperLine::default(),
            column: 0,
            width: columns.map_or(WIDEST, |columns| usize::from(columns).clamp(1, WIDEST)),
        }
    }

    pub fn print(&mut self, character: char, scrollback: &mut Scrollback) {
        match character {
            '\r' => self.column = 0,
            '\n' => scrollback.push(mem::take(&mut self.line)),
            '\x08' => self.backspace(scrollback),
            '\t' => self.column = (self.column + 1).next_multiple_of(TAB_STOP).min(self.width),
            _ if character.is_control() => {}
            _ => self.strike(character, scrollback),
        }
    }

    /// A line that has wrapped can be rubbed out past the margin.
    fn backspace(&mut self, scrollback: &mut Scrollback) {
        if self.column == 0
            && self.line.text.trim().is_empty()
            && let Some(line) = scrollback.pop_wrapped()
        {
            (self.line, self.column) = (line, self.width);
            self.line.wrapped = false;
        }
        self.column = self.column.saturating_sub(1);
    }

    /// At the margin the carriage returns by itself, so that nothing printed is lost.
    fn strike(&mut self, character: char, scrollback: &mut Scrollback) {
        if self.column >= self.width {
            self.line.wrapped = self.line.text.len() == self.width;
            scrollback.push(mem::take(&mut self.line));
            self.column = 0;
        }
        let text = &mut self.line.text;
        while text.len() <= self.column {
            text.push(' ');
        }
        text.replace_range(
            self.column..=self.column,
            character.encode_utf8(&mut [0; 4]),
        );
        self.column += 1;
    }
}
