//! The one loop that runs a machine. Every front end, the debugger included, goes through it.
//!
//! The [`super::System`] runs until its Forth needs something from the host. The session then
//! gives it the next line of a file, and passes on what there is to say about the last.

use super::postmortem::Postmortem;
use super::{Input, Machine, System};
use crate::files::Diagnostic;
use crate::forth::{
    Action, Event, Failure, KeyUse, Loader, Notice, Phase, SourceFile, Supervisor, causes,
};
use crate::nova::{Address, Cycle, Limits, Printed, Stop, Traps, Word};
use std::fmt::Display;

pub struct Session {
    pub machine: Machine,
    /// The traps of [`Self::advance`].
    pub traps: Traps,
    loader: Loader,
    postmortem: Postmortem,
    /// The character last sent to the Teletype came from a background task.
    task_printing: bool,
}

/// What the session did when the Forth stopped for it.
#[derive(Default)]
pub struct Response {
    /// It has been applied.
    pub input: Option<Input>,
    pub notices: Vec<Notice>,
    /// The Forth's error, which the last notice reports.
    pub failure: Option<Box<Failure>>,
    /// The Forth has just begun on a line.
    pub line_began: bool,
}

/// What happened in one call of [`Session::advance`].
pub struct RunResult {
    pub printed: Vec<Printed>,
    /// The phase in which that was printed. A program that is not the Forth is always `Interpreting`.
    pub phase: Phase,
    /// It was the echo of a library.
    pub quiet: bool,
    pub notices: Vec<Notice>,
    pub stop: Stop,
}

impl RunResult {
    /// What the program printed, without the echo and the Forth's replies.
    pub fn program_output(&self) -> impl Iterator<Item = u8> {
        let is_programs = self.phase == Phase::Interpreting && !self.quiet;
        let printed = self.printed.iter().filter(move |_| is_programs);
        printed.map(|printed| printed.byte)
    }

    pub fn error(&self) -> Option<Diagnostic> {
        self.notices.iter().find_map(|notice| match notice {
            Notice::Error(error) => Some(error.clone()),
            Notice::Warning(_) => None,
        })
    }
}

impl Session {
    /// `pc_was_set` is whether a tape or a flag has chosen where the machine starts.
    pub fn new(mut machine: Machine, pc_was_set: bool) -> Self {
        machine.nova.detect_forth(pc_was_set);
        Self {
            postmortem: Postmortem::starting_at(&machine.nova),
            machine,
            traps: Traps::default(),
            loader: Loader::default(),
            task_printing: false,
        }
    }

    /// `None` unless the ROM's Forth is the program that is running.
    pub fn forth(&self) -> Option<&Supervisor> {
        self.machine.nova.forth()
    }

    /// The Forth is at its prompt, and there is no file left to type.
    pub fn is_idle(&self) -> bool {
        self.forth().is_some_and(Supervisor::awaits_line) && self.loader.is_empty()
    }

    /// A library is being loaded, or a line of a file is being typed. That is best done flat out.
    pub fn is_loading(&self) -> bool {
        self.forth().is_some_and(|forth| {
            forth.is_loading_library()
                || !self.loader.is_empty() && forth.phase() != Phase::Interpreting
        })
    }

    pub fn loader(&self) -> &Loader {
        &self.loader
    }

    pub fn loader_mut(&mut self) -> &mut Loader {
        &mut self.loader
    }

    /// Adds a Forth file to those waiting to be typed, and begins on it if the Forth is idle.
    pub fn load(&mut self, file: SourceFile) -> Result<Response, Diagnostic> {
        if self.forth().is_none() {
            let cause = "Forth source cannot be loaded: no Forth is running on this machine";
            return Err(Diagnostic::new(cause));
        }
        let (was_idle, loaded) = (self.is_idle(), &mut self.machine.loaded);
        loaded.extend(
            file.loaded_as()
                .filter(|new| !loaded.contains(new))
                .cloned(),
        );
        self.loader.add(file);
        let action = was_idle.then(|| self.next_line()).transpose()?;
        Ok(self.respond_with(action))
    }

    /// All that is done to the machine from outside goes through here. Returns as [`System::apply`].
    pub fn input(&mut self, input: &Input) -> Option<Word> {
        self.postmortem.log(&self.machine.nova, input);
        self.machine.nova.apply(input)
    }

    pub fn type_keys(&mut self, keys: &[u8]) {
        self.input(&Input::Keys(keys.into()));
    }

    /// Runs one cycle, and shows it to `observe` before responding to it. The response fails if a
    /// file that is being typed cannot be read.
    #[inline]
    pub fn cycle<T>(
        &mut self,
        observe: impl FnOnce(&System, Cycle) -> T,
    ) -> (T, Option<Result<Response, Diagnostic>>) {
        let nova = &mut self.machine.nova;
        let cycle = nova.cycle();
        let (observed, event) = (observe(nova, cycle), nova.take_event());
        self.postmortem.keep_up(nova);
        (observed, event.map(|event| self.respond(event)))
    }

    /// Runs one cycle that has been run before. The caller repeats the inputs that followed it.
    #[inline]
    pub fn repeat_cycle(&mut self) -> Cycle {
        let cycle = self.machine.nova.cycle();
        if let Some(Event::Heard) = self.machine.nova.take_event() {
            self.postmortem.on_line(&self.machine.nova);
        }
        cycle
    }

    /// Runs to a limit, a trap, a HALT, or until the Forth needs the host.
    pub fn run(&mut self, limits: &Limits, traps: &Traps) -> Result<(Stop, Response), Diagnostic> {
        let stop = self.machine.run(limits, traps)?;
        Ok((stop, self.respond_to_stop()?))
    }

    /// As [`Self::run`], for a front end with no debugger: it also collects what was printed.
    pub fn advance(&mut self, limits: &Limits) -> Result<RunResult, Diagnostic> {
        let phase_of = |nova: &System| nova.forth().map_or(Phase::Interpreting, Supervisor::phase);
        let phase = phase_of(&self.machine.nova);
        let quiet = self.forth().is_some_and(Supervisor::is_loading_library);
        let stop = self.machine.run(limits, &self.traps)?;
        let response = self.respond_to_stop()?;
        if phase_of(&self.machine.nova) != phase {
            // A character that is still being printed belongs to the phase that sent it.
            self.machine.nova.finish_output();
        }
        let (phase, quiet) = match self.task_printing {
            true => (Phase::Interpreting, false),
            false => (phase, quiet),
        };
        self.follow_tasks(stop);
        Ok(RunResult {
            printed: self.machine.drain()?,
            phase,
            quiet,
            notices: response.notices,
            stop,
        })
    }

    /// Call it when the machine has been changed in a way that is not an [`Input`].
    pub fn forget_past(&mut self) {
        self.postmortem = Postmortem::starting_at(&self.machine.nova);
    }

    /// Why the Forth has just looked for a key that was not there.
    pub fn key_use(&self) -> KeyUse {
        (self.forth()).map_or(KeyUse::Poll, |forth| forth.key_use(&self.machine.nova))
    }

    /// Whether the HALT at `address` is the Forth's BYE.
    pub fn said_goodbye(&self, address: Address) -> bool {
        (self.forth()).is_some_and(|forth| forth.kernel().goodbye == address)
    }

    /// An error that names the file, line and word being run, if there are any.
    pub fn error(&self, cause: impl Display) -> Diagnostic {
        let nova = &self.machine.nova;
        match self.forth() {
            Some(forth) => forth.backtrace(nova).added_to(forth.error(nova, cause)),
            None => Diagnostic::new(cause),
        }
    }

    fn respond_to_stop(&mut self) -> Result<Response, Diagnostic> {
        self.postmortem.keep_up(&self.machine.nova);
        let event = self.machine.nova.take_event();
        event.map_or(Ok(Response::default()), |event| self.respond(event))
    }

    fn respond(&mut self, event: Event) -> Result<Response, Diagnostic> {
        let action = match event {
            Event::Listening { warnings, failure } => {
                let failure = failure.map(|failure| self.postmortem.examine(*failure));
                let error = (failure.as_ref()).map(|failure| Notice::Error(failure.report()));
                let earlier = self.loader.take_warning().into_iter();
                let action = self.next_line()?;
                return Ok(Response {
                    notices: earlier.chain(warnings).chain(error).collect(),
                    failure: failure.map(Box::new),
                    ..self.respond_with(Some(action))
                });
            }
            Event::Heard => {
                self.postmortem.on_line(&self.machine.nova);
                return Ok(Response {
                    line_began: true,
                    ..Response::default()
                });
            }
            Event::Failing { drop_files: true } => {
                self.loader.abandon();
                // The Forth's reply must be seen, even if a library was at fault.
                let quiet = self.forth().is_some_and(Supervisor::is_loading_library);
                quiet.then_some(Action::NO_LINE)
            }
            Event::Including { name, once } => {
                let included = self.loader.include(self.machine.files(), &name, once);
                included.err().map(|error| Action::Throw {
                    cause: causes::NO_SUCH_FILE,
                    reason: error.to_string(),
                })
            }
            Event::Failing { .. } | Event::Replying | Event::Runaway(_) => None,
        };
        Ok(self.respond_with(action))
    }

    /// A whole line that the user has typed ahead comes before a file that has not begun.
    fn next_line(&mut self) -> Result<Action, Diagnostic> {
        let nova = &self.machine.nova;
        let typed_ahead = nova.unread_keys().any(|key| matches!(key, b'\r' | b'\n'));
        match nova
            .forth()
            .filter(|forth| !typed_ahead || forth.is_reading_file())
        {
            Some(forth) => self.loader.answer(nova, forth),
            None => Ok(Action::NO_LINE),
        }
    }

    fn respond_with(&mut self, action: Option<Action>) -> Response {
        let input = action.map(Input::Forth);
        if let Some(input) = &input {
            self.input(input);
        }
        Response {
            input,
            ..Response::default()
        }
    }

    /// Tasks run while a line is being typed, and what they print then is still the program's.
    fn follow_tasks(&mut self, stop: Stop) {
        let nova = &self.machine.nova;
        let Some(kernel) = nova.forth().map(Supervisor::kernel) else {
            return;
        };
        // EMIT gets to here only when the last character has been printed.
        if stop == Stop::Execute(kernel.emit_send) {
            self.task_printing = nova.peek(kernel.task).0 != 0;
        } else if ![0, kernel.retry.get()].contains(&nova.peek(kernel.idle_vector).0) {
            self.traps.execute.insert(kernel.emit_send);
        }
    }
}
