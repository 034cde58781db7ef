//! A word of memory as one row: the same margin, marks and clicks wherever it is shown.

use super::Subject;
use crate::debug::Breakpoint;
use crate::nova::{Address, Word};
use crate::ui::app::action::Action;
use crate::ui::app::paint::{COLUMN, Colour, Rect};
use crate::ui::app::screen::{Screen, Target};
use crate::ui::app::theme;

pub const HEIGHT: i32 = 18;
const TAG_WIDTH: i32 = 22;
const DOT_WIDTH: i32 = 10;
pub const MARGIN: i32 = TAG_WIDTH + DOT_WIDTH;
/// The margin and the address.
pub const HEAD_WIDTH: i32 = MARGIN + 6 * COLUMN;
pub const WORD_WIDTH: i32 = 7 * COLUMN;

/// A register that points at a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Mark {
    pub name: &'static str,
    pub colour: Colour,
}

impl Mark {
    pub const IC: Self = Self::new("IC", theme::IC);
    pub const W: Self = Self::new("W", theme::W);
    pub const PC: Self = Self::new("PC", theme::PC);

    const fn new(name: &'static str, colour: Colour) -> Self {
        Self { name, colour }
    }
}

pub fn highlight(screen: &mut Screen, row: Rect, colour: Colour) {
    screen.rounded(row.inset(0, 1), 4, theme::PANE.towards(colour, 0.17));
}

/// Draws a row's margin and address, and gives the rest of it.
pub fn head(
    screen: &mut Screen,
    mut row: Rect,
    subject: Subject,
    address: Address,
    mark: Option<Mark>,
) -> Rect {
    screen.offer(row, || {
        let tip = format!("Click to list {address}; right-click to watch it");
        watchable(Action::Show(address), address, tip)
    });
    if let Some(mark) = mark {
        highlight(screen, row, mark.colour);
    }
    if mark == Some(Mark::IC) {
        (subject.view.program.running_cell).set(Some(row.left_middle().moved(-1, 0)));
    }
    let mut head = row.cut_left(HEAD_WIDTH);
    let hovering = screen.offer(head, || {
        let tip = format!("Click for a breakpoint at {address}; right-click to watch it");
        watchable(Action::Toggle(Breakpoint::Address(address)), address, tip)
    });
    let tag = head.cut_left(TAG_WIDTH).inset(0, 1);
    if let Some(mark) = mark {
        screen.tag(tag, mark.name, mark.colour);
    }
    let dot = head.cut_left(DOT_WIDTH).centre();
    let breakpoints = subject.debugger.breakpoints();
    if breakpoints.contains(&Breakpoint::Address(address)) {
        screen.disc(dot, 3.5, theme::ALERT);
    } else if hovering {
        screen.disc(dot, 3.5, theme::PANE.towards(theme::ALERT, 0.45));
    }
    let machine = subject.debugger.inspect();
    let is_here = |breakpoint| machine.watched_address(breakpoint) == Some(address);
    let ink = match breakpoints.iter().any(is_here) {
        true => theme::ALERT.bold(),
        false => mark.map_or(theme::FAINT, |mark| mark.colour).into(),
    };
    screen.write(&mut head, &address.to_string(), ink);
    row
}

/// Writes a word in octal, and takes its column off the row.
pub fn word(screen: &mut Screen, row: &mut Rect, word: Word, colour: Colour) {
    screen.write(&mut row.cut_left(WORD_WIDTH), &word.to_string(), colour);
}

/// Something that stands for an address, which a right-click watches.
pub fn watchable(click: Action, address: Address, tip: String) -> Target {
    Target {
        right_click: Some(Action::Toggle(Breakpoint::Watch(address))),
        ..Target::click(click, tip)
    }
}

/// The first of `rows` lines to show, out of `total`, so that `focus` is near the middle.
pub fn first_shown(focus: usize, rows: usize, total: usize) -> usize {
    (focus.saturating_sub(rows.saturating_sub(1) / 2)).min(total.saturating_sub(rows))
}
