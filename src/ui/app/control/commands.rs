//! Acts on the line that has been typed into the command box.

use crate::files::Diagnostic;
use crate::ui::app::App;
use crate::ui::app::prompt::{MOST_REPLY_LINES, Prompt, Question};
use crate::ui::app::screenshot;
use crate::ui::app::shell::Request;
use crate::ui::monitor::{self, Answer};

const BEGUN: &str = "Begun";

impl App {
    /// The box stays open if there is something to read in it.
    pub(super) fn answer(&mut self) {
        let Some(mut prompt) = self.view.prompt.take() else {
            return;
        };
        let text = prompt.editor.text().trim();
        if prompt.question == Question::Command {
            self.commands.history.add(text);
        }
        let errors = self.debugger.forth_errors();
        let answer = match prompt.question {
            _ if text.is_empty() => return,
            Question::Find => self.find(text),
            Question::Store(address) => self.command(&format!("deposit {address} {text}")),
            Question::Register(register) => self.command(&format!("deposit {register} {text}")),
            Question::Variable(address) => self.command(&format!("set {address} {text}")),
            Question::Command => self.command(text),
        };
        self.sampler.invalidate();
        match answer {
            Ok(reply) if reply.is_empty() && prompt.question == Question::Command => {
                let loading = self.debugger.goal().is_some() && self.debugger.loading();
                self.say(format!("{}: {text}", if loading { BEGUN } else { "Done" }));
                self.commands.loading = loading.then(|| (text.into(), errors));
            }
            Ok(reply) if reply.is_empty() => {}
            Ok(reply) if reply.lines().count() > MOST_REPLY_LINES => {
                self.debugger.note(&reply);
                (self.view.wide, self.view.scroll.paper) = (true, Default::default());
            }
            Ok(reply) => {
                let fresh = Prompt::new(Question::Command, "");
                self.view.prompt = Some(Prompt { reply, ..fresh });
            }
            Err(error) => {
                (prompt.reply, prompt.failed) = (error.to_string(), true);
                self.view.prompt = Some(prompt);
            }
        }
    }

    /// Says how a command's file has fared, unless something else has been said since it began.
    pub(super) fn report_loading(&mut self) {
        let ended =
            |_: &mut _| self.debugger.session().loader().is_empty() && !self.debugger.loading();
        if let Some((command, errors)) = self.commands.loading.take_if(ended)
            && self.view.message == Some(format!("{BEGUN}: {command}"))
        {
            self.say(match self.debugger.forth_errors() > errors {
                true => format!("Failed: {command}. The Teletype shows why."),
                false => format!("Done: {command}"),
            });
        }
    }

    fn find(&mut self, name: &str) -> Result<String, Diagnostic> {
        let address = self.debugger.locate(name)?;
        if address > self.debugger.nova().memory.top() {
            return Err(Diagnostic::new(format!("there is no memory at {address}")));
        }
        self.show(address);
        Ok(String::new())
    }

    /// Any of the monitor's commands.
    fn command(&mut self, line: &str) -> Result<String, Diagnostic> {
        let (was_running, before) = (self.debugger.goal().is_some(), self.debugger.nova().clone());
        let reply = match monitor::obey(&mut self.debugger, screenshot, line)? {
            Answer::Text(reply) => reply,
            Answer::Quit => {
                self.outbox.requests.push(Request::Quit);
                String::new()
            }
        };
        if *self.debugger.nova() != before {
            self.mark_changed();
        }
        // Restoring a snapshot pauses the debugger for no reason that it can give.
        let dropped = self.debugger.goal().is_none() && self.debugger.last_pause().is_none();
        if was_running && dropped {
            self.run_unless_stopped();
        }
        Ok(reply)
    }
}
