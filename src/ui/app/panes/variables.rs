//! The variables pane: the user's variables, values and arrays, in BASE.

use super::Subject;
use crate::debug::{Back, Breakpoint};
use crate::nova::Address;
use crate::ui::app::action::{Action, Scroller};
use crate::ui::app::paint::{COLUMN, LINE, Rect, text_width};
use crate::ui::app::program::ProgramAction;
use crate::ui::app::prompt::Question;
use crate::ui::app::screen::{Button, Screen, Target};
use crate::ui::app::theme;

const ROW: i32 = LINE + 2;
const CELL_MARGIN: i32 = 3;

/// A name or nothing, and then values with their addresses.
type Row<'a> = (&'a str, Vec<(Address, String)>);

pub fn draw(screen: &mut Screen, area: Rect, subject: Subject) {
    let Subject {
        debugger,
        readout,
        view,
    } = subject;
    let pane = screen.pane(area, "Variables");
    let (mut header, mut body) = (pane.header, pane.body);
    screen.scrolls(area, Scroller::Variables);
    let variables = readout.variables(debugger);
    if variables.is_empty() {
        return screen.write(&mut body.cut_top(ROW), "None yet.", theme::FAINT);
    }
    let edit = Button::new("Edit", Action::Program(ProgramAction::ToggleEditing));
    let edit = edit
        .lit(view.program.editing)
        .tip("Make a click on a value change it");
    screen.button_right(&mut header, edit);

    let longest = variables.iter().map(|it| text_width(&it.name)).max();
    let name_width = longest.unwrap_or(0).min(body.width / 3) + COLUMN;
    let mut rows: Vec<Row> = Vec::new();
    for variable in variables {
        let (mut name, mut free) = (variable.name.as_str(), 0);
        for (offset, text) in (0..).zip(&variable.values) {
            let value = (variable.address.offset(offset), text.clone());
            let width = cell_width(&value.1) + 2;
            match rows.last_mut().filter(|_| width <= free) {
                Some(row) => row.1.push(value),
                None => {
                    rows.push((std::mem::take(&mut name), vec![value]));
                    free = body.width - name_width;
                }
            }
            free -= width;
        }
    }
    let room = body.rows(ROW).len();
    let first =
        (view.program.variables).within(0..=rows.len().saturating_sub(room) as i32) as usize;
    screen.scroll_bar(body, first, room, rows.len());
    let machine = debugger.inspect();
    let watched = Vec::from_iter(
        debugger
            .breakpoints()
            .iter()
            .filter_map(|it| machine.watched_address(it)),
    );
    for ((name, values), mut place) in rows[first..].iter().zip(body.rows(ROW)) {
        let mut label = place.cut_left(name_width);
        screen.offer(label, || target(subject, values[0].0));
        screen.write(&mut label.cut_left(name_width - COLUMN), name, theme::DIM);
        for (address, text) in values {
            let cell = place.cut_left(cell_width(text)).inset(0, 1);
            place.cut_left(2);
            let hovering = screen.offer(cell, || target(subject, *address));
            screen.rounded(
                cell,
                3,
                if hovering {
                    theme::HOVERED
                } else {
                    theme::RAISED
                },
            );
            let ink = if watched.contains(address) {
                theme::ALERT
            } else {
                theme::TEXT
            };
            screen.write_right(&mut cell.inset(CELL_MARGIN, 0), text, ink);
        }
    }
}

fn cell_width(text: &str) -> i32 {
    text_width(text).max(2 * COLUMN) + 2 * CELL_MARGIN
}

fn target(subject: Subject, address: Address) -> Target {
    let (click, does) = match subject.view.program.editing {
        true => (Action::Ask(Question::Variable(address)), "change it"),
        false => (
            Action::Program(ProgramAction::Back(Back::Write(address))),
            "go back to the word that stored it",
        ),
    };
    let name = subject.debugger.inspect().address_name(address);
    Target {
        click: Some(click),
        right_click: Some(Action::Toggle(Breakpoint::Watch(address))),
        tip: format!("{name}: click to {does}; right-click to watch it"),
    }
}
