//! The live thread, drawn on the map: the callers on the return stack, each joined to the next,
//! and then IC, W and PC. What is out of view is shown at the edge that it lies beyond.

use super::Subject;
use super::row::Mark;
use crate::debug::FrameKind;
use crate::nova::Address;
use crate::ui::app::action::Action;
use crate::ui::app::map_view::{Grid, MapAction};
use crate::ui::app::paint::{LINE, Point, Rect, text_width};
use crate::ui::app::screen::{Screen, Target};
use crate::ui::app::theme;

const CALLERS_DRAWN: usize = 12;

pub fn draw_lines(screen: &mut Screen, grid: &Grid, subject: Subject) {
    let stops = stops(subject);
    for (&(from, _), &(to, mark)) in stops.iter().zip(stops.iter().skip(1)) {
        let colour = match mark {
            Some(Mark::PC) => theme::CODE_FIELD,
            Some(mark) => mark.colour,
            None => theme::IC.towards(theme::PANE, 0.15),
        };
        let (from, to) = (point_of(grid, from), point_of(grid, to));
        // A line from one thing out of view to another would only lie along the edge.
        if from.y != to.y || grid.area.inset(0, 1).contains(from) {
            screen.stroke(from, to, 3.4, theme::PANE);
            screen.stroke(from, to, 1.4, colour);
        }
    }
}

pub fn draw_pointers(screen: &mut Screen, grid: &Grid, subject: Subject) {
    let mut taken: Vec<Rect> = Vec::new();
    for (address, mark) in stops(subject) {
        let (centre, is_shown) = (
            point_of(grid, address),
            grid.shown().contains(&address.index()),
        );
        let (colour, radius) = mark.map_or((theme::IC, 2.0), |mark| (mark.colour, 3.5));
        match mark {
            Some(mark) if !is_shown => draw_signpost(screen, grid, address, mark, &mut taken),
            _ if !is_shown => {}
            _ => {
                if grid.is_lettered() && mark.is_some() {
                    screen.outline(grid.cell_of(address), 2, colour);
                }
                screen.disc(centre, radius + 1.5, theme::BACKGROUND);
                screen.disc(centre, radius, colour);
            }
        }
    }
}

/// A tag at the edge, which a click follows.
fn draw_signpost(screen: &mut Screen, grid: &Grid, to: Address, mark: Mark, taken: &mut Vec<Rect>) {
    let (area, above) = (grid.area, to.index() < grid.shown().start);
    let text = format!("{}{}", mark.name, if above { '↑' } else { '↓' });
    let mut place = Rect::around(point_of(grid, to), text_width(&text) + 6, LINE);
    place.x = place.x.min(area.right() - place.width).max(area.x);
    place.y = if above { area.y - LINE } else { area.bottom() };
    let step = if place.x < area.centre().x { 4 } else { -4 };
    let overlaps = |place: Rect, it: &Rect| it.y == place.y && it.intersection(place).width > 0;
    while taken.iter().any(|other| overlaps(place, other)) {
        place.x += step;
    }
    taken.push(place);
    screen.tag(place, &text, mark.colour);
    screen.offer(place, || {
        let tip = format!("{} is at {to}. Click to go there", mark.name);
        Target::click(Action::Map(MapAction::Centre(to)), tip)
    });
}

/// In a cell with text, it is in the corner that the text leaves free.
fn point_of(grid: &Grid, address: Address) -> Point {
    let cell = grid.cell_of(address);
    let point = match grid.is_lettered() {
        true => Point::new(cell.right() - 8, cell.bottom() - 9),
        false => cell.centre(),
    };
    Point::new(
        point.x,
        point.y.min(grid.area.bottom() - 1).max(grid.area.y),
    )
}

/// Outermost first. The callers have no mark.
fn stops(subject: Subject) -> Vec<(Address, Option<Mark>)> {
    let readout = subject.readout;
    let frames = readout.stacks.iter().flat_map(|stacks| &stacks.returns);
    let callers = frames.filter(|frame| matches!(frame.kind, FrameKind::Return));
    let mut stops = Vec::from_iter(
        callers
            .take(CALLERS_DRAWN)
            .map(|it| (it.word.address(), None)),
    );
    stops.reverse();
    let pointers = &readout.pointers;
    let marked = [
        (pointers.ic, Mark::IC),
        (pointers.w, Mark::W),
        (Some(pointers.pc), Mark::PC),
    ];
    stops.extend(
        marked
            .into_iter()
            .filter_map(|(at, mark)| Some((at?, Some(mark)))),
    );
    stops.retain(|(address, _)| address.index() < readout.map.len());
    stops
}
