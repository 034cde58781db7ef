//! The dialog that chooses an example, a machine or a file. `panes/picker.rs` draws it.
//!
//! ```text
//! rows   what there is to choose from
//! ```

mod rows;

pub use rows::{Choice, Row, examples, machines};

use super::shell::{Chord, Key};
use crate::files::Files;
use std::path::PathBuf;

/// How many rows are on show at once.
pub const SHOWN: usize = 16;
const LONGEST_FILTER: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum List {
    Examples,
    Machines,
    Files,
}

/// What a key or a click can ask of the picker.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pick {
    Show(List),
    Choose(Choice),
    Close,
}

pub struct Picker {
    pub list: List,
    /// Where the list of files is from.
    pub folder: PathBuf,
    all: Vec<Row>,
    /// Only rows whose names hold this are listed.
    pub filter: String,
    /// The listed row that Enter chooses, and the first that is on show.
    pub cursor: usize,
    pub first: usize,
    /// Why the folder cannot be listed, or why the last choice would not do.
    pub error: String,
}

impl List {
    pub const ALL: [Self; 3] = [Self::Examples, Self::Machines, Self::Files];
}

impl Picker {
    pub fn new(list: List, files: &Files, folder: PathBuf) -> Self {
        let (all, error) = match list {
            List::Examples => (examples(), None),
            List::Machines => (machines(), None),
            List::Files => rows::in_folder(files, &folder),
        };
        Self {
            list,
            folder,
            all,
            filter: String::new(),
            cursor: 0,
            first: 0,
            error: error.map(|error| error.to_string()).unwrap_or_default(),
        }
    }

    pub fn rows(&self) -> Vec<&Row> {
        let listed = |row: &&Row| row.name.to_lowercase().contains(&self.filter);
        self.all.iter().filter(listed).collect()
    }

    /// Adds typed text to the filter.
    pub fn narrow(&mut self, text: &str) {
        let room = LONGEST_FILTER.saturating_sub(self.filter.chars().count());
        let typed = text.chars().filter(|letter| !letter.is_control());
        (self.filter).extend(typed.flat_map(char::to_lowercase).take(room));
        (self.cursor, self.first) = (0, 0);
    }

    pub fn scroll(&mut self, rows: i32) {
        let last = self.rows().len().saturating_sub(SHOWN);
        self.first = self.first.saturating_add_signed(rows as isize).min(last);
        self.cursor = self.cursor.clamp(self.first, self.first + SHOWN - 1);
    }

    pub fn key(&mut self, chord: Chord) -> Option<Pick> {
        let neighbour = |by| List::ALL[(self.list as usize + by) % List::ALL.len()];
        match chord {
            Chord::Plain(Key::Escape) | Chord::Shift(Key::F1) | Chord::Control('C') => {
                return Some(Pick::Close);
            }
            Chord::Plain(Key::Enter) => {
                return Some(Pick::Choose(self.rows().get(self.cursor)?.choice.clone()));
            }
            Chord::Plain(Key::Tab | Key::Right) => return Some(Pick::Show(neighbour(1))),
            Chord::Shift(Key::Tab) | Chord::Plain(Key::Left) => {
                return Some(Pick::Show(neighbour(List::ALL.len() - 1)));
            }
            Chord::Plain(Key::Up) => self.move_cursor(-1),
            Chord::Plain(Key::Down) => self.move_cursor(1),
            Chord::Plain(Key::PageUp) => self.move_cursor(-(SHOWN as isize)),
            Chord::Plain(Key::PageDown) => self.move_cursor(SHOWN as isize),
            Chord::Plain(Key::Home) => self.move_cursor(isize::MIN),
            Chord::Plain(Key::End) => self.move_cursor(isize::MAX),
            Chord::Plain(Key::Backspace) => {
                self.filter.pop();
                self.narrow("");
            }
            _ => {}
        }
        None
    }

    fn move_cursor(&mut self, rows: isize) {
        let last = self.rows().len().saturating_sub(1);
        self.cursor = self.cursor.saturating_add_signed(rows).min(last);
        self.first = (self.first).clamp(self.cursor.saturating_sub(SHOWN - 1), self.cursor);
    }
}
