//! A source file, a line at a time, as keys. A file is never held whole, however long it is.

use super::comments::Comments;
use crate::files::{Content, Diagnostic, Files, LineReader, Source, bundled};
use crate::forth::{Author, Line, Rom, library};
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Far more than any ROM's input buffer, which has its own, lower limit.
const LONGEST_LINE: usize = 4096;

/// A text to be typed.
pub struct SourceFile {
    lines: LineReader<Box<dyn Read>>,
    pub(super) kind: Kind,
    /// A library as it was written. What is typed is linked to the ROM first.
    library: Option<Source>,
    loaded_as: Option<LoadedFile>,
    line: String,
    comments: Comments,
    /// What is left of `line`, when a program has taken part of it a key at a time.
    unsent: VecDeque<u8>,
}

/// How to open a file again, for `reload`. Snapshots store it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LoadedFile {
    Path(String),
    Library(String),
}

impl LoadedFile {
    pub fn open(&self, files: &Files) -> Result<SourceFile, Diagnostic> {
        match self {
            Self::Path(path) => SourceFile::open(files, Path::new(path)),
            Self::Library(name) => SourceFile::library(name),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// Dropped at its first error.
    File,
    /// Loaded off the paper, and only once.
    Library,
    /// A file that the Forth asked for, and must be told the end of.
    Included,
    /// Stands in for a person: it goes on after an error, and its control keys count.
    Keyboard,
}

impl SourceFile {
    /// A file, or failing that a bundled example of that name.
    pub fn open(files: &Files, path: &Path) -> Result<Self, Diagnostic> {
        let name = path.to_string_lossy();
        let example = bundled::named(bundled::EXAMPLES, &name);
        let mut file = match (files.open(path, Content::Source), example) {
            (Ok(stream), _) => Self::stream(&*name, stream),
            (Err(_), Ok(example)) if !files.is_file(path) => Self::text(&example),
            (Err(error), Ok(_)) => return Err(error),
            (Err(error), Err(examples)) => return Err(error.with_suggestion(&name, examples)),
        };
        // What is not text is refused here, before a run has touched any output.
        file.fill()?;
        file.loaded_as = Some(LoadedFile::Path(name.into()));
        Ok(file)
    }

    pub fn library(name: &str) -> Result<Self, Diagnostic> {
        let source = library::find(name)?;
        Ok(Self {
            kind: Kind::Library,
            library: Some(source.clone()),
            loaded_as: Some(LoadedFile::Library(name.into())),
            ..Self::text(&source)
        })
    }

    /// Links a library to the ROM that it is about to be typed on.
    pub(super) fn link(&mut self, rom: &Rom) -> Result<(), Diagnostic> {
        if let (Some(source), 0) = (&self.library, self.lines.line_number()) {
            self.lines = Self::text(&library::linked(source, rom)?).lines;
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
            kind: Kind::File,
            library: None,
            loaded_as: None,
            line: String::new(),
            comments: Comments::default(),
            unsent: VecDeque::new(),
        }
    }

    /// Makes it stand in for a person at the keyboard.
    pub fn into_keyboard(self) -> Self {
        Self {
            kind: Kind::Keyboard,
            ..self
        }
    }

    /// The keys of the next line, with its return. Comments are cut short to make it fit a buffer of
    /// `size`. `inside_a_word` is whether a word such as `(` has asked for it.
    pub(super) fn next_line(
        &mut self,
        size: usize,
        inside_a_word: bool,
    ) -> Result<Option<Vec<u8>>, Diagnostic> {
        self.fill()?;
        let Some(end) = self.unsent.pop_back() else {
            return Ok(None);
        };
        let mut keys = Vec::from_iter(self.unsent.drain(..));
        if self.lines.line_number() == 1 && keys.starts_with(b"#!") {
            keys.clear();
            self.line.clear();
        }
        self.comments = Comments::of(&keys, self.comments.open && inside_a_word);
        self.comments.shorten(&mut keys, size);
        keys.push(end);
        Ok(Some(keys))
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
                _ if character.is_control() && self.kind != Kind::Keyboard => b' ',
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
        let mut characters = self.line.chars().enumerate();
        let is_lost = |character: char| !character.is_ascii() && !character.is_whitespace();
        let found = characters.find(|&(at, it)| is_lost(it) && !self.comments.contains(at));
        found.map(|(_, character)| character)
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

    /// `None` for a text that cannot be read again, such as standard input.
    pub fn loaded_as(&self) -> Option<&LoadedFile> {
        self.loaded_as.as_ref()
    }

    /// The line last read, as it was written.
    pub fn line(&self) -> Line {
        let number = self.lines.line_number();
        let (text, author) = match &self.library {
            Some(source) => (source.line(number).unwrap_or_default(), Author::Library),
            None => (self.line.as_str(), Author::User),
        };
        Line {
            file: self.name().clone(),
            number,
            text: text.into(),
            author,
        }
    }
}
