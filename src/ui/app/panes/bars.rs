//! The status line, and the row of buttons under it.

use super::Subject;
use crate::debug::{Back, Goal, Pause, Unit};
use crate::ui::app::action::Action;
use crate::ui::app::layout::Arrangement;
use crate::ui::app::models::ModelsAction;
use crate::ui::app::paint::{COLUMN, LINE, Rect, text_width, wrap};
use crate::ui::app::program::ProgramAction;
use crate::ui::app::prompt::Question;
use crate::ui::app::screen::{BUTTON_GAP, Button, PADDING, Screen};
use crate::ui::app::theme;
use crate::ui::app::view::Sound;

const ROOM_FOR_KEYS: i32 = 1000;

pub fn draw_toolbar(screen: &mut Screen, mut row: Rect, subject: Subject) {
    let models = subject.view.shows_models();
    let running = match models {
        true => subject.view.models.running,
        false => subject.debugger.goal().is_some(),
    };
    // A narrow bar leaves the keys to the tips.
    let roomy = row.width >= ROOM_FOR_KEYS;
    let button = |key, label, action| Button::new(label, action).key(if roomy { key } else { "" });
    let steps = |key, label, unit| {
        vec![
            Button::new("◀", Action::Back(unit)),
            button(key, label, Action::Step(unit)),
        ]
    };
    let mut groups = vec![
        vec![button("F1", "Help", Action::Help)],
        vec![button(
            "F5",
            if running { "Pause" } else { "Run  " },
            Action::RunOrPause,
        )],
        steps("F6", "Cycle", Unit::Cycle),
        steps("F7", "Instruction", Unit::Instruction),
    ];
    if subject.view.arrangement == Arrangement::Program && subject.debugger.has_forth() {
        let back = |label, back| Button::new(label, Action::Program(ProgramAction::Back(back)));
        groups.truncate(2);
        groups[1].insert(
            0,
            back("◀", Back::Stop).tip("Run backward to the last stop"),
        );
        let error = back("◀ Error", Back::Error(None));
        let word = button("Ctrl+F", "Word", Action::Program(ProgramAction::Step));
        groups.push(vec![
            error.tip("Go back to the word that caused the last error"),
        ]);
        groups.push(vec![back("◀", Back::Words(1)), word]);
    }
    if subject.debugger.has_forth() {
        groups.push(steps("F8", "NEXT", Unit::Next));
    }
    groups.push(vec![
        button("F10", "Over", Action::Over),
        Button::new("Out", Action::Out),
    ]);
    groups.push(vec![button("F9", "Break", Action::BreakHere)]);
    groups.push(vec![button("Ctrl+C", "Stop", Action::Interrupt)]);
    if models {
        let restart = Button::new("Restart", Action::Models(ModelsAction::Restart));
        groups.truncate(2);
        groups.extend([steps("F8", "NEXT", Unit::Next), vec![restart]]);
    }

    screen.button_right(
        &mut row,
        button("F4", "Commands", Action::Ask(Question::Command)),
    );
    let needed: i32 = groups
        .iter()
        .flatten()
        .map(|button| button.width() + BUTTON_GAP)
        .sum();
    let gap = ((row.width - needed) / groups.len() as i32).clamp(0, 14);
    for group in groups {
        group
            .into_iter()
            .for_each(|button| screen.button(&mut row, button));
        row.cut_left(gap);
    }
}

/// Drawn after the panes, since it shows the tip of whatever the mouse is on.
pub fn draw_status(screen: &mut Screen, mut row: Rect, subject: Subject) {
    let Subject { debugger, view, .. } = subject;
    screen.button_right(&mut row, Button::new("+", Action::Faster));
    screen.write_centred(
        row.cut_right(13 * COLUMN),
        &view
            .speed
            .name(match (debugger.has_forth(), view.arrangement) {
                (false, _) => "instr",
                (true, Arrangement::Program) => "word",
                (true, _) => "NEXT",
            }),
        theme::TEXT,
    );
    row.cut_right(BUTTON_GAP);
    screen.button_right(&mut row, Button::new("−", Action::Slower));

    let (state, colour) = match debugger.goal() {
        _ if view.shows_models() && view.models.running => ("RUNNING", theme::FAINT),
        _ if view.shows_models() => ("PAUSED", theme::RIBBON),
        Some(Goal::Run) => ("RUNNING", theme::FAINT),
        Some(_) => ("STEPPING", theme::DIM),
        None if debugger.nova().cpu.running => ("PAUSED", theme::RIBBON),
        None => ("STOPPED", theme::ALERT),
    };
    screen.tag(row.cut_left(9 * COLUMN).inset(0, 2), state, colour);
    let mut row = row.inset(COLUMN, 0);

    let tip = screen.target.tip.clone();
    match news(subject) {
        Some(news) => {
            screen.write(&mut row, &news, theme::BRIGHT);
            row.cut_left(3 * COLUMN);
        }
        None if tip.is_empty() => screen.write(&mut row, advice(subject), theme::DIM),
        None => {}
    }
    match text_width(&tip) <= row.width {
        true => screen.write(&mut row, &tip, theme::TEXT),
        false => draw_floating_tip(screen, row.y, &tip),
    }
}

/// What the last action had to say, or why the machine has stopped. A tip never hides it.
fn news(subject: Subject) -> Option<String> {
    let debugger = subject.debugger;
    if let Some(message) = &subject.view.message {
        return Some(message.clone());
    }
    match (debugger.goal(), debugger.last_pause()) {
        _ if subject.view.shows_models() => None,
        (Some(Goal::Run), _) | (None, Some(Pause::Done | Pause::Asked)) => {
            (subject.view.program.changed.as_ref())
                .map(|file| format!("{file} has changed. Ctrl+R reloads it."))
        }
        (None, Some(&Pause::Watchpoint { address, old, new })) => Some(format!(
            "watchpoint on {}",
            debugger.inspect().change(address, old, new)
        )),
        (Some(_), _) => (debugger.waiting_for_key())
            .then(|| "The step is waiting for a key. Type one, or press F5 to pause.".into()),
        (None, Some(halt @ Pause::Halt(_))) => Some(format!("{halt}. F5 goes on from there.")),
        (None, Some(pause)) => Some(pause.to_string()),
        (None, None) => (!debugger.nova().cpu.running)
            .then(|| "The machine is halted. F5 goes on from there.".into()),
    }
}

fn advice(subject: Subject) -> &'static str {
    match (subject.debugger.goal(), subject.view.sound) {
        _ if subject.view.shows_models() => "F8 steps both by a word. F5 runs both to the end.",
        (None, _) => "F5 runs on. Shift with F6, F7 or F8 steps back.",
        (_, Sound::Unavailable(reason)) if subject.view.learning.lesson.is_none() => reason,
        _ => "",
    }
}

/// A tip that the status line has no room for goes just above it, away from the mouse.
fn draw_floating_tip(screen: &mut Screen, status_top: i32, tip: &str) {
    let mut room = screen.bounds().inset(PADDING, 0);
    let lines = wrap(tip, (room.columns() / 2).saturating_sub(4));
    let width = lines.iter().map(|line| text_width(line)).max().unwrap_or(0) + 2 * PADDING;
    let on_left = screen.mouse.is_some_and(|mouse| mouse.x < room.centre().x);
    let side = match on_left {
        true => room.cut_right(width),
        false => room.cut_left(width),
    };
    let height = lines.len() as i32 * LINE + PADDING;
    let area = Rect::new(side.x, status_top - height - 2, side.width, height);
    screen.framed(area, 5, theme::BORDER, theme::RAISED);
    let rows = area.inset(PADDING, PADDING / 2).rows(LINE);
    for (line, mut row) in lines.into_iter().zip(rows) {
        screen.write(&mut row, line, theme::TEXT);
    }
}
