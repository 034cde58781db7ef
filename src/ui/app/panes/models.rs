//! The models pane: one program under two threading models, over a table and a plot of them all.

use super::{Subject, chart, grouped, model_side};
use crate::compare::{Pair, model_summary, programs};
use crate::ui::app::action::Action;
use crate::ui::app::models::ModelsAction;
use crate::ui::app::paint::{COLUMN, LINE, Rect};
use crate::ui::app::pickers::{List, Pick};
use crate::ui::app::screen::{Button, PADDING, Screen, Target};
use crate::ui::app::theme;
use std::path::Path;
use std::sync::LazyLock;

const ROW: i32 = LINE + 1;
const TABLE_WIDTH: i32 = 40 * COLUMN;
pub const LETTERS: [&str; 2] = ["A", "B"];

static PROGRAMS: LazyLock<Vec<String>> =
    LazyLock::new(|| programs().iter().map(|it| it.name().to_string()).collect());

pub fn draw(screen: &mut Screen, area: Rect, subject: Subject) {
    let pane = screen.pane(area, "Program");
    let (header, mut body) = (pane.header, pane.body);
    let Some(pair) = &subject.view.models.pair else {
        return;
    };
    draw_programs(screen, header, subject, pair);

    let table_height = (pair.models().len() as i32 + 1) * ROW;
    let mut lower = body.cut_bottom(table_height.max(body.height * 3 / 8).min(body.height / 2));
    screen.fill(body.cut_bottom(13).inset(0, 6), theme::HOVERED);
    draw_table(screen, lower.cut_left(TABLE_WIDTH), pair);
    lower.cut_left(PADDING);
    chart::draw(screen, lower, pair);

    draw_progress(screen, body.cut_bottom(ROW + 2), pair);
    body.cut_top(4);
    let left = body.cut_left(body.width / 2 - PADDING);
    screen.fill(
        body.cut_left(2 * PADDING + 1).inset(PADDING, 0),
        theme::HOVERED,
    );
    for (side, place) in [left, body].into_iter().enumerate() {
        model_side::draw(screen, place, pair, side);
    }
}

fn draw_programs(screen: &mut Screen, mut row: Rect, subject: Subject, pair: &Pair) {
    for name in PROGRAMS.iter().chain(&subject.view.models.own_program) {
        let label = Path::new(name)
            .file_name()
            .unwrap_or_default()
            .to_string_lossy();
        let button = Button::new(&label, Action::Models(ModelsAction::Program(name.clone())));
        let button = button.lit(**name == *pair.comparison().program);
        screen.button(&mut row, button.tip("Run this program under both models"));
    }
    let open = Button::new("Yours…", Action::Picker(Pick::Show(List::Files)));
    screen.button(&mut row, open.tip("Open a Forth file that defines MAIN"));
    let processor = &pair.comparison().processor;
    if processor.len() < row.columns() {
        screen.write_right(&mut row.inset(COLUMN / 2, 0), processor, theme::FAINT);
    }
}

/// What is the same on both sides.
fn draw_progress(screen: &mut Screen, mut row: Rect, pair: &Pair) {
    let debugger = &pair.sides()[0].debugger;
    screen.write(&mut row, &grouped(pair.words()), theme::BRIGHT.bold());
    screen.write(&mut row, " Forth words run   ", theme::DIM);
    if pair.has_ended() {
        screen.write(&mut row, "The program has ended.   ", theme::BRIGHT);
    } else if let Some(stacks) = debugger.stacks() {
        let top = &stacks.data[stacks.data.len().saturating_sub(4)..];
        let items = Vec::from_iter(top.iter().map(|&item| stacks.number(item)));
        let more = if top.len() < stacks.data.len() {
            "… "
        } else {
            ""
        };
        let items = if top.is_empty() {
            "empty".into()
        } else {
            items.join(" ")
        };
        screen.write(&mut row, "stack ", theme::DIM);
        screen.write(&mut row, &format!("{more}{items}   "), theme::TEXT);
    }
    if let Some(line) = debugger.paper().lines().rfind(|line| !line.text.is_empty()) {
        screen.write(&mut row, "printed ", theme::DIM);
        screen.write(&mut row, &line.text, theme::RIBBON);
    }
}

/// Every model's whole run, with the buttons that put it on either side.
fn draw_table(screen: &mut Screen, area: Rect, pair: &Pair) {
    let mut rows = area.rows(ROW);
    let mut headings = rows.next().unwrap_or_default();
    screen.write_right(
        &mut headings.cut_right(12 * COLUMN),
        "time, ms",
        theme::FAINT,
    );
    screen.write_right(&mut headings.cut_right(6 * COLUMN), "size", theme::FAINT);
    screen.write(&mut headings, "side  model", theme::FAINT);
    for (model, mut row) in pair.models().iter().zip(rows) {
        let name = &model.name;
        screen.offer(row, || Target {
            tip: model_summary(name).map_or(name.clone(), |summary| format!("{name}: {summary}")),
            ..Target::default()
        });
        let mut ink = theme::TEXT.into();
        for (side, letter) in LETTERS.into_iter().enumerate() {
            let place = row.cut_left(20).inset(1, 1);
            let choose = Action::Models(ModelsAction::Choose(side, name.clone()));
            let tip = || format!("Put {name} threading on side {letter}");
            let hovering = screen.offer(place, || Target::click(choose, tip()));
            if pair.sides()[side].model == *name {
                screen.tag(place, letter, theme::BRIGHT);
                ink = theme::BRIGHT.bold();
            } else {
                screen.rounded(
                    place,
                    4,
                    if hovering {
                        theme::BORDER
                    } else {
                        theme::RAISED
                    },
                );
                screen.write_centred(place, letter, theme::DIM);
            }
        }
        row.cut_left(COLUMN);
        let mut measurements = pair.comparison().measurements.iter();
        if let Some(it) = measurements.find(|it| it.model == *name) {
            let time = grouped(it.counts.nanoseconds.0.div_ceil(1_000_000));
            screen.write_right(&mut row.cut_right(12 * COLUMN), &time, ink);
            screen.write_right(
                &mut row.cut_right(6 * COLUMN),
                &grouped(it.words as u64),
                ink,
            );
        }
        screen.write(&mut row, name, ink);
    }
}
