//! Finds the comments in a line of Forth, so that only code need fit the input buffer.

use std::ops::Range;

/// Each takes the next word for a name, even if that is `\` or `(`.
const NAME_TAKERS: [&str; 7] = ["'", "[']", ":", "CHAR", "[CHAR]", "POSTPONE", "[COMPILE]"];

#[derive(Default)]
pub struct Comments {
    /// What can be taken out of the line without changing its meaning, in order.
    spare: Vec<Range<usize>>,
    /// The line ends inside a `(` comment.
    pub open: bool,
}

impl Comments {
    /// `line` has only spaces for blanks. With `open`, it begins inside a `(` comment.
    pub fn of(line: &[u8], open: bool) -> Self {
        let find = |from: usize, wanted: &dyn Fn(usize) -> bool| {
            (from..line.len())
                .find(|&at| wanted(at))
                .unwrap_or(line.len())
        };
        let until = |from, end: u8| find(from, &|at| line[at] == end);
        let mut comments = Self {
            spare: Vec::new(),
            open,
        };
        let (mut at, mut is_name) = (0, false);
        while at < line.len() {
            if comments.open {
                let end = until(at, b')');
                comments.spare.push(at..end);
                (comments.open, at) = (end == line.len(), end + 1);
                continue;
            }
            let start = find(at, &|at| line[at] != b' ');
            let end = until(start, b' ');
            let word = line[start..end].to_ascii_uppercase();
            let was_name = std::mem::take(&mut is_name);
            at = match &word[..] {
                _ if was_name && start < end => end,
                b"" | b"\\" => {
                    comments.spare.push(at..line.len());
                    break;
                }
                b"(" => {
                    comments.open = true;
                    end + 1
                }
                b".(" => until(end, b')') + 1,
                [.., b'\\', b'"'] => end_of_escaped(line, end),
                [.., b'"'] => until(end, b'"') + 1,
                _ => {
                    is_name = NAME_TAKERS.iter().any(|taker| taker.as_bytes() == word);
                    end
                }
            };
        }
        comments
    }

    pub fn contains(&self, column: usize) -> bool {
        self.spare.iter().any(|range| range.contains(&column))
    }

    /// Cuts comments short, the last first, until the line fits or they are gone.
    pub fn shorten(&self, line: &mut Vec<u8>, size: usize) {
        for range in self.spare.iter().rev() {
            let excess = line.len().saturating_sub(size).min(range.len());
            line.drain(range.end - excess..range.end);
        }
    }
}

/// Just past the quote that ends a string in which a backslash escapes the next character.
fn end_of_escaped(line: &[u8], mut at: usize) -> usize {
    while let Some(&byte) = line.get(at).filter(|&&byte| byte != b'"') {
        at += if byte == b'\\' { 2 } else { 1 };
    }
    at + 1
}
