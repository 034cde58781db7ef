//! Forth blocks as text. Block n is the four sectors from 4n on: 16 lines of 64 characters, one
//! to a word. A zero word is a blank.

use super::block_file::{self, SCREEN_BYTES};
use super::disk_file::DiskFile;
use crate::files::{Diagnostic, Files, Source};
use crate::nova::{DISK_FORMAT, DiskImage, MAX_PLATTERS, SECTOR_WORDS, SECTORS_PER_PLATTER, Word};
use std::ops::Range;
use std::path::Path;

pub const BLOCKS: u16 = MAX_PLATTERS as u16 * SECTORS_PER_PLATTER / SECTORS_PER_BLOCK;
const SECTORS_PER_BLOCK: u16 = 4;
const LINES: usize = 16;
const COLUMNS: usize = 64;
const BLANK: Word = Word(b' ' as u16);
const FORM_FEED: char = '\x0c';
/// CP/M and MS-DOS end a file with it.
const CTRL_Z: u8 = 0o32;

type Line = [Word; COLUMNS];

/// A disk image, to be read.
pub struct Blocks(DiskImage);

impl Blocks {
    pub fn read(files: &Files, path: &Path) -> Result<Self, Diagnostic> {
        DiskFile::read(files, path, DISK_FORMAT).map(Self)
    }

    /// The numbers of the blocks that are not all blanks.
    pub fn used(&self) -> impl DoubleEndedIterator<Item = u16> {
        (0..BLOCKS).filter(|&block| self.words(block).any(|word| word.0 != 0 && word != BLANK))
    }

    pub fn is_text(&self, block: u16) -> bool {
        self.words(block).all(|word| character(word).is_some())
    }

    /// Without their trailing blanks, and with `?` for a word that is no character.
    pub fn lines(&self, block: u16) -> Vec<String> {
        let characters = self.words(block).map(|word| character(word).unwrap_or('?'));
        let characters: Vec<_> = characters.collect();
        let lines = characters.chunks(COLUMNS);
        lines
            .map(|line| String::from_iter(line).trim_end().into())
            .collect()
    }

    /// As a block file has it, with `?` for a word that is more than a byte.
    pub fn screen(&self, block: u16) -> impl Iterator<Item = u8> {
        self.words(block).map(|word| match word.0 {
            0 => b' ',
            code => code.try_into().unwrap_or(b'?'),
        })
    }

    pub fn is_bytes(&self, block: u16) -> bool {
        self.words(block).all(|word| word.0 <= u8::MAX.into())
    }

    fn words(&self, block: u16) -> impl Iterator<Item = Word> {
        sectors(block..block + 1).flat_map(|sector| self.0.sector(sector))
    }
}

/// A text or a block file, cut into whole blocks.
pub struct Pages {
    lines: Vec<Line>,
    /// Where they go unless the user says. A text begins at 1, since block 0 cannot be loaded.
    pub usual_first: u16,
    /// The first of each kind.
    pub warnings: Vec<Diagnostic>,
}

impl Pages {
    /// `bytes` are those of a block file, or of a text.
    pub fn of(path: &Path, bytes: &[u8]) -> Result<Self, Diagnostic> {
        if block_file::matches_content(bytes) {
            return Ok(Self::of_screens(bytes));
        }
        let text = Source::decode(&path.display().to_string(), bytes);
        let pages = text.and_then(|source| Self::of_text(&source));
        // Its name is believed if it cannot be a text, and has no lines or else whole screens.
        let may_be_screens = block_file::matches_name(path)
            && (bytes.len().is_multiple_of(SCREEN_BYTES)
                || !bytes.trim_ascii_end().iter().any(block_file::is_line_end));
        match pages {
            Err(_) if may_be_screens => Ok(Self::of_screens(bytes)),
            pages => pages,
        }
    }

    fn of_screens(bytes: &[u8]) -> Self {
        let (whole, rest) = bytes.split_at(bytes.len() - bytes.len() % SCREEN_BYTES);
        let is_padding = |byte: &u8| *byte == CTRL_Z || block_file::is_line_end(byte);
        let rest = rest.strip_suffix(&[CTRL_Z]).unwrap_or(rest);
        let rest = if rest.iter().all(is_padding) {
            &[]
        } else {
            rest
        };
        let line = |bytes: &[u8]| {
            std::array::from_fn(|column| bytes.get(column).map_or(BLANK, |&byte| Word(byte.into())))
        };
        let mut lines = Vec::from_iter(whole.chunks(COLUMNS).chain(rest.chunks(COLUMNS)).map(line));
        fill_block(&mut lines);
        Self {
            lines,
            usual_first: 0,
            warnings: Vec::new(),
        }
    }

    /// A form feed at the start of a line begins a new block.
    fn of_text(source: &Source) -> Result<Self, Diagnostic> {
        let mut lines: Vec<Line> = Vec::new();
        let (mut replaced, mut joined) = (None, None);
        for (number, whole) in (1..).zip(source.text.lines()) {
            let about = |cause: &str| Diagnostic::at_line(&source.name, number, cause);
            let text = whole.trim_start_matches(FORM_FEED).trim_end();
            if whole.starts_with(FORM_FEED) {
                fill_block(&mut lines);
                if text.is_empty() {
                    continue;
                }
            }
            if lines.len() >= usize::from(BLOCKS) * LINES {
                return Err(about("the text is longer than a whole disk"));
            }
            let line = line_of(text).ok_or_else(|| {
                let width = text.chars().count();
                about(&format!(
                    "the line has {width} characters, and a block's lines hold {COLUMNS}"
                ))
            })?;
            if replaced.is_none() && text.chars().any(|c| !c.is_ascii() && !c.is_whitespace()) {
                replaced = Some(about(
                    "warning: a block holds only ASCII, so `?` is stored for anything else",
                ));
            }
            let follows_full_line = !lines.len().is_multiple_of(LINES)
                && lines.last().is_some_and(|last| last[COLUMNS - 1] != BLANK);
            if joined.is_none() && follows_full_line && line[0] != BLANK {
                joined = Some(about(
                    "warning: the line before is full, so the standard ROM joins its last word to this one's first",
                ));
            }
            lines.push(line);
        }
        if lines.is_empty() {
            lines.push([BLANK; COLUMNS]);
        }
        fill_block(&mut lines);
        let warnings = replaced.into_iter().chain(joined).collect();
        Ok(Self {
            lines,
            usual_first: 1,
            warnings,
        })
    }

    /// Replaces the blocks from `first` on, and gives their numbers.
    pub fn write(&self, files: &Files, path: &Path, first: u16) -> Result<Range<u16>, Diagnostic> {
        let refuse = |cause: &str| Err(Diagnostic::in_file(path.display(), cause));
        let count = self.lines.len() / LINES;
        let blocks = first..first.saturating_add(count.try_into().unwrap_or(u16::MAX));
        if blocks.end > BLOCKS {
            let last = BLOCKS - 1;
            return refuse(&format!(
                "{count} blocks from block {first} do not fit: the last is {last}"
            ));
        }
        let (mut file, mut image) = DiskFile::open(files, path, DISK_FORMAT)?;
        if image.write_locked {
            return refuse("the disk image is read-only");
        }
        let numbers: Vec<_> = sectors(blocks.clone()).collect();
        let (contents, _) = self.lines.as_flattened().as_chunks::<SECTOR_WORDS>();
        for (&number, sector) in numbers.iter().zip(contents) {
            image.set_sector(number, sector);
        }
        file.write(&image, &numbers)?;
        Ok(blocks)
    }
}

fn sectors(blocks: Range<u16>) -> Range<u16> {
    blocks.start * SECTORS_PER_BLOCK..blocks.end * SECTORS_PER_BLOCK
}

fn character(word: Word) -> Option<char> {
    match word.0 {
        0 | 0o11 | 0o12 | 0o15 => Some(' '),
        0o40..0o177 => Some(char::from(word.0 as u8)),
        _ => None,
    }
}

/// `None` if it is too long.
fn line_of(text: &str) -> Option<Line> {
    let mut line = [BLANK; COLUMNS];
    for (column, character) in text.chars().enumerate() {
        *line.get_mut(column)? = match character {
            _ if character.is_whitespace() || character.is_control() => BLANK,
            _ if character.is_ascii() => Word(character as u16),
            _ => Word(b'?'.into()),
        };
    }
    Some(line)
}

fn fill_block(lines: &mut Vec<Line>) {
    lines.resize(lines.len().next_multiple_of(LINES), [BLANK; COLUMNS]);
}
