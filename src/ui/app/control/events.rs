//! Sends each key and click to the Teletype, to a dialog, or to an action.

use crate::ui::app::App;
use crate::ui::app::action::Action;
use crate::ui::app::keys::action_for;
use crate::ui::app::screen::Screen;
use crate::ui::app::shell::{Chord, Event, Key, Pixel};
use crate::ui::typing::EditKey;

/// Twenty minutes' typing at 9600 baud.
const LONGEST_PASTE: usize = 1 << 20;

impl App {
    pub fn handle(&mut self, event: Event) {
        self.view.wake();
        self.drag_map(&event);
        let action = match event {
            Event::Mouse(place) => return self.move_mouse(place),
            Event::Drag(place) => return self.move_mouse(Some(place)),
            Event::Release(place) => return self.release(place),
            Event::Wheel(lines) => {
                self.draw();
                (self.screen.scroller).map(|scroller| Action::Scroll(scroller, lines))
            }
            Event::Press(place) => self.press_mouse(place),
            Event::RightClick(place) => self.hit_test(Some(place)).target.right_click.take(),
            Event::Paste(text) => return self.paste(&text),
            Event::Character(character) => return self.character(character),
            Event::Key(chord) if self.view.prompt.is_some() => self.edit_prompt(chord),
            Event::Key(chord) => match &mut self.view.picker {
                Some(picker) => picker.key(chord).map(Action::Picker),
                None => self.key(chord),
            },
        };
        if let Some(action) = action {
            self.act(action);
        }
    }

    /// The word of the map that was pressed on follows the mouse until the button is released.
    fn drag_map(&mut self, event: &Event) {
        match (event, self.view.map.held) {
            (&Event::Drag((x, y)), Some(held)) => {
                self.view.map.put(held, self.screen.point_at(x, y));
            }
            (Event::Press(_) | Event::Release(_), _) => self.view.map.held = None,
            _ => {}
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

    fn press_mouse(&mut self, place: Pixel) -> Option<Action> {
        self.view.teletype.dragging = false;
        self.view.teletype.under_mouse.set(None);
        let action = self.hit_test(Some(place)).target.click.take();
        if action.is_none() {
            self.view.teletype.start_selection();
        }
        action
    }

    fn release(&mut self, place: Pixel) {
        self.move_mouse(Some(place));
        if self.view.teletype.dragging {
            self.hit_test(Some(place));
            self.view.teletype.extend_selection();
            self.view.teletype.dragging = false;
        }
    }

    fn character(&mut self, character: char) {
        self.view.help = false;
        self.insert(character.encode_utf8(&mut [0; 4]));
    }

    /// A chord that the window has no use for goes to the Teletype.
    fn key(&mut self, chord: Chord) -> Option<Action> {
        // Any other program gets the control keys that are only for debugging Forth.
        let applies =
            |action: &Action| self.debugger.has_forth() || !matches!(action, Action::Program(_));
        let action = action_for(chord).filter(applies);
        match (&action, chord) {
            (Some(Action::Interrupt), _) if self.copy_selection() => return None,
            (Some(_), _) => {}
            (None, Chord::Plain(Key::Tab) | Chord::Shift(Key::Tab)) => self.character('\t'),
            (None, _) => {
                let key = edit_key(chord)?;
                // Esc closes the help, and goes no further.
                if !std::mem::take(&mut self.view.help) || key != EditKey::ESCAPE {
                    self.press_key(key);
                }
            }
        }
        action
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
            Chord::Plain(Key::Enter) | Chord::Shift(Key::Enter) => self.answer(),
            Chord::Plain(Key::Tab) | Chord::Shift(Key::Tab) => prompt.complete(&self.debugger),
            Chord::Plain(Key::Escape) | Chord::Shift(Key::Escape) | Chord::Control('C') => {
                return Some(Action::Dismiss);
            }
            _ if edit_key(chord).is_some_and(|key| prompt.press(key, &self.commands)) => {}
            _ => return action_for(chord),
        }
        None
    }
}

fn edit_key(chord: Chord) -> Option<EditKey> {
    Some(match chord {
        Chord::Control(letter @ 'A'..='Z') => EditKey::control(letter),
        Chord::Control(_) => return None,
        Chord::Plain(key) | Chord::Shift(key) => match key {
            Key::Backspace => EditKey::Backspace,
            Key::Delete => EditKey::Delete,
            Key::Left => EditKey::Left,
            Key::Right => EditKey::Right,
            Key::Home => EditKey::Home,
            Key::End => EditKey::End,
            Key::Up => EditKey::Up,
            Key::Down => EditKey::Down,
            Key::Insert => EditKey::Insert,
            Key::PageUp => EditKey::PageUp,
            Key::PageDown => EditKey::PageDown,
            Key::Escape => EditKey::ESCAPE,
            _ => return None,
        },
    })
}
