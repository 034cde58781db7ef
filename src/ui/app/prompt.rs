//! A line being typed into the command box.

use crate::debug::{Debugger, Register};
use crate::files::Files;
use crate::nova::Address;
use crate::ui::monitor::takes_a_file;
use std::fmt;
use std::path::{Path, PathBuf, is_separator};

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

    /// Completes the last word as far as it can: a file's name, or a name in memory.
    pub fn complete(&mut self, debugger: &Debugger) {
        let command = self
            .text
            .split(' ')
            .next()
            .unwrap_or_default()
            .to_lowercase();
        let mut start = self.text.rfind(' ').map_or(0, |space| space + 1);
        let mut choices: Vec<_> = if start > 0 && (command == "include" || takes_a_file(&command)) {
            let folder_end = start
                + self.text[start..]
                    .rfind(is_separator)
                    .map_or(0, |at| at + 1);
            let files = files_in(debugger.machine().files(), &self.text[start..folder_end]);
            start = folder_end;
            (files.filter(|name| name.starts_with(&self.text[start..]))).collect()
        } else {
            let typed = self.text[start..].to_uppercase();
            let names = debugger.names().into_iter();
            names.filter(|name| name.starts_with(&typed)).collect()
        };
        choices.sort();
        choices.dedup();
        if let (Some(first), Some(last)) = (choices.first(), choices.last()) {
            let pairs = first.chars().zip(last.chars());
            self.text.truncate(start);
            (self.text).extend(pairs.map_while(|(first, last)| (first == last).then_some(first)));
        }
        self.failed = false;
        self.reply = if choices.len() > 1 {
            choices.join("  ")
        } else {
            String::new()
        };
    }
}

fn files_in(files: &Files, folder: &str) -> impl Iterator<Item = String> + use<> {
    let folder = Path::new(if folder.is_empty() { "." } else { folder });
    let name = |path: &PathBuf| {
        let ending = if files.is_folder(path) { "/" } else { "" };
        Some(format!("{}{ending}", path.file_name()?.display()))
    };
    let paths = files.storage().list(folder).unwrap_or_default();
    Vec::from_iter(paths.iter().filter_map(name)).into_iter()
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
