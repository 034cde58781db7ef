//! What the user has under way in the Teletype pane.
//!
//! ```text
//! selection   the text that has been dragged over
//! rows        the paper, the draft and the queued lines, folded to the pane's width
//! colours     those that ANSI codes choose
//! ```

pub mod colours;
mod rows;
mod selection;

pub use rows::{Kind, Row, Sheet};
pub use selection::Selection;

use crate::debug::{Debugger, Position};
use crate::ui::typing::Keyboard;
use std::cell::Cell;

#[derive(Default)]
pub struct Teletype {
    pub keyboard: Keyboard,
    pub selection: Option<Selection>,
    /// The mouse's button is still down, since it was pressed on the paper.
    pub dragging: bool,
    /// The place on the paper that the mouse was at, or has been dragged nearest to. Only the pane
    /// can tell, so it sets this as it draws.
    pub under_mouse: Cell<Option<Position>>,
    /// It sets this to -1 while the mouse is dragged above it, and 1 below, which scrolls.
    pub overshoot: Cell<i32>,
    /// The pane sets this when it is too narrow for the picture on a video screen.
    pub too_narrow: Cell<bool>,
    /// The pane widens itself only once, so that the user can narrow it again.
    has_widened: bool,
}

impl Teletype {
    pub fn forget_machine(&mut self) {
        self.keyboard.abandon_line();
        (self.selection, self.dragging, self.has_widened) = Default::default();
    }

    pub fn follow(&mut self, debugger: &Debugger) {
        (self.keyboard).follow(debugger.nova(), debugger.goal().is_some());
        self.extend_selection();
    }

    /// Any press ends the last selection. One on the paper starts another.
    pub fn start_selection(&mut self) {
        self.selection = self.under_mouse.get().map(Selection::at);
        self.dragging = self.selection.is_some();
    }

    pub fn extend_selection(&mut self) {
        let place = self.under_mouse.get().filter(|_| self.dragging);
        if let Some((selection, place)) = self.selection.as_mut().zip(place) {
            selection.end = place;
        }
    }

    pub fn wants_widening(&mut self) -> bool {
        self.too_narrow.take() && !std::mem::replace(&mut self.has_widened, true)
    }
}
