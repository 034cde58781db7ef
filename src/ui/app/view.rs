//! How the user has arranged things: all that is drawn which is not the machine's own state.

use super::glow::Glow;
use super::layout::{Arrangement, Layout, Pane, Plan};
use super::learning::Learning;
use super::map_view::MapView;
use super::models::Models;
use super::pace::Speed;
use super::pickers::Picker;
use super::preferences::Preferences;
use super::program::ProgramView;
use super::prompt::Prompt;
use super::teletype::Teletype;
use crate::debug::{Debugger, Pointers};
use crate::nova::Address;
use std::cell::Cell;
use std::ops::RangeInclusive;
use std::time::Duration;

/// How long a spark takes to cross the thread pane.
const SPARK: Duration = Duration::from_millis(300);
/// After the last thing happens, the glow needs this long to fade.
const FADING: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct View {
    pub speed: Speed,
    pub glow: Glow,
    /// How far a spark has gone along the thread's arrows since the last NEXT, from 0 to 1.
    pub spark: Option<f32>,
    since_change: Duration,

    pub preferences: Preferences,
    pub arrangement: Arrangement,
    /// The pane that fills the window.
    pub filled: Option<Pane>,
    pub teletype: Teletype,
    pub wide: bool,
    /// The Teletype is to widen itself, once, if a program prints past its edge.
    pub may_widen: bool,
    /// A newcomer is told what to type until they have stepped through a word.
    pub hint: bool,
    /// How long ago the last state was saved, while it is on offer.
    pub offer: Option<String>,
    pub sound: Sound,

    pub tab: Tab,
    pub follow: Follow,
    /// The word that the list is centred on when it follows nothing.
    pub centre: Address,
    pub selected: Option<Address>,
    pub scroll: Scroll,
    pub map: MapView,

    pub program: ProgramView,
    pub learning: Learning,
    pub models: Models,

    pub help: bool,
    pub prompt: Option<Prompt>,
    pub picker: Option<Picker>,
    /// What the last action has to say.
    pub message: Option<String>,
}

impl View {
    pub fn of(debugger: &mut Debugger) -> Self {
        let mut view = Self::default();
        view.glow.add(&debugger.take_activity(), FADING);
        // With nothing run in between, the lamps are as they stand.
        view.glow.lamps = debugger.take_activity().lamps;
        view
    }

    /// Drops what was about the last machine, and keeps the user's other choices.
    pub fn forget_machine(&mut self) {
        self.teletype.forget_machine();
        (self.learning, self.map, self.program) = Default::default();
        (self.follow, self.centre, self.selected) = Default::default();
        (self.scroll, self.offer, self.wide, self.may_widen) = Default::default();
    }

    pub fn plan(&self, debugger: &Debugger) -> Plan {
        Plan {
            arrangement: self.arrangement,
            filled: self.filled,
            wide: self.wide,
            focus: self.learning.focus(),
            stepping: debugger.goal().is_none()
                || !matches!(self.speed, Speed::True | Speed::FlatOut),
            has_forth: debugger.has_forth(),
        }
    }

    /// Whether the step keys are for the two models, and not for the Forth.
    pub fn shows_models(&self) -> bool {
        match (self.filled, self.arrangement) {
            (Some(pane), _) if pane != Pane::Lesson => pane == Pane::Models,
            (_, Arrangement::Learn) => self.learning.focus() == Some(Pane::Models),
            (_, arrangement) => arrangement == Arrangement::Models,
        }
    }

    /// A step about the thread points at the Teletype until there is a thread to see.
    pub fn pointed_at(&self, layout: &Layout) -> Option<Pane> {
        let focus = self
            .learning
            .focus()
            .filter(|_| self.arrangement == Arrangement::Learn)?;
        Some(layout.place_of(focus).map_or(Pane::Teletype, |_| focus))
    }

    pub fn animate(&mut self, elapsed: Duration) {
        self.since_change += elapsed;
        let spark = (self.spark).map(|spark| spark + elapsed.div_duration_f32(SPARK));
        self.spark = spark.filter(|&spark| spark < 1.0);
    }

    /// Something has happened, so the picture will be changing for a while.
    pub fn wake(&mut self) {
        self.since_change = Duration::ZERO;
    }

    pub fn is_animating(&self) -> bool {
        self.since_change < FADING
    }

    pub fn list_centre(&self, pointers: &Pointers) -> Address {
        match self.follow {
            Follow::Ic => pointers.ic_or_pc(),
            Follow::Pc => pointers.pc,
            Follow::Nothing => self.centre,
        }
    }
}

/// How many lines a list has been scrolled from where it rests. Only the pane that draws the list
/// knows how far it can go.
#[derive(Default)]
pub struct Offset(Cell<i32>);

impl Offset {
    pub fn add(&mut self, lines: i32) {
        self.0.set(self.0.get().saturating_add(lines));
    }

    pub fn set(&self, lines: i32) {
        self.0.set(lines);
    }

    /// Brings it within reach, and gives it.
    pub fn within(&self, reach: RangeInclusive<i32>) -> i32 {
        self.0.set(self.0.get().clamp(*reach.start(), *reach.end()));
        self.0.get()
    }
}

#[derive(Default)]
pub struct Scroll {
    pub paper: Offset,
    pub thread: Offset,
    pub table: Offset,
    pub stacks: Offset,
    pub lesson: Offset,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Words,
    Profile,
    Breakpoints,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Follow {
    #[default]
    Ic,
    Pc,
    Nothing,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Sound {
    #[default]
    On,
    Muted,
    /// With the reason.
    Unavailable(&'static str),
}
