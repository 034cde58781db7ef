//! The panes, and where each goes in a window of any size.
//!
//! To add a pane: write its file in `panes/`, add a variant to [`Pane`] and its line to
//! `panes::draw_pane`, and give it a place in one of the arrangements below.

use super::paint::Rect;

pub const USUAL_SIZE: (usize, usize) = (1280, 800);
/// In a smaller window than this the type must shrink too.
pub const LEAST_SIZE: (usize, usize) = (1024, 640);

const GAP: i32 = 6;
const FRONT_PANEL_HEIGHT: i32 = 108;
const BAR_HEIGHT: i32 = 22;
/// Eighty columns and their margins.
const FULL_CARRIAGE: i32 = 668;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    FrontPanel,
    Teletype,
    /// With no Forth, the disassembly.
    Thread,
    Map,
    /// The words of memory, the profile and the breakpoints, as tabs.
    Lists,
    Stacks,
    Registers,
    Source,
    Timeline,
    Variables,
    Lesson,
    /// Two threading models, side by side.
    Models,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Arrangement {
    /// For seeing the Nova.
    #[default]
    Machine,
    /// For debugging the user's own Forth.
    Program,
    Learn,
    Models,
}

/// All that decides the layout, beside the window's size.
#[derive(Clone, Copy, Default)]
pub struct Plan {
    pub arrangement: Arrangement,
    /// This pane alone is shown.
    pub filled: Option<Pane>,
    /// The Teletype takes the place of all but the stacks and registers.
    pub wide: bool,
    /// The pane that the lesson's step is about.
    pub focus: Option<Pane>,
    /// The machine is paused or slowed, so that its thread can be read.
    pub stepping: bool,
    pub has_forth: bool,
}

pub struct Layout {
    pub panes: Vec<(Pane, Rect)>,
    pub menu: Rect,
    pub status: Rect,
    pub toolbar: Rect,
}

impl Layout {
    pub fn new(window: Rect, plan: Plan) -> Self {
        let mut room = Room(window.inset(GAP, GAP - 2));
        let menu = room.top(BAR_HEIGHT).0;
        let toolbar = room.bottom(BAR_HEIGHT + 2).0;
        let status = room.bottom(BAR_HEIGHT).0;
        let mut panes = Vec::new();
        let has_panel = match plan.arrangement {
            Arrangement::Learn => plan.focus == Some(Pane::FrontPanel),
            other => other == Arrangement::Machine,
        };
        if has_panel && plan.filled.is_none() {
            panes.push((Pane::FrontPanel, room.top(FRONT_PANEL_HEIGHT)));
        }
        panes.extend(match (plan.filled, plan.arrangement) {
            (Some(pane), _) => vec![(pane, room)],
            (_, Arrangement::Models) => vec![(Pane::Models, room)],
            (_, Arrangement::Learn) if plan.focus == Some(Pane::Models) => learn(room, plan),
            _ if plan.wide => wide(room),
            (_, Arrangement::Machine) => machine(room, plan.has_forth),
            (_, Arrangement::Program) => program(room),
            (_, Arrangement::Learn) => learn(room, plan),
        });
        Self {
            panes: Vec::from_iter(panes.into_iter().map(|(pane, room)| (pane, room.0))),
            menu,
            status,
            toolbar,
        }
    }

    pub fn place_of(&self, wanted: Pane) -> Option<Rect> {
        (self.panes.iter()).find_map(|&(pane, area)| (pane == wanted).then_some(area))
    }
}

fn machine(mut room: Room, has_forth: bool) -> Vec<(Pane, Room)> {
    let width = room.widths();
    let mut lower = room.bottom((room.0.height * 3 / 8).max(172));
    // Disassembly needs less room than a thread, and period programs expect a full carriage.
    let carriage = match has_forth {
        true => width(300, 116),
        false => width(540, 128),
    };
    vec![
        (Pane::Teletype, room.left(carriage.min(FULL_CARRIAGE))),
        (Pane::Thread, room),
        (Pane::Map, lower.left(width(300, 116))),
        (Pane::Registers, lower.right(width(196, 4))),
        (Pane::Stacks, lower.right(width(214, 54))),
        (Pane::Lists, lower),
    ]
}

fn program(mut room: Room) -> Vec<(Pane, Room)> {
    let (width, height) = (room.widths(), room.0.height);
    let mut left = room.left(width(384, 124).min(FULL_CARRIAGE + 80));
    let mut lower = room.bottom(height * 15 / 32);
    let mut side = lower.right(width(262, 40));
    vec![
        (Pane::Teletype, left.bottom(height * 5 / 16)),
        (Pane::Source, left),
        (Pane::Thread, room),
        (Pane::Timeline, lower),
        (Pane::Stacks, side.top(side.0.height * 9 / 16)),
        (Pane::Variables, side),
    ]
}

/// A step about memory shows that in the thread's place, so that the other panes stay put. At the
/// prompt the thread is only the Forth's wait for a key, which would distract, so it is left out.
fn learn(mut room: Room, plan: Plan) -> Vec<(Pane, Room)> {
    let (width, focus) = (room.widths(), plan.focus);
    let mut panes = vec![(Pane::Lesson, room.left(width(316, 100).min(FULL_CARRIAGE)))];
    if focus == Some(Pane::Models) {
        panes.push((Pane::Models, room));
        return panes;
    }
    let upper = match focus {
        Some(Pane::Lists | Pane::Map) => focus,
        _ => plan.stepping.then_some(Pane::Thread),
    };
    let mut lower = room;
    if let Some(pane) = upper {
        lower = room.bottom((room.0.height / 3).max(172));
        panes.push((pane, room));
    }
    if focus == Some(Pane::Registers) {
        panes.push((Pane::Registers, lower.right(196)));
    }
    panes.extend([
        (Pane::Stacks, lower.right(width(214, 54))),
        (Pane::Teletype, lower),
    ]);
    panes
}

fn wide(mut room: Room) -> Vec<(Pane, Room)> {
    let mut side = room.right(room.widths()(250, 40));
    vec![
        (Pane::Teletype, room),
        (Pane::Registers, side.bottom(200)),
        (Pane::Stacks, side),
    ]
}

/// An area that is being shared out. Each cut leaves a gap behind it.
#[derive(Clone, Copy)]
struct Room(Rect);

impl Room {
    /// Gives widths that are `least` in the smallest window, and gain `parts` 256ths of any more.
    fn widths(self) -> impl Fn(i32, i32) -> i32 {
        let spare = self.0.width + 2 * GAP - LEAST_SIZE.0 as i32;
        move |least, parts| least + spare * parts / 256
    }

    fn top(&mut self, height: i32) -> Self {
        self.cut(Rect::cut_top, height, GAP - 1)
    }

    fn bottom(&mut self, height: i32) -> Self {
        self.cut(Rect::cut_bottom, height, GAP - 1)
    }

    fn left(&mut self, width: i32) -> Self {
        self.cut(Rect::cut_left, width, GAP)
    }

    fn right(&mut self, width: i32) -> Self {
        self.cut(Rect::cut_right, width, GAP)
    }

    fn cut(&mut self, cut: fn(&mut Rect, i32) -> Rect, length: i32, gap: i32) -> Self {
        let strip = cut(&mut self.0, length.max(0));
        cut(&mut self.0, gap);
        Self(strip)
    }
}
