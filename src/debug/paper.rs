//! The Teletype's paper, as far back as it is kept, with the host's notices among the lines.

use crate::nova::paper_character;
use std::collections::VecDeque;
use std::sync::Arc;

const LINES_KEPT: usize = 2000;
/// The width of a terminal that states none.
const WIDEST: usize = 1024;
const TAB_STOP: usize = 8;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PaperLine {
    pub text: String,
    /// The host wrote it, not the Nova.
    pub notice: bool,
}

/// Copies share their lines, so that every checkpoint can have one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Paper {
    /// The last is under the print head. It is never a notice, so it holds only ASCII.
    lines: VecDeque<Arc<PaperLine>>,
    /// Notices that wait for the end of the line that is being printed.
    waiting: Vec<Arc<PaperLine>>,
    column: usize,
    width: usize,
}

impl Paper {
    pub(super) fn new(columns: Option<u16>) -> Self {
        Self {
            lines: [Arc::default()].into(),
            waiting: Vec::new(),
            column: 0,
            width: columns.map_or(WIDEST, |columns| usize::from(columns).clamp(1, WIDEST)),
        }
    }

    /// Oldest first. The last is the one being printed.
    pub fn lines(&self) -> impl DoubleEndedIterator<Item = &PaperLine> + ExactSizeIterator {
        self.lines.iter().map(Arc::as_ref)
    }

    /// Where the print head is in the last line.
    pub fn column(&self) -> usize {
        self.column
    }

    pub(super) fn print(&mut self, byte: u8) {
        match paper_character(byte) {
            Some('\r') => self.column = 0,
            Some('\n') => self.feed(),
            Some('\x08') => self.column = self.column.saturating_sub(1),
            Some('\t') => {
                self.column = (self.column + 1).next_multiple_of(TAB_STOP).min(self.width)
            }
            Some(character) if !character.is_control() => self.strike(character),
            _ => {}
        }
    }

    /// Puts a notice above the line being printed.
    pub(super) fn note(&mut self, text: &str) {
        for line in notice_lines(text) {
            self.lines.insert(self.lines.len() - 1, line);
        }
        self.tear_off();
    }

    /// Puts a notice below the line being printed, once that has ended.
    pub(super) fn note_below(&mut self, text: &str) {
        match self.lines.back() {
            Some(line) if !line.text.is_empty() && self.waiting.len() < LINES_KEPT => {
                self.waiting.extend(notice_lines(text));
            }
            _ => self.note(text),
        }
    }

    fn feed(&mut self) {
        self.lines.extend(self.waiting.drain(..));
        self.lines.push_back(Arc::default());
        self.tear_off();
    }

    fn tear_off(&mut self) {
        self.lines
            .drain(..self.lines.len().saturating_sub(LINES_KEPT));
    }

    /// At the margin the carriage returns by itself, so that nothing printed is lost.
    fn strike(&mut self, character: char) {
        if self.column >= self.width {
            self.column = 0;
            self.feed();
        }
        let Some(line) = self.lines.back_mut() else {
            return;
        };
        let text = &mut Arc::make_mut(line).text;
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

fn notice_lines(text: &str) -> impl Iterator<Item = Arc<PaperLine>> {
    text.lines().map(|line| {
        Arc::new(PaperLine {
            text: line.to_owned(),
            notice: true,
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(columns: Option<u16>, text: &str) -> Paper {
        let mut paper = Paper::new(columns);
        text.bytes().for_each(|byte| paper.print(byte));
        paper
    }

    fn lines(paper: &Paper) -> Vec<&str> {
        paper.lines().map(|line| line.text.as_str()).collect()
    }

    #[test]
    fn the_carriage_and_the_platen_move_separately() {
        assert_eq!(lines(&printed(None, "ABC\rX\nY")), ["XBC", " Y"]);
        assert_eq!(lines(&printed(None, "AB\x08 \x08C\tD")), ["AC      D"]);
        assert_eq!(lines(&printed(None, "\x08A\0\x7f\x07B")), ["AB"]);
    }

    #[test]
    fn a_full_line_wraps_only_when_more_comes() {
        assert_eq!(lines(&printed(Some(3), "ABC\r\nDEFG")), ["ABC", "DEF", "G"]);
    }

    #[test]
    fn a_notice_never_splits_a_line() {
        let mut paper = printed(None, "1 0 /");
        paper.note_below("division by zero");
        paper.note("saved");
        " ?\r\n".bytes().for_each(|byte| paper.print(byte));
        assert_eq!(lines(&paper), ["saved", "1 0 / ?", "division by zero", ""]);
    }

    #[test]
    fn the_oldest_lines_are_torn_off() {
        let paper = printed(None, &format!("FIRST{}", "\r\nX".repeat(LINES_KEPT)));
        assert_eq!(lines(&paper), ["X"; LINES_KEPT]);
    }
}
