//! Sends each key and click to the Teletype, to the command box, or to an action.

use super::App;
use crate::ui::app::action::Action;
use crate::ui::app::keys::{Chord, action_for};
use crate::ui::app::line_history::RUBOUT;
use crate::ui::app::screen::Screen;
use crate::ui::native::{Event, Pixel};
use minifb::Key;
use std::time::Duration;

impl App<'_> {
    pub fn handle(&mut self, event: Event) {
        self.since_change = Duration::ZERO;
        let action = match event {
            Event::Mouse(place) => {
                self.screen.mouse = place.map(|(x, y)| self.screen.point_at(x, y));
                // A message gives way to the tip of something new.
                let before = self.screen.target.tip.clone();
                if self.view.message.is_some() && self.aim(place).target.tip != before {
                    self.view.message = None;
                }
                return;
            }
            Event::Wheel(lines) => {
                self.draw();
                (self.screen.scroller).map(|scroller| Action::Scroll(scroller, lines))
            }
            Event::Click(place) => self.aim(Some(place)).target.click.take(),
            Event::RightClick(place) => self.aim(Some(place)).target.right_click.take(),
            Event::Character(_) | Event::Key(_) if self.view.prompt.is_some() => self.edit(event),
            Event::Character(character) => self.strike(character),
            Event::Key(chord) => action_for(chord).or_else(|| self.strike(teletype_key(chord)?)),
        };
        if let Some(action) = action {
            self.act(action);
        }
    }

    /// Finds what is at a place, by drawing with the mouse there.
    fn aim(&mut self, place: Option<Pixel>) -> &mut Screen {
        self.screen.mouse = place.map(|(x, y)| self.screen.point_at(x, y));
        self.draw();
        &mut self.screen
    }

    fn strike(&mut self, character: char) -> Option<Action> {
        if std::mem::take(&mut self.view.help) && character == '\x1b' {
            return None;
        }
        self.type_text(character.encode_utf8(&mut [0; 4]));
        None
    }

    /// A key for the command box.
    fn edit(&mut self, event: Event) -> Option<Action> {
        let prompt = self.view.prompt.as_mut()?;
        let chord = match event {
            Event::Character(character) => {
                prompt.insert(character.encode_utf8(&mut [0; 4]));
                return None;
            }
            Event::Key(chord) => chord,
            _ => return None,
        };
        match chord {
            Chord::Plain(Key::Enter) | Chord::Shift(Key::Enter) => self.answer(),
            Chord::Plain(Key::Backspace) | Chord::Shift(Key::Backspace) => _ = prompt.text.pop(),
            Chord::Plain(Key::Tab) => prompt.complete(self.debugger),
            Chord::Control('U') => prompt.text.clear(),
            Chord::Plain(Key::Escape) | Chord::Control('C') => return Some(Action::Dismiss),
            Chord::Plain(Key::Up | Key::Down) => {}
            _ => return action_for(chord),
        }
        None
    }
}

/// What the Nova gets for a chord that the window has no use for.
fn teletype_key(chord: Chord) -> Option<char> {
    match chord {
        Chord::Control(letter) => Some(char::from(letter as u8 & 0o37)),
        Chord::Plain(key) | Chord::Shift(key) => match key {
            Key::Backspace => Some(RUBOUT),
            Key::Tab => Some('\t'),
            Key::Escape => Some('\x1b'),
            _ => None,
        },
    }
}
