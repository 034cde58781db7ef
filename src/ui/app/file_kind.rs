//! Tells what a file that the user has opened is for.

use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Forth,
    Assembly,
    Machine,
    Snapshot,
    /// An absolute binary tape, which is loaded.
    Program,
    /// Any other tape, which goes in the reader.
    Tape,
    /// For whichever drive it fits.
    Disk,
    Pack,
    Lesson,
}

impl FileKind {
    pub fn by_name(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_ascii_lowercase().to_str()? {
            "fth" | "fs" | "4th" | "forth" | "f" => Self::Forth,
            "asm" => Self::Assembly,
            "ron" => Self::Machine,
            "snapshot" | "snap" => Self::Snapshot,
            "ab" => Self::Program,
            "ptp" | "ptr" | "tape" | "tap" => Self::Tape,
            "dsk" | "disk" | "img" => Self::Disk,
            "dkp" | "pack" => Self::Pack,
            "lesson" => Self::Lesson,
            _ => return None,
        })
    }

    /// For a file whose name says nothing, given its first bytes. Any bytes could be a disk, which
    /// would be written to, so that is never the guess.
    pub fn by_contents(start: &[u8]) -> Self {
        let is_text = |byte: &u8| !byte.is_ascii_control() || byte.is_ascii_whitespace();
        match start {
            _ if start.starts_with(b"novaforth snapshot") => Self::Snapshot,
            // The marks that open a text in UTF-16.
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => Self::Forth,
            _ if start.iter().all(is_text) => Self::Forth,
            _ => Self::Tape,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Forth => "Forth source",
            Self::Assembly => "Assembly",
            Self::Machine => "A machine file",
            Self::Snapshot => "A snapshot",
            Self::Program => "A program on tape",
            Self::Tape => "A tape for the reader",
            Self::Disk => "A disk",
            Self::Pack => "A disk pack",
            Self::Lesson => "A lesson",
        }
    }
}
