//! What the Teletype has printed since the text that was last expected of it.

use crate::nova::{Nanos, Printed, paper_character};
use std::collections::VecDeque;

const CHARACTERS_KEPT: usize = 1 << 18;

#[derive(Default)]
pub struct Transcript {
    unmatched: VecDeque<Printed>,
    /// How many characters have come since the last search.
    unsearched: usize,
}

impl Transcript {
    pub fn push(&mut self, printed: Printed) {
        if let Some(character) = paper_character(printed.byte) {
            if self.unmatched.len() == CHARACTERS_KEPT {
                self.unmatched.pop_front();
            }
            let byte = character as u8;
            self.unmatched.push_back(Printed { byte, ..printed });
            self.unsearched += 1;
        }
    }

    /// Forgets what was printed after `time`.
    pub fn go_back(&mut self, time: Nanos) {
        let kept = self
            .unmatched
            .partition_point(|printed| printed.time <= time);
        self.unmatched.truncate(kept);
    }

    /// Uses up everything to the end of the first `text`. A text with no carriage return in it
    /// matches whatever ones were printed.
    pub fn consume(&mut self, text: &str) -> bool {
        self.unsearched = self.unmatched.len();
        text.is_empty() || self.consume_if_new(text)
    }

    /// As [`Self::consume`], for a text that the last search did not find.
    pub fn consume_if_new(&mut self, text: &str) -> bool {
        let unsearched = std::mem::take(&mut self.unsearched);
        let returns_count = text.contains('\r');
        let ends_at = |&end: &usize| {
            let before = self
                .unmatched
                .range(..end)
                .rev()
                .map(|printed| printed.byte);
            let before = before.filter(|&byte| returns_count || byte != b'\r');
            before.take(text.len()).eq(text.bytes().rev())
        };
        let length = self.unmatched.len();
        let found = (length.saturating_sub(unsearched) + 1..=length).find(ends_at);
        found.map(|end| self.unmatched.drain(..end)).is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn transcript(bytes: &[u8]) -> Transcript {
        let mut transcript = Transcript::default();
        for (time, &byte) in (1..).map(Nanos).zip(bytes) {
            transcript.push(Printed { byte, time });
        }
        transcript
    }

    #[test]
    fn each_match_uses_up_its_text() {
        let mut printed = transcript(b"OK OK");
        let found = [(); 3].map(|()| printed.consume("OK"));
        assert_eq!(found, [true, true, false]);
    }

    #[test]
    fn parity_padding_and_unasked_returns_are_ignored() {
        for text in ["A\nB", "A\r\nB"] {
            assert!(transcript(b"\xc1\r\0\x7f\nB").consume(text));
        }
        assert!(!transcript(b"A\nB").consume("A\r\nB"));
    }

    #[test]
    fn going_back_unprints() {
        let mut printed = transcript(b"ABC");
        printed.go_back(Nanos(2));
        assert!(!printed.consume("C"));
        assert!(printed.consume("AB"));
    }
}
