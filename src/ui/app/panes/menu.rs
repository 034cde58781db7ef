//! The bar along the top: the arrangements, and how the window looks and sounds.

use super::Subject;
use crate::ui::app::action::Action;
use crate::ui::app::layout::Arrangement;
use crate::ui::app::paint::{COLUMN, Rect, Theme};
use crate::ui::app::pickers::{List, Pick};
use crate::ui::app::program::ProgramAction;
use crate::ui::app::screen::{BUTTON_GAP, Button, Screen, Target};
use crate::ui::app::theme;
use crate::ui::app::view::Sound;

const BASES: &str = "Addresses and machine words are octal";

#[rustfmt::skip]
const ARRANGEMENTS: [(Arrangement, &str, &str); 4] = [
    (Arrangement::Machine, "Machine", "See the Nova: its panel, memory and registers"),
    (Arrangement::Program, "Program", "Debug your own Forth"),
    (Arrangement::Learn, "Learn", "Short lessons in how a threaded Forth works"),
    (Arrangement::Models, "Models", "Step one program under two threading models, side by side"),
];

pub fn draw(screen: &mut Screen, mut row: Rect, subject: Subject) {
    let view = subject.view;
    for (arrangement, name, tip) in ARRANGEMENTS {
        let button = Button::new(name, Action::Arrange(arrangement)).tip(tip);
        screen.button(&mut row, button.lit(arrangement == view.arrangement));
    }
    row.cut_left(2 * COLUMN);
    let open = Action::Picker(Pick::Show(List::Examples));
    screen.button(&mut row, Button::new("Open", open));
    let on_own_machine = matches!(
        view.arrangement,
        Arrangement::Machine | Arrangement::Program
    );
    if on_own_machine && subject.debugger.has_forth_rom() {
        let button = |label, action| Button::new(label, Action::Program(action));
        if !subject.debugger.machine().loaded.is_empty() {
            screen.button(&mut row, button("Reload", ProgramAction::Reload));
        }
        let tip = "Start the Forth afresh, with an empty dictionary";
        screen.button(&mut row, button("Restart", ProgramAction::Restart).tip(tip));
    }

    let sound = match view.sound {
        Sound::On => "Sound on",
        Sound::Muted => "Muted   ",
        Sound::Unavailable(_) => "No sound",
    };
    screen.button_right(&mut row, Button::new(sound, Action::Mute));
    let (name, other) = match view.preferences.theme {
        Theme::Dark => ("Light", Theme::Light),
        Theme::Light => ("Dark ", Theme::Dark),
    };
    let button = Button::new(name, Action::Theme(other));
    screen.button_right(&mut row, button.tip("Change the colours"));

    row.cut_right(2 * COLUMN);
    screen.button_right(&mut row, Button::new("A+", Action::Zoom(1)));
    let place = row.cut_right(5 * COLUMN);
    screen.offer(place, || Target::click(Action::UsualZoom, ""));
    let percent = screen.percent();
    screen.write_centred(place, &format!("{percent}%"), theme::DIM);
    row.cut_right(BUTTON_GAP);
    screen.button_right(&mut row, Button::new("A−", Action::Zoom(-1)));
    if BASES.len() + 2 <= row.columns() {
        screen.write_centred(row, BASES, theme::FAINT);
    }
}
