//! The debugger, of which the window and the text monitor are two faces.
//!
//! Give it a [`Goal`] with [`Debugger::begin`], and call [`Debugger::run`] a [`Slice`] at a time
//! until it gives a [`Pause`]. Whatever is done to the machine goes through [`Debugger::input`], so
//! that [`Debugger::back`] can repeat it. The views read emulated memory, and change nothing.
//!
//! ```text
//! running     goal, run, watch, hurry, attend, breakpoints
//! the past    input, scene, history, back
//! watching    trail, activity, profile, paper, transcript
//! the Forth   forth, threading, stand_alone, image, cells
//! views       thread, code, sentence, stacks, memory
//! ```

mod activity;
mod attend;
mod back;
mod breakpoints;
mod cells;
mod code;
mod forth;
mod goal;
mod history;
mod hurry;
mod image;
mod input;
mod memory;
mod paper;
mod profile;
mod run;
mod scene;
mod sentence;
mod stacks;
mod stand_alone;
#[cfg(test)]
mod tests;
mod thread;
mod threading;
mod trail;
mod transcript;
mod watch;

pub use activity::{Activity, Lamps};
pub use breakpoints::{Breakpoint, Breakpoints};
pub use cells::{CellKind, CellLine};
pub use code::CodeLine;
pub use goal::{Goal, Pause, Unit};
pub use input::{Input, Register};
pub use memory::{MemoryLine, Usage};
pub use paper::{Paper, PaperLine};
pub use profile::Profile;
pub use run::Slice;
pub use scene::Event;
pub use sentence::Sentence;
pub use stacks::{FrameKind, Stacks};
pub use thread::{EntryView, Pointers, ThreadView};

use crate::files::Diagnostic;
use crate::forth::Operator;
use crate::machine::{Machine, System};
use crate::nova::{DeviceUnit, Printed};
use activity::Meter;
use forth::Forth;
use goal::Pursuit;
use history::{Checkpoint, History};
use profile::Profiler;
use scene::{Moment, Scene};
use stand_alone::ListedWord;
use std::collections::VecDeque;
use std::path::Path;
use threading::Threading;
use transcript::Transcript;

pub struct Debugger {
    machine: Machine,
    forth: Option<Forth>,
    operator: Option<Operator>,
    /// Lines of a file that were typed in a future since dropped, and must be typed again.
    untyped: VecDeque<Vec<u8>>,
    scene: Scene,
    history: History,
    breakpoints: Breakpoints,
    pursuit: Option<Pursuit>,
    last_pause: Option<Pause>,
    /// PC has been set, and nothing run since: a breakpoint there has yet to be met.
    at_start: bool,
    /// A HALT came with the last character of an expected text, and is news to the next run.
    halt_untold: bool,
    /// What the sentence is to be about.
    last_step: Unit,
    instruction_limit: u64,
    meter: Meter,
    profiler: Profiler,
    /// The last moment before the profile began to be sampled, and the profile then.
    last_exact: Option<(Checkpoint, Profiler)>,
    transcript: Transcript,
    events: Vec<Event>,
    forth_errors: usize,
}

impl Debugger {
    /// Starts paused. With no `operator`, the program is taken not to be the ROM's Forth.
    pub fn new(machine: Machine, operator: Option<Operator>) -> Self {
        let rom = machine.rom();
        let forth = rom.and_then(Forth::in_rom);
        let native = operator.is_none()
            || !forth
                .as_ref()
                .is_some_and(|forth| forth.is_running(&machine.nova));
        let operator = operator.or_else(|| Operator::new(rom?, &machine.nova, machine.files()));
        Self::watching(machine, forth, operator, native)
    }

    fn watching(
        machine: Machine,
        forth: Option<Forth>,
        operator: Option<Operator>,
        native: bool,
    ) -> Self {
        let scene = Scene::new(&machine.nova, forth.as_ref().filter(|_| !native));
        let moment = Moment::of(&machine, &scene);
        Self {
            forth,
            operator,
            untyped: VecDeque::new(),
            history: History::beginning_at(moment),
            scene,
            breakpoints: Breakpoints::default(),
            pursuit: None,
            last_pause: None,
            last_step: Unit::Next,
            instruction_limit: u64::MAX,
            meter: Meter::default(),
            profiler: Profiler::default(),
            transcript: Transcript::default(),
            events: Vec::new(),
            forth_errors: 0,
            halt_untold: false,
            last_exact: None,
            at_start: machine.nova.counts().cycles == 0,
            machine,
        }
    }

    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    pub fn nova(&self) -> &System {
        &self.machine.nova
    }

    pub fn paper(&self) -> &Paper {
        &self.scene.paper
    }

    /// What has been printed and noticed since the last call.
    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.events)
    }

    /// No run goes past this many instructions since power-on.
    pub fn set_instruction_limit(&mut self, total: u64) {
        self.instruction_limit = total;
    }

    pub fn has_instruction_limit(&self) -> bool {
        self.instruction_limit < u64::MAX
    }

    /// History begins again here.
    pub fn attach(&mut self, unit: impl Into<DeviceUnit>, path: &Path) -> Result<(), Diagnostic> {
        self.machine.attach(unit, path)?;
        self.forget_history();
        Ok(())
    }

    /// Loads an absolute binary tape. History begins again here.
    pub fn load_tape(&mut self, path: &Path) -> Result<(), Diagnostic> {
        if self.machine.load_tape(path)?.start.is_some() {
            self.scene.jumped(&self.machine.nova);
            (self.at_start, self.halt_untold) = (true, false);
        }
        self.forget_history();
        Ok(())
    }

    /// Becomes the machine in a snapshot, paused. The paper and the breakpoints stay.
    pub fn restore(&mut self, path: &Path) -> Result<(), Diagnostic> {
        let allowed = (self.instruction_limit).saturating_sub(self.nova().counts().instructions);
        self.machine.restore(path)?;
        let (nova, rom) = (&self.machine.nova, self.machine.rom());
        self.forth = rom.and_then(Forth::in_rom);
        self.operator = rom.and_then(|rom| Operator::new(rom, nova, self.machine.files()));
        if self.has_instruction_limit() {
            self.instruction_limit = nova.counts().instructions.saturating_add(allowed);
        }
        (self.at_start, self.halt_untold) = (nova.counts().cycles == 0, false);
        self.scene = Scene {
            paper: self.scene.paper.clone(),
            ..Scene::new(
                nova,
                self.forth.as_ref().filter(|forth| forth.is_running(nova)),
            )
        };
        self.transcript = Transcript::default();
        (self.pursuit, self.last_pause) = (None, None);
        self.history = History::beginning_at(self.moment());
        self.untyped.clear();
        self.reset_profile();
        Ok(())
    }

    /// Ends the session: completes the machine's files, and gives what was still being printed.
    pub fn finish(&mut self) -> Result<Vec<Printed>, Diagnostic> {
        self.machine.finish()
    }

    fn forget_history(&mut self) {
        self.drop_future();
        self.scene.trail.disturb();
        self.last_exact = None;
        self.history = History::beginning_at(self.moment());
    }

    fn moment(&self) -> Moment {
        Moment::of(&self.machine, &self.scene)
    }

    fn cycles(&self) -> u64 {
        self.machine.nova.counts().cycles
    }
}
