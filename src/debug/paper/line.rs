//! A line of the paper or a row of the screen, and the lines that have gone past.

use std::collections::VecDeque;
use std::sync::Arc;

pub(super) const LINES_KEPT: usize = 2000;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PaperLine {
    /// The Nova's lines hold only ASCII.
    pub text: String,
    /// The host wrote it, not the Nova.
    pub notice: bool,
    /// It reached the margin, and goes on in the next line.
    pub wrapped: bool,
    /// One for each character, as far as the last that is not plain.
    pub styles: Vec<Style>,
}

/// How a video terminal shows a character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style {
    pub foreground: vt100::Color,
    pub background: vt100::Color,
    pub bold: bool,
    pub dim: bool,
    pub underline: bool,
    pub inverse: bool,
}

impl PaperLine {
    pub(super) fn notices(text: &str) -> impl Iterator<Item = Self> {
        text.lines().map(|line| Self {
            text: line.to_owned(),
            notice: true,
            ..Self::default()
        })
    }

    pub fn style(&self, column: usize) -> Style {
        self.styles.get(column).copied().unwrap_or_default()
    }

    /// Adds the line that this one wrapped into.
    pub(super) fn append(&mut self, rest: &Self) {
        if !rest.styles.is_empty() {
            self.styles.resize(self.text.len(), Style::default());
            self.styles.extend(&rest.styles);
        }
        self.text.push_str(&rest.text);
        self.wrapped = rest.wrapped;
    }
}

/// The lines that can no longer be printed on, oldest first. Copies share them.
#[derive(Clone, Debug, Default)]
pub(super) struct Scrollback {
    lines: Arc<VecDeque<Arc<PaperLine>>>,
    dropped: usize,
}

impl Scrollback {
    pub fn push(&mut self, line: PaperLine) {
        let lines = Arc::make_mut(&mut self.lines);
        lines.push_back(Arc::new(line));
        // The line being printed is one of those kept.
        if lines.len() == LINES_KEPT {
            lines.pop_front();
            self.dropped += 1;
        }
    }

    /// Takes the last line back, if it is wrapped.
    pub fn pop_wrapped(&mut self) -> Option<PaperLine> {
        self.lines.back().filter(|line| line.wrapped)?;
        let line = Arc::make_mut(&mut self.lines).pop_back()?;
        Some(Arc::unwrap_or_clone(line))
    }

    pub fn get(&self, index: usize) -> Option<&PaperLine> {
        self.lines.get(index).map(Arc::as_ref)
    }

    pub fn len(&self) -> usize {
        self.lines.len()
    }

    /// How many lines have been dropped from the start.
    pub fn dropped(&self) -> usize {
        self.dropped
    }

    /// The number of the next line, counting from the first that was ever printed.
    pub fn end(&self) -> usize {
        self.dropped + self.len()
    }
}
