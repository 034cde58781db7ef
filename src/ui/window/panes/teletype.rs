//! The Teletype's paper.

use super::{Subject, hint};
use crate::debug::PaperLine;
use crate::ui::window::action::{Action, Scroller};
use crate::ui::window::paint::{COLUMN, LINE, Rect, wrap};
use crate::ui::window::screen::{Button, Screen};
use crate::ui::window::theme;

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
    screen.button_right(&mut header, Button::new("↓", Action::RecallLater));
    screen.button_right(&mut header, Button::new("↑", Action::RecallEarlier));

    let (paper, columns) = (debugger.paper(), body.columns().max(2));
    let mut rows: Vec<_> = paper.lines().flat_map(|line| fold(line, columns)).collect();
    let last_line = paper
        .lines()
        .next_back()
        .map_or(0, |line| fold(line, columns).len());
    let head_row = rows.len() - last_line + paper.column() / columns;
    rows.resize(rows.len().max(head_row + 1), ("", false));
    hint::draw(screen, &mut body, subject, rows.len());

    let room = body.rows(LINE).len();
    let resting = rows.len().saturating_sub(room) as i32;
    let first = (resting + view.scroll.paper.within(-resting..=0)) as usize;
    for ((index, &(text, notice)), mut place) in (first..).zip(&rows[first..]).zip(body.rows(LINE))
    {
        if index == head_row {
            let mut head = place;
            head.cut_left((paper.column() % columns) as i32 * COLUMN);
            draw_print_head(
                screen,
                head,
                subject,
                text.len() <= paper.column() % columns,
            );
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

/// A line's rows in a pane this wide, each with whether it is a notice.
fn fold(line: &PaperLine, columns: usize) -> Vec<(&str, bool)> {
    let text = line.text.as_str();
    if text.is_empty() {
        vec![("", line.notice)]
    } else if line.notice {
        let rows = wrap(text, columns - NOTICE_INDENT);
        rows.into_iter().map(|row| (row, true)).collect()
    } else {
        // The Nova prints only ASCII.
        let rows = text.as_bytes().chunks(columns);
        rows.map(|row| (str::from_utf8(row).unwrap_or_default(), false))
            .collect()
    }
}
