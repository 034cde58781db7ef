//! The list of memory: each word in octal, decoded, and with its owner.

use super::Subject;
use super::row::{self, Mark};
use crate::debug::{MemoryLine, Usage};
use crate::nova::Address;
use crate::ui::app::action::Action;
use crate::ui::app::explain::caption;
use crate::ui::app::paint::{COLUMN, Rect, text_width};
use crate::ui::app::prompt::Question;
use crate::ui::app::screen::{Button, Screen};
use crate::ui::app::theme;
use crate::ui::app::view::Follow;

/// With this many columns, each word's use is named as well as coloured.
const ROOM_FOR_USAGE: usize = 56;

pub fn draw(screen: &mut Screen, body: Rect, mut footer: Rect, subject: Subject) {
    let Subject {
        debugger,
        readout,
        view,
    } = subject;
    let rows = body.rows(row::HEIGHT);
    let centre = view.list_centre(&readout.pointers).index();
    let first = row::first_shown(centre, rows.len(), readout.map.len());
    let lines = debugger
        .inspect()
        .words(Address::new(first as u16), rows.len());
    screen.scroll_bar(body, first, rows.len(), readout.map.len());
    for (line, place) in lines.iter().zip(rows) {
        draw_line(screen, place, subject, line);
    }

    screen.write(&mut footer, "Follow ", theme::FAINT);
    let following = match view.follow {
        Follow::Ic if readout.pointers.ic.is_none() => Follow::Pc,
        follow => follow,
    };
    let choices = [(Follow::Ic, "IC"), (Follow::Pc, "PC")];
    for (follow, name) in choices.into_iter().skip(usize::from(!debugger.has_forth())) {
        let button = Button::new(name, Action::Follow(follow)).lit(following == follow);
        screen.button(
            &mut footer,
            button.tip("Keep the word that it points at in view"),
        );
    }
    screen.button_right(
        &mut footer,
        Button::new("Find", Action::Ask(Question::Find)).key("F3"),
    );
    screen.button_right(&mut footer, Button::new("Watch", Action::WatchSelected));
}

fn draw_line(screen: &mut Screen, place: Rect, subject: Subject, line: &MemoryLine) {
    let (address, pointers) = (line.address, &subject.readout.pointers);
    let marks = [
        (Some(pointers.pc), Mark::PC),
        (pointers.ic, Mark::IC),
        (pointers.w, Mark::W),
    ];
    let mark = marks
        .into_iter()
        .find(|(at, _)| *at == Some(address))
        .map(|(_, mark)| mark);
    if subject.view.selected == Some(address) {
        row::highlight(screen, place, theme::BRIGHT);
    }
    let mut rest = row::head(screen, place, subject, address, mark);
    let text = caption(&line.text, line.usage, &line.owner);
    let hovering = screen.offer(rest, || {
        let (action, invitation) = match line.rom {
            true => (Action::Show(address), "It is in ROM"),
            false => (Action::Ask(Question::Store(address)), "Click to change it"),
        };
        let tip = format!(
            "{}: {} {}. {invitation}.",
            text,
            line.usage.name(),
            line.owner
        );
        row::watchable(action, address, tip)
    });
    let octal = if hovering && !line.rom {
        theme::BRIGHT
    } else {
        theme::DIM
    };
    row::word(screen, &mut rest, line.word, octal);
    screen.fill(rest.cut_right(3).inset(0, 1), theme::usage(line.usage));
    rest.cut_right(5);
    if line.usage == Usage::MachineCode {
        screen.explains(
            Rect {
                width: text_width(&text),
                ..rest
            },
            address,
        );
    }
    let is_wide = rest.columns() >= ROOM_FOR_USAGE;
    if is_wide && line.usage != Usage::Free {
        screen.write(
            &mut rest.cut_right(14 * COLUMN).inset(COLUMN, 0),
            line.usage.name(),
            theme::FAINT,
        );
    }
    screen.write(&mut rest, &text, theme::TEXT);
    rest.cut_left(COLUMN);
    if line.owner.chars().count().min(6) <= rest.columns() {
        screen.write_right(&mut rest, &line.owner, theme::FAINT);
    }
}
