//! Machine code: the thread pane's last column, and the whole pane when there is no Forth.

use super::row::{self, Mark};
use super::{Subject, narration};
use crate::debug::{CodeLine, Usage};
use crate::ui::app::paint::{COLUMN, Rect, text_width};
use crate::ui::app::readout::Readout;
use crate::ui::app::screen::Screen;
use crate::ui::app::theme;

/// Room for `LDA 3,@IC NEXT`.
pub const LEAST_WIDTH: i32 = row::HEAD_WIDTH + 14 * COLUMN + 4;
const INSTRUCTION_COLUMNS: i32 = 16;
const LABEL_COLUMNS: i32 = 9;

pub fn draw_pane(screen: &mut Screen, area: Rect, subject: Subject) {
    let mut body = screen.pane(area, "Disassembly").body;
    narration::draw(screen, &mut body, subject);
    let code = &subject.readout.code;
    let rows = body.rows(row::HEIGHT);
    let first = row::first_shown(current(code), rows.len(), code.len());
    let labelled = code.iter().any(|line| line.label.is_some());
    for (line, place) in code[first..].iter().zip(rows) {
        let mut rest = row::head(screen, place, subject, line.address, mark(line));
        row::word(screen, &mut rest, line.word, theme::FAINT);
        if labelled {
            let mut column = rest.cut_left(LABEL_COLUMNS * COLUMN);
            column.cut_right(COLUMN);
            screen.write(&mut column, line.label.as_deref().unwrap_or(""), theme::DIM);
        }
        draw_instruction(screen, rest, line);
    }
}

/// The code that W's code field points at, and the code at PC. Gives the row of the former.
pub fn draw_column(screen: &mut Screen, mut area: Rect, subject: Subject) -> Option<Rect> {
    let (readout, start) = (subject.readout, subject.readout.pointers.code);
    let (code, now) = (&readout.code, current(&readout.code));
    let room = area.rows(row::HEIGHT).len();
    let start_index = code.iter().position(|line| Some(line.address) == start);
    let first = match start_index {
        Some(index) if (index..index + room).contains(&now) => index,
        _ if readout.target.is_empty() => row::first_shown(now, room, code.len()),
        _ => {
            // PC is elsewhere: still in the last word's NEXT, or gone on to shared code.
            let length =
                (last_of_word(&readout.target, 0, &readout.map) + 1).min(readout.target.len());
            let shown = &readout.target[..length.min(room.saturating_sub(4).max(1))];
            let target = draw_lines(screen, &mut area, subject, shown);
            let mut gap = area.cut_top(row::HEIGHT);
            gap.cut_left(row::MARGIN + COLUMN);
            screen.write(&mut gap, "···", theme::FAINT);
            let first = now.saturating_sub(area.rows(row::HEIGHT).len().saturating_sub(1).min(2));
            draw_lines(screen, &mut area, subject, lines_from(readout, first));
            return target;
        }
    };
    draw_lines(screen, &mut area, subject, lines_from(readout, first))
}

/// The code around PC, from this line to the end of PC's word.
fn lines_from(readout: &Readout, first: usize) -> &[CodeLine] {
    let end = last_of_word(&readout.code, current(&readout.code), &readout.map) + 1;
    &readout.code[first..end.min(readout.code.len())]
}

/// Takes the lines' room off `area`, and gives the row that the code field points at.
fn draw_lines(
    screen: &mut Screen,
    area: &mut Rect,
    subject: Subject,
    lines: &[CodeLine],
) -> Option<Rect> {
    let mut target = None;
    for line in lines.iter().take(area.rows(row::HEIGHT).len()) {
        let place = area.cut_top(row::HEIGHT);
        if Some(line.address) == subject.readout.pointers.code {
            row::highlight(screen, place, theme::CODE_FIELD);
            target = Some(place);
        }
        let rest = row::head(screen, place, subject, line.address, mark(line));
        draw_instruction(screen, rest, line);
    }
    target
}

/// The source line of the instruction at PC.
pub fn draw_source_line(screen: &mut Screen, mut area: Rect, subject: Subject) {
    let Some(line) = subject.readout.code.iter().find(|line| line.current) else {
        return;
    };
    screen.explains(
        Rect {
            width: text_width(&line.text),
            ..area
        },
        line.address,
    );
    screen.write(&mut area, &line.text, theme::PC);
    if !line.comment.is_empty() {
        screen.write(&mut area, &format!("  ; {}", line.comment), theme::DIM);
    }
    if let Some(place) = line
        .place
        .as_ref()
        .filter(|place| place.len() + 2 <= area.columns())
    {
        screen.write_right(&mut area, place, theme::FAINT);
    }
}

fn draw_instruction(screen: &mut Screen, mut rest: Rect, line: &CodeLine) {
    screen.explains(rest, line.address);
    screen.pc_rows.extend(line.current.then_some(rest));
    let start = rest.x;
    match line.current {
        true => screen.write(&mut rest, &line.text, theme::BRIGHT.bold()),
        false => screen.write(&mut rest, &line.text, theme::TEXT),
    }
    rest.cut_right(4);
    rest.cut_left(COLUMN);
    // In a narrow column the tag moves left, and is never left out.
    let tag = if line.is_next { text_width("NEXT") } else { 0 };
    let padding = (start + INSTRUCTION_COLUMNS * COLUMN - rest.x).min(rest.width - tag);
    rest.cut_left(padding.max(0));
    if line.is_next {
        screen.write(&mut rest, "NEXT", theme::DIM);
        rest.cut_left(COLUMN);
    }
    // The source line under the columns has room for a comment that has none here.
    if line.comment.chars().count() <= rest.columns() && !(line.is_next && line.comment == "NEXT") {
        screen.write(&mut rest, &line.comment, theme::FAINT);
    }
}

fn mark(line: &CodeLine) -> Option<Mark> {
    line.current.then_some(Mark::PC)
}

fn current(code: &[CodeLine]) -> usize {
    code.iter().position(|line| line.current).unwrap_or(0)
}

/// Where the code from `from` ends: at a NEXT, or where something that is not code begins.
fn last_of_word(code: &[CodeLine], from: usize, map: &[Usage]) -> usize {
    let is_code = |line: &CodeLine| map.get(line.address.index()) == Some(&Usage::MachineCode);
    let ends = |pair: &[CodeLine]| {
        pair[0].is_next && !pair[1].is_next || is_code(&pair[0]) && !is_code(&pair[1])
    };
    (code[from..].windows(2).position(ends)).map_or(code.len(), |length| from + length)
}
