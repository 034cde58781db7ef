//! The lesson pane before a lesson has been chosen.

use super::Subject;
use super::prose::Prose;
use crate::lessons::{Listing, listings};
use crate::ui::app::action::Action;
use crate::ui::app::learning::LessonAction;
use crate::ui::app::paint::{COLUMN, Rect};
use crate::ui::app::screen::{Screen, Target};
use crate::ui::app::theme;
use std::sync::LazyLock;

const ABOVE: &str = "How does a Forth work inside? Each lesson takes about five minutes, and \
    needs only the ones before it. Click one to begin.";
const BELOW: &str = "A lesson starts a fresh machine.";
const LEADING: i32 = 19;

pub static LISTINGS: LazyLock<Vec<Listing>> = LazyLock::new(listings);

pub fn draw(screen: &mut Screen, area: Rect, subject: Subject) {
    let mut body = screen.pane(area, "Lessons").body;
    for line in Prose::plain(ABOVE).wrap(body.columns()) {
        line.write(screen, body.cut_top(LEADING), theme::TEXT);
    }
    body.cut_top(8);
    screen.write(&mut body.cut_bottom(LEADING), BELOW, theme::FAINT);

    let finished = &subject.view.preferences.finished;
    let is_finished = |listing: &Listing| finished.contains(&listing.name);
    let next = LISTINGS.iter().position(|listing| !is_finished(listing));
    let pitch = (body.height / LISTINGS.len().max(1) as i32).clamp(LEADING, 36);
    for (index, (listing, row)) in LISTINGS.iter().zip(body.rows(pitch)).enumerate() {
        let row = row.inset(0, pitch / 12);
        let open = Action::Lesson(LessonAction::Open(listing.name.clone()));
        let hovering = screen.offer(row, || Target::click(open, "Click to begin this lesson"));
        let ground = if hovering {
            theme::HOVERED
        } else {
            theme::RAISED
        };
        let edge = if Some(index) == next {
            theme::DIM
        } else {
            ground
        };
        screen.framed(row, 4, edge, ground);
        let mut row = row.inset(COLUMN, 0);
        screen.write(&mut row, &format!("{:2} ", index + 1), theme::FAINT);
        if is_finished(listing) {
            screen.write_right(&mut row, "✓", theme::BRIGHT.bold());
        }
        screen.write(&mut row, &listing.title, theme::BRIGHT);
    }
}
