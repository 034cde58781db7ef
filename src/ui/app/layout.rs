//! Where each pane goes in a window of any size.

use super::paint::{Rect, Zoom};

pub const USUAL_SIZE: (usize, usize) = (1280, 800);
/// In a smaller window than this the type must shrink too.
pub const LEAST_SIZE: (usize, usize) = (1024, 640);
/// Type grows only once there is this much room at the larger size.
const ROOMY_SIZE: (usize, usize) = (1280, 760);

const GAP: i32 = 6;
const FRONT_PANEL_HEIGHT: i32 = 108;
const BAR_HEIGHT: i32 = 24;
/// Eighty columns and their margins.
const FULL_CARRIAGE: i32 = 668;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arrangement {
    Forth,
    /// Disassembly needs less room than a thread, and period programs expect a full carriage.
    Native,
    /// The Teletype takes the place of all but the stacks and registers.
    Wide,
}

#[derive(Default)]
pub struct Layout {
    pub front_panel: Rect,
    pub teletype: Rect,
    pub thread: Option<Rect>,
    pub map: Option<Rect>,
    pub lists: Option<Rect>,
    pub stacks: Rect,
    pub registers: Rect,
    pub status: Rect,
    pub toolbar: Rect,
}

/// How large to set the type in a window of so many pixels.
pub fn zoom_for(width: usize, height: usize, pixel_ratio: f32) -> Zoom {
    let normal = Zoom::NORMAL.0;
    let fitting = |size: (usize, usize)| {
        (width * normal as usize / size.0).min(height * normal as usize / size.1) as i32
    };
    let ordinary = (normal as f32 * pixel_ratio).round() as i32;
    Zoom(
        fitting(ROOMY_SIZE)
            .max(fitting(LEAST_SIZE).min(ordinary))
            .max(1),
    )
}

impl Layout {
    pub fn new(window: Rect, arrangement: Arrangement) -> Self {
        let mut rest = window.inset(GAP, GAP);
        let mut layout = Self {
            front_panel: rest.cut_top(FRONT_PANEL_HEIGHT),
            toolbar: rest.cut_bottom(BAR_HEIGHT),
            status: rest.cut_bottom(BAR_HEIGHT + GAP).inset(0, 4),
            ..Self::default()
        };
        rest.cut_top(GAP);
        rest.cut_bottom(2);
        // What there is beyond the least width is shared out in parts of 256.
        let spare = window.width - LEAST_SIZE.0 as i32;
        let share = |least: i32, parts: i32| least + spare * parts / 256;

        if arrangement == Arrangement::Wide {
            let mut side = rest.cut_right(share(250, 40));
            rest.cut_right(GAP);
            layout.teletype = rest;
            layout.registers = side.cut_bottom(200);
            side.cut_bottom(GAP);
            layout.stacks = side;
            return layout;
        }

        let mut lower = rest.cut_bottom((rest.height * 3 / 8).max(176));
        rest.cut_bottom(GAP);
        layout.teletype = rest.cut_left(match arrangement {
            Arrangement::Native => share(540, 128).min(FULL_CARRIAGE),
            _ => share(300, 116).min(FULL_CARRIAGE),
        });
        rest.cut_left(GAP);
        layout.thread = Some(rest);

        layout.map = Some(lower.cut_left(share(300, 116)));
        lower.cut_left(GAP);
        layout.registers = lower.cut_right(share(196, 4));
        lower.cut_right(GAP);
        layout.stacks = lower.cut_right(share(214, 54));
        lower.cut_right(GAP);
        layout.lists = Some(lower);
        layout
    }
}
