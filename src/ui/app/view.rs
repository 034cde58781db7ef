//! How the user has arranged things: all that is drawn which is not the machine's own state.

use super::glow::Glow;
use super::pace::Speed;
use super::prompt::Prompt;
use crate::debug::Pointers;
use crate::nova::Address;
use std::cell::Cell;
use std::ops::RangeInclusive;

#[derive(Default)]
pub struct View {
    pub speed: Speed,
    pub glow: Glow,
    /// How far a spark has gone along the thread's arrows since the last NEXT, from 0 to 1.
    pub spark: Option<f32>,

    pub wide: bool,
    /// The end of the line that has been typed and that the Nova has not yet read.
    pub unread: String,
    /// A newcomer is told what to type until they have stepped through a word.
    pub hint: bool,
    /// How long ago the last state was kept, while it is on offer.
    pub offer: Option<String>,
    pub sound: Sound,

    pub tab: Tab,
    pub follow: Follow,
    /// The word that the list is centred on when it follows nothing.
    pub centre: Address,
    pub selected: Option<Address>,
    pub scroll: Scroll,

    pub help: bool,
    pub prompt: Option<Prompt>,
    /// What the last action has to say.
    pub message: Option<String>,
}

impl View {
    pub fn list_centre(&self, pointers: &Pointers) -> Address {
        match self.follow {
            Follow::Ic => pointers.ic.unwrap_or(pointers.pc),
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
