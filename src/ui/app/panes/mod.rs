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
mod source;
mod stacks;
mod teletype;
mod thread;
mod timeline;
mod variables;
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
use crate::nova::Nanos;
use std::cell::Cell;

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
    let ends = [&view.program.running_word, &view.program.running_cell].map(Cell::take);
    if let [Some(word), Some(cell)] = ends {
        screen.arrow(word, cell, 1.2, theme::IC, None);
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
        Pane::Source => source::draw(screen, area, subject),
        Pane::Timeline => timeline::draw(screen, area, subject),
        Pane::Variables => variables::draw(screen, area, subject),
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

/// In whichever unit keeps it short.
fn duration(time: Nanos) -> String {
    match time.0 as f64 {
        nanos @ ..1e6 => format!("{:.1} µs", nanos / 1e3),
        nanos @ ..1e9 => format!("{:.1} ms", nanos / 1e6),
        nanos => format!("{:.2} s", nanos / 1e9),
    }
}
