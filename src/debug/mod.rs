//! The debugger, which the window and the text monitor both show.
//!
//! Give it a [`Goal`] with [`Debugger::begin`], and call [`Debugger::run`] a [`Slice`] at a time
//! until it returns a [`Pause`]. Whatever is done to the machine goes through [`Debugger::input`],
//! so that [`Debugger::back`] can repeat it. Each part uses only those listed before it.
//!
//! ```text
//! paper      what the Teletype has printed
//! trace/     what is noted of each traced cycle
//! view/      pure functions from a machine to what the user sees
//! history/   the live machine, its past, and searches of that
//! control/   goals, breakpoints and the run toward them
//! operate, look    the debugger's methods that change the machine, and those that only look
//! ```

mod control;
mod history;
mod look;
mod operate;
mod paper;
#[cfg(test)]
mod tests;
mod trace;
mod view;

pub use crate::forth::FrameKind;
pub use crate::machine::{Input, Register};
pub use control::{Back, Breakpoint, Breakpoints, Condition, Goal, Pause, Slice, Unit};
pub use history::{ErrorMark, Event, TimedCall, Timeline};
pub use paper::{Paper, PaperLine, Position, Style};
pub use trace::{Activity, Lamps, Profile};
pub use view::*;

use crate::files::Diagnostic;
use crate::forth::threading::Image;
use crate::forth::{Phase, Runtime, Supervisor};
use crate::machine::{Machine, Session, System};
use control::{Control, Meters};
use history::Recording;
use std::sync::Arc;

/// More instructions than any threading model takes to enter its first word.
const START_UP: u64 = 100;

pub struct Debugger {
    recording: Recording,
    control: Control,
    meters: Meters,
    timeline: Timeline,
}

impl Debugger {
    /// Starts paused.
    pub fn new(session: Session) -> Self {
        Self::of(Recording::new(session, None))
    }

    /// Paused in the first word of the image that `machine` is about to start.
    pub fn on_image(machine: Machine, image: &Image) -> Self {
        let runtime = Arc::new(Runtime::of_image(image));
        let mut debugger = Self::of(Recording::new(Session::new(machine, true), Some(runtime)));
        debugger.begin(Goal::Nexts(1));
        debugger.run(Slice::traced(START_UP));
        debugger.pause();
        debugger
    }

    fn of(recording: Recording) -> Self {
        Self {
            control: Control::new(&recording),
            recording,
            meters: Meters::default(),
            timeline: Timeline::default(),
        }
    }

    pub fn session(&self) -> &Session {
        &self.recording.session
    }

    pub fn machine(&self) -> &Machine {
        &self.session().machine
    }

    pub fn nova(&self) -> &System {
        self.recording.nova()
    }

    /// Replaces any goal. All but cycles and instructions press CONTINUE on a stopped machine.
    pub fn begin(&mut self, goal: Goal) {
        self.control.begin(goal, &mut self.recording);
    }

    /// `None` if the slice was used up and the goal still stands, or if there is no goal.
    pub fn run(&mut self, slice: Slice) -> Option<Pause> {
        (self.control).run(slice, &mut self.recording, &mut self.meters)
    }

    pub fn pause(&mut self) {
        self.control.pause();
    }

    /// Goes back `count` cycles, instructions or NEXTs. Returns false if history does not reach.
    pub fn back(&mut self, unit: Unit, count: u64) -> bool {
        self.go_back(Back::Steps(unit, count)).is_ok()
    }

    /// Goes back and pauses. If there is nowhere to go, it stays where it is and says why.
    pub fn go_back(&mut self, back: Back) -> Result<(), Diagnostic> {
        self.control.back(back, &mut self.recording)
    }

    /// `None` while paused.
    pub fn goal(&self) -> Option<&Goal> {
        self.control.goal()
    }

    pub fn last_pause(&self) -> Option<&Pause> {
        self.control.last_pause()
    }

    pub fn breakpoints(&self) -> &Breakpoints {
        &self.control.breakpoints
    }

    pub fn breakpoints_mut(&mut self) -> &mut Breakpoints {
        &mut self.control.breakpoints
    }

    /// No run goes past this many instructions since power-on.
    pub fn set_instruction_limit(&mut self, total: u64) {
        self.control.instruction_limit = total;
    }

    pub fn has_instruction_limit(&self) -> bool {
        self.control.instruction_limit < u64::MAX
    }

    pub fn has_forth(&self) -> bool {
        self.inspect().runtime.is_some()
    }

    /// The machine can be restarted as a Forth, whatever it is running now.
    pub fn has_forth_rom(&self) -> bool {
        self.nova().has_forth_rom() && !self.recording.seen.is_image()
    }

    /// A library is loading, or a file is being typed, which is best done flat out.
    pub fn loading(&self) -> bool {
        self.session().is_loading()
    }

    /// The Forth is reading a line or replying to one, and not running it.
    pub fn between_lines(&self) -> bool {
        (self.nova().forth().map(Supervisor::phase)).is_some_and(|it| it != Phase::Interpreting)
    }

    /// Nothing will happen until a key is struck.
    pub fn waiting_for_key(&self) -> bool {
        self.recording.waiting_for_key()
    }

    /// How many errors the Forth has replied with.
    pub fn forth_errors(&self) -> usize {
        self.recording.marks.error_count
    }

    /// What has been printed and noticed since the last call.
    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.recording.events)
    }

    /// The activity since the last call. If no cycle was traced, the lamps are as they stand.
    pub fn take_activity(&mut self) -> Activity {
        self.meters.take_activity(&self.recording)
    }

    /// What has been printed so far will not satisfy a [`Goal::Text`].
    pub fn pass_over_printed_text(&mut self) {
        self.recording.transcript = Default::default();
    }

    pub fn reset_profile(&mut self) {
        self.meters.reset_profile(&self.recording);
    }

    /// Makes an estimated profile exact by replaying the run, if history reaches that far back.
    pub fn recount_profile(&mut self) {
        self.meters.recount_profile(&self.recording);
    }

    /// Replays up to this many more cycles for the timeline. Returns whether there is more to do.
    pub fn update_timeline(&mut self, cycles: u64) -> bool {
        self.timeline.update(&self.recording, cycles)
    }
}
