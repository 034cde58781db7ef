//! The panes, a file for each. They draw, and say what a click would do; they change nothing but
//! how far their own lists are scrolled.

mod bars;
mod breakpoints;
mod chart;
mod code;
mod command_box;
mod devices;
mod explanation;
mod front_panel;
mod help;
mod hint;
mod lesson;
mod lesson_list;
mod lists;
mod map;
mod map_margins;
mod map_thread;
mod menu;
mod model_side;
mod models;
mod narration;
mod picker;
mod profile;
mod prose;
mod registers;
mod row;
mod stacks;
mod teletype;
mod thread;
mod words;

#[cfg(feature = "web")]
pub use prose::Prose;

use super::action::Action;
use super::layout::{Arrangement, Layout, Pane};
use super::paint::Rect;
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
    screen.begin(view);
    let window = screen.bounds();
    let layout = Layout::new(window, view.plan(debugger));

    let covered = view.help || view.prompt.is_some() || view.picker.is_some();
    let hidden_mouse = screen.mouse.take_if(|_| covered);
    for &(pane, area) in &layout.panes {
        draw_pane(screen, area, subject, pane);
        if pane != Pane::FrontPanel && view.arrangement != Arrangement::Models {
            screen.fill_button(area, pane, view.filled.is_some());
        }
        if view.pointed_at(&layout) == Some(pane) {
            screen.outline(area.inset(-2, -2), 2, theme::DIM);
        }
    }
    menu::draw(screen, layout.menu, subject);
    bars::draw_toolbar(screen, layout.toolbar, subject);
    bars::draw_status(screen, layout.status, subject);
    if let Some((place, address)) = screen.instruction {
        explanation::draw(screen, place, address, subject);
    }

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

fn draw_pane(screen: &mut Screen, area: Rect, subject: Subject, pane: Pane) {
    match pane {
        Pane::FrontPanel => front_panel::draw(screen, area, subject),
        Pane::Teletype => teletype::draw(screen, area, subject),
        Pane::Thread => match &subject.readout.thread {
            Some(view) => thread::draw(screen, area, subject, view),
            None => code::draw_pane(screen, area, subject),
        },
        Pane::Lesson => lesson::draw(screen, area, subject),
        Pane::Models => models::draw(screen, area, subject),
        Pane::Map => map::draw(screen, area, subject),
        Pane::Lists => lists::draw(screen, area, subject),
        Pane::Stacks => match &subject.readout.stacks {
            Some(stacks) => stacks::draw(screen, area, subject, stacks),
            None => devices::draw(screen, area, subject),
        },
        Pane::Registers => registers::draw(screen, area, subject),
    }
}

/// A count with commas between its thousands.
fn grouped(count: u64) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}
