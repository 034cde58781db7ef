//! The one error type for bad input.
//!
//! ```text
//! hello.asm:3:15: COUMT is not defined
//!     3 |         LDA 0,COUMT
//!       |               ^^^^^
//! help: did you mean COUNT?
//! ```

use super::{Source, suggest};
use std::ops::Range;
use std::path::Path;
use std::{fmt, io};
use unicode_width::UnicodeWidthChar;

/// A longer line is shown only around the caret.
const EXCERPT_COLUMNS: usize = 100;
const TAB_COLUMNS: usize = 8;

/// What is wrong, where, and what to do about it.
#[derive(Clone, PartialEq, Eq)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Default, PartialEq, Eq)]
struct Details {
    file: Option<String>,
    place: Place,
    cause: String,
    excerpt: Option<Excerpt>,
    /// Lines that follow, each with what it begins with, such as `help: `.
    remarks: Vec<(&'static str, String)>,
    others: Vec<Diagnostic>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Place {
    #[default]
    Nowhere,
    Byte(usize),
    Line(usize),
    Column(usize, usize),
}

/// A line made fit for a terminal, and the columns to mark in it.
#[derive(Clone, PartialEq, Eq)]
struct Excerpt {
    text: String,
    marked: Range<usize>,
}

impl Diagnostic {
    /// `cause`
    pub fn new(cause: impl fmt::Display) -> Self {
        Self(Box::new(Details {
            cause: cause.to_string(),
            ..Details::default()
        }))
    }

    /// `file: cause`
    pub fn in_file(file: impl fmt::Display, cause: impl fmt::Display) -> Self {
        let mut diagnostic = Self::new(cause);
        diagnostic.0.file = Some(file.to_string());
        diagnostic
    }

    /// `file: byte 12: cause`
    pub fn at_byte(file: impl fmt::Display, offset: usize, cause: impl fmt::Display) -> Self {
        Self::in_file(file, cause).placed(Place::Byte(offset))
    }

    /// `file:line: cause`. Lines count from 1.
    pub fn at_line(file: impl fmt::Display, line: usize, cause: impl fmt::Display) -> Self {
        Self::in_file(file, cause).placed(Place::Line(line))
    }

    /// `file:line:column: cause`, then `text`, which is that line, with carets under the bytes
    /// `span` of it.
    pub fn in_line(
        file: impl fmt::Display,
        line: usize,
        text: &str,
        span: Range<usize>,
        cause: impl fmt::Display,
    ) -> Self {
        let before = text.char_indices().take_while(|&(at, _)| at < span.start);
        let place = Place::Column(line, before.count() + 1);
        let mut diagnostic = Self::in_file(file, cause).placed(place);
        diagnostic.0.excerpt = Some(Excerpt::new(text, span));
        diagnostic
    }

    /// As [`Self::in_line`], for the bytes `span` of a whole source.
    pub fn at_span(source: &Source, span: Range<usize>, cause: impl fmt::Display) -> Self {
        let (mut start, mut found) = (0, (1, 0, ""));
        for (index, text) in source.text.lines().enumerate() {
            if start > span.start {
                break;
            }
            found = (index + 1, start, text);
            start += text.len() + 1;
        }
        let (line, start, text) = found;
        let span = span.start - start..span.end.saturating_sub(start);
        Self::in_line(&source.name, line, text, span, cause)
    }

    /// As [`Self::in_line`], for a line and a column of characters, both counted from 1.
    pub fn at(source: &Source, line: usize, column: usize, cause: impl fmt::Display) -> Self {
        let text = source.line(line).unwrap_or_default();
        let marked = text.char_indices().nth(column.saturating_sub(1));
        let start = marked.map_or(text.len(), |(at, _)| at);
        Self::in_line(&source.name, line, text, start..start, cause)
    }

    /// `path: cannot <action>: <the system's reason>`
    pub fn io(path: &Path, action: &str, error: &io::Error) -> Self {
        let reason = error.to_string();
        let reason = reason.split(" (os error").next().unwrap_or_default();
        // A temporary file's name means nothing to the user.
        let reason = reason.split(" at path ").next().unwrap_or_default();
        let cause = format!("cannot {action}: {}", reason.to_lowercase());
        Self::in_file(path.display(), cause)
    }

    /// Adds a line that says what to do.
    pub fn with_help(mut self, help: impl fmt::Display) -> Self {
        self.0.remarks.push(("help: ", help.to_string()));
        self
    }

    /// Adds a line of background, such as another place that is involved.
    pub fn with_note(mut self, note: impl fmt::Display) -> Self {
        self.0.remarks.push(("note: ", note.to_string()));
        self
    }

    /// Adds one call of a backtrace.
    pub fn with_call(mut self, call: impl fmt::Display) -> Self {
        self.0.remarks.push(("  ", call.to_string()));
        self
    }

    /// Adds "did you mean ...?" if one of `candidates` is near `name`.
    pub fn with_suggestion<S: AsRef<str>>(
        self,
        name: &str,
        candidates: impl IntoIterator<Item = S>,
    ) -> Self {
        match suggest(name, candidates) {
            Some(meant) => self.with_help(format!("did you mean {}?", meant.as_ref())),
            None => self,
        }
    }

    /// Reports `other` after this one.
    pub fn and(mut self, other: Self) -> Self {
        self.0.others.push(other);
        self
    }

    /// What is wrong, without where.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    fn placed(mut self, place: Place) -> Self {
        self.0.place = place;
        self
    }
}

impl Excerpt {
    fn new(line: &str, span: Range<usize>) -> Self {
        // Each character as it will be shown, with the column that it starts in.
        let mut shown = Vec::new();
        let mut column = 0;
        let (mut first, mut last) = (None, None);
        for (at, character) in line.char_indices() {
            if at >= span.start {
                first.get_or_insert(column);
            }
            if at >= span.end {
                last.get_or_insert(column);
            }
            let (character, times) = match character {
                '\t' => (' ', TAB_COLUMNS - column % TAB_COLUMNS),
                other => (printable(other), 1),
            };
            for _ in 0..times {
                shown.push((column, character));
                column += character.width().unwrap_or(0);
            }
        }
        let (first, last) = (first.unwrap_or(column), last.unwrap_or(column));

        let left = first
            .saturating_sub(EXCERPT_COLUMNS / 2)
            .min(column.saturating_sub(EXCERPT_COLUMNS));
        let right = left + EXCERPT_COLUMNS;
        shown.retain(|(at, _)| (left..right).contains(at));
        let left = shown.first().map_or(0, |&(at, _)| at);
        let mut text = String::from(if left > 0 { "..." } else { "" });
        let start = text.len() + first.saturating_sub(left);
        text.extend(shown.iter().map(|&(_, character)| character));
        if column > right {
            text.push_str("...");
        }
        let marked = start..start + last.min(right).saturating_sub(first).max(1);
        Self { text, marked }
    }
}

/// Keeps a file's control characters from acting on the terminal.
fn printable(character: char) -> char {
    match character {
        '\n' | '\t' => character,
        '\x0c' => ' ',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let clean = |text: &str| text.chars().map(printable).collect::<String>();
        let details = &*self.0;
        if let Some(file) = details.file.as_deref().map(clean) {
            match details.place {
                Place::Nowhere => write!(f, "{file}: ")?,
                Place::Byte(offset) => write!(f, "{file}: byte {offset}: ")?,
                Place::Line(line) => write!(f, "{file}:{line}: ")?,
                Place::Column(line, column) => write!(f, "{file}:{line}:{column}: ")?,
            }
        }
        f.write_str(&clean(&details.cause))?;
        if let (Some(excerpt), Place::Column(line, _)) = (&details.excerpt, details.place) {
            let gutter = format!("{line:5}");
            write!(f, "\n{gutter} | {}", excerpt.text.trim_end())?;
            let indent = " ".repeat(excerpt.marked.start);
            let carets = "^".repeat(excerpt.marked.len());
            write!(f, "\n{} | {indent}{carets}", " ".repeat(gutter.len()))?;
        }
        for (label, remark) in &details.remarks {
            write!(f, "\n{label}{}", clean(remark))?;
        }
        details
            .others
            .iter()
            .try_for_each(|other| write!(f, "\n{other}"))
    }
}

/// As `Display`, so that a failing test shows what a user would see.
impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Diagnostic {}
