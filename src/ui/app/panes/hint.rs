//! The card on the first screen that tells a newcomer what to type, and the offer of the last
//! state. Both lie on blank paper, and go when it is needed.

use super::Subject;
use crate::ui::app::action::Action;
use crate::ui::app::layout::Arrangement;
use crate::ui::app::paint::{LINE, Rect, text_width, wrap};
use crate::ui::app::pickers::{List, Pick};
use crate::ui::app::screen::{Button, PADDING, Screen, Target};
use crate::ui::app::theme;

const GAP: i32 = 6;
const BUTTON_HEIGHT: i32 = 22;

enum Part<'a> {
    Prose(&'a str),
    /// Something to type, which a click types too, and the key that follows it.
    Example(&'static str, &'static str),
    Button(&'static str, &'static str, Action),
}

const FORTH: &[Part] = &[
    Part::Prose("Define a word, then step into it:"),
    Part::Example(": SQUARE DUP * ;", "Enter"),
    Part::Example("5 SQUARE .", "Shift+Enter"),
    Part::Prose("F8 takes one step. F5 runs on."),
    Part::Button("", "Take the lessons", Action::Arrange(Arrangement::Learn)),
];

const EMPTY_MACHINE: &[Part] = &[
    Part::Prose("The machine is stopped. Toggle a program in on the front panel, or load one."),
    Part::Button("", "Open a tape…", Action::Picker(Pick::Show(List::Files))),
];

/// Takes the cards' room off the bottom of `body`, which has `printed` rows on it.
pub fn draw(screen: &mut Screen, body: &mut Rect, subject: Subject, printed: usize) {
    let Subject { debugger, view, .. } = subject;
    let needed = printed as i32 * LINE;
    if view.arrangement == Arrangement::Learn {
        return;
    }
    if view.hint && debugger.has_forth() {
        draw_card(screen, body, needed, FORTH);
    } else if view.hint && debugger.nova().counts().cycles == 0 && debugger.goal().is_none() {
        draw_card(screen, body, needed, EMPTY_MACHINE);
    }
    if let Some(age) = &view.offer {
        let text = format!("You left this machine {age}.");
        let resume = Part::Button("Shift+F4", "Go on from there", Action::Resume);
        draw_card(screen, body, needed, &[Part::Prose(&text), resume]);
    }
}

fn draw_card(screen: &mut Screen, body: &mut Rect, needed: i32, parts: &[Part]) {
    let columns = body.inset(PADDING - 2, 0).columns();
    let height_of = |part: &Part| match part {
        Part::Prose(text) => wrap(text, columns).len() as i32 * LINE + 4,
        Part::Example(..) | Part::Button(..) => BUTTON_HEIGHT + 4,
    };
    let height = parts.iter().map(height_of).sum::<i32>() + 12;
    if needed + height + GAP > body.height {
        return;
    }
    let card = body.cut_bottom(height);
    body.cut_bottom(GAP);
    screen.framed(card, 5, theme::HOVERED, theme::PANE);
    let mut inside = card.inset(PADDING - 2, 6);
    for part in parts {
        let mut place = inside.cut_top(height_of(part)).inset(0, 2);
        match *part {
            Part::Prose(text) => {
                for (line, mut row) in wrap(text, columns).into_iter().zip(place.rows(LINE)) {
                    screen.write(&mut row, line, theme::TEXT);
                }
            }
            Part::Example(text, key) => {
                let mut chip = place.cut_left(text_width(text) + 16);
                let hovering = screen.offer(chip, || {
                    Target::click(Action::Retype(text.into()), "Click to type it")
                });
                screen.rounded(
                    chip,
                    4,
                    if hovering {
                        theme::HOVERED
                    } else {
                        theme::RAISED
                    },
                );
                chip.cut_left(8);
                screen.write(&mut chip, text, theme::RIBBON.bold());
                screen.write(&mut place, &format!(" then {key}"), theme::DIM);
            }
            Part::Button(key, label, ref action) => {
                screen.button(
                    &mut place,
                    Button::new(label, action.clone())
                        .key(key)
                        .lit(key.is_empty()),
                );
            }
        }
    }
}
