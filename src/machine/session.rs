//! A machine run without a debugger, with the operator watching its Forth if it has one.

use super::Machine;
use crate::files::Diagnostic;
use crate::forth::{Attention, Input, Notice, Operator, Phase};
use crate::nova::{Address, Limits, Printed, Stop, Traps};

pub struct Session {
    pub machine: Machine,
    pub operator: Option<Operator>,
    traps: Traps,
    /// The character last sent to the Teletype came from a background task.
    task_printing: bool,
}

/// What happened in one stretch of running.
pub struct Stretch {
    pub printed: Vec<Printed>,
    /// Whose that printing was. A program that is not the Forth is always `Interpreting`.
    pub phase: Phase,
    /// It was the loading of a library.
    pub quiet: bool,
    pub notices: Vec<Notice>,
    pub pause: Option<Pause>,
    pub stop: Stop,
}

/// Why running on would get nowhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pause {
    Halted(Address),
    WantsKey,
    InstructionLimit,
    TimeLimit,
}

impl Session {
    /// With `native`, a program has been loaded over the Forth's memory, so nobody watches that.
    pub fn new(machine: Machine, native: bool) -> Self {
        let operator = machine
            .rom()
            .filter(|_| !native)
            .and_then(|rom| Operator::new(rom, &machine.nova, machine.files()));
        let mut traps = Traps::default();
        if let Some(operator) = &operator {
            operator.arm(&mut traps);
        }
        Self {
            machine,
            operator,
            traps,
            task_printing: false,
        }
    }

    /// Whether a program that looks for a key, and finds none, pauses the run.
    pub fn pause_for_keys(&mut self, pause: bool) {
        self.traps.wants_key = pause;
    }

    /// For a caller with more to watch than the operator has.
    pub fn traps_mut(&mut self) -> &mut Traps {
        &mut self.traps
    }

    /// Adds a Forth file to those waiting to be typed.
    pub fn load(&mut self, input: Input) -> Result<(), Diagnostic> {
        let Some(operator) = &mut self.operator else {
            return Err(Diagnostic::new(
                "Forth source cannot be loaded: no Forth is running on this machine",
            ));
        };
        let attention = operator.load(input, &self.machine.nova)?;
        self.act(attention);
        Ok(())
    }

    /// Runs until there is something to see to.
    pub fn advance(&mut self, limits: &Limits) -> Result<Stretch, Diagnostic> {
        let operator = self.operator.as_ref();
        let phase = operator.map_or(Phase::Interpreting, Operator::phase);
        let quiet = operator.is_some_and(Operator::quiet);
        let stop = self.machine.run(limits, &self.traps)?;
        let mut notices = Vec::new();
        if let Some(operator) = &mut self.operator {
            let machine = &mut self.machine;
            let attention = operator.attend(&machine.nova, &mut machine.names, stop)?;
            if operator.phase() != phase {
                // A character that is still being printed belongs to the phase that sent it.
                machine.nova.finish_output();
            }
            notices = self.act(attention);
        }
        let (phase, quiet) = match self.task_printing {
            true => (Phase::Interpreting, false),
            false => (phase, quiet),
        };
        self.watch_tasks(stop);
        let pause = match stop {
            Stop::Halt(address) => Some(Pause::Halted(address)),
            Stop::WantsKey => Some(Pause::WantsKey),
            Stop::InstructionLimit => Some(Pause::InstructionLimit),
            Stop::TimeLimit => Some(Pause::TimeLimit),
            Stop::Execute(_) | Stop::Write(_) | Stop::Indirect(_) | Stop::Printed => None,
        };
        Ok(Stretch {
            printed: self.machine.drain()?,
            phase,
            quiet,
            notices,
            pause,
            stop,
        })
    }

    /// Whether the HALT at `address` is the Forth's BYE.
    pub fn said_goodbye(&self, address: Address) -> bool {
        (self.operator.as_ref()).is_some_and(|operator| operator.kernel().goodbye == address)
    }

    /// An error that names the file, line and word being run, if there are any.
    pub fn error(&self, cause: impl std::fmt::Display) -> Diagnostic {
        let Some(operator) = &self.operator else {
            return Diagnostic::new(cause);
        };
        match operator.last_word(&self.machine.nova, &self.machine.names) {
            word if word.is_empty() => operator.placed(cause),
            word => operator.placed(format!("{word}: {cause}")),
        }
    }

    /// Tasks run while a line is being typed, and what they print then is still the program's.
    fn watch_tasks(&mut self, stop: Stop) {
        let Some(kernel) = self.operator.as_ref().map(Operator::kernel) else {
            return;
        };
        let nova = &self.machine.nova;
        // EMIT gets past its test and its wait only when the last character has been printed.
        let sending = kernel.emit.offset(2);
        if stop == Stop::Execute(sending) {
            self.task_printing = nova.peek(kernel.task).0 != 0;
        } else if ![0, kernel.retry.get()].contains(&nova.peek(kernel.idle_vector).0) {
            self.traps.execute.insert(sending);
        }
    }

    fn act(&mut self, attention: Attention) -> Vec<Notice> {
        if let Some(action) = attention.action {
            self.machine.nova.apply(&action);
        }
        attention.notices
    }
}
