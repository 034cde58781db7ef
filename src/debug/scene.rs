//! What the debugger keeps beside the machine, and the changes that come to both from outside.

use super::forth::Forth;
use super::trail::{Step, Trail};
use super::{Input, Paper};
use crate::forth::{Action, Names};
use crate::machine::{Machine, System};
use crate::nova::{Address, MemoryKind, Nova, Printed, Word};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    Printed(Printed),
    /// What the host has to say, such as the cause of a Forth error.
    Notice(String),
}

#[derive(Clone)]
pub struct Scene {
    pub trail: Trail,
    pub paper: Paper,
    /// What a front panel switch has left in the data lamps.
    pub examined: Option<Word>,
    /// The program is not the Forth, so nobody watches for threads or stacks.
    pub native: bool,
    /// The Forth is in core, so PC says nothing of whose program is running.
    pub stand_alone: bool,
    /// A library is loading, off the paper.
    pub quiet: bool,
}

/// All that a step back brings back.
#[derive(Clone)]
pub struct Moment {
    pub nova: System,
    pub names: Names,
    pub scene: Scene,
}

#[derive(Clone, Debug)]
pub enum Change {
    Input(Input),
    Action(Action),
    /// The whole name of a new entry.
    Name(Address, String),
    Notice(String),
    Quiet(bool),
}

impl Scene {
    /// Takes up a machine that may be anywhere in its run.
    pub fn new(nova: &Nova, forth: Option<&Forth>) -> Self {
        Self {
            trail: forth
                .map(|forth| Trail::taking_up(nova, forth))
                .unwrap_or_default(),
            paper: Paper::new(nova.equipment().terminal.columns),
            examined: None,
            native: forth.is_none(),
            stand_alone: forth.is_some_and(|forth| forth.kernel.is_none()),
            quiet: false,
        }
    }

    /// Runs one cycle.
    #[inline]
    pub fn step(&mut self, nova: &mut System, forth: Option<&Forth>) -> Step {
        self.examined = None;
        self.trail.step(nova, forth.filter(|_| !self.native))
    }

    /// PC has been set by hand. Outside the ROM, that starts some other program than the Forth.
    pub fn jumped(&mut self, nova: &Nova) {
        self.native = !self.stand_alone && !is_in_rom(nova);
        self.trail = Trail::default();
    }

    /// Gives false if it is kept off the paper.
    pub fn print(&mut self, printed: Printed) -> bool {
        if !self.quiet {
            self.paper.print(printed.byte);
        }
        !self.quiet
    }
}

pub fn is_in_rom(nova: &Nova) -> bool {
    nova.memory.kind(nova.cpu.pc) == MemoryKind::Rom
}

impl Change {
    pub fn apply(&self, nova: &mut System, names: &mut Names, scene: &mut Scene) {
        scene.trail.disturb();
        match self {
            Self::Input(input) => {
                scene.examined = input.apply(nova).or(scene.examined);
                if input.sets_pc() {
                    scene.jumped(nova);
                }
            }
            Self::Action(action) => nova.apply(action),
            Self::Name(entry, name) => names.record(*entry, name),
            Self::Notice(text) => scene.paper.note_below(text),
            Self::Quiet(quiet) => scene.quiet = *quiet,
        }
    }

    /// About how much memory it takes in the log.
    pub fn bytes(&self) -> usize {
        let held = match self {
            Self::Input(Input::Keys(keys)) | Self::Action(Action::Type(keys)) => keys.len(),
            Self::Name(_, text) | Self::Notice(text) => text.len(),
            _ => 0,
        };
        2 * size_of::<Self>() + held
    }
}

impl Moment {
    pub fn of(machine: &Machine, scene: &Scene) -> Self {
        Self {
            nova: machine.nova.clone(),
            names: machine.names.clone(),
            scene: scene.clone(),
        }
    }

    pub fn repeat(&mut self, change: &Change) {
        self.print_output();
        change.apply(&mut self.nova, &mut self.names, &mut self.scene);
    }

    pub fn print_output(&mut self) {
        for printed in self.nova.take_output().printed {
            self.scene.print(printed);
        }
    }
}
