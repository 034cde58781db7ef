//! Turns a window system's reports into the window's events. It touches nothing, so each
//! platform's order of reports is tested on every platform.
//!
//! Text is taken as characters, never from the keys' places, so that any layout works. On all three
//! platforms a key is reported before its character.

#[cfg(test)]
mod tests;

use crate::ui::app::shell::{Chord, Event, Key, Pixel};
use minifb::Key as HostKey;
use std::ops::RangeInclusive;

/// macOS gives the arrows, the function keys and their like a character each, from this range.
const MAC_FUNCTION_KEYS: RangeInclusive<char> = '\u{f700}'..='\u{f8ff}';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Platform {
    X11,
    Windows,
    MacOs,
}

/// What minifb or `system` has seen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Report {
    Key {
        key: HostKey,
        down: bool,
    },
    Character(u32),
    /// Where the mouse is, and whether that is in the window.
    Mouse {
        at: Pixel,
        inside: bool,
    },
    LeftButton {
        at: Pixel,
        down: bool,
    },
    RightPress(Pixel),
    /// In minifb's unit, which differs between platforms.
    Wheel(f32),
    FocusLost,
    Close,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Meaning {
    Event(Event),
    Close,
}

pub struct Translator {
    platform: Platform,
    /// The modifiers that are down. Left and right are kept apart, because macOS reports both of
    /// each pair whenever any one changes.
    held: Vec<HostKey>,
    /// The key that has just gone down was sent as a chord, so its character is not to be.
    sent_as_chord: bool,
    dragging: bool,
    /// The part of a line that the wheel has turned and that has not been scrolled.
    wheel: f32,
}

impl Platform {
    pub const HOST: Self = match (cfg!(windows), cfg!(target_os = "macos")) {
        (true, _) => Self::Windows,
        (_, true) => Self::MacOs,
        _ => Self::X11,
    };

    fn lines_per_turn(self) -> f32 {
        match self {
            Self::X11 => -3.0,
            Self::Windows => -0.25,
            Self::MacOs => -1.0,
        }
    }
}

impl Translator {
    pub fn new(platform: Platform) -> Self {
        Self {
            platform,
            held: Vec::new(),
            sent_as_chord: false,
            dragging: false,
            wheel: 0.0,
        }
    }

    pub fn translate(&mut self, report: Report) -> Option<Meaning> {
        let event = match report {
            Report::Close => return Some(Meaning::Close),
            Report::Key { key, down } => return self.key(key, down),
            Report::Character(code) => self.character(char::from_u32(code)?)?,
            Report::Mouse { at, .. } if self.dragging => Event::Drag(at),
            Report::Mouse { at, inside } => Event::Mouse(inside.then_some(at)),
            // A Mac's second button is its first, with Ctrl.
            Report::LeftButton { at, down: true } if self.is_mac() && self.control() => {
                Event::RightClick(at)
            }
            Report::LeftButton { at, down } => {
                match (std::mem::replace(&mut self.dragging, down), down) {
                    (_, true) => Event::Press(at),
                    (true, false) => Event::Release(at),
                    (false, false) => return None,
                }
            }
            Report::RightPress(at) => Event::RightClick(at),
            Report::Wheel(turn) => {
                let lines = self.wheel + turn * self.platform.lines_per_turn();
                self.wheel = lines.fract();
                Event::Wheel(lines as i32)
            }
            // A key that is let go in another window is never heard of in this one.
            Report::FocusLost => {
                self.held.clear();
                return None;
            }
        };
        Some(Meaning::Event(event))
    }

    fn key(&mut self, key: HostKey, down: bool) -> Option<Meaning> {
        use HostKey::*;
        self.sent_as_chord = false;
        match key {
            LeftShift | RightShift | LeftCtrl | RightCtrl | LeftAlt | RightAlt | LeftSuper
            | RightSuper => {
                self.held.retain(|&held| held != key);
                self.held.extend(down.then_some(key));
                None
            }
            _ if !down => None,
            // minifb keeps this from Windows, which would have closed the window.
            F4 if self.platform == Platform::Windows && self.alt() => Some(Meaning::Close),
            _ => {
                let chord = self.chord(key)?;
                self.sent_as_chord = true;
                Some(Meaning::Event(Event::Key(chord)))
            }
        }
    }

    fn chord(&self, key: HostKey) -> Option<Chord> {
        let name = format!("{key:?}");
        if let Some(key) = Key::named(name.trim_start_matches("NumPad")) {
            return Some(Chord::new(
                key,
                self.holds(HostKey::LeftShift, HostKey::RightShift),
            ));
        }
        // minifb names keys by their places on Windows and macOS, so a chord is taken from its key
        // only where no character will follow.
        let character = match (self.platform, key) {
            (Platform::X11, _) => return None,
            (_, HostKey::Equal | HostKey::NumPadPlus) => '+',
            (_, HostKey::Minus | HostKey::NumPadMinus) => '-',
            (_, HostKey::Key0) => '0',
            (Platform::MacOs, _) => name.parse().ok()?,
            (Platform::Windows, _) => return None,
        };
        Chord::control(character).filter(|_| self.control())
    }

    fn character(&mut self, character: char) -> Option<Event> {
        let command = self.is_mac() && self.holds(HostKey::LeftSuper, HostKey::RightSuper);
        let chord = match character {
            _ if std::mem::take(&mut self.sent_as_chord) => return None,
            _ if self.is_mac() && MAC_FUNCTION_KEYS.contains(&character) => return None,
            _ if command => character,
            '\x01'..='\x1a' if self.control() => char::from(b'@' + character as u8),
            '+' | '=' | '-' | '0' if self.control() => character,
            // Alt with a letter is for the menus on Windows. AltGr is Ctrl and Alt together.
            _ if self.platform == Platform::Windows && self.alt() => return None,
            _ => return Some(Event::Character(character)),
        };
        Chord::control(chord).map(Event::Key)
    }

    fn is_mac(&self) -> bool {
        self.platform == Platform::MacOs
    }

    /// Ctrl without Alt.
    fn control(&self) -> bool {
        self.holds(HostKey::LeftCtrl, HostKey::RightCtrl)
            && !self.holds(HostKey::LeftAlt, HostKey::RightAlt)
    }

    /// Alt without Ctrl.
    fn alt(&self) -> bool {
        self.holds(HostKey::LeftAlt, HostKey::RightAlt)
            && !self.holds(HostKey::LeftCtrl, HostKey::RightCtrl)
    }

    fn holds(&self, left: HostKey, right: HostKey) -> bool {
        self.held.contains(&left) || self.held.contains(&right)
    }
}
