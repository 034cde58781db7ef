//! The pane with tabs: the words of memory, the profile, or the breakpoints.

use super::{Subject, breakpoints, profile, words};
use crate::ui::app::action::{Action, Scroller};
use crate::ui::app::paint::{COLUMN, Rect, text_width};
use crate::ui::app::screen::{Screen, Target};
use crate::ui::app::theme;
use crate::ui::app::view::Tab;

const TABS: [(Tab, &str, &str); 3] = [
    (Tab::Words, "Words", "Memory, word by word"),
    (Tab::Profile, "Profile", "Where the cycles have gone"),
    (
        Tab::Breakpoints,
        "Breaks",
        "The breakpoints and watchpoints",
    ),
];

pub fn draw(screen: &mut Screen, area: Rect, subject: Subject) {
    let pane = screen.pane(area, "");
    let (mut header, mut body) = (pane.header, pane.body);
    screen.scrolls(area, Scroller::List);
    for (tab, name, tip) in TABS {
        let mut place = header.cut_left(text_width(name));
        header.cut_left(2 * COLUMN);
        let hovering = screen.offer(place, || Target::click(Action::Open(tab), tip));
        if tab == subject.view.tab {
            screen.fill(
                Rect::new(place.x, place.bottom(), place.width, 2),
                theme::FAINT,
            );
            screen.write(&mut place, name, theme::TEXT.bold());
        } else {
            screen.write(
                &mut place,
                name,
                if hovering { theme::TEXT } else { theme::FAINT },
            );
        }
    }
    let footer = body.cut_bottom(20);
    body.cut_top(2);
    match subject.view.tab {
        Tab::Words => words::draw(screen, body, footer, subject),
        Tab::Profile => profile::draw(screen, body, footer, subject),
        Tab::Breakpoints => breakpoints::draw(screen, body, footer, subject),
    }
}
