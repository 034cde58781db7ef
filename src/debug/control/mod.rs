//! Decides how far the machine runs, forward or back, and remembers why it paused.
//!
//! ```text
//! goal          what a run is for
//! breakpoints   the user's stops; condition tests one; armed finds their addresses
//! run           one slice of a run, traced or on the fast core
//! backward      the searches behind `back` and `origin`
//! meters        the lamps and the profile, which a run feeds
//! ```

mod armed;
mod backward;
mod breakpoints;
mod condition;
mod goal;
mod meters;
mod run;

pub use backward::Back;
pub use breakpoints::{Breakpoint, Breakpoints, is_same_file};
pub use condition::Condition;
pub use goal::{Goal, Pause, Unit};
pub use meters::Meters;
pub use run::Slice;

use super::history::Recording;
use super::view::{Topic, WholeCall};
use crate::files::Diagnostic;
use crate::machine::Input;
use crate::nova::Address;
use armed::Armed;
use goal::GoalState;
use run::{KeyWait, Run};

pub struct Control {
    pub breakpoints: Breakpoints,
    /// No run goes past this many instructions since power-on.
    pub instruction_limit: u64,
    goal: Option<GoalState>,
    key_wait: KeyWait,
    pending: Option<Pending>,
    last: LastStop,
}

/// What the next run must look at before it runs anything.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pending {
    /// PC has been set, so a breakpoint there has not been met yet.
    BreakpointAtPc,
    /// `expect` matched just as the CPU halted; report the HALT on the next run.
    Halt,
}

#[derive(Default)]
struct LastStop {
    pause: Option<Pause>,
    unit: Option<Unit>,
    stepped_over: Option<WholeCall>,
    /// `origin` stopped at a fetch from here, so the next `origin` goes on to the store.
    fetch: Option<(Address, u64)>,
}

impl Control {
    pub fn new(recording: &Recording) -> Self {
        Self {
            breakpoints: Breakpoints::default(),
            instruction_limit: u64::MAX,
            goal: None,
            key_wait: KeyWait::default(),
            pending: (recording.cycles() == 0).then_some(Pending::BreakpointAtPc),
            last: LastStop::default(),
        }
    }

    /// `None` while paused.
    pub fn goal(&self) -> Option<&Goal> {
        self.goal.as_ref().map(|state| &state.goal)
    }

    pub fn last_pause(&self) -> Option<&Pause> {
        self.last.pause.as_ref()
    }

    /// The colon word that the last step ran to its end.
    pub fn stepped_over(&self) -> Option<WholeCall> {
        self.last.stepped_over
    }

    /// What to tell the user about: as much as the last step covered.
    pub fn topic(&self) -> Topic {
        match (self.last.unit, self.last.stepped_over, &self.last.pause) {
            (Some(Unit::Cycle), ..) => Topic::Cycle,
            (Some(Unit::Instruction), ..) | (.., Some(Pause::Watchpoint { .. })) => {
                Topic::Instruction
            }
            (_, Some(call), _) => Topic::Call(call),
            _ => Topic::Word,
        }
    }

    /// Replaces any goal. All but cycles and instructions press CONTINUE on a stopped machine.
    pub fn begin(&mut self, goal: Goal, recording: &mut Recording) {
        let steps = match &goal {
            Goal::Text(text) => u64::from(!recording.transcript.consume(text)),
            goal => goal.steps(),
        };
        let continues = !goal.is_machine_step() && steps > 0;
        self.pending.take_if(|pending| match pending {
            Pending::BreakpointAtPc => !matches!(goal, Goal::Run | Goal::Idle),
            Pending::Halt => steps > 0 && !continues,
        });
        self.last = LastStop {
            unit: Some(goal.unit()),
            ..LastStop::default()
        };
        if continues && !recording.nova().cpu.running && self.pending != Some(Pending::Halt) {
            self.input(Input::Continue, recording);
        }
        self.key_wait = KeyWait::default();
        self.goal = Some(GoalState::new(goal, steps, &recording.inspect()));
    }

    /// `None` if the slice was used up and the goal still stands, or if there is no goal.
    pub fn run(
        &mut self,
        slice: Slice,
        recording: &mut Recording,
        meters: &mut Meters,
    ) -> Option<Pause> {
        let goal = self.goal.as_mut()?;
        let (is_text, machine) = (matches!(goal.goal, Goal::Text(_)), recording.inspect());
        let none = Breakpoints::default();
        let mut armed = Armed::new(if is_text { &none } else { &self.breakpoints }, &machine);
        let was_running = machine.nova.cpu.running;
        let at_once = match self.pending.take_if(|_| goal.left > 0) {
            _ if goal.left == 0 => Some(Pause::Done),
            Some(Pending::Halt) => Some(Pause::Halt(machine.nova.cpu.pc.offset(-1))),
            Some(Pending::BreakpointAtPc) => armed.at_instruction(&machine),
            None => None,
        };
        let is_step = goal.goal.is_machine_step();
        let bad_boot = recording
            .session
            .machine
            .check_boot()
            .err()
            .filter(|_| !is_step);
        let pause = at_once.or(bad_boot.map(Pause::Failed)).or_else(|| {
            let run = Run::new(recording, meters, goal, armed, &mut self.key_wait);
            run.slice(slice, self.instruction_limit)
        })?;
        if is_text && pause == Pause::Done && was_running && !recording.nova().cpu.running {
            self.pending = Some(Pending::Halt);
        }
        self.last.stepped_over = goal.stepped_over.filter(|_| pause == Pause::Done);
        self.end_with(pause.clone());
        Some(pause)
    }

    pub fn pause(&mut self) {
        if self.goal.is_some() {
            self.end_with(Pause::Asked);
        }
    }

    /// Goes back and pauses. If history does not reach, it stays where it is.
    pub fn back(&mut self, back: Back, recording: &mut Recording) -> Result<(), Diagnostic> {
        self.pause();
        let back = match (back, self.last.fetch) {
            (Back::Origin(0), Some((address, cycles))) => Back::Store(address, cycles),
            (back, _) => back,
        };
        let found = back.find(recording, &self.breakpoints)?;
        let went = recording.go_to(found.cycles);
        self.pending = None;
        self.last = LastStop {
            pause: Some(went.map_or_else(Pause::Failed, |()| found.pause)),
            unit: Some(found.unit),
            stepped_over: None,
            fetch: found.fetch,
        };
        Ok(())
    }

    pub fn input(&mut self, input: Input, recording: &mut Recording) {
        let mut done = Ok(());
        // STOP lets the instruction in progress end.
        while input == Input::Stop && !recording.nova().at_boundary() {
            done = recording.cycle().map(drop).and(done);
        }
        if input.sets_pc() {
            self.on_new_pc();
        } else if matches!(input, Input::Continue | Input::Forth(_) | Input::Break(_)) {
            self.pending.take_if(|pending| *pending == Pending::Halt);
        }
        if let Err(error) = recording.input(input).and(done) {
            self.end_with(Pause::Failed(error));
        }
    }

    pub fn on_new_pc(&mut self) {
        self.pending = Some(Pending::BreakpointAtPc);
    }

    fn end_with(&mut self, pause: Pause) {
        (self.goal, self.last.pause) = (None, Some(pause));
    }
}
