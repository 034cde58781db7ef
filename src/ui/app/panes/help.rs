//! F1: the keys, each of which can be clicked, and what the mouse does.

use super::prose::Prose;
use crate::ui::app::keys::{Binding, GROUPS};
use crate::ui::app::paint::{COLUMN, Rect};
use crate::ui::app::screen::{Screen, Target};
use crate::ui::app::theme;

const ROW: i32 = 20;
const SIZE: (i32, i32) = (920, 610);
const KEY_WIDTH: i32 = 13 * COLUMN;

const MOUSE: [(&str, &str); 6] = [
    ("An address", "Set or clear a breakpoint there"),
    ("Right-click", "Watch that word for a write"),
    ("The map", "The wheel zooms, and a drag pans"),
    ("Machine code", "Point at it to see what it will do"),
    ("A value", "Change core or a register"),
    ("A switch", "Click above it or below it"),
];

const NEXT: &str = "A colon word is a thread: a list of cells, each the address of an entry. NEXT \
    moves IC to the next cell, fetches that cell into W, and sets PC from the code field that W \
    points at. These four keep their colours in every pane. Addresses and words are in octal.";

pub fn draw(screen: &mut Screen, window: Rect) {
    screen.veil(window, theme::BACKGROUND, 190);
    let mut inside = screen.dialog(Rect::around(window.centre(), SIZE.0, SIZE.1));
    let lines = Prose::plain(NEXT).wrap(inside.columns());
    let footer = inside.cut_bottom(lines.len() as i32 * ROW);
    for (line, row) in lines.into_iter().zip(footer.rows(ROW)) {
        line.write(screen, row, theme::DIM);
    }

    let mut left = inside.cut_left(inside.width / 2);
    left.cut_right(2 * COLUMN);
    let [running, others @ ..] = &GROUPS;
    draw_group(screen, &mut left, running);
    others
        .iter()
        .for_each(|group| draw_group(screen, &mut inside, group));
    screen.write(&mut left.cut_top(ROW + 4), "Mouse", theme::BRIGHT.bold());
    for (what, meaning) in MOUSE {
        draw_line(screen, left.cut_top(ROW), what, meaning);
    }
}

fn draw_group(screen: &mut Screen, column: &mut Rect, (title, bindings): &(&str, &[Binding])) {
    screen.write(&mut column.cut_top(ROW + 4), title, theme::BRIGHT.bold());
    for binding in *bindings {
        let row = column.cut_top(ROW);
        if screen.offer(row, || Target::click(binding.action.clone(), "")) {
            screen.rounded(row.inset(-6, 0), 4, theme::HOVERED);
        }
        draw_line(screen, row, &binding.chord.to_string(), binding.meaning);
    }
    column.cut_top(ROW / 2);
}

fn draw_line(screen: &mut Screen, mut row: Rect, key: &str, meaning: &str) {
    screen.write(&mut row.cut_left(KEY_WIDTH), key, theme::RIBBON);
    screen.write(&mut row, meaning, theme::DIM);
}
