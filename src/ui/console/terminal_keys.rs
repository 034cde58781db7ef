//! The keys of a terminal in raw mode.
//!
//! On Unix they are decoded here, because crossterm reads two ESCs that come together as one, and
//! period editors end each command with two.

use crate::ui::typing::EditKey;
use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use std::io::{self, Read};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

/// Beyond these, the keys of a long paste wait in the terminal.
const STROKES_AHEAD: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    Text(char),
    Key(EditKey),
}

/// The terminal is read on a thread of its own, which ends if the terminal hangs up.
pub fn terminal_strokes() -> Receiver<Stroke> {
    let (sender, receiver) = sync_channel(STROKES_AHEAD);
    std::thread::spawn(move || match cfg!(windows) {
        true => read_events(&sender),
        false => read_bytes(&sender),
    });
    receiver
}

/// A terminal sends all the bytes of one key at once, so an ESC that ends a read is the key ESC.
fn read_bytes(sender: &SyncSender<Stroke>) -> Option<()> {
    let mut buffer = [0; STROKES_AHEAD];
    loop {
        let length = io::stdin()
            .read(&mut buffer)
            .ok()
            .filter(|&length| length > 0)?;
        for stroke in decode(&String::from_utf8_lossy(&buffer[..length])) {
            sender.send(stroke).ok()?;
        }
    }
}

pub fn decode(text: &str) -> Vec<Stroke> {
    let text = text.replace("\r\n", "\r");
    let (mut strokes, mut characters) = (Vec::new(), text.chars());
    while let Some(character) = characters.next() {
        let rest = characters.as_str();
        match split_sequence(rest).filter(|_| character == '\x1b') {
            Some((number, last, after)) => {
                strokes.extend(key_of_sequence(number, last).map(Stroke::Key));
                characters = after.chars();
            }
            None => strokes.push(stroke_of(character)),
        }
    }
    strokes
}

/// For what follows an ESC: the sequence's first number, its final character, and the rest.
fn split_sequence(text: &str) -> Option<(&str, char, &str)> {
    let inside = text.strip_prefix(['[', 'O'])?;
    let (numbers, rest) = inside.split_at(inside.find(|it| !matches!(it, '0'..='9' | ';'))?);
    let last = rest.chars().next().filter(char::is_ascii_graphic)?;
    Some((numbers.split(';').next()?, last, &rest[1..]))
}

/// Terminals differ over Home and End. The function keys mean nothing here.
fn key_of_sequence(number: &str, last: char) -> Option<EditKey> {
    Some(match (number, last) {
        (_, 'A') => EditKey::Up,
        (_, 'B') => EditKey::Down,
        (_, 'C') => EditKey::Right,
        (_, 'D') => EditKey::Left,
        (_, 'H') | ("1" | "7", '~') => EditKey::Home,
        (_, 'F') | ("4" | "8", '~') => EditKey::End,
        ("2", '~') => EditKey::Insert,
        ("3", '~') => EditKey::Delete,
        ("5", '~') => EditKey::PageUp,
        ("6", '~') => EditKey::PageDown,
        _ => return None,
    })
}

fn stroke_of(character: char) -> Stroke {
    match character {
        '\r' | '\n' | '\t' => Stroke::Text(character),
        '\x7f' => Stroke::Key(EditKey::Backspace),
        '\0'..' ' => Stroke::Key(EditKey::Control(character)),
        _ => Stroke::Text(character),
    }
}

fn read_events(sender: &SyncSender<Stroke>) -> Option<()> {
    loop {
        if let Event::Key(event) = event::read().ok()?
            && let Some(stroke) = stroke_of_event(event)
        {
            sender.send(stroke).ok()?;
        }
    }
}

fn stroke_of_event(event: KeyEvent) -> Option<Stroke> {
    // AltGr arrives as Control and Alt together.
    let control =
        event.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT) == KeyModifiers::CONTROL;
    Some(Stroke::Key(match event.code {
        _ if event.kind == KeyEventKind::Release => return None,
        KeyCode::Char(letter) if control && letter.is_ascii() => EditKey::control(letter),
        KeyCode::Char(character) => return Some(stroke_of(character)),
        KeyCode::Enter => return Some(Stroke::Text('\r')),
        KeyCode::Tab => return Some(Stroke::Text('\t')),
        KeyCode::Esc => EditKey::ESCAPE,
        KeyCode::Backspace => EditKey::Backspace,
        KeyCode::Delete => EditKey::Delete,
        KeyCode::Left => EditKey::Left,
        KeyCode::Right => EditKey::Right,
        KeyCode::Home => EditKey::Home,
        KeyCode::End => EditKey::End,
        KeyCode::Up => EditKey::Up,
        KeyCode::Down => EditKey::Down,
        KeyCode::Insert => EditKey::Insert,
        KeyCode::PageUp => EditKey::PageUp,
        KeyCode::PageDown => EditKey::PageDown,
        _ => return None,
    }))
}

#[cfg(test)]
mod tests {
    use super::EditKey::*;
    use super::Stroke::*;
    use super::*;

    #[test]
    fn every_esc_that_begins_no_sequence_is_a_key() {
        let escape = Key(EditKey::ESCAPE);
        let strokes = [
            Text('B'),
            escape,
            escape,
            Text('T'),
            escape,
            Key(Up),
            escape,
        ];
        assert_eq!(decode("B\x1b\x1bT\x1b\x1b[A\x1b"), strokes);
    }

    #[test]
    fn each_terminals_spelling_of_a_key_is_known() {
        assert_eq!(
            decode("\x1b[H\x1bOH\x1b[1~\x1b[7~\x1b[1;2H"),
            [Key(Home); 5]
        );
        assert_eq!(decode("\x1bOP\x1b[15~é\r\n"), [Text('é'), Text('\r')]);
    }
}
