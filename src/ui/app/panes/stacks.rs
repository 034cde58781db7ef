//! The data stack, the return stack as a backtrace, and any floats and locals.

use super::Subject;
use crate::debug::{Back, FrameKind, Stacks};
use crate::nova::Word;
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
        (Some(task), _) => format!("task {task}"),
        (None, Some(word)) => format!("as {word} found them"),
        (None, None) => match stacks.base.0 {
            8 => "Data is in octal".into(),
            10 => "Data is in decimal".into(),
            16 => "Data is in hex".into(),
            base => format!("Data is in base {base}"),
        },
    };
    let mut footer = body.cut_bottom(ROW);
    screen.write(&mut footer, &note, theme::FAINT);
    draw_floats_and_locals(screen, &mut body, stacks);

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

/// They take what rows they need from the bottom of `body`, up to half.
fn draw_floats_and_locals(screen: &mut Screen, body: &mut Rect, stacks: &Stacks) {
    let top_first = stacks.floats.iter().rev().cloned().collect();
    let floats = (!stacks.floats.is_empty()).then(|| ("Floats, top first".to_owned(), top_first));
    let locals = stacks.locals.iter().map(|locals| {
        let values = locals
            .values
            .iter()
            .map(|(name, value)| format!("{name}={value}"));
        (locals.word.clone(), Vec::from_iter(values))
    });
    let columns = body.columns();
    let mut rows: Vec<(String, String)> = Vec::new();
    for (title, items) in floats.into_iter().chain(locals) {
        let mut row = (title + ":", String::new());
        for item in items {
            if row.0.len() + row.1.len() + 1 + item.len() > columns {
                rows.push(std::mem::take(&mut row));
            }
            row.1 += &format!(" {item}");
        }
        rows.push(row);
    }
    let height = (rows.len() as i32).min(body.height / ROW / 2) * ROW;
    for ((title, items), mut place) in rows.iter().zip(body.cut_bottom(height).rows(ROW)) {
        screen.write(&mut place, title, theme::DIM.bold());
        screen.write(&mut place, items, theme::TEXT);
    }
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
        screen.offer(place, || item_target(word, depth));
        let (ground, ink) = match depth {
            0 => (theme::HOVERED, theme::BRIGHT.bold()),
            _ => (theme::RAISED, theme::TEXT.into()),
        };
        screen.rounded(place.inset(0, 1), 3, ground);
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

fn item_target(word: Word, depth: usize) -> Target {
    let (signed, unsigned) = (word.signed(), word.0);
    let values = format!("{signed} signed, {unsigned} unsigned, {word} in octal");
    let tip = format!("{values}. Click to go back to the word that made it");
    let origin = Action::Program(ProgramAction::Back(Back::Origin(depth)));
    Target {
        right_click: Some(Action::Show(word.address())),
        ..Target::click(origin, tip)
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
