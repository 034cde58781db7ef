//! The data stack, and the return stack as a backtrace.

use super::Subject;
use crate::debug::{Back, FrameKind, Stacks};
use crate::ui::app::action::{Action, Scroller};
use crate::ui::app::paint::{COLUMN, Rect};
use crate::ui::app::program::ProgramAction;
use crate::ui::app::screen::{Screen, Target};
use crate::ui::app::theme;

const ROW: i32 = 17;

pub fn draw(screen: &mut Screen, area: Rect, subject: Subject, stacks: &Stacks) {
    let pane = screen.pane(area, "");
    let (mut header, mut body) = (pane.header, pane.body);
    screen.scrolls(area, Scroller::Stacks);
    let note = match (&stacks.task, &stacks.as_found_by) {
        (Some(task), _) => Some(format!("task {task}")),
        (None, Some(word)) => Some(format!("as {word} found them")),
        (None, None) => None,
    };
    let mut footer = body.cut_bottom(ROW);
    screen.write(&mut footer, &note.unwrap_or_default(), theme::FAINT);

    let eighths = if stacks.names.iter().any(Option::is_some) {
        5
    } else {
        3
    };
    let width = (body.width * eighths / 8).max(9 * COLUMN);
    let mut title = header.cut_left(width);
    screen.write(&mut title, "Data ", theme::DIM.bold());
    screen.write(&mut title, &format!("{}", stacks.depth), theme::FAINT);
    screen.write(&mut header, "Return", theme::DIM.bold());

    let (room, longest) = (
        body.rows(ROW).len(),
        stacks.data.len().max(stacks.returns.len() + 1),
    );
    let first =
        (subject.view.scroll.stacks).within(0..=longest.saturating_sub(room) as i32) as usize;
    screen.scroll_bar(body, first, room, longest);
    let mut data = body.cut_left(width);
    data.cut_right(COLUMN);
    draw_data(screen, data, stacks, first);
    draw_returns(screen, body, stacks, first);
}

fn draw_data(screen: &mut Screen, mut area: Rect, stacks: &Stacks, first: usize) {
    match stacks.depth {
        ..0 => return screen.write(&mut area.cut_top(ROW), "overrun", theme::ALERT),
        0 => return screen.write(&mut area.cut_top(ROW), "empty", theme::FAINT),
        _ => {}
    }
    for ((depth, &word), place) in stacks
        .data
        .iter()
        .rev()
        .enumerate()
        .skip(first)
        .zip(area.rows(ROW))
    {
        screen.offer(place, || {
            let tip = format!(
                "{} signed, {} unsigned, {word} in octal. Click to go back to the word that made it",
                word.signed(),
                word.0
            );
            Target {
 right_click: Some(Action::Show(word.address())),
 ..Target::click(Action::Program(ProgramAction::Back(Back::Origin(depth))), tip) }
        });
        screen.rounded(
            place.inset(0, 1),
            3,
            if depth == 0 {
                theme::HOVERED
            } else {
                theme::RAISED
            },
        );
        let ink = if depth == 0 {
            theme::BRIGHT.bold()
        } else {
            theme::TEXT.into()
        };
        let mut inside = place.inset(6, 0);
        match &stacks.names[stacks.names.len() - 1 - depth] {
            Some(name) => {
                screen.write(&mut inside, &format!("{}  ", stacks.number(word)), ink);
                screen.write(&mut inside, name, theme::DIM);
            }
            None => screen.write_right(&mut inside, &stacks.number(word), ink),
        }
    }
}

fn draw_returns(screen: &mut Screen, area: Rect, stacks: &Stacks, first: usize) {
    let mut rows = area.rows(ROW);
    if let Some(running) = stacks.running.as_ref().filter(|_| first == 0)
        && let Some(mut place) = rows.next()
    {
        screen.write(&mut place, "in ", theme::FAINT);
        screen.write(&mut place, running, theme::IC);
    }
    for (frame, mut place) in stacks
        .returns
        .iter()
        .skip(first.saturating_sub(1))
        .zip(rows)
    {
        let is_call = matches!(frame.kind, FrameKind::Return);
        screen.offer(place, || {
            let shown = if is_call {
                frame.word.address()
            } else {
                frame.address
            };
            let tip = format!("{}: {} holds {}", frame.text, frame.address, frame.word);
            Target::click(Action::Show(shown), tip)
        });
        screen.write(
            &mut place,
            &frame.text,
            if is_call { theme::TEXT } else { theme::DIM },
        );
    }
}
