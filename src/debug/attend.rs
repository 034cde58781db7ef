//! What is done to the machine, by a person or by the Forth's operator. All of it is logged.

use super::scene::{Change, Event};
use super::{Debugger, Input, Pause};
use crate::files::Diagnostic;
use crate::forth::{self, Action, Attention, Notice, Operator, Wanting};
use crate::machine::BREAK_KEYS;
use crate::nova::{Stop, Traps};

const CONTROL_C: u8 = 3;

impl Debugger {
    /// An input given after stepping back drops the future that was undone.
    pub fn input(&mut self, input: Input) {
        if input == Input::Stop {
            self.finish_instruction();
        }
        self.at_start |= input.sets_pc();
        self.halt_untold &= !input.sets_pc() && input != Input::Continue;
        self.intervene(Change::Input(input));
    }

    /// Types or pastes. Any line end is a return, and what the Teletype lacks is `?`.
    pub fn type_text(&mut self, text: &str) {
        let key = |character: char| match character {
            '\n' => b'\r',
            _ if character.is_ascii() => character as u8,
            _ if character.is_whitespace() => b' ',
            _ => b'?',
        };
        let keys = Vec::from_iter(text.replace("\r\n", "\r").chars().map(key));
        self.input(match keys[..] {
            // It must get through to a program that never stops printing.
            [key] if BREAK_KEYS.contains(&key) && self.scene.native => Input::Break(key),
            _ => Input::Keys(keys),
        });
    }

    /// Stops a runaway word, leaving the dictionary whole. Any other program is sent Ctrl-C.
    pub fn interrupt(&mut self) {
        let action = self.attending().map(Operator::interrupt);
        self.intervene(action.map_or(Change::Input(Input::Break(CONTROL_C)), Change::Action));
        self.untyped.clear();
        self.halt_untold = false;
    }

    /// Adds a Forth file to those waiting to be typed.
    pub fn load_source(&mut self, input: forth::Input) -> Result<(), Diagnostic> {
        self.drop_future();
        let operator = self.operator.as_mut().filter(|_| !self.scene.native);
        let refuse = || {
            Diagnostic::new("Forth source cannot be loaded: no Forth is running on this machine")
        };
        let attention = operator
            .ok_or_else(refuse)?
            .load(input, &self.machine.nova)?;
        self.heed(attention)
    }

    /// Puts a line of the host's own on the paper.
    pub fn note(&mut self, text: &str) {
        self.scene.paper.note(text);
    }

    pub fn has_files_to_type(&self) -> bool {
        self.operator.as_ref().and_then(Operator::input).is_some()
    }

    /// How many errors the Forth has replied with.
    pub fn forth_errors(&self) -> usize {
        self.forth_errors
    }

    /// A library is loading, or a file is being typed, which is best done flat out.
    pub fn loading(&self) -> bool {
        self.scene.quiet || self.has_files_to_type() && self.between_lines()
    }

    /// The Forth is reading a line or replying to one, and not running it.
    pub fn between_lines(&self) -> bool {
        let operator = self.operator.as_ref().filter(|_| !self.scene.native);
        operator.is_some_and(|operator| operator.phase() != forth::Phase::Interpreting)
    }

    /// Nothing will happen until a key is struck.
    pub fn waiting_for_key(&self) -> bool {
        self.scene.trail.needs_key && !self.history.is_past(self.cycles())
    }

    /// The Forth is at its prompt, with no file left to type.
    pub(super) fn at_prompt(&self) -> bool {
        let idle = self.operator.as_ref().is_some_and(Operator::idle);
        idle && !self.scene.native && self.untyped.is_empty()
    }

    /// Given that the keyboard has just been found empty: it was KEY that looked.
    pub(super) fn is_in_key(&self) -> bool {
        let operator = self.operator.as_ref().filter(|_| !self.scene.native);
        operator.is_some_and(|operator| operator.wanting(self.nova()) != Wanting::Nothing)
    }

    fn attending(&mut self) -> Option<&mut Operator> {
        self.operator.as_mut().filter(|_| !self.scene.native)
    }

    pub(super) fn operator_traps(&mut self) -> Traps {
        let mut traps = Traps::default();
        if let Some(operator) = self.attending() {
            operator.arm(&mut traps);
        }
        traps
    }

    /// Lets the operator look at a machine that has just reached one of its traps.
    pub(super) fn attend(&mut self, stop: Stop) -> Result<(), Diagnostic> {
        let Some(operator) = self.operator.as_mut().filter(|_| !self.scene.native) else {
            return Ok(());
        };
        let (nova, names) = (&self.machine.nova, &mut self.machine.names);
        let kernel = operator.kernel();
        let signal = (stop == Stop::Execute(kernel.beacon)).then(|| nova.peek(kernel.ic).address());
        if signal == Some(kernel.listening)
            && let Some(keys) = self.untyped.pop_front()
        {
            return self.make(Change::Action(Action::Type(keys)));
        }
        if signal == Some(kernel.failing) {
            self.untyped.clear();
        }
        let named = (signal == Some(kernel.named)).then(|| nova.peek(kernel.newest).address());
        let attention = operator.attend(nova, names, stop)?;
        if let Some((entry, name)) = named.and_then(|entry| Some((entry, names.get(nova, entry)?)))
        {
            self.history.record(Change::Name(entry, name.to_owned()));
        }
        self.heed(attention)
    }

    fn heed(&mut self, attention: Attention) -> Result<(), Diagnostic> {
        let is_error = |notice: &&Notice| matches!(notice, Notice::Error(_));
        self.forth_errors += attention.notices.iter().filter(is_error).count();
        let quiet = self.operator.as_ref().is_some_and(Operator::quiet);
        let notices = (attention.notices.iter()).map(|notice| Change::Notice(notice.to_string()));
        let changes = (attention.action.map(Change::Action).into_iter())
            .chain(notices)
            .chain((quiet != self.scene.quiet).then_some(Change::Quiet(quiet)));
        changes.into_iter().try_for_each(|change| self.make(change))
    }

    fn intervene(&mut self, change: Change) {
        self.drop_future();
        if let Err(error) = self.make(change) {
            self.end_with(Pause::Failed(error));
        }
    }

    pub(super) fn drop_future(&mut self) {
        let now = self.cycles();
        self.last_exact.take_if(|(start, _)| start.cycles() > now);
        for change in self.history.drop_future(self.cycles()).into_iter().rev() {
            match change {
                Change::Action(Action::Type(keys)) if !keys.is_empty() => {
                    self.untyped.push_front(keys);
                }
                _ => {}
            }
        }
    }

    fn make(&mut self, change: Change) -> Result<(), Diagnostic> {
        let applied = self.apply(&change);
        self.history.record(change);
        self.keep_checkpoint_if_due()?;
        applied
    }

    /// The change is made even if a host file cannot be written.
    pub(super) fn apply(&mut self, change: &Change) -> Result<(), Diagnostic> {
        let collected = self.collect_output();
        let machine = &mut self.machine;
        change.apply(&mut machine.nova, &mut machine.names, &mut self.scene);
        if let Change::Notice(text) = change {
            self.events.push(Event::Notice(text.clone()));
        }
        collected.and(self.collect_output())
    }

    /// Brings the paper and the host files up to date.
    pub(super) fn collect_output(&mut self) -> Result<(), Diagnostic> {
        for printed in self.machine.drain()? {
            if self.scene.print(printed) {
                self.transcript.push(printed);
                self.events.push(Event::Printed(printed));
            }
        }
        Ok(())
    }

    #[inline]
    pub(super) fn keep_checkpoint_if_due(&mut self) -> Result<(), Diagnostic> {
        if self.history.wants_checkpoint(self.cycles()) {
            self.collect_output()?;
            self.history.keep(self.history.present(self.moment()));
        }
        Ok(())
    }
}
