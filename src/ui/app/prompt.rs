//! A line being typed into the command box.

use crate::debug::{Debugger, Register};
use crate::nova::Address;
use crate::ui::monitor::Completer;
use crate::ui::typing::{EditKey, History, LineEditor};
use std::fmt;

/// A longer reply goes on the paper.
pub const MOST_REPLY_LINES: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Command,
    Find,
    Store(Address),
    Register(Register),
    Variable(Address),
}

pub struct Prompt {
    pub question: Question,
    pub editor: LineEditor,
    /// Why the last answer would not do, or how it might be completed.
    pub reply: String,
    pub failed: bool,
}

/// What the command box keeps while it is closed.
#[derive(Default)]
pub struct PastCommands {
    pub history: History,
    /// The last command, and how many errors the Forth had had, while its file is still loading.
    pub loading: Option<(String, usize)>,
}

impl Prompt {
    pub fn new(question: Question, text: &str) -> Self {
        let mut editor = LineEditor::default();
        editor.insert(text);
        Self {
            question,
            editor,
            reply: String::new(),
            failed: false,
        }
    }

    pub fn insert(&mut self, text: &str) {
        let line = text.lines().next().unwrap_or_default();
        self.editor.insert(&line.replace(char::is_control, ""));
    }

    /// Only commands are recalled.
    pub fn press(&mut self, key: EditKey, past: &PastCommands) -> bool {
        match self.question {
            Question::Command => self.editor.press(key, &past.history),
            _ => self.editor.press(key, &History::default()),
        }
    }

    /// Completes the word before the cursor as far as it can, and lists the choices.
    pub fn complete(&mut self, debugger: &Debugger) {
        let (completer, line) = (Completer::of(debugger), self.editor.before_cursor());
        let found = match self.question {
            Question::Command => completer.command(line),
            _ => completer.name(line),
        };
        // Choices that differ in case may share less than has been typed.
        if found.start + found.shared().len() >= line.len() {
            self.editor.replace_back_to(found.start, found.shared());
        }
        let choices = Vec::from_iter(found.choices.iter().map(|choice| choice.trim_end()));
        self.failed = false;
        self.reply = match choices.len() {
            0 | 1 => String::new(),
            _ => choices.join("  "),
        };
    }
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Command => f.write_str("Command"),
            Self::Find => f.write_str("Find a word, a label or an octal address"),
            Self::Store(address) => write!(f, "New contents of {address}, in octal"),
            Self::Variable(_) => f.write_str("New value, in BASE"),
            Self::Register(register) => write!(f, "New contents of {register}, in octal"),
        }
    }
}
