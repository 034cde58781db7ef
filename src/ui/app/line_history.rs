//! Remembers the lines that have been typed.
//!
//! Keys go straight to the Nova, which does its own editing. So a line is recalled as a typist
//! would do it: by rubbing out the present one, and typing the other.

use std::collections::VecDeque;

pub const RUBOUT: char = '\x7f';
const LINES_KEPT: usize = 500;
const LONGEST_LINE: usize = 1024;

#[derive(Default)]
pub struct LineHistory {
    line: String,
    /// Newest first.
    earlier: VecDeque<String>,
    /// How many lines back the one on show is, and the unfinished line that it displaced.
    depth: usize,
    draft: String,
}

impl LineHistory {
    pub fn line(&self) -> &str {
        &self.line
    }

    /// Takes note of keys that are on their way to the Nova.
    pub fn note(&mut self, keys: &str) {
        for key in keys.chars() {
            match key {
                '\r' | '\n' => self.end_line(),
                RUBOUT => drop(self.line.pop()),
                _ if key.is_control() && key != '\t' || self.line.len() >= LONGEST_LINE => {}
                _ => self.line.push(if key.is_ascii() { key } else { '?' }),
            }
        }
    }

    pub fn abandon_line(&mut self) {
        self.line.clear();
        self.depth = 0;
    }

    /// The keys that bring back the line before this one.
    pub fn earlier(&mut self) -> Option<String> {
        let wanted = self.earlier.get(self.depth)?;
        if self.depth == 0 {
            self.draft = self.line.clone();
        }
        self.depth += 1;
        Some(self.keys_to_make(wanted))
    }

    pub fn later(&mut self) -> Option<String> {
        self.depth = self.depth.checked_sub(1)?;
        let recalled = self.depth.checked_sub(1).map(|index| &self.earlier[index]);
        Some(self.keys_to_make(recalled.unwrap_or(&self.draft)))
    }

    /// The fewest keys that turn the line so far into `wanted`.
    pub fn keys_to_make(&self, wanted: &str) -> String {
        let pairs = self.line.bytes().zip(wanted.bytes());
        let shared = pairs.take_while(|(ours, theirs)| ours == theirs).count();
        RUBOUT.to_string().repeat(self.line.len() - shared) + &wanted[shared..]
    }

    fn end_line(&mut self) {
        if !self.line.trim().is_empty() && self.earlier.front() != Some(&self.line) {
            self.earlier.push_front(self.line.clone());
            self.earlier.truncate(LINES_KEPT);
        }
        self.abandon_line();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn press(recall: &mut LineHistory, key: fn(&mut LineHistory) -> Option<String>) -> String {
        let keys = key(recall).unwrap_or_default();
        recall.note(&keys);
        keys
    }

    #[test]
    fn lines_come_back_in_order_and_then_the_unfinished_one() {
        let mut recall = LineHistory::default();
        recall.note("1 2\r\n1 X\x7f3\r1 3\r\rDU");
        assert_eq!(press(&mut recall, LineHistory::earlier), "\x7f\x7f1 3");
        assert_eq!(press(&mut recall, LineHistory::earlier), "\x7f2");
        assert_eq!(press(&mut recall, LineHistory::earlier), "");
        assert_eq!(press(&mut recall, LineHistory::later), "\x7f3");
        assert_eq!(press(&mut recall, LineHistory::later), "\x7f\x7f\x7fDU");
        assert_eq!(press(&mut recall, LineHistory::later), "");
    }
}
