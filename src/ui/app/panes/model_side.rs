//! One side of the models pane: its thread, the instructions of its last step, and its totals.

use super::grouped;
use super::models::LETTERS;
use super::row::{self, Mark};
use crate::compare::{Pair, Side, model_summary};
use crate::nova::Nanos;
use crate::ui::app::explain::caption;
use crate::ui::app::paint::{COLUMN, Rect};
use crate::ui::app::screen::Screen;
use crate::ui::app::theme;

/// Narrower columns than these leave out the addresses, and the cells' contents.
const ROOM_FOR_ADDRESSES: usize = 26;
const ROOM_FOR_CONTENTS: usize = 33;

pub fn draw(screen: &mut Screen, mut area: Rect, pair: &Pair, index: usize) {
    let side = &pair.sides()[index];
    let mut title = area.cut_top(row::HEIGHT + 2);
    screen.tag(
        title.cut_left(18).inset(0, 2),
        LETTERS[index],
        theme::BRIGHT,
    );
    screen.write(
        &mut title,
        &format!(" {}  ", side.model),
        theme::BRIGHT.bold(),
    );
    if let Some(summary) = model_summary(&side.model).filter(|it| it.len() <= title.columns()) {
        screen.write(&mut title, summary, theme::DIM);
    }
    draw_totals(screen, area.cut_bottom(2 * row::HEIGHT + 8), pair, side);
    area.cut_top(4);
    draw_thread(screen, area.cut_left(area.width * 15 / 32), side);
    area.cut_left(COLUMN);
    draw_trace(screen, area, side);
}

fn draw_thread(screen: &mut Screen, mut area: Rect, side: &Side) {
    let Some(thread) = side.debugger.thread() else {
        return;
    };
    let mut heading = area.cut_top(row::HEIGHT);
    screen.write(&mut heading, "thread of ", theme::DIM);
    screen.write(&mut heading, &thread.name, theme::BRIGHT.bold());
    let rows = area.rows(row::HEIGHT);
    let first = row::first_shown(thread.current.unwrap_or(0), rows.len(), thread.cells.len());
    let mut above = None;
    for ((index, cell), mut place) in thread.cells.iter().enumerate().skip(first).zip(rows) {
        let is_current = Some(index) == thread.current;
        if is_current {
            row::highlight(screen, place, Mark::IC.colour);
        }
        let tag = place.cut_left(22).inset(0, 1);
        if is_current {
            screen.tag(tag, Mark::IC.name, Mark::IC.colour);
        }
        // A cell that holds several calls is shown once, with a rule above it.
        let begins = above.replace(cell.address) != Some(cell.address);
        place.cut_left(4);
        if begins {
            screen.fill(Rect { height: 1, ..place }, theme::HOVERED);
        }
        let octal = [
            (ROOM_FOR_ADDRESSES, cell.address.to_string()),
            (ROOM_FOR_CONTENTS, cell.word.to_string()),
        ];
        for (_, text) in octal.iter().filter(|(room, _)| area.columns() >= *room) {
            let mut column = place.cut_left((text.len() as i32 + 1) * COLUMN);
            screen.write(&mut column, if begins { text } else { "" }, theme::FAINT);
        }
        let ink = if is_current {
            theme::BRIGHT.bold()
        } else {
            theme::TEXT.into()
        };
        let text = fitted(&caption(&cell.text, cell.kind.into(), ""), place.columns());
        screen.write(&mut place, &text, ink);
    }
}

/// An item that is too long loses its branch's address, and then its bits.
fn fitted(item: &str, columns: usize) -> String {
    let mut parts = Vec::from_iter(item.split(' '));
    let is_too_long = |parts: &[&str]| parts.join(" ").chars().count() > columns && parts.len() > 1;
    let is_octal = |part: &&str| part.bytes().all(|digit| (b'0'..=b'7').contains(&digit));
    if is_too_long(&parts) && parts.last().is_some_and(|it| it.len() == 5 && is_octal(it)) {
        parts.pop();
    }
    if is_too_long(&parts) && is_octal(&parts[0]) {
        parts.remove(0);
    }
    parts.join(" ")
}

/// If there is not room for all the instructions, the word's own work gives way to NEXT.
fn draw_trace(screen: &mut Screen, mut area: Rect, side: &Side) {
    let mut heading = area.cut_top(row::HEIGHT);
    screen.write(&mut heading, "last step ", theme::DIM);
    if side.trace.is_empty() {
        return screen.write(
            &mut area.cut_top(row::HEIGHT),
            "F8 takes one.",
            theme::FAINT,
        );
    }
    let time = |only_next: bool| {
        let counted = side.trace.iter().filter(|it| it.line.is_next || !only_next);
        microseconds(Nanos(counted.map(|it| it.time.0).sum()))
    };
    screen.write(&mut heading, &time(false), theme::TEXT);
    let mut footer = area.cut_bottom(row::HEIGHT);
    screen.write(&mut footer, "NEXT took ", theme::DIM);
    screen.write(&mut footer, &time(true), theme::BRIGHT.bold());

    let room = area.rows(row::HEIGHT).len();
    let hidden = match side.trace.len() > room {
        true => side.trace.len() + 1 - room.max(1),
        false => 0,
    };
    if hidden > 0 {
        screen.write(
            &mut area.cut_top(row::HEIGHT),
            &format!("({hidden} before)"),
            theme::FAINT,
        );
    }
    for (traced, mut place) in side.trace[hidden..].iter().zip(area.rows(row::HEIGHT)) {
        let line = &traced.line;
        let ink = if line.is_next {
            theme::BRIGHT
        } else {
            theme::DIM
        };
        if line.is_next {
            screen.fill(place, theme::RAISED);
            screen.fill(Rect { width: 2, ..place }, theme::DIM);
        }
        place.cut_left(6);
        if area.columns() >= ROOM_FOR_CONTENTS {
            screen.write(&mut place, &format!("{} ", line.address), theme::FAINT);
        }
        screen.write(&mut place, &line.text, ink);
        let note = match (traced.times, line.is_next) {
            (1, true) => " NEXT".into(),
            (1, false) => String::new(),
            (times, _) => format!(" ×{times}"),
        };
        if note.chars().count() <= place.columns() {
            screen.write_right(&mut place, &note, theme::DIM);
        }
    }
}

/// Each as a bar, against the greater of the two sides'.
fn draw_totals(screen: &mut Screen, mut area: Rect, pair: &Pair, side: &Side) {
    let size = format!("{} words of memory", grouped(side.sizes.code() as u64));
    let time = format!(
        "{}, {} instr.",
        microseconds(side.time()),
        grouped(side.instructions())
    );
    area.cut_top(4);
    let mut bar = |name: &str, text: String, measure: fn(&Side) -> u64| {
        let mut place = area.cut_top(row::HEIGHT + 2).inset(0, 1);
        screen.write(&mut place, name, theme::DIM);
        let most = pair.sides().iter().map(measure).max().unwrap_or(0).max(1);
        let width = (measure(side) * place.width as u64 / most) as i32;
        screen.rounded(place, 3, theme::RAISED);
        screen.rounded(Rect { width, ..place }, 3, theme::BORDER);
        screen.write(&mut place.inset(4, 0), &text, theme::BRIGHT);
    };
    bar("time ", time, |side| side.time().0);
    bar("size ", size, |side| side.sizes.code() as u64);
}

fn microseconds(time: Nanos) -> String {
    format!("{}.{:02} µs", grouped(time.0 / 1000), time.0 % 1000 / 10)
}
