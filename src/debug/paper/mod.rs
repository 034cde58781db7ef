//! What the Teletype shows, as far back as it is kept, with the host's notices among the lines. It
//! is paper, or a video screen if the machine file says so.
//!
//! ```text
//! line            a line, and the scrollback
//! carriage        prints on paper
//! video           prints on a screen, with escape to gather its codes
//! output_starts   where a file's program began to print
//! ```

mod carriage;
mod escape;
mod line;
mod output_starts;
#[cfg(test)]
mod tests;
mod video;

pub use line::{PaperLine, Style};

use crate::nova::{Terminal, paper_character};
use carriage::Carriage;
use line::{LINES_KEPT, Scrollback};
use output_starts::OutputStarts;
use std::borrow::Cow;
use std::sync::Arc;
use video::Video;

/// Copies share their lines and their screen until one is printed on, so that every checkpoint can
/// have one.
#[derive(Clone, Debug)]
pub struct Paper {
    scrollback: Scrollback,
    device: Device,
    /// Notices that wait for the end of the line that is being printed.
    waiting: Vec<PaperLine>,
    output_starts: OutputStarts,
}

#[derive(Clone, Debug)]
enum Device {
    Carriage(Carriage),
    Video(Arc<Video>),
}

/// A place in one of [`Paper::whole_lines`]. Lines are numbered from the first that was ever
/// printed, so a place stays with its text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Paper {
    pub(super) fn new(terminal: &Terminal) -> Self {
        Self {
            scrollback: Scrollback::default(),
            device: match terminal.video {
                true => Device::Video(Arc::new(Video::new(terminal.columns))),
                false => Device::Carriage(Carriage::new(terminal.columns)),
            },
            waiting: Vec::new(),
            output_starts: OutputStarts::default(),
        }
    }

    /// Goes on with another machine's terminal, if that differs. The text so far is kept.
    pub(super) fn refit(&mut self, terminal: &Terminal) {
        let fresh = Self::new(terminal);
        let was_video = matches!(self.device, Device::Video(_));
        if (terminal.video, fresh.width()) != (was_video, self.width()) {
            for line in self.live_lines().to_vec() {
                self.scrollback.push(line);
            }
            self.device = fresh.device;
        }
    }

    /// Oldest first, and none wider than the terminal but a notice.
    pub fn lines(&self) -> impl DoubleEndedIterator<Item = &PaperLine> + ExactSizeIterator {
        let (past, live) = (&self.scrollback, self.live_lines());
        let line = move |index| past.get(index).unwrap_or_else(|| &live[index - past.len()]);
        (0..past.len() + live.len()).map(line)
    }

    /// The lines as they were before the margin wrapped them, each with its number.
    pub fn whole_lines(&self) -> Vec<(usize, Cow<'_, PaperLine>)> {
        let mut whole: Vec<(usize, Cow<PaperLine>)> = Vec::new();
        for (number, line) in (self.scrollback.dropped()..).zip(self.lines()) {
            match whole.last_mut() {
                Some((_, start)) if start.wrapped && !line.notice => start.to_mut().append(line),
                _ => whole.push((number, Cow::Borrowed(line))),
            }
        }
        whole
    }

    pub fn text(&self) -> String {
        let lines = self.whole_lines();
        Vec::from_iter(lines.iter().map(|(_, line)| line.text.trim_end())).join("\n")
    }

    /// Where the next character goes.
    pub fn head(&self) -> Position {
        let index = self.scrollback.len() + self.head_in_live_lines();
        let before = self.lines().take(index).rev();
        let wrapped = Vec::from_iter(before.take_while(|line| line.wrapped));
        Position {
            line: self.scrollback.dropped() + index - wrapped.len(),
            column: self.column() + wrapped.iter().map(|line| line.text.len()).sum::<usize>(),
        }
    }

    /// How far the print head or the cursor is from the left margin.
    pub fn column(&self) -> usize {
        match &self.device {
            Device::Carriage(carriage) => carriage.column,
            Device::Video(video) => video.screen().cursor_position().1.into(),
        }
    }

    pub fn width(&self) -> usize {
        match &self.device {
            Device::Carriage(carriage) => carriage.width,
            Device::Video(video) => video.screen().size().1.into(),
        }
    }

    /// Whether the screen holds a picture that was drawn by moving the cursor about.
    pub fn is_addressed(&self) -> bool {
        self.video().is_some_and(Video::is_addressed)
    }

    /// The number of the line that was at the top when the screen was last cleared or addressed.
    pub fn page_start(&self) -> usize {
        self.video().map_or(0, Video::page_start)
    }

    pub fn hides_cursor(&self) -> bool {
        (self.video()).is_some_and(|video| video.screen().hide_cursor())
    }

    /// The column at which several rows of output begin, after the echo of a line of a file.
    pub fn output_start(&self, line: usize) -> Option<usize> {
        self.output_starts.column_in(line)
    }

    /// The Forth has asked for a line, and is being typed so many keys from a file.
    pub(super) fn expect_echo(&mut self, keys: usize) {
        self.output_starts.expect_echo(keys);
    }

    pub(super) fn print(&mut self, byte: u8) {
        let Some(character) = paper_character(byte) else {
            return;
        };
        let head = self.output_starts.is_at_start().then(|| self.head());
        (self.output_starts).on_print(character, head, self.scrollback.dropped());
        match &mut self.device {
            Device::Carriage(carriage) => carriage.print(character, &mut self.scrollback),
            Device::Video(video) => Arc::make_mut(video).print(character, &mut self.scrollback),
        }
        if character == '\n' {
            (std::mem::take(&mut self.waiting).into_iter()).for_each(|line| self.add_notice(line));
        }
    }

    /// Puts a notice above the line being printed.
    pub(super) fn note(&mut self, text: &str) {
        PaperLine::notices(text).for_each(|line| self.add_notice(line));
    }

    /// Puts a notice below the line being printed, once that has ended.
    pub(super) fn note_below(&mut self, text: &str) {
        let line = &self.live_lines()[self.head_in_live_lines()];
        let unfinished = !line.text.is_empty() && self.column() > 0;
        match unfinished && self.waiting.len() < LINES_KEPT {
            true => self.waiting.extend(PaperLine::notices(text)),
            false => self.note(text),
        }
    }

    fn add_notice(&mut self, notice: PaperLine) {
        match &mut self.device {
            Device::Carriage(_) => self.scrollback.push(notice),
            Device::Video(video) => Arc::make_mut(video).note(notice),
        }
    }

    /// The lines that can still be printed on.
    fn live_lines(&self) -> &[PaperLine] {
        match &self.device {
            Device::Carriage(carriage) => std::slice::from_ref(&carriage.line),
            Device::Video(video) => &video.picture().lines,
        }
    }

    fn head_in_live_lines(&self) -> usize {
        self.video().map_or(0, |video| video.picture().cursor_line)
    }

    fn video(&self) -> Option<&Video> {
        match &self.device {
            Device::Carriage(_) => None,
            Device::Video(video) => Some(video),
        }
    }
}

/// Two papers are equal if they look the same.
impl PartialEq for Paper {
    fn eq(&self, other: &Self) -> bool {
        self.lines().eq(other.lines()) && self.head() == other.head()
    }
}
