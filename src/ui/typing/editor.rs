//! A line with a cursor in it, and the lines that came before.

use super::EditKey;
use std::collections::VecDeque;
use std::mem;
use std::ops::Range;

const LINES_KEPT: usize = 500;
/// In bytes. It is far more than any reader of lines here has room for.
const LONGEST_LINE: usize = 4096;

// The control keys that edit as they do in a shell.
const CTRL_A: char = '\x01';
const CTRL_D: char = '\x04';
const CTRL_E: char = '\x05';
const CTRL_H: char = '\x08';
const CTRL_K: char = '\x0b';
const CTRL_U: char = '\x15';
const CTRL_W: char = '\x17';

/// Newest first.
#[derive(Default)]
pub struct History(VecDeque<String>);

impl History {
    pub fn add(&mut self, line: &str) {
        if !line.trim().is_empty() && self.0.front().is_none_or(|last| last != line) {
            self.0.push_front(line.into());
            self.0.truncate(LINES_KEPT);
        }
    }
}

#[derive(Default)]
pub struct LineEditor {
    text: String,
    /// In bytes.
    cursor: usize,
    /// How many lines back the one on show is, and the unfinished line that it displaced.
    depth: usize,
    unfinished: String,
}

impl LineEditor {
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn before_cursor(&self) -> &str {
        &self.text[..self.cursor]
    }

    pub fn is_at_end(&self) -> bool {
        self.cursor == self.text.len()
    }

    pub fn insert(&mut self, text: &str) {
        self.replace_back_to(self.cursor, text);
    }

    /// Puts `text` in place of what lies between the byte `start` and the cursor.
    pub fn replace_back_to(&mut self, start: usize, text: &str) {
        self.remove(start..self.cursor);
        let mut length = text.len().min(LONGEST_LINE - self.text.len());
        while !text.is_char_boundary(length) {
            length -= 1;
        }
        self.text.insert_str(start, &text[..length]);
        self.cursor += length;
    }

    /// Replaces the whole line.
    pub fn set(&mut self, text: &str) {
        self.cursor = self.text.len();
        self.replace_back_to(0, text);
    }

    /// Gives false for a key that means nothing to the editor.
    pub fn press(&mut self, key: EditKey, history: &History) -> bool {
        use EditKey::*;
        let (before, after) = self.text.split_at(self.cursor);
        let left = self.cursor - before.chars().next_back().map_or(0, char::len_utf8);
        let right = self.cursor + after.chars().next().map_or(0, char::len_utf8);
        let word = before.trim_end().trim_end_matches(|it| it != ' ').len();
        match key {
            Left => self.cursor = left,
            Right => self.cursor = right,
            Home | Control(CTRL_A) => self.cursor = 0,
            End | Control(CTRL_E) => self.cursor = self.text.len(),
            Backspace | Control(CTRL_H) => self.remove(left..self.cursor),
            Control(CTRL_D) if self.text.is_empty() => return false,
            Delete | Control(CTRL_D) => self.remove(self.cursor..right),
            Control(CTRL_W) => self.remove(word..self.cursor),
            Control(CTRL_U) => self.remove(0..self.cursor),
            Control(CTRL_K) => self.remove(self.cursor..self.text.len()),
            Up if self.depth < history.0.len() => self.recall(self.depth + 1, history),
            Down if self.depth > 0 => self.recall(self.depth - 1, history),
            Up | Down => {}
            Insert | PageUp | PageDown | Control(_) => return false,
        }
        true
    }

    fn remove(&mut self, range: Range<usize>) {
        self.cursor = range.start;
        self.text.drain(range);
    }

    fn recall(&mut self, depth: usize, history: &History) {
        if mem::replace(&mut self.depth, depth) == 0 {
            self.unfinished = self.text.clone();
        }
        self.text = match depth {
            0 => self.unfinished.clone(),
            _ => history.0[depth - 1].clone(),
        };
        self.cursor = self.text.len();
    }
}
