//! Reads the paper of a Forth suite, on which `roms/tester.fth` prints its verdicts.

use std::mem;

/// DLE. The letter after it says what has happened.
const ESCAPE: u8 = 0o20;

pub enum Verdict {
    Begun,
    Passed,
    Failed(String),
}

#[derive(Default)]
pub struct VerdictReader {
    escaped: bool,
    /// What the suite itself has printed.
    printed: Vec<u8>,
    /// The expected stack, and then the actual one, while they are being printed.
    stacks: Vec<String>,
}

impl VerdictReader {
    pub fn read(&mut self, byte: u8) -> Option<Verdict> {
        match (mem::take(&mut self.escaped), byte) {
            (_, ESCAPE) => self.escaped = true,
            (true, b'B') => return Some(Verdict::Begun),
            (true, b'P') => return Some(Verdict::Passed),
            (true, b'N') => return Some(Verdict::Failed("}T without ->".into())),
            (true, b'E') => self.stacks = vec![String::new()],
            (true, b'A') => self.stacks.push(String::new()),
            (true, b'F') => return Some(Verdict::Failed(self.mismatch())),
            _ => match self.stacks.last_mut() {
                Some(stack) => stack.push(char::from(byte)),
                None => self.printed.push(byte),
            },
        }
        None
    }

    pub fn take_printed(&mut self) -> Vec<u8> {
        self.stacks.clear();
        mem::take(&mut self.printed)
    }

    fn mismatch(&mut self) -> String {
        let stacks = mem::take(&mut self.stacks);
        let [expected, actual] = [0, 1].map(|index| {
            let stack = stacks.get(index).map_or("", String::as_str);
            // `.S` begins with the depth, in angle brackets.
            match stack
                .rsplit_once("> ")
                .map_or(stack, |(_, items)| items)
                .trim()
            {
                "" => "nothing",
                items => items,
            }
        });
        format!("expected {expected}, actual {actual}")
    }
}
