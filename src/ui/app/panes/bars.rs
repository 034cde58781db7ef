//! The status line, and the row of buttons under it.

use super::Subject;
use crate::debug::{Goal, Pause, Unit};
use crate::ui::app::action::Action;
use crate::ui::app::paint::{COLUMN, Rect};
use crate::ui::app::pickers::{List, Pick};
use crate::ui::app::prompt::Question;
use crate::ui::app::screen::{BUTTON_GAP, Button, Screen};
use crate::ui::app::theme;
use crate::ui::app::view::Sound;

pub fn draw_toolbar(screen: &mut Screen, mut row: Rect, subject: Subject) {
    let running = subject.debugger.goal().is_some();
    let button = |key, label, action| Button::new(label, action).key(key);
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
    if subject.debugger.has_forth() {
        groups.push(steps("F8", "NEXT", Unit::Next));
    }
    groups.push(vec![
        button("F10", "Over", Action::Over),
        Button::new("Out", Action::Out),
    ]);
    groups.push(vec![button("F9", "Break", Action::BreakHere)]);
    groups.push(vec![button("Ctrl+C", "Stop", Action::Interrupt)]);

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
    let sound = match view.sound {
        Sound::On => "Sound on",
        Sound::Muted => "Muted   ",
        Sound::Unavailable(_) => "No sound",
    };
    screen.button_right(&mut row, Button::new(sound, Action::Mute));
    let open = Action::Picker(Pick::Show(List::Examples));
    screen.button_right(&mut row, Button::new("Open", open));
    row.cut_right(COLUMN);
    screen.button_right(&mut row, Button::new("+", Action::Faster));
    screen.write_centred(
        row.cut_right(13 * COLUMN),
        &view.speed.name(debugger.has_forth()),
        theme::TEXT,
    );
    row.cut_right(BUTTON_GAP);
    screen.button_right(&mut row, Button::new("−", Action::Slower));

    let (state, colour) = match debugger.goal() {
        Some(Goal::Run) => ("RUNNING", theme::FAINT),
        Some(_) => ("STEPPING", theme::DIM),
        None if debugger.nova().cpu.running => ("PAUSED", theme::RIBBON),
        None => ("STOPPED", theme::ALERT),
    };
    screen.tag(row.cut_left(9 * COLUMN).inset(0, 2), state, colour);
    let mut row = row.inset(COLUMN, 0);

    let tip = screen.target.tip.clone();
    let pause = debugger.last_pause().filter(|_| debugger.goal().is_none());
    match (&view.message, pause, view.sound) {
        (Some(message), ..) => screen.write(&mut row, message, theme::BRIGHT),
        _ if !tip.is_empty() => screen.write(&mut row, &tip, theme::TEXT),
        (_, Some(Pause::Done | Pause::Asked), _) => {
            screen.write(
                &mut row,
                "F5 runs on. Shift with a step's key takes it back.",
                theme::DIM,
            );
        }
        (_, Some(halt @ Pause::Halt(_)), _) => {
            screen.write(
                &mut row,
                &format!("{halt}. F5 goes on from there."),
                theme::BRIGHT,
            );
        }
        (_, Some(pause), _) => screen.write(&mut row, &pause.to_string(), theme::BRIGHT),
        _ if state == "STEPPING" && debugger.waiting_for_key() => {
            let advice = "The step is waiting for a key. Type one, or press F5 to pause.";
            screen.write(&mut row, advice, theme::BRIGHT);
        }
        _ if state == "STOPPED" => {
            let advice = "The machine is halted. F5 goes on from there.";
            screen.write(&mut row, advice, theme::BRIGHT);
        }
        (_, None, Sound::Unavailable(reason)) => screen.write(&mut row, reason, theme::FAINT),
        _ => {}
    }
}
