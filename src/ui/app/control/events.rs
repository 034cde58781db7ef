//! Sends each key and click to the Teletype, to a dialog, or to an action.

use crate::ui::app::App;
use crate::ui::app::action::Action;
use crate::ui::app::keys::action_for;
use crate::ui::app::line_history::RUBOUT;
use crate::ui::app::screen::Screen;
use crate::ui::app::shell::{Chord, Event, Key, Pixel};

/// Twenty minutes' typing at 9600 baud.
const LONGEST_PASTE: usize = 1 << 20;

impl App {
    pub fn handle(&mut self, event: Event) {
        self.view.wake();
        let action = match event {
            Event::Mouse(place) => return self.move_mouse(place),
            Event::Drag(place) | Event::Release(place) => return self.move_mouse(Some(place)),
            Event::Wheel(lines) => {
                self.draw();
                (self.screen.scroller).map(|scroller| Action::Scroll(scroller, lines))
            }
            Event::Press(place) => self.hit_test(Some(place)).target.click.take(),
            Event::RightClick(place) => self.hit_test(Some(place)).target.right_click.take(),
            Event::Paste(text) => return self.paste(&text),
            Event::Character(character) => self.character(character),
            Event::Key(chord) if self.view.prompt.is_some() => self.edit_prompt(chord),
            Event::Key(chord) => match &mut self.view.picker {
                Some(picker) => picker.key(chord).map(Action::Picker),
                None => action_for(chord).or_else(|| self.character(teletype_key(chord)?)),
            },
        };
        if let Some(action) = action {
            self.act(action);
        }
    }

    /// A message gives way to the tip of something new.
    fn move_mouse(&mut self, place: Option<Pixel>) {
        self.screen.mouse = place.map(|(x, y)| self.screen.point_at(x, y));
        let before = self.screen.target.tip.clone();
        if self.view.message.is_some() && self.hit_test(place).target.tip != before {
            self.view.message = None;
        }
    }

    /// Finds what is at a place, by drawing with the mouse there.
    fn hit_test(&mut self, place: Option<Pixel>) -> &mut Screen {
        self.screen.mouse = place.map(|(x, y)| self.screen.point_at(x, y));
        self.draw();
        &mut self.screen
    }

    fn character(&mut self, character: char) -> Option<Action> {
        // Esc closes the help, and goes no further.
        if !std::mem::take(&mut self.view.help) || character != '\x1b' {
            self.insert(character.encode_utf8(&mut [0; 4]));
        }
        None
    }

    fn paste(&mut self, text: &str) {
        match text.len() {
            0..=LONGEST_PASTE => self.insert(text.trim_start_matches('\u{feff}')),
            _ => self.say("Over 1 MiB is too much to paste."),
        }
    }

    /// Text goes to the dialog that is open, or else to the Teletype.
    fn insert(&mut self, text: &str) {
        match (&mut self.view.prompt, &mut self.view.picker) {
            (Some(prompt), _) => prompt.insert(text),
            (_, Some(picker)) => picker.narrow(text),
            (None, None) => self.type_text(text),
        }
    }

    fn edit_prompt(&mut self, chord: Chord) -> Option<Action> {
        let prompt = self.view.prompt.as_mut()?;
        match chord {
            Chord::Plain(key) | Chord::Shift(key) => match key {
                Key::Enter => self.answer(),
                Key::Backspace | Key::Delete => _ = prompt.text.pop(),
                Key::Tab => prompt.complete(&self.debugger),
                Key::Escape => return Some(Action::Dismiss),
                Key::Up | Key::Down => {}
                _ => return action_for(chord),
            },
            Chord::Control('U') => prompt.text.clear(),
            Chord::Control('C') => return Some(Action::Dismiss),
            Chord::Control(_) => return action_for(chord),
        }
        None
    }
}

/// What the Nova gets for a chord that the window has no use for.
fn teletype_key(chord: Chord) -> Option<char> {
    match chord {
        Chord::Control(letter @ 'A'..='Z') => Some(char::from(letter as u8 & 0o37)),
        Chord::Control(_) => None,
        Chord::Plain(key) | Chord::Shift(key) => match key {
            Key::Backspace | Key::Delete => Some(RUBOUT),
            Key::Tab => Some('\t'),
            Key::Escape => Some('\x1b'),
            _ => None,
        },
    }
}
