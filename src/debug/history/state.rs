//! All that a step back restores, and the changes that come to it from outside.

use crate::debug::Paper;
use crate::debug::trace::{Before, RecentSteps, Step};
use crate::debug::view::Inspector;
use crate::forth::{Action, Runtime, Supervisor};
use crate::machine::{Input, System};
use crate::nova::{Cycle, Printed, Word};
use std::sync::Arc;

#[derive(Clone)]
pub struct SavedState {
    pub nova: System,
    pub seen: Observed,
}

/// What the debugger keeps beside the machine.
#[derive(Clone)]
pub struct Observed {
    pub recent: RecentSteps,
    pub paper: Paper,
    /// What a front panel switch has left in the data lamps.
    pub examined: Option<Word>,
    /// The Forth, if it is an image from `novaforth threads` and not the ROM's.
    image: Option<Arc<Runtime>>,
    /// A library is loading, off the paper.
    quiet: bool,
}

#[derive(Clone, Debug)]
pub enum Change {
    Input(Input),
    Notice(String),
}

impl Observed {
    /// The machine may be anywhere in its run.
    pub fn new(nova: &System, image: Option<Arc<Runtime>>) -> Self {
        let mut seen = Self {
            recent: RecentSteps::default(),
            paper: Paper::new(&nova.equipment().terminal),
            examined: None,
            image,
            quiet: nova.forth().is_some_and(Supervisor::is_loading_library),
        };
        seen.recent = RecentSteps::guessed(nova, seen.runtime(nova));
        seen
    }

    pub fn is_image(&self) -> bool {
        self.image.is_some()
    }

    #[inline]
    pub fn runtime<'a>(&'a self, nova: &'a System) -> Option<&'a Runtime> {
        running_forth(&self.image, nova)
    }

    pub fn inspect<'a>(&'a self, nova: &'a System) -> Inspector<'a> {
        let runtime = self.runtime(nova);
        Inspector {
            nova,
            recent: &self.recent,
            runtime,
            rom: runtime.map(|runtime| &*runtime.rom),
        }
    }

    #[inline]
    pub fn on_cycle(&mut self, nova: &System, before: Before, cycle: Cycle) -> Step {
        self.examined = None;
        (self.recent).on_cycle(nova, running_forth(&self.image, nova), before, cycle)
    }

    /// The fast core has run, and leaves no trace.
    pub fn on_untraced_run(&mut self) {
        (self.recent, self.examined) = Default::default();
    }

    /// Call it once the input has been applied, and what was printed before it has been taken.
    pub fn on_input(&mut self, nova: &System, input: &Input, lamps: Option<Word>) {
        self.examined = lamps.or(self.examined);
        self.quiet = nova.forth().is_some_and(Supervisor::is_loading_library);
        if let Input::Forth(Action::Type { keys, .. }) = input {
            (self.paper).expect_echo(if self.quiet { 0 } else { keys.len() });
        }
        match input.sets_pc() {
            true => self.recent = RecentSteps::default(),
            false => self.recent.forget_wait(),
        }
    }

    /// Returns false if it is kept off the paper.
    pub fn print(&mut self, printed: Printed) -> bool {
        if !self.quiet {
            self.paper.print(printed.byte);
        }
        !self.quiet
    }
}

#[inline]
fn running_forth<'a>(image: &'a Option<Arc<Runtime>>, nova: &'a System) -> Option<&'a Runtime> {
    Some(image.as_ref().or(nova.forth().map(Supervisor::runtime))?)
}

impl SavedState {
    #[inline]
    pub fn cycles(&self) -> u64 {
        self.nova.counts().cycles
    }

    pub fn inspect(&self) -> Inspector<'_> {
        self.seen.inspect(&self.nova)
    }

    pub fn apply(&mut self, change: &Change) {
        match change {
            Change::Input(input) => {
                let lamps = self.nova.apply(input);
                self.print_output();
                self.seen.on_input(&self.nova, input, lamps);
            }
            Change::Notice(text) => {
                self.print_output();
                self.seen.paper.note_below(text);
            }
        }
    }

    pub fn print_output(&mut self) {
        for printed in self.nova.take_output().printed {
            self.seen.print(printed);
        }
    }
}

impl Change {
    /// About how much memory it takes in the log.
    pub fn bytes(&self) -> usize {
        let held = match self {
            Self::Input(Input::Keys(keys)) => keys.len(),
            // The line's text is there as well as its keys.
            Self::Input(Input::Forth(Action::Type { keys, .. })) => 2 * keys.len(),
            Self::Notice(text) => text.len(),
            Self::Input(_) => 0,
        };
        2 * size_of::<Self>() + held
    }
}
