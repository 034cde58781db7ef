//! The card that appears beside an instruction under the mouse: its bit fields, and what it would do.

use super::Subject;
use super::prose::Prose;
use crate::nova::Address;
use crate::ui::app::explain::{BitField, bit_fields, effect};
use crate::ui::app::paint::{COLUMN, LINE, Rect, text_width};
use crate::ui::app::screen::{PADDING, Screen};
use crate::ui::app::theme;

const COLUMNS: usize = 56;
const WIDTH: i32 = COLUMNS as i32 * COLUMN + 2 * PADDING;
/// Room for the address and the tag, which are to the left of an instruction.
const LEFT_GAP: i32 = 12 * COLUMN;
const LEADING: i32 = LINE + 1;
const FIELDS_HEIGHT: i32 = 3 * LEADING + 6;

/// `beside` is the instruction's row.
pub fn draw(screen: &mut Screen, beside: Rect, address: Address, subject: Subject) {
    let line = subject.debugger.inspect().code_line(address);
    let lines = Prose::plain(&effect(subject.debugger, address)).wrap(COLUMNS);
    let height = (lines.len() as i32 + 1) * LEADING + FIELDS_HEIGHT + 2 * PADDING + 8;
    let card = place(screen, beside, height);
    screen.framed(card, 6, theme::DIM, theme::RAISED);

    let mut inside = card.inset(PADDING, PADDING);
    let mut title = inside.cut_top(LEADING);
    screen.write(&mut title, &line.text, theme::BRIGHT.bold());
    screen.write_right(
        &mut title,
        &format!("{} at {address}, in octal", line.word),
        theme::DIM,
    );
    inside.cut_top(4);
    draw_fields(
        screen,
        inside.cut_top(FIELDS_HEIGHT),
        &bit_fields(line.word),
    );
    inside.cut_top(4);
    for (line, row) in lines.iter().zip(inside.rows(LEADING)) {
        line.write(screen, row, theme::TEXT);
    }
}

/// Under the row, over it, or to its left: the first that fits and leaves PC's row in view.
fn place(screen: &Screen, row: Rect, height: i32) -> Rect {
    let mut window = screen.bounds().inset(4, 4);
    window.cut_bottom(2 * LEADING);
    let x = (row.centre().x - WIDTH / 2).min(window.right() - WIDTH);
    let y = (row.centre().y - height / 2).min(window.bottom() - height);
    let places = [
        (x.max(window.x), row.bottom() + 4),
        (x.max(window.x), row.y - 4 - height),
        (row.x - LEFT_GAP - WIDTH, y.max(window.y)),
    ];
    let cards = places.map(|(x, y)| Rect::new(x, y, WIDTH, height));
    let mut fitting = (cards.into_iter()).filter(|&card| card.intersection(window) == card);
    let hides_pc = |card: &Rect| (screen.pc_rows.iter()).any(|&row| card.overlaps(row));
    (fitting.clone().find(|card| !hides_pc(card)))
        .or_else(|| fitting.next())
        .unwrap_or(Rect::new(x.max(window.x), window.y, WIDTH, height))
}

/// A box for each: its name, its bits, and what they mean.
fn draw_fields(screen: &mut Screen, mut area: Rect, fields: &[BitField]) {
    let needed = |it: &BitField| {
        [it.name, &it.bits, &it.meaning]
            .map(text_width)
            .into_iter()
            .max()
    };
    let widths = Vec::from_iter(fields.iter().filter_map(needed));
    let spare = (area.width - widths.iter().sum::<i32>()) / fields.len() as i32;
    for (field, width) in fields.iter().zip(widths) {
        let mut place = area.cut_left(width + spare).inset(1, 0);
        screen.rounded(place, 3, theme::PANE);
        place.cut_top(3);
        screen.write_centred(place.cut_top(LEADING), field.name, theme::FAINT);
        screen.write_centred(place.cut_top(LEADING), &field.bits, theme::BRIGHT.bold());
        screen.write_centred(place.cut_top(LEADING), &field.meaning, theme::TEXT);
    }
}
