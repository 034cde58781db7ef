//! The sentence under the thread, which says what the last step did and what it cost.

use super::Subject;
use super::prose::Prose;
use crate::ui::app::pace::Speed;
use crate::ui::app::paint::Rect;
use crate::ui::app::screen::{PADDING, Screen};
use crate::ui::app::theme;

const LEADING: i32 = 17;
/// A lower pane than this keeps less room for a sentence that may need it.
const CRAMPED: i32 = 260;
const MOST_LINES: usize = 6;

/// Takes its room off the bottom of `body`.
pub fn draw(screen: &mut Screen, body: &mut Rect, subject: Subject) {
    let sentence = &subject.readout.sentence;
    let (text, cost) = match running_commentary(subject) {
        Some(text) => (text, ""),
        None => (sentence.marked.as_str(), sentence.cost.as_str()),
    };
    let lines = Prose::narrated(text).wrap(body.inset(PADDING, 0).columns());
    let least = if body.height < CRAMPED { 2 } else { 3 };
    let height = (lines.len().clamp(least, MOST_LINES) as i32 + 1) * LEADING;
    let area = body.cut_bottom(height + 12);
    body.cut_bottom(4);
    screen.rounded(area, 5, theme::RAISED);
    let mut inside = area.inset(PADDING, 6);
    screen.write(
        &mut inside.cut_bottom(LEADING),
        &cost.replace(" us", " µs"),
        theme::DIM,
    );
    for (line, row) in lines.iter().zip(inside.rows(LEADING)) {
        line.write(screen, row, theme::TEXT);
    }
}

/// What to say instead while steps go by too fast to be told.
fn running_commentary(subject: Subject) -> Option<&'static str> {
    let debugger = subject.debugger;
    debugger.goal()?;
    let waiting = debugger.waiting_for_key();
    Some(match subject.view.speed.in_effect(debugger) {
        Speed::Steps(_) => return None,
        _ if !debugger.has_forth() && waiting => "The program is waiting for a key.",
        _ if !debugger.has_forth() => "Running. F5 pauses; F7 steps one instruction.",
        _ if waiting => {
            "The Forth is waiting for a key, in a thread of its own. IC points at a cell. \
             That cell holds W, the address of an entry's code field. The code field holds the \
             address of machine code, and PC is in it."
        }
        _ => {
            "Running: these are glimpses of the thread, a few each second. F5 pauses, and F11 \
             slows it until every NEXT can be seen."
        }
    })
}
