//! The thread pane: the running colon word, the entry at W and its machine code, side by side,
//! with the two arrows that NEXT follows.

use super::row::{self, Mark};
use super::{Subject, code, narration};
use crate::debug::{Breakpoint, CellKind, CellLine, EntryView, ThreadView};
use crate::ui::app::action::{Action, Scroller};
use crate::ui::app::explain::caption;
use crate::ui::app::paint::{COLUMN, Colour, Point, Rect};
use crate::ui::app::screen::{Screen, Target};
use crate::ui::app::theme;

/// With less room than this, a row leaves out the word's octal.
const FULL_ROW: i32 = row::HEAD_WIDTH + row::WORD_WIDTH + 8 * COLUMN;
const ARROW_WIDTH: f32 = 1.8;

pub fn draw(screen: &mut Screen, area: Rect, subject: Subject, thread: &ThreadView) {
    let pane = screen.pane(area, "Thread");
    let (mut header, mut body) = (pane.header, pane.body);
    if let Some(entry) = thread
        .entry
        .as_ref()
        .filter(|entry| !entry.summary.is_empty())
    {
        header.cut_left(COLUMN);
        screen.write(&mut header, &entry.name, theme::W);
        screen.write(&mut header, &format!(" {}", entry.summary), theme::DIM);
    }
    narration::draw(screen, &mut body, subject);
    code::draw_source_line(screen, body.cut_bottom(row::HEIGHT), subject);

    let gap = (body.width / 26).min(56);
    let column = (body.width * 29 / 100)
        .max(FULL_ROW)
        .min((body.width - 2 * gap - code::LEAST_WIDTH) / 2)
        .max(0);
    let cells = body.cut_left(column);
    body.cut_left(gap);
    let entry = body.cut_left(column);
    body.cut_left(gap);

    let cell = draw_cells(screen, cells, subject, thread);
    let code_field =
        (thread.entry.as_ref()).and_then(|view| draw_entry(screen, entry, subject, view));
    let code_name = (thread.entry.as_ref())
        .and_then(|entry| entry.lines.get(entry.code_field))
        .filter(|line| line.kind == CellKind::CodeField);
    let line = rule_off(screen, &mut body);
    let code_name = code_name.map_or("", |line| &line.text);
    let what = match code_name.contains("code") {
        true => "runs",
        false => "machine code",
    };
    title(screen, line, what, code_name);
    let machine_code = code::draw_column(screen, body, subject);

    let arrows = [
        (cell.filter(|_| cell_names_w(thread)), code_field, theme::W),
        (code_field, machine_code, theme::CODE_FIELD),
    ];
    for (leg, (from, to, colour)) in (0u8..).zip(arrows) {
        if let Some((from, to)) = from.zip(to) {
            let (from, to) = (from.right_middle(), to.left_middle().moved(-1, 0));
            let spark = subject.view.spark.map(|spark| 2.0 * spark - f32::from(leg));
            screen.arrow(from, to, ARROW_WIDTH, colour, spark);
        }
    }
}

/// Whether W came from the cell at IC. It did not if the word was typed or EXECUTEd, or if the
/// running primitive has moved IC since.
fn cell_names_w(thread: &ThreadView) -> bool {
    let cell = match &thread.caller {
        Some(caller) => Some(&caller.cell),
        None => thread.current.and_then(|index| thread.cells.get(index)),
    };
    cell.is_some_and(|cell| thread.listed || Some(cell.word.address()) == thread.pointers.w)
}

/// Gives the row that IC is on.
fn draw_cells(
    screen: &mut Screen,
    mut area: Rect,
    subject: Subject,
    thread: &ThreadView,
) -> Option<Rect> {
    screen.scrolls(area, Scroller::Thread);
    let mut at_ic = None;
    if let Some(caller) = &thread.caller {
        heading(screen, &mut area, subject, "called from", &caller.name);
        let place = area.cut_top(row::HEIGHT);
        draw_cell(screen, place, subject, &caller.cell, Some(Mark::IC), true);
        area.cut_top(6);
        at_ic = Some(place);
    }
    heading(screen, &mut area, subject, "thread of", &thread.name);

    let (rows, total) = (area.rows(row::HEIGHT).len(), thread.cells.len());
    let resting = row::first_shown(thread.current.unwrap_or(0), rows, total) as i32;
    let reach = -resting..=total.saturating_sub(rows) as i32 - resting;
    let first = (resting + subject.view.scroll.thread.within(reach)) as usize;
    let shown = || {
        (first..)
            .zip(&thread.cells[first..])
            .zip(area.rows(row::HEIGHT))
    };
    // Where cells are packed into words, the words' octal tells nothing of them.
    let packed = (thread.cells.windows(2)).any(|pair| pair[0].address == pair[1].address);
    for ((index, cell), place) in shown() {
        let mark = (Some(index) == thread.current).then_some(Mark::IC);
        draw_cell(screen, place, subject, cell, mark, !packed);
        at_ic = mark.map_or(at_ic, |_| Some(place));
    }
    for ((_, cell), from) in shown() {
        if let Some((_, to)) = shown().find(|((_, other), _)| Some(other.address) == cell.target) {
            draw_branch(screen, from, to);
        }
    }
    screen.scroll_bar(
        Rect {
            x: area.x - 10,
            width: 0,
            ..area
        },
        first,
        rows,
        total,
    );
    at_ic
}

/// A bracket in the margin, from a branch to where it goes.
fn draw_branch(screen: &mut Screen, from: Rect, to: Rect) {
    let [from, to] = [from, to].map(|row| row.left_middle().moved(row::MARGIN - 1, 0));
    let back = |end: Point| end.moved(-7, 0);
    for (from, to) in [(from, back(from)), (back(from), back(to)), (back(to), to)] {
        screen.stroke(from, to, 1.0, theme::FAINT);
    }
    screen.triangle(to.moved(1, 0), 6, theme::DIM);
}

/// Gives the code field's row.
fn draw_entry(
    screen: &mut Screen,
    mut area: Rect,
    subject: Subject,
    entry: &EntryView,
) -> Option<Rect> {
    heading(screen, &mut area, subject, entry.kind, &entry.name);
    let mut code_field = None;
    for ((index, cell), place) in entry.lines.iter().enumerate().zip(area.rows(row::HEIGHT)) {
        let mark = (index == entry.code_field).then_some(Mark::W);
        draw_cell(screen, place, subject, cell, mark, true);
        code_field = mark.map_or(code_field, |_| Some(place));
    }
    code_field
}

/// A column's heading, which sets a breakpoint on the word that it names.
fn heading(screen: &mut Screen, area: &mut Rect, subject: Subject, what: &str, name: &str) {
    let mut line = rule_off(screen, area);
    let breakpoint = Breakpoint::word(name);
    if subject.debugger.breakpoints().contains(&breakpoint) {
        screen.disc(line.cut_left(12).centre().moved(-2, 0), 3.5, theme::ALERT);
    }
    screen.offer(line, || {
        Target::click(
            Action::Toggle(breakpoint),
            format!("Click for a breakpoint on {name}"),
        )
    });
    title(screen, line, what, name);
}

/// Takes a line for a heading off the top of a column.
fn rule_off(screen: &mut Screen, area: &mut Rect) -> Rect {
    let line = area.cut_top(row::HEIGHT + 2);
    screen.fill(area.cut_top(1), theme::HOVERED);
    area.cut_top(2);
    line
}

fn title(screen: &mut Screen, mut line: Rect, what: &str, name: &str) {
    if what.len() + name.len() < line.columns() {
        screen.write(&mut line, &format!("{what} "), theme::DIM);
    }
    screen.write(&mut line, name, theme::BRIGHT.bold());
}

fn draw_cell(
    screen: &mut Screen,
    place: Rect,
    subject: Subject,
    cell: &CellLine,
    mark: Option<Mark>,
    with_octal: bool,
) {
    let mut rest = row::head(screen, place, subject, cell.address, mark);
    let is_w = mark == Some(Mark::IC) && Some(cell.word.address()) == subject.readout.pointers.w;
    let octal = match cell.kind {
        CellKind::CodeField if mark.is_some() => theme::CODE_FIELD,
        _ if is_w => theme::W,
        _ => theme::FAINT,
    };
    // What the code field holds is named over the next column.
    let names_code = mark == Some(Mark::W) && cell.kind == CellKind::CodeField;
    let owner = subject
        .readout
        .thread
        .as_ref()
        .and_then(|it| it.entry.as_ref());
    let caption = caption(
        &cell.text,
        cell.kind.into(),
        owner.map_or("", |it| &it.name),
    );
    let text = match names_code {
        true if rest.columns() >= "000000 code field".len() => "code field",
        true => "code",
        false => &caption,
    };
    if cell.kind == CellKind::Code {
        screen.explains(rest, cell.address);
    }
    // A long name matters more than its octal.
    if with_octal && text.chars().count() + 7 <= rest.columns() {
        row::word(screen, &mut rest, cell.word, octal);
    }
    let colour = colour_of(cell.kind);
    match mark {
        Some(_) => screen.write(&mut rest, text, colour.bold()),
        None => screen.write(&mut rest, text, colour),
    }
}

fn colour_of(kind: CellKind) -> Colour {
    match kind {
        CellKind::CodeField => theme::CODE_FIELD,
        CellKind::Call | CellKind::Code => theme::TEXT,
        CellKind::Literal | CellKind::Text | CellKind::Data => theme::RIBBON,
        CellKind::Link | CellKind::Name | CellKind::Offset => theme::DIM,
    }
}
