//! Reads text a line at a time, however it was saved.
//!
//! A file is UTF-16 if it has that byte-order mark, or if half of its first character is zero.
//! Otherwise each line is UTF-8 if it can be, and Windows-1252 (a superset of Latin-1) if not.
//! Lines end in LF, CRLF or CR. Only one line is held at a time, and it is handed over without
//! waiting for anything after its end, so that a pipe can hold a conversation.

use super::Diagnostic;
use encoding_rs::WINDOWS_1252;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;
use std::sync::Arc;

const BYTE_ORDER_MARK: char = '\u{feff}';
/// Ctrl-Z, with which CP/M and DOS editors close a file.
const END_OF_FILE_MARK: char = '\x1a';
const LF: u16 = b'\n' as u16;
const CR: u16 = b'\r' as u16;
/// The most code units that one character takes.
const UNITS_PER_CHARACTER: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Bytes,
    Utf16Little,
    Utf16Big,
}

/// An iterator over the lines of a stream, without their ends. It stops after an error.
pub struct LineReader<R> {
    name: Arc<str>,
    stream: BufReader<R>,
    longest_line: usize,
    /// Unknown until the first character has arrived.
    encoding: Option<Encoding>,
    after_return: bool,
    line_number: usize,
    finished: bool,
}

impl<R: Read> LineReader<R> {
    /// Reads lines of up to `longest_line` characters. Errors call the stream `name`.
    pub fn new(name: impl Into<Arc<str>>, stream: R, longest_line: usize) -> Self {
        Self {
            name: name.into(),
            stream: BufReader::new(stream),
            longest_line,
            encoding: None,
            after_return: false,
            line_number: 0,
            finished: false,
        }
    }

    pub fn name(&self) -> &Arc<str> {
        &self.name
    }

    /// The number of the line last handed over, counted from 1.
    pub fn line_number(&self) -> usize {
        self.line_number
    }

    fn read_line(&mut self) -> Result<Option<String>, Diagnostic> {
        let mut units = Vec::new();
        loop {
            let unit = self
                .next_unit()
                .map_err(|error| Diagnostic::io(Path::new(&*self.name), "read", &error))?;
            let after_return = std::mem::replace(&mut self.after_return, unit == Some(CR));
            match unit {
                Some(LF) if after_return => {}
                Some(LF | CR) => break,
                Some(0) => return Err(self.error("this is not text: it holds a NUL byte")),
                Some(_) if units.len() / UNITS_PER_CHARACTER > self.longest_line => {
                    return Err(self.too_long());
                }
                Some(unit) => units.push(unit),
                None => {
                    self.finished = true;
                    break;
                }
            }
        }
        let decoded = self.decode(&units);
        // Files that were joined end to end have these marks on inner lines too.
        let line = decoded.trim_matches([BYTE_ORDER_MARK, END_OF_FILE_MARK]);
        if line.chars().count() > self.longest_line {
            return Err(self.too_long());
        }
        if self.finished && line.is_empty() {
            return Ok(None);
        }
        self.line_number += 1;
        Ok(Some(line.to_owned()))
    }

    fn decode(&self, units: &[u16]) -> String {
        if self.encoding != Some(Encoding::Bytes) {
            return String::from_utf16_lossy(units);
        }
        let bytes = units.iter().map(|&unit| unit as u8).collect();
        String::from_utf8(bytes).unwrap_or_else(|error| {
            let bytes = strip_utf8_mark(error.as_bytes());
            WINDOWS_1252
                .decode_without_bom_handling(bytes)
                .0
                .into_owned()
        })
    }

    fn next_unit(&mut self) -> io::Result<Option<u16>> {
        let Some(first) = self.next_byte()? else {
            return Ok(None);
        };
        let encoding = match self.encoding {
            Some(encoding) => encoding,
            None => self.detect_encoding(first)?,
        };
        let join = match encoding {
            Encoding::Bytes => return Ok(Some(first.into())),
            Encoding::Utf16Little => u16::from_le_bytes,
            Encoding::Utf16Big => u16::from_be_bytes,
        };
        match self.next_byte()? {
            Some(second) => Ok(Some(join([first, second]))),
            None if char::from(first) == END_OF_FILE_MARK => Ok(None),
            None => Err(io::Error::other("it ends in the middle of a character")),
        }
    }

    fn detect_encoding(&mut self, first: u8) -> io::Result<Encoding> {
        // On a pipe nothing need follow an empty line, so then look only at what has arrived.
        let rest = match first.into() {
            LF | CR => self.stream.buffer(),
            _ => self.stream.fill_buf()?,
        };
        let encoding = match (first, rest.first()) {
            (0xff, Some(0xfe)) | (1.., Some(0)) => Encoding::Utf16Little,
            (0xfe, Some(0xff)) | (0, Some(1..)) => Encoding::Utf16Big,
            _ => Encoding::Bytes,
        };
        self.encoding = Some(encoding);
        Ok(encoding)
    }

    fn next_byte(&mut self) -> io::Result<Option<u8>> {
        self.stream.by_ref().bytes().next().transpose()
    }

    fn too_long(&self) -> Diagnostic {
        self.error(&format!(
            "the line is longer than {} characters",
            self.longest_line
        ))
    }

    fn error(&self, cause: &str) -> Diagnostic {
        Diagnostic::at_line(&self.name, self.line_number + 1, cause)
    }
}

fn strip_utf8_mark(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes)
}

impl<R: Read> Iterator for LineReader<R> {
    type Item = Result<String, Diagnostic>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.finished {
            return None;
        }
        let line = self.read_line();
        self.finished |= line.is_err();
        line.transpose()
    }
}
