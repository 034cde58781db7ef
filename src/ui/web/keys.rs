//! Decides which of a browser's `keydown` events are the window's.
//!
//! Text is not taken from these events. It comes from the page's text field, so that dead keys,
//! input methods and keyboards on the screen all work.

use crate::ui::app::shell::{Chord, Key};

/// The fields of a `KeyboardEvent`.
#[derive(Clone, Copy, Debug, Default)]
pub struct KeyDown<'a> {
    /// What the key means in the user's layout.
    pub key: &'a str,
    /// Where the key is, named as on an American keyboard.
    pub code: &'a str,
    pub shift: bool,
    pub control: bool,
    pub alt: bool,
    /// Command, on a Mac.
    pub meta: bool,
}

impl KeyDown<'_> {
    /// `None` leaves the key to the browser.
    pub fn chord(self) -> Option<Chord> {
        // Windows reports AltGr as Ctrl and Alt.
        if self.alt {
            return None;
        }
        if !self.control && !self.meta {
            let chord = Chord::new(
                Key::named(self.key.trim_start_matches("Arrow"))?,
                self.shift,
            );
            // The first is the keyboard's way out of the window, and the second is a paste.
            return (![Chord::Shift(Key::Tab), Chord::Shift(Key::Insert)].contains(&chord))
                .then_some(chord);
        }
        match Chord::control(self.character()?)? {
            // The browser's own paste needs no permission.
            Chord::Control('V') => None,
            Chord::Control('A'..='Z') if self.shift => None,
            Chord::Control(letter @ 'A'..='Z') if self.meta && letter != 'C' => None,
            chord => Some(chord),
        }
    }

    /// In a layout with no Latin letters, a chord goes by the key's place.
    fn character(self) -> Option<char> {
        match self.key.parse::<char>().ok()? {
            character if character.is_ascii() => Some(character),
            _ => self.code.trim_start_matches("Key").parse().ok(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Chord::*;

    #[test]
    fn the_window_takes_its_own_keys_and_leaves_text_and_the_browsers_shortcuts() {
        #[rustfmt::skip]
        let cases = [
            ("", "F5", "F5", Some(Plain(Key::F5))),
            ("Shift", "Enter", "NumpadEnter", Some(Shift(Key::Enter))),
            ("", "ArrowLeft", "Numpad4", Some(Plain(Key::Left))),
            ("", "Tab", "Tab", Some(Plain(Key::Tab))),
            ("Shift", "Tab", "Tab", None),
            ("Shift", ":", "Period", None),
            ("", "Dead", "BracketLeft", None),
            // German AltGr+Q on Windows, and Option+L on a Mac.
            ("Control Alt", "@", "KeyQ", None),
            ("Alt", "@", "KeyL", None),
            // French, then Russian.
            ("Control", "a", "KeyQ", Some(Control('A'))),
            ("Control", "с", "KeyC", Some(Control('C'))),
            ("Control", "м", "KeyV", None),
            ("Control Shift", "+", "Equal", Some(Control('+'))),
            ("Meta", "-", "NumpadSubtract", Some(Control('-'))),
            ("Meta", "c", "KeyC", Some(Control('C'))),
            ("Meta", "l", "KeyL", None),
            ("Control Shift", "I", "KeyI", None),
            ("Control", "F5", "F5", None),
            ("Control", "Tab", "Tab", None),
        ];
        for (held, key, code, expected) in cases {
            let event = KeyDown {
                key,
                code,
                shift: held.contains("Shift"),
                control: held.contains("Control"),
                alt: held.contains("Alt"),
                meta: held.contains("Meta"),
            };
            assert_eq!(event.chord(), expected, "{event:?}");
        }
    }
}
