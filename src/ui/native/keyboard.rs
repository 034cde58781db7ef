//! Turns the host's key presses into characters and chords, in the order that they were struck.
//!
//! Text is taken as characters, never from the keys' places, so that any layout works.

use super::Event;
use crate::ui::app::keys::Chord;
use minifb::{InputCallback, Key};
use std::cell::Cell;
use std::rc::Rc;
use std::sync::mpsc::Sender;

pub struct Keyboard {
    events: Sender<Event>,
    held: Rc<Held>,
    /// The key that has just gone down was sent as a chord, so its character is not to be.
    sent: bool,
}

/// The modifier keys that are down.
#[derive(Default)]
pub struct Held {
    shift: Cell<bool>,
    control: Cell<bool>,
    alt: Cell<bool>,
}

impl Held {
    /// A key that is let go in another window is never heard of in this one.
    pub fn release_all(&self) {
        for key in [&self.shift, &self.control, &self.alt] {
            key.set(false);
        }
    }

    /// AltGr arrives on Windows as Control and Alt together.
    fn only_control(&self) -> bool {
        self.control.get() && !self.alt.get()
    }
}

impl Keyboard {
    pub fn new(events: Sender<Event>, held: Rc<Held>) -> Self {
        Self {
            events,
            held,
            sent: false,
        }
    }

    fn chord(&self, key: Key) -> Option<Chord> {
        use Key::*;
        let index = (key as u8).wrapping_sub(A as u8);
        let key = match key {
            NumPadEnter => Enter,
            Delete => Backspace,
            _ if index < 26 && self.held.only_control() => {
                return Some(Chord::Control(char::from(b'A' + index)));
            }
            Enter | Backspace | Tab | Escape | Insert | Up | Down | PageUp | PageDown => key,
            _ if (F1 as u8..=F12 as u8).contains(&(key as u8)) => key,
            _ => return None,
        };
        Some(if self.held.shift.get() {
            Chord::Shift(key)
        } else {
            Chord::Plain(key)
        })
    }
}

impl InputCallback for Keyboard {
    fn set_key_state(&mut self, key: Key, down: bool) {
        self.sent = false;
        match key {
            Key::LeftShift | Key::RightShift => self.held.shift.set(down),
            Key::LeftCtrl | Key::RightCtrl => self.held.control.set(down),
            Key::LeftSuper | Key::RightSuper if cfg!(target_os = "macos") => {
                self.held.control.set(down)
            }
            Key::LeftAlt | Key::RightAlt => self.held.alt.set(down),
            _ => {
                if let Some(chord) = self.chord(key).filter(|_| down) {
                    self.sent = true;
                    _ = self.events.send(Event::Key(chord));
                }
            }
        }
    }

    fn add_char(&mut self, code: u32) {
        if let Some(character) = char::from_u32(code).filter(|_| !std::mem::take(&mut self.sent)) {
            _ = self.events.send(match code {
                // A layout with no Latin letters has Ctrl-C all the same.
                1..=26 if self.held.only_control() => {
                    Event::Key(Chord::Control(char::from(b'@' + code as u8)))
                }
                _ => Event::Character(character),
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_key_arrives_once_and_as_its_layout_has_it() {
        let (sender, events) = std::sync::mpsc::channel();
        let mut keyboard = Keyboard::new(sender, Rc::default());
        let mut strike = |held: &[Key], key, character: char| {
            held.iter()
                .for_each(|&key| keyboard.set_key_state(key, true));
            keyboard.set_key_state(key, true);
            keyboard.add_char(character.into());
            held.iter()
                .for_each(|&key| keyboard.set_key_state(key, false));
        };
        strike(&[Key::LeftShift], Key::Enter, '\r');
        strike(&[Key::LeftCtrl], Key::C, '\x03');
        strike(&[Key::LeftCtrl, Key::RightAlt], Key::Q, '@');
        strike(&[Key::LeftShift], Key::Period, ':');
        let expected = [
            Event::Key(Chord::Shift(Key::Enter)),
            Event::Key(Chord::Control('C')),
            Event::Character('@'),
            Event::Character(':'),
        ];
        assert_eq!(Vec::from_iter(events.try_iter()), expected);
    }
}
