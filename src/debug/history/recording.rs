//! The live machine. Whatever is done to it is logged, so that any moment can be had again.

use super::marks::Marks;
use super::replay::{RUN_UP, Replay};
use super::state::{Change, Observed, SavedState};
use super::store::History;
use super::texts::SourceTexts;
use super::transcript::Transcript;
use crate::debug::trace::{Before, Step};
use crate::debug::view::Inspector;
use crate::files::Diagnostic;
use crate::forth::{Action, Runtime, SourceFile};
use crate::machine::{Input, Response, Session, System};
use crate::nova::{Limits, Printed, Stop, Traps};
use std::path::Path;
use std::sync::Arc;

/// Going back traces this many cycles, and leaves a checkpoint before them for the next step back.
const STEP_BACK_MARGIN: u64 = 250_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    Printed(Printed),
    /// What the host has to say, such as the cause of a Forth error.
    Notice(String),
}

pub struct Recording {
    pub session: Session,
    pub seen: Observed,
    pub history: History,
    pub transcript: Transcript,
    pub texts: SourceTexts,
    pub marks: Marks,
    /// What has been printed and noticed since they were last taken.
    pub events: Vec<Event>,
}

impl Recording {
    pub fn new(session: Session, image: Option<Arc<Runtime>>) -> Self {
        let nova = session.machine.nova.clone();
        let seen = Observed::new(&nova, image);
        Self {
            texts: SourceTexts::of(&session.machine),
            session,
            seen: seen.clone(),
            history: History::beginning_at(SavedState { nova, seen }),
            transcript: Transcript::default(),
            marks: Marks::default(),
            events: Vec::new(),
        }
    }

    #[inline]
    pub fn nova(&self) -> &System {
        &self.session.machine.nova
    }

    #[inline]
    pub fn cycles(&self) -> u64 {
        self.nova().counts().cycles
    }

    #[inline]
    pub fn inspect(&self) -> Inspector<'_> {
        let inspector = self.seen.inspect(self.nova());
        Inspector {
            rom: inspector
                .rom
                .or(self.session.machine.rom().map(|rom| &**rom)),
            ..inspector
        }
    }

    /// The machine has been stepped back, and has not yet caught up with where it had got to.
    pub fn is_past(&self) -> bool {
        self.history.is_past(self.cycles())
    }

    /// Nothing will happen until a key is struck.
    pub fn waiting_for_key(&self) -> bool {
        self.seen.recent.needs_key && !self.is_past()
    }

    pub fn present(&self) -> Replay {
        let (nova, seen) = (self.nova().clone(), self.seen.clone());
        self.history.present(SavedState { nova, seen })
    }

    /// Runs one cycle. In the past, that repeats what was done then.
    #[inline]
    pub fn cycle(&mut self) -> Result<Step, Diagnostic> {
        let (before, past) = (Before::of(self.nova()), self.is_past());
        if past {
            let cycle = self.session.repeat_cycle();
            let step = (self.seen).on_cycle(&self.session.machine.nova, before, cycle);
            while let Some(change) = self.history.repeat(self.cycles()) {
                self.apply(&change)?;
            }
            return Ok(step);
        }
        let observe = |nova: &System, cycle| self.seen.on_cycle(nova, before, cycle);
        let (step, response) = self.session.cycle(observe);
        self.history.reach(self.cycles());
        if let Some(response) = response {
            self.record(response?)?;
        }
        if step.at_boundary {
            self.keep_checkpoint_if_due()?;
        }
        Ok(step)
    }

    /// Runs on the fast core. It must not be in the past.
    pub fn run(&mut self, limits: &Limits, traps: &Traps) -> Result<Stop, Diagnostic> {
        self.seen.on_untraced_run();
        let ran = self.session.run(limits, traps);
        self.history.reach(self.cycles());
        let (stop, response) = ran?;
        self.record(response)?;
        self.keep_checkpoint_if_due()?;
        Ok(stop)
    }

    /// Rebuilds the recent steps, which the fast core does not leave.
    pub fn retrace(&mut self) {
        let replay = Replay::at(&self.history, self.cycles(), RUN_UP);
        self.seen.recent = replay.state.seen.recent;
    }

    /// An input given in the past drops the future. It is made even if a file cannot be written.
    pub fn input(&mut self, input: Input) -> Result<(), Diagnostic> {
        self.drop_future();
        self.make(Change::Input(input))
    }

    pub fn load(&mut self, file: SourceFile) -> Result<(), Diagnostic> {
        self.drop_future();
        let response = self.session.load(file)?;
        self.record(response)
    }

    /// Makes a moment of the recorded run the present.
    pub fn go_to(&mut self, cycles: u64) -> Result<(), Diagnostic> {
        let history = &mut self.history;
        if cycles - history.checkpoint_for(cycles).cycles() > 2 * STEP_BACK_MARGIN {
            history.keep(Replay::at(history, cycles - STEP_BACK_MARGIN, RUN_UP));
        }
        let start = history
            .checkpoint_for(cycles.saturating_sub(RUN_UP))
            .cycles();
        let moment = Replay::at(history, cycles, (cycles - start).min(2 * STEP_BACK_MARGIN));
        self.session.machine.put_back(moment.state.nova.clone())?;
        self.session.forget_past();
        history.set_present(&moment);
        self.seen = moment.state.seen;
        self.transcript.go_back(self.nova().now());
        Ok(())
    }

    /// Becomes the machine in a snapshot. The paper stays.
    pub fn restore(&mut self, path: &Path) -> Result<(), Diagnostic> {
        self.session.machine.restore(path)?;
        self.session.machine.nova.detect_forth(false);
        self.forget_past();
        let fresh = Observed::new(self.nova(), None);
        let old = std::mem::replace(&mut self.seen, fresh);
        self.seen.paper = old.paper;
        (self.seen.paper).refit(&self.session.machine.nova.equipment().terminal);
        self.history = History::beginning_at(self.present().state);
        *self.session.loader_mut() = Default::default();
        self.texts = SourceTexts::of(&self.session.machine);
        self.transcript = Transcript::default();
        self.marks.errors.clear();
        Ok(())
    }

    /// The Forth has been restarted, so no file is loaded or waiting.
    pub fn forget_files(&mut self) {
        *self.session.loader_mut() = Default::default();
        self.session.machine.loaded.clear();
        self.texts = SourceTexts::default();
        self.marks.on_restart();
    }

    /// Call it when the machine has been changed in a way that the log cannot repeat.
    pub fn forget_past(&mut self) {
        self.drop_future();
        self.seen.recent.forget_wait();
        self.session.forget_past();
        self.history = History::beginning_at(self.present().state);
        self.marks.lines.clear();
        self.marks.rewrites += 1;
    }

    /// Brings the paper and the host files up to date.
    pub fn collect_output(&mut self) -> Result<(), Diagnostic> {
        for printed in self.session.machine.drain()? {
            if self.seen.print(printed) {
                self.transcript.push(printed);
                self.events.push(Event::Printed(printed));
            }
        }
        Ok(())
    }

    /// Lines of a file that were typed in the dropped future are typed again.
    fn drop_future(&mut self) {
        let now = self.cycles();
        self.marks.rewrites += usize::from(self.is_past());
        self.marks.forget_after(now);
        let future = self.history.drop_future(now).into_iter();
        (self.session.loader_mut()).retype(future.filter_map(|change| match change {
            Change::Input(Input::Forth(action)) => Some(action),
            _ => None,
        }));
    }

    /// Logs what the session has done for the Forth.
    fn record(&mut self, response: Response) -> Result<(), Diagnostic> {
        let now = self.cycles();
        if response.line_began {
            self.marks.on_line(now);
        }
        if let Some(failure) = &response.failure {
            self.marks.on_error(failure, now);
        }
        if let Some(input) = response.input {
            if let Input::Forth(Action::Type {
                line: Some(line), ..
            }) = &input
            {
                self.texts.on_line(line, self.session.machine.files());
            }
            self.history.record(Change::Input(input.clone()));
            self.collect_output()?;
            (self.seen).on_input(&self.session.machine.nova, &input, None);
        }
        let mut notices = response.notices.iter();
        notices.try_for_each(|notice| self.make(Change::Notice(notice.to_string())))
    }

    fn make(&mut self, change: Change) -> Result<(), Diagnostic> {
        let applied = self.apply(&change);
        self.history.record(change);
        self.keep_checkpoint_if_due().and(applied)
    }

    fn apply(&mut self, change: &Change) -> Result<(), Diagnostic> {
        let lamps = match change {
            Change::Input(input) => self.session.input(input),
            Change::Notice(_) => None,
        };
        let collected = self.collect_output();
        match change {
            Change::Input(input) => (self.seen).on_input(&self.session.machine.nova, input, lamps),
            Change::Notice(text) => {
                self.seen.paper.note_below(text);
                self.events.push(Event::Notice(text.clone()));
            }
        }
        collected
    }

    #[inline]
    fn keep_checkpoint_if_due(&mut self) -> Result<(), Diagnostic> {
        if self.history.wants_checkpoint(self.cycles()) {
            self.collect_output()?;
            self.history.keep(self.present());
        }
        Ok(())
    }
}
