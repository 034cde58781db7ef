//! The box in which a command, a name or a new value is typed.

use crate::ui::app::action::Action;
use crate::ui::app::paint::{COLUMN, Rect, wrap};
use crate::ui::app::prompt::{MOST_REPLY_LINES, Prompt, Question};
use crate::ui::app::screen::{Screen, Target};
use crate::ui::app::theme;

const WIDTH: i32 = 840;
const ROW: i32 = 20;
const FIELD_HEIGHT: i32 = 28;

/// The commands that have no key: how each begins, what follows, and what it does.
#[rustfmt::skip]
const MENU: [(&str, &str, &str); 13] = [
    ("break ", "PLACE", "Stop at a word, an address or FILE:LINE; add: if I = 5"),
    ("watch ", "ADDR", "Stop after a write there"),
    ("see ", "WORD", "Show a word's definition"),
    ("include ", "FILE", "Type in a Forth file, or a bundled example"),
    ("load ", "FILE", "Load an absolute binary tape"),
    ("go ", "ADDR", "Start at an address"),
    ("attach reader ", "FILE", "Put a tape in the reader"),
    ("attach punch ", "FILE", "Punch into a file"),
    ("attach disk ", "FILE", "Mount a disk image"),
    ("save ", "FILE", "Write a snapshot of the whole machine"),
    ("restore ", "FILE", "Go on from a snapshot"),
    ("screenshot ", "FILE.png", "Save a picture of the window"),
    ("help", "", "List the monitor's commands, all of which work here"),
];

/// The box stands on `status`, the status line.
pub fn draw(screen: &mut Screen, status: Rect, prompt: &Prompt) {
    let menu = match prompt.question {
        Question::Command if prompt.reply.is_empty() => &MENU[..],
        _ => &[],
    };
    let mut reply = wrap(&prompt.reply, (WIDTH / COLUMN - 5) as usize);
    reply.truncate(MOST_REPLY_LINES);
    let height = (1 + menu.len() + reply.len()) as i32 * ROW + FIELD_HEIGHT + 40;
    let area = Rect::new(
        status.centre().x - WIDTH / 2,
        status.y - height - 8,
        WIDTH,
        height,
    );
    let window = screen.bounds();
    screen.veil(window, theme::BACKGROUND, 110);
    let mut inside = screen.dialog(area);

    let mut title = inside.cut_top(ROW);
    let keys = match prompt.question {
        Question::Command => "Tab completes; Up recalls; Esc closes",
        _ => "Tab completes; Esc closes",
    };
    screen.write_right(&mut title, keys, theme::FAINT);
    screen.write(
        &mut title,
        &prompt.question.to_string(),
        theme::BRIGHT.bold(),
    );
    inside.cut_top(4);
    for &(start, operand, meaning) in menu {
        let mut row = inside.cut_top(ROW);
        if screen.offer(row, || Target::click(Action::Suggest(start.into()), "")) {
            screen.rounded(row.inset(-6, 0), 4, theme::HOVERED);
        }
        let mut usage = row.cut_left(24 * COLUMN);
        screen.write(&mut usage, start, theme::RIBBON);
        screen.write(&mut usage, operand, theme::FAINT);
        screen.write(&mut row, meaning, theme::DIM);
    }
    for line in reply {
        screen.write(
            &mut inside.cut_top(ROW),
            line,
            if prompt.failed {
                theme::ALERT
            } else {
                theme::DIM
            },
        );
    }

    let field = inside.cut_bottom(FIELD_HEIGHT);
    screen.framed(field, 4, theme::BORDER, theme::BACKGROUND);
    let mut field = field.inset(COLUMN, 6);
    // A long line slides to the left, to keep the cursor in sight.
    let cursor = prompt.editor.before_cursor().chars().count();
    let hidden = (cursor + 1).saturating_sub(field.columns());
    let caret = Rect {
        x: field.x + (cursor - hidden.min(cursor)) as i32 * COLUMN - 1,
        width: 2,
        ..field
    };
    let shown = String::from_iter(
        prompt
            .editor
            .text()
            .chars()
            .skip(hidden)
            .take(field.columns()),
    );
    screen.write(&mut field, &shown, theme::BRIGHT);
    screen.fill(caret, theme::RIBBON);
}
