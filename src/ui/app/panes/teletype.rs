//! The Teletype's paper.

use super::{Subject, hint};
use crate::debug::PaperLine;
use crate::ui::app::action::{Action, Scroller};
use crate::ui::app::paint::{COLUMN, LINE, Rect, wrap};
use crate::ui::app::screen::{BUTTON_GAP, Button, Screen};
use crate::ui::app::theme;

/// A notice is set in from the margin, past a rule that marks it as the host's.
const NOTICE_INDENT: usize = 1;

pub fn draw(screen: &mut Screen, area: Rect, subject: Subject) {
    let Subject { debugger, view, .. } = subject;
    let pane = screen.pane(area, "Teletype");
    let (mut header, mut body) = (pane.header, pane.body);
    screen.scrolls(area, Scroller::Paper);
    screen.button_right(
        &mut header,
        Button::new("Wide", Action::Widen).lit(view.wide),
    );
    screen.button_right(&mut header, Button::new("Paste", Action::Paste));
    if debugger.has_forth() {
        screen.button_right(&mut header, Button::new("Step in", Action::StepIntoLine));
    }
    let arrows = [
        Button::new("↓", Action::RecallLater),
        Button::new("↑", Action::RecallEarlier),
    ];
    if header.width > 2 * arrows[0].width() + BUTTON_GAP {
        (arrows.into_iter()).for_each(|arrow| screen.button_right(&mut header, arrow));
    }

    let (paper, columns) = (debugger.paper(), body.columns().max(2));
    let mut rows = Vec::new();
    let mut head = (0, paper.column());
    for line in paper.lines() {
        head.0 = rows.len();
        fold(line, columns, &mut rows);
    }
    while head.0 + 1 < rows.len() && head.1 >= rows[head.0].0.len() {
        head = (head.0 + 1, head.1 - rows[head.0].0.len());
    }
    head = (head.0 + head.1 / columns, head.1 % columns);
    rows.resize(rows.len().max(head.0 + 1), ("", false));
    hint::draw(screen, &mut body, subject, rows.len());

    let room = body.rows(LINE).len();
    let resting = rows.len().saturating_sub(room) as i32;
    let first = (resting + view.scroll.paper.within(-resting..=0)) as usize;
    let shown = (first..).zip(&rows[first..]).zip(body.rows(LINE));
    for ((index, &(text, notice)), mut place) in shown {
        if index == head.0 {
            let mut ahead = place;
            ahead.cut_left(head.1 as i32 * COLUMN);
            draw_print_head(screen, ahead, subject, text.len() <= head.1);
        }
        if notice {
            screen.fill(Rect { width: 2, ..place }, theme::BORDER);
            place.cut_left(NOTICE_INDENT as i32 * COLUMN);
        }
        screen.write(
            &mut place,
            text,
            if notice { theme::DIM } else { theme::RIBBON },
        );
    }
    screen.scroll_bar(body, first, room, rows.len());
}

/// While the machine is paused, what has been typed is shown faintly where it will be echoed.
fn draw_print_head(screen: &mut Screen, mut row: Rect, subject: Subject, blank_ahead: bool) {
    let paused = subject.debugger.goal().is_none();
    if paused && blank_ahead {
        screen.write(&mut row, &subject.view.unread, theme::FAINT);
    }
    let strength = if paused { 0.2 } else { 0.55 };
    screen.fill(
        row.cut_left(COLUMN).inset(0, 1),
        theme::PANE.towards(theme::RIBBON, strength),
    );
}

/// Adds a line's rows in a pane this wide, each with whether it is a notice. Every character of
/// the Nova's is kept, so that the print head's place can be counted.
fn fold<'a>(line: &'a PaperLine, columns: usize, rows: &mut Vec<(&'a str, bool)>) {
    let mut rest = line.text.as_str();
    if line.notice && !rest.is_empty() {
        let wrapped = wrap(rest, columns - NOTICE_INDENT);
        return rows.extend(wrapped.into_iter().map(|row| (row, true)));
    }
    // The Nova prints only ASCII.
    while rest.len() > columns {
        let space = rest[..columns].rfind(' ').filter(|&at| at >= columns / 2);
        let row;
        (row, rest) = rest.split_at(space.map_or(columns, |at| at + 1));
        rows.push((row, false));
    }
    rows.push((rest, line.notice));
}
