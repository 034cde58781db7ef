//! The list of breakpoints and watchpoints.

use super::{Subject, row};
use crate::ui::app::action::Action;
use crate::ui::app::paint::{Rect, wrap};
use crate::ui::app::screen::{Button, Screen};
use crate::ui::app::theme;

const NONE_SET: &str =
    "None is set. Click any address for a breakpoint, or right-click it for a watchpoint.";

pub fn draw(screen: &mut Screen, body: Rect, mut footer: Rect, subject: Subject) {
    let all: Vec<_> = subject.debugger.breakpoints().iter().collect();
    let rows = || body.rows(row::HEIGHT + 4);
    if all.is_empty() {
        for (line, mut place) in wrap(NONE_SET, body.columns())
            .into_iter()
            .zip(body.rows(row::HEIGHT))
        {
            screen.write(&mut place, line, theme::FAINT);
        }
    }
    let last = all.len().saturating_sub(rows().len()) as i32;
    let first = subject.view.scroll.table.within(0..=last) as usize;
    screen.scroll_bar(body, first, rows().len(), all.len());
    for (&breakpoint, place) in all[first..].iter().zip(rows()) {
        let mut place = place.inset(0, 1);
        let clear = Button::new("×", Action::Toggle(breakpoint.clone()));
        screen.button_right(&mut place, clear.tip("Clear it"));
        screen.disc(place.cut_left(16).centre().moved(-3, 0), 3.5, theme::ALERT);
        screen.write(&mut place, &breakpoint.to_string(), theme::TEXT);
        if let Some(condition) = subject.debugger.breakpoints().condition(breakpoint) {
            screen.write(&mut place, &format!(" if {condition}"), theme::DIM);
        }
    }
    let buttons = [
        Button::new("Break…", Action::Suggest("break ".into())).tip("Stop at a word or an address"),
        Button::new("Watch…", Action::Suggest("watch ".into()))
            .tip("Stop after a write to an address"),
    ];
    buttons
        .into_iter()
        .for_each(|button| screen.button(&mut footer, button));
}
