//! Turns edits into keys for the Nova.
//!
//! The Nova reads and echoes every line itself, and its only way to edit is RUBOUT. So typing and
//! rubbing out at the end of a line go to it at once. After any other edit the line is a draft,
//! which the host shows over the echo. Enter rubs out as much as differs, and types the rest.
//!
//! ```text
//! keys            sent          the Nova has   the user sees
//! 2 3 .           2 3 .         2 3 .          2 3 ._
//! Left + Space                  2 3 .          2 3 + _.
//! Enter           RUBOUT + . CR 2 3 + .
//! ```
//!
//! While a Forth program is running there are no drafts: it gets each key as it is pressed.

use super::key::{ESC, RUBOUT};
use super::{EditKey, History, LineEditor, Reader, rub_out};
use crate::machine::{BREAK_KEYS, Input, System};
use crate::nova::{DeviceId, Nanos};
use std::mem;

/// No more of a long paste than this is searched for the start of its last line.
const LONGEST_LOOK: usize = 4096;
/// The type-ahead waits for a quiet printer. After this long, it is taken to be waiting in vain.
const STALL: Nanos = Nanos::SECOND;

#[derive(Default)]
pub struct Keyboard {
    editor: LineEditor,
    history: History,
    /// The line as the Nova will have it, once it has read the keys that are queued.
    sent: String,
    reader: Reader,
    /// A program is taking keys, so none is held back.
    direct: bool,
    video: bool,
    /// How many characters of this line the Nova has echoed. `None` if it is not reading it yet.
    echoed: Option<usize>,
    /// How many keys are queued, and when the program last took one or had none to take.
    queued: usize,
    progress_at: Nanos,
    /// A break key would not overtake any key that the program is about to read.
    may_break_in: bool,
}

/// The line being typed, as the user is to see it.
#[derive(Debug, PartialEq, Eq)]
pub struct Draft {
    /// ASCII, with nothing that does not print.
    pub text: String,
    pub cursor: usize,
    /// It goes over this many characters before the print head. `None` if it is waiting its turn.
    pub covers: Option<usize>,
    /// The line as the Nova has been sent it, which lies under the draft.
    pub sent: String,
    /// It differs from what the Nova has been sent, or the cursor is not at its end.
    pub is_held: bool,
}

impl Keyboard {
    /// Takes note of what the machine has done. Call it before each key, and before `draft`.
    pub fn follow(&mut self, nova: &System, running: bool) {
        let reader = Reader::of(nova);
        self.watch_queue(nova);
        // The queued keys of the last line, and whether the Nova has yet to come to that line.
        let unread = nova.unread_keys().rev().take(LONGEST_LOOK).map(char::from);
        let mut unread = Vec::from_iter(unread.take_while(|&key| key != '\r'));
        unread.reverse();
        let ahead = unread.len() < nova.keys_waiting();
        let read = match &reader {
            Reader::Unknown => None,
            Reader::Line(so_far) if !ahead => so_far.as_deref(),
            _ => Some(""),
        };
        if let Some(read) = read {
            self.adopt(rub_out(read.chars().chain(unread.iter().copied())));
        }
        let rubouts = unread.iter().filter(|&&key| key == RUBOUT).count();
        let echoed = (self.sent.chars().count() + rubouts).saturating_sub(unread.len() - rubouts);
        let in_turn = !ahead && matches!(reader, Reader::Line(_) | Reader::Unknown);
        self.echoed = in_turn.then_some(echoed);
        self.video = nova.equipment().terminal.video;
        self.direct = match reader {
            Reader::Line(_) => false,
            Reader::Key => true,
            Reader::Busy => running,
            Reader::Unknown => running && self.video,
        };
        self.reader = reader;
    }

    /// Types or pastes. Returns what to give the machine, as the next two do.
    pub fn type_text(&mut self, text: &str) -> Option<Input> {
        let keys = self.keys_for_text(text);
        self.input(&keys)
    }

    pub fn press(&mut self, key: EditKey) -> Option<Input> {
        let keys = self.keys_for_press(key);
        self.input(&keys)
    }

    /// Puts `line` in place of the line so far.
    pub fn retype(&mut self, line: &str) -> Option<Input> {
        self.editor.set(line);
        let keys = self.catch_up();
        self.input(&keys)
    }

    /// The Nova has dropped the line.
    pub fn abandon_line(&mut self) {
        self.editor = LineEditor::default();
        self.sent.clear();
    }

    pub fn reader(&self) -> &Reader {
        &self.reader
    }

    pub fn draft(&self) -> Draft {
        Draft {
            text: printable(self.editor.text()),
            cursor: self.editor.before_cursor().chars().count(),
            covers: self.echoed,
            sent: printable(&self.sent),
            is_held: self.is_held(),
        }
    }

    fn keys_for_text(&mut self, text: &str) -> String {
        let (first_line, rest) = text.split_at(text.find(['\r', '\n']).unwrap_or(text.len()));
        if !self.is_held() || self.direct {
            return self.catch_up() + &self.pass_on(text);
        }
        self.editor.insert(&rub_out(first_line.chars()));
        match rest {
            "" => String::new(),
            _ => self.catch_up() + &self.pass_on(rest),
        }
    }

    fn keys_for_press(&mut self, key: EditKey) -> String {
        if let Some(code) = key.ansi().filter(|_| self.direct && self.video) {
            return code.into();
        }
        // Other programs have their own uses for the control keys, and take Delete for RUBOUT.
        let is_forths_line = !self.direct && self.reader != Reader::Unknown;
        let sent_as_it_is = match key {
            EditKey::Backspace => !self.is_held(),
            EditKey::Delete => !is_forths_line && !self.is_held(),
            _ => !is_forths_line,
        };
        match key.ascii() {
            Some(code) if sent_as_it_is => self.pass_on(&code.to_string()),
            _ if self.editor.press(key, &self.history) => match self.direct {
                true => self.catch_up(),
                false => String::new(),
            },
            // On a screen, the echo of ESC would swallow what is typed next.
            Some(ESC) if self.video => String::new(),
            Some(code) if !self.is_held() => self.pass_on(&code.to_string()),
            _ => String::new(),
        }
    }

    fn input(&self, keys: &str) -> Option<Input> {
        match *keys.as_bytes() {
            [] => None,
            // It must get through to a program that never stops printing.
            [key] if BREAK_KEYS.contains(&key) && self.may_break_in => Some(Input::Break(key)),
            _ => Some(Input::typing(keys)),
        }
    }

    fn watch_queue(&mut self, nova: &System) {
        let (queued, now) = (nova.keys_waiting(), nova.now());
        if mem::replace(&mut self.queued, queued) > queued || queued == 0 {
            self.progress_at = now;
        }
        let stalled = now >= self.progress_at + STALL && nova.flags(DeviceId::Teleprinter).busy;
        self.may_break_in = nova.forth().is_none() && (stalled || queued == 0);
    }

    fn is_held(&self) -> bool {
        self.editor.text() != self.sent || !self.editor.is_at_end()
    }

    /// The machine has `line`, whatever was sent. A draft is the user's own, and stays.
    fn adopt(&mut self, line: String) {
        if line != self.sent && self.editor.text() == self.sent {
            self.editor.set(&line);
        }
        self.sent = line;
    }

    /// The fewest keys that make the Nova's line the same as the editor's.
    fn catch_up(&mut self) -> String {
        self.editor.press(EditKey::End, &self.history);
        let sent = mem::replace(&mut self.sent, self.editor.text().into());
        let shared = shared_start(&sent, &self.sent);
        let rubouts = sent.chars().skip(shared).map(|_| RUBOUT);
        rubouts.chain(self.sent.chars().skip(shared)).collect()
    }

    /// Takes note of keys that go to the Nova as they are.
    fn pass_on(&mut self, keys: &str) -> String {
        for key in keys.chars() {
            match key {
                '\r' | '\n' => self.history.add(mem::take(&mut self.editor).text()),
                RUBOUT | '\x08' => _ = self.editor.press(EditKey::Backspace, &self.history),
                // Period programs take these to cancel the line.
                _ if BREAK_KEYS.map(char::from).contains(&key) => self.abandon_line(),
                _ if key.is_control() && key != '\t' => {}
                _ => self.editor.insert(key.encode_utf8(&mut [0; 4])),
            }
        }
        self.sent = self.editor.text().into();
        keys.into()
    }
}

/// One character of printing ASCII for each of `line`.
pub fn printable(line: &str) -> String {
    let shown = |character: char| match character {
        ' '..='~' => character,
        _ if character.is_whitespace() => ' ',
        _ => '?',
    };
    line.chars().map(shown).collect()
}

/// How many characters two lines begin with in common.
pub fn shared_start(one: &str, other: &str) -> usize {
    let pairs = one.chars().zip(other.chars());
    pairs.take_while(|(one, other)| one == other).count()
}
