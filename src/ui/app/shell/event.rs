//! What the user does, in terms that are the same on every platform.

use std::fmt;

/// A place in the window, in pixels from the top left. During a drag it may be outside.
pub type Pixel = (i32, i32);

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    /// Text arrives as characters, never as keys, so that any layout works.
    Character(char),
    Key(Chord),
    /// The clipboard's text.
    Paste(String),
    /// The mouse has moved with no button down. `None` is outside the window.
    Mouse(Option<Pixel>),
    /// The left button has gone down, which is what clicks a control.
    Press(Pixel),
    /// The mouse has moved since a `Press`, with the button still down.
    Drag(Pixel),
    Release(Pixel),
    RightClick(Pixel),
    /// Lines towards the end.
    Wheel(i32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chord {
    Plain(Key),
    Shift(Key),
    /// A capital letter, `+`, `-` or `0`, with Ctrl, or on a Mac with Command.
    Control(char),
}

/// The keys that type no text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum Key {
    Enter, Backspace, Delete, Tab, Escape, Insert,
    Up, Down, Left, Right, Home, End, PageUp, PageDown,
    F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12,
}

impl Key {
    #[rustfmt::skip]
    const ALL: [Self; 26] = {
        use Key::*;
        [
            Enter, Backspace, Delete, Tab, Escape, Insert,
            Up, Down, Left, Right, Home, End, PageUp, PageDown,
            F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12,
        ]
    };

    /// The key that is spelled so above. minifb and the browsers use nearly the same names.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|key| format!("{key:?}") == name)
    }
}

impl Chord {
    pub fn new(key: Key, shift: bool) -> Self {
        match shift {
            true => Self::Shift(key),
            false => Self::Plain(key),
        }
    }

    /// Ctrl with the key that types `character`, if the window has such a chord.
    pub fn control(character: char) -> Option<Self> {
        match character.to_ascii_uppercase() {
            // Many layouts have plus over the equals sign.
            '=' => Some(Self::Control('+')),
            key @ ('A'..='Z' | '+' | '-' | '0') => Some(Self::Control(key)),
            _ => None,
        }
    }
}

impl fmt::Display for Chord {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Plain(key) => write!(f, "{key:?}"),
            Self::Shift(key) => write!(f, "Shift+{key:?}"),
            Self::Control(letter) => write!(f, "Ctrl+{letter}"),
        }
    }
}
