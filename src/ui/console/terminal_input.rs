//! What each key at the terminal does: it goes to the Nova, stops a word, or leaves.

use super::terminal_keys::Stroke;
use crate::files::Diagnostic;
use crate::forth::{Action, Phase};
use crate::machine::{Input, RunResult, Session};
use crate::nova::Limits;
use crate::ui::typing::{EditKey, Keyboard};
use std::ops::ControlFlow;

const CTRL_C: Stroke = Stroke::Key(EditKey::Control('\x03'));
const CTRL_D: Stroke = Stroke::Key(EditKey::Control('\x04'));
const CTRL_RIGHT_BRACKET: Stroke = Stroke::Key(EditKey::Control('\x1d'));

#[derive(Default)]
pub struct TerminalInput {
    keyboard: Keyboard,
    /// The last key was a Ctrl-D, which takes effect at the prompt unless a program reads it.
    leaving: bool,
}

/// The Forth is at its prompt, and asks for a key. An empty queue is not enough: the last key read
/// may be the return of a line that has yet to begin.
pub fn is_caught_up(session: &Session) -> bool {
    session.is_idle() && session.machine.nova.has_used_up_keys()
}

impl TerminalInput {
    pub fn keyboard(&self) -> &Keyboard {
        &self.keyboard
    }

    pub fn should_leave(&self, session: &Session) -> bool {
        self.leaving && is_caught_up(session)
    }

    /// Passes a key on, unless it is the host's own. Breaks if it means to leave at once.
    pub fn strike(&mut self, stroke: Stroke, session: &mut Session) -> ControlFlow<()> {
        self.keyboard.follow(&session.machine.nova, true);
        self.leaving = false;
        let input = match (stroke, session.forth()) {
            (CTRL_RIGHT_BRACKET, _) | (CTRL_C, None) => return ControlFlow::Break(()),
            (CTRL_D, Some(forth)) if self.keyboard.draft().text.is_empty() => {
                if is_caught_up(session) {
                    return ControlFlow::Break(());
                }
                self.leaving = true;
                let may_be_read = forth.phase() == Phase::Interpreting;
                may_be_read.then(|| Input::typing("\x04"))
            }
            (CTRL_C, Some(_)) => {
                self.keyboard.abandon_line();
                Some(Input::Forth(Action::INTERRUPT))
            }
            (Stroke::Text(character), _) => self.keyboard.type_text(&character.to_string()),
            (Stroke::Key(key), _) => self.keyboard.press(key),
        };
        if let Some(input) = input {
            session.input(&input);
        }
        ControlFlow::Continue(())
    }

    /// Runs the machine, and takes note of the keys that it reads.
    pub fn advance(
        &mut self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<RunResult, Diagnostic> {
        let had_keys = session.machine.nova.keys_waiting() > 0;
        let ran = session.advance(limits)?;
        let nova = &session.machine.nova;
        self.keyboard.follow(nova, true);
        // A program has read the last key, so any Ctrl-D was meant for it.
        if had_keys && nova.keys_waiting() == 0 && ran.phase == Phase::Interpreting {
            self.leaving = false;
        }
        Ok(ran)
    }
}

#[cfg(test)]
mod tests;
