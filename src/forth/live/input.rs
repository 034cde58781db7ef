//! A source file, a line at a time, as keys. A file is never held whole, however long it is.

use crate::files::{Content, Diagnostic, Files, LineReader, Source, bundled};
use crate::forth::{Rom, library};
use std::collections::VecDeque;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Far more than either ROM's input buffer, which has its own, lower limit.
const LONGEST_LINE: usize = 4096;

/// A text to be typed.
pub struct Input {
    lines: LineReader<Box<dyn Read>>,
    pub(super) role: Role,
    /// A library's source, until its ROM is known.
    untailored: Option<Source>,
    line: String,
    /// What is left of `line`, when a program has taken part of it a key at a time.
    unsent: VecDeque<u8>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// Dropped at its first error.
    File,
    /// A file whose loading nobody wants to watch.
    Library,
    /// A file that the Forth asked for, and must be told the end of.
    Included,
    /// Stands in for a person: it goes on after an error, and its control keys count.
    Keyboard,
}

impl Input {
    /// A file, or failing that a bundled example of that name.
    pub fn open(files: &Files, path: &Path) -> Result<Self, Diagnostic> {
        let name = path.to_string_lossy();
        match (
            files.open(path, Content::Source),
            bundled::named(bundled::EXAMPLES, &name),
        ) {
            (Ok(file), _) => {
                let mut input = Self::stream(name, file);
                // What is not text is refused here, before a run has touched any output.
                input.fill()?;
                Ok(input)
            }
            (Err(_), Ok(example)) if !files.is_file(path) => Ok(Self::text(&example)),
            (Err(error), Ok(_)) => Err(error),
            (Err(error), Err(examples)) => Err(error.with_suggestion(&name, examples)),
        }
    }

    pub fn library(name: &str) -> Result<Self, Diagnostic> {
        let source = library::find(name)?;
        Ok(Self {
            role: Role::Library,
            untailored: Some(source.clone()),
            ..Self::text(&source)
        })
    }

    /// Fits a library to the ROM that it is about to be typed on.
    pub(super) fn tailor(&mut self, rom: &Rom) -> Result<(), Diagnostic> {
        if let Some(source) = self.untailored.take() {
            self.lines = Self::text(&library::tailor(&source, rom)?).lines;
        }
        Ok(())
    }

    pub fn text(source: &Source) -> Self {
        Self::stream(source.name.clone(), Cursor::new(source.text.to_string()))
    }

    pub fn stream(name: impl Into<Arc<str>>, stream: impl Read + 'static) -> Self {
        let stream: Box<dyn Read> = Box::new(stream);
        Self {
            lines: LineReader::new(name, stream, LONGEST_LINE),
            role: Role::File,
            untailored: None,
            line: String::new(),
            unsent: VecDeque::new(),
        }
    }

    /// Makes it stand in for a person at the keyboard.
    pub fn by_hand(self) -> Self {
        Self {
            role: Role::Keyboard,
            ..self
        }
    }

    /// The keys of the next line, with its return.
    pub(super) fn next_line(&mut self) -> Result<Option<Vec<u8>>, Diagnostic> {
        self.fill()?;
        Ok((!self.unsent.is_empty()).then(|| self.unsent.drain(..).collect()))
    }

    pub(super) fn next_key(&mut self) -> Result<Option<u8>, Diagnostic> {
        self.fill()?;
        Ok(self.unsent.pop_front())
    }

    fn fill(&mut self) -> Result<(), Diagnostic> {
        if self.unsent.is_empty()
            && let Some(line) = self.lines.next().transpose()?
        {
            // The Teletype has only ASCII, and nothing in a file is meant to rub anything out.
            let key = |character: char| match character {
                _ if character.is_whitespace() => b' ',
                _ if character.is_control() && self.role != Role::Keyboard => b' ',
                _ if character.is_ascii() => character as u8,
                _ => b'?',
            };
            self.unsent = line.chars().map(key).chain([b'\r']).collect();
            self.line = line;
        }
        Ok(())
    }

    /// The first character outside the line's comments that the Teletype does not have.
    pub(super) fn untypable(&self) -> Option<char> {
        let mut words = self
            .line
            .split_whitespace()
            .take_while(|&word| word != "\\");
        while let Some(word) = words.next() {
            if word == "(" && words.any(|word| word.contains(')')) {
                continue;
            }
            if let Some(character) = word.chars().find(|character| !character.is_ascii()) {
                return Some(character);
            }
        }
        None
    }

    /// The libraries that the line last read asks for.
    pub(super) fn libraries_wanted(&self) -> Result<Vec<Self>, Diagnostic> {
        library::wanted_by(&self.line)
            .map(|name| Self::library(name).map_err(|error| self.about_line(error)))
            .collect()
    }

    /// Where a file that this one names is to be found.
    pub(super) fn neighbour(&self, name: &str) -> PathBuf {
        Path::new(&**self.name()).with_file_name("").join(name)
    }

    /// A message about the line last read.
    pub(super) fn about_line(&self, message: impl std::fmt::Display) -> Diagnostic {
        Diagnostic::at_line(self.lines.name(), self.lines.line_number(), message)
    }

    pub fn name(&self) -> &Arc<str> {
        self.lines.name()
    }

    /// The number and text of the line last read.
    pub fn line(&self) -> (usize, &str) {
        (self.lines.line_number(), &self.line)
    }
}
