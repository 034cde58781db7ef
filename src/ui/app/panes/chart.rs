//! Size against time for every model, with the two that are side by side picked out.

use crate::compare::Pair;
use crate::compare::chart::{Anchor, Frame, Mark, Place, marks};
use crate::ui::app::action::Action;
use crate::ui::app::models::ModelsAction;
use crate::ui::app::paint::{COLUMN, Ink, Point, Rect, text_width};
use crate::ui::app::screen::{Screen, Target};
use crate::ui::app::theme;

/// With less room than this, only the two sides' dots are named.
const ROOM_FOR_NAMES: (i32, i32) = (600, 220);

pub fn draw(screen: &mut Screen, area: Rect, pair: &Pair) {
    let comparison = pair.comparison();
    if comparison.measurements.is_empty() || area.width < 240 || area.height < 120 {
        return;
    }
    let frame = Frame {
        across: f64::from(area.x + 5 * COLUMN)..f64::from(area.right() - 3 * COLUMN),
        down: f64::from(area.y + 24)..f64::from(area.bottom() - 42),
        right_edge: area.right().into(),
        letter: (COLUMN.into(), 14.0),
    };
    let name = |index: usize| &comparison.measurements[index].model;
    let is_chosen = |index| pair.sides().iter().any(|side| side.model == *name(index));
    let roomy = area.width >= ROOM_FOR_NAMES.0 && area.height >= ROOM_FOR_NAMES.1;
    for mark in marks(comparison, &frame, |index| roomy || is_chosen(index)) {
        match mark {
            Mark::Grid(from, to) => {
                let (from, to) = (point(from), point(to));
                let (width, height) = ((to.x - from.x).max(1), (to.y - from.y).max(1));
                screen.fill(Rect::new(from.x, from.y, width, height), theme::HOVERED);
            }
            Mark::Leader(from, to) => screen.stroke(point(from), point(to), 1.0, theme::FAINT),
            Mark::Caption(at, anchor, text) => {
                write(screen, at, anchor, &text, theme::FAINT.into())
            }
            Mark::Name(at, anchor, index) if is_chosen(index) => {
                write(screen, at, anchor, name(index), theme::BRIGHT.bold());
            }
            Mark::Name(at, anchor, index) => {
                write(screen, at, anchor, name(index), theme::DIM.into())
            }
            Mark::Dot(at, index) => {
                let hovering = screen.offer(Rect::around(point(at), 12, 12), || {
                    let choose = Action::Models(ModelsAction::Choose(1, name(index).clone()));
                    Target::click(
                        choose,
                        format!("{}: click to put it on side B", name(index)),
                    )
                });
                match hovering || is_chosen(index) {
                    true => screen.disc(point(at), 4.5, theme::BRIGHT),
                    false => screen.disc(point(at), 3.0, theme::FAINT),
                }
            }
        }
    }
}

fn point((x, y): Place) -> Point {
    Point::new(x.round() as i32, y.round() as i32)
}

fn write(screen: &mut Screen, baseline: Place, anchor: Anchor, text: &str, ink: Ink) {
    // What is centred is under the chart, and must clear the other axis's lowest number.
    let (back, up) = match anchor {
        Anchor::Start => (0, 12),
        Anchor::Middle => (text_width(text) / 2, 10),
        Anchor::End => (text_width(text), 12),
    };
    screen.text(point(baseline).moved(-back, -up), text, ink);
}
