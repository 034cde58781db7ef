//! What the Teletype prints, as text for a pipe or a file.

use crate::nova::{Printed, Terminal, paper_character};
use std::mem;

/// Lines end in LF. On a video terminal, a carriage return that ends no line is kept, since the
/// program means to write over the line. Escape sequences go through as they are.
pub struct HostText {
    video: bool,
    after_return: bool,
}

impl HostText {
    pub fn new(terminal: &Terminal) -> Self {
        Self {
            video: terminal.video,
            after_return: false,
        }
    }

    pub fn convert(&mut self, printed: &[Printed]) -> String {
        let mut text = String::new();
        for character in printed.iter().filter_map(|it| paper_character(it.byte)) {
            let after_return = mem::replace(&mut self.after_return, character == '\r');
            if after_return && self.video && !matches!(character, '\r' | '\n') {
                text.push('\r');
            }
            text.extend((character != '\r').then_some(character));
        }
        text
    }
}
