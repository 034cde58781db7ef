//! The panes, a file for each. They draw, and say what a click would do; they change nothing but
//! how far their own lists are scrolled.

mod bars;
mod breakpoints;
mod code;
mod command_box;
mod front_panel;
mod help;
mod hint;
mod lists;
mod map;
mod narration;
mod picker;
mod profile;
mod registers;
mod row;
mod stacks;
mod teletype;
mod thread;
mod words;

use super::action::Action;
use super::layout::{Arrangement, Layout};
use super::readout::Readout;
use super::screen::{Screen, Target};
use super::theme;
use super::view::View;
use crate::debug::Debugger;

/// All that the panes draw from.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub debugger: &'a Debugger,
    pub readout: &'a Readout,
    pub view: &'a View,
}

pub fn draw(screen: &mut Screen, subject: Subject) {
    let Subject { debugger, view, .. } = subject;
    let arrangement = match (view.wide, debugger.has_forth()) {
        (true, _) => Arrangement::Wide,
        (false, true) => Arrangement::Forth,
        (false, false) => Arrangement::Native,
    };
    let window = screen.bounds();
    let layout = Layout::new(window, arrangement);
    (screen.target, screen.scroller) = Default::default();
    screen.clear(theme::BACKGROUND);

    let covered = view.help || view.prompt.is_some() || view.picker.is_some();
    let hidden_mouse = screen.mouse.take_if(|_| covered);
    front_panel::draw(screen, layout.front_panel, subject);
    teletype::draw(screen, layout.teletype, subject);
    match (layout.thread, &subject.readout.thread) {
        (Some(area), Some(view)) => thread::draw(screen, area, subject, view),
        (Some(area), None) => code::draw_pane(screen, area, subject),
        (None, _) => {}
    }
    if let Some((map, lists)) = layout.map.zip(layout.lists) {
        map::draw(screen, map, subject);
        lists::draw(screen, lists, subject);
    }
    stacks::draw(screen, layout.stacks, subject);
    registers::draw(screen, layout.registers, subject);
    bars::draw_toolbar(screen, layout.toolbar, subject);
    bars::draw_status(screen, layout.status, subject);

    if covered {
        screen.mouse = hidden_mouse;
        screen.offer(window, || Target::click(Action::Dismiss, ""));
        match (&view.prompt, &view.picker) {
            (Some(prompt), _) => command_box::draw(screen, layout.status, prompt),
            (_, Some(picker)) => picker::draw(screen, window, picker),
            (None, None) => help::draw(screen, window),
        }
    }
}

/// A count with commas between its thousands.
fn grouped(count: u64) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}
