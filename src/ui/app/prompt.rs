//! A line being typed into the command box.

use crate::debug::{Debugger, Register};
use crate::nova::Address;
use crate::ui::monitor::Completer;
use std::fmt;

/// A longer reply goes on the paper.
pub const MOST_REPLY_LINES: usize = 20;
const LONGEST: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Command,
    Find,
    Store(Address),
    Register(Register),
}

pub struct Prompt {
    pub question: Question,
    pub text: String,
    /// Why the last answer would not do, or how it might be completed.
    pub reply: String,
    pub failed: bool,
}

impl Prompt {
    pub fn new(question: Question, text: &str) -> Self {
        Self {
            question,
            text: text.into(),
            reply: String::new(),
            failed: false,
        }
    }

    pub fn insert(&mut self, text: &str) {
        let room = LONGEST.saturating_sub(self.text.len());
        let line = text.lines().next().unwrap_or_default();
        (self.text).extend(
            line.chars()
                .filter(|letter| !letter.is_control())
                .take(room),
        );
    }

    /// Completes the last word as far as it can, and lists the choices.
    pub fn complete(&mut self, debugger: &Debugger) {
        let completer = Completer::of(debugger);
        let found = match self.question {
            Question::Command => completer.command(&self.text),
            _ => completer.name(&self.text),
        };
        if found.start + found.shared().len() >= self.text.len() {
            self.text.replace_range(found.start.., found.shared());
        }
        self.failed = false;
        self.reply = match found.choices.len() {
            0 | 1 => String::new(),
            _ => found.choices.join("  "),
        };
    }
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Command => f.write_str("Command"),
            Self::Find => f.write_str("Find a word, a label or an octal address"),
            Self::Store(address) => write!(f, "New contents of {address}, in octal"),
            Self::Register(register) => write!(f, "New contents of {register}, in octal"),
        }
    }
}
