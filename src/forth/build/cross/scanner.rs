//! Forth source as the text interpreter sees it: words between spaces, and text up to a delimiter.

use crate::asm::SourceLine;
use crate::files::{Diagnostic, Source};
use crate::forth::{Author, Line, Span};
use std::ops::Range;

pub struct Scanner<'a> {
    source: &'a Source,
    position: usize,
    /// The last word taken, which is what errors point at.
    word: Range<usize>,
    /// The line being read, which all its words share.
    line: SourceLine,
    /// Where that is in the source, without its line feed.
    line_bytes: Range<usize>,
}

impl<'a> Scanner<'a> {
    pub fn new(source: &'a Source) -> Self {
        let (line, line_bytes) = line_at(source, 1, 0);
        Self {
            source,
            position: 0,
            word: 0..0,
            line,
            line_bytes,
        }
    }

    /// The next word, on this line or a later one.
    pub fn word(&mut self) -> Option<&'a str> {
        loop {
            if let Some(word) = self.word_on_line() {
                return Some(word);
            }
            self.next_line()?;
        }
    }

    pub fn word_on_line(&mut self) -> Option<&'a str> {
        let is_blank = |character: char| character <= ' ' || character.is_whitespace();
        let line = self.rest_of_line();
        let text = line.trim_start_matches(is_blank);
        self.position += line.len() - text.len();
        let word = text
            .split(is_blank)
            .next()
            .filter(|word| !word.is_empty())?;
        self.word = self.position..self.position + word.len();
        // The space after a word is used up with it.
        let space = text[word.len()..].chars().next();
        self.position = self.word.end + space.map_or(0, char::len_utf8);
        Some(word)
    }

    /// The word that must follow the last one.
    pub fn name(&mut self) -> Result<&'a str, Diagnostic> {
        self.word_on_line()
            .ok_or_else(|| self.error("a name must follow on the same line"))
    }

    /// The text up to `delimiter`, or else to the end of the line.
    pub fn text(&mut self, delimiter: char) -> &'a str {
        let line = self.rest_of_line();
        let text = line.split(delimiter).next().unwrap_or(line);
        self.position += line.len().min(text.len() + delimiter.len_utf8());
        text
    }

    pub fn skip_line(&mut self) {
        self.position += self.rest_of_line().len();
    }

    /// Skips to the `)` that ends a comment.
    pub fn skip_comment(&mut self) -> Result<(), Diagnostic> {
        while !self.rest_of_line().contains(')') {
            self.next_line()
                .ok_or_else(|| self.error("the file ends inside this comment"))?;
        }
        self.text(')');
        Ok(())
    }

    pub fn line(&self) -> SourceLine {
        self.line.clone()
    }

    /// The last word taken.
    pub fn span(&self) -> Span {
        let SourceLine { file, number, text } = self.line();
        let count = |bytes: Range<usize>| self.source.text[bytes].chars().count();
        Span {
            line: Line {
                file,
                number,
                text,
                author: Author::Rom,
            },
            start: count(self.line_bytes.start..self.word.start),
            length: count(self.word.clone()),
        }
    }

    /// An error that names the last word and points at it.
    pub fn error(&self, cause: impl std::fmt::Display) -> Diagnostic {
        let word = &self.source.text[self.word.clone()];
        Diagnostic::at_span(self.source, self.word.clone(), format!("{word}: {cause}"))
    }

    fn rest_of_line(&self) -> &'a str {
        &self.source.text[self.position..self.line_bytes.end]
    }

    fn next_line(&mut self) -> Option<()> {
        let start = self.line_bytes.end + 1;
        self.source.text.get(start..)?;
        self.position = start;
        (self.line, self.line_bytes) = line_at(self.source, self.line.number + 1, start);
        Some(())
    }
}

fn line_at(source: &Source, number: usize, start: usize) -> (SourceLine, Range<usize>) {
    let rest = &source.text[start..];
    let length = rest.find('\n').unwrap_or(rest.len());
    let line = SourceLine {
        file: source.name.clone(),
        number,
        text: rest[..length].trim_end_matches('\r').into(),
    };
    (line, start..start + length)
}
