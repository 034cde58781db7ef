//! The keys that type no text.

pub const ESC: char = '\x1b';
pub const RUBOUT: char = '\x7f';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditKey {
    Backspace,
    Delete,
    Left,
    Right,
    Home,
    End,
    Up,
    Down,
    Insert,
    PageUp,
    PageDown,
    /// ESC, or Ctrl with a letter, as its ASCII code.
    Control(char),
}

impl EditKey {
    pub const ESCAPE: Self = Self::Control(ESC);

    /// Ctrl with this letter, in either case.
    pub fn control(letter: char) -> Self {
        Self::Control(char::from(letter as u8 & 0o37))
    }

    /// What a Teletype sends for it, if it has such a key.
    pub(super) fn ascii(self) -> Option<char> {
        match self {
            Self::Backspace | Self::Delete => Some(RUBOUT),
            Self::Control(code) => Some(code),
            _ => None,
        }
    }

    /// What a video terminal sends for it, if that is an escape sequence.
    pub(super) fn ansi(self) -> Option<&'static str> {
        Some(match self {
            Self::Up => "\x1b[A",
            Self::Down => "\x1b[B",
            Self::Right => "\x1b[C",
            Self::Left => "\x1b[D",
            Self::Home => "\x1b[H",
            Self::End => "\x1b[F",
            Self::Insert => "\x1b[2~",
            Self::Delete => "\x1b[3~",
            Self::PageUp => "\x1b[5~",
            Self::PageDown => "\x1b[6~",
            Self::Backspace | Self::Control(_) => return None,
        })
    }
}
