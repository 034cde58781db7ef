//! Acts on the line that has been typed into the command box.

use super::Desk;
use crate::debug::{Breakpoint, Input};
use crate::files::Diagnostic;
use crate::nova::Word;
use crate::ui::window::prompt::Question;

impl Desk<'_> {
    /// The box stays open, with the reason, if the line will not do.
    pub(super) fn answer(&mut self) {
        let Some(mut prompt) = self
            .view
            .prompt
            .take()
            .filter(|prompt| !prompt.text.trim().is_empty())
        else {
            return;
        };
        self.stale = true;
        if let Err(error) = self.obey(prompt.question, prompt.text.trim()) {
            (prompt.reply, prompt.failed) = (error.to_string(), true);
            self.view.prompt = Some(prompt);
        }
    }

    fn obey(&mut self, question: Question, text: &str) -> Result<(), Diagnostic> {
        let word = || {
            u16::from_str_radix(text, 8)
                .map(Word)
                .map_err(Diagnostic::new)
        };
        match question {
            Question::Find => self.show(self.debugger.locate(text)?),
            Question::Store(address) => self.debugger.input(Input::Store(address, word()?)),
            Question::Register(register) => self.debugger.input(Input::Register(register, word()?)),
            Question::Command => match text.split_once(' ') {
                Some(("break", name)) => self
                    .debugger
                    .breakpoints_mut()
                    .insert(Breakpoint::word(name)),
                _ => return Err(Diagnostic::new("there is no such command")),
            },
        }
        Ok(())
    }
}
