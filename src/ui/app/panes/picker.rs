//! The dialog that chooses an example, a machine or a file.

use crate::ui::app::action::{Action, Scroller};
use crate::ui::app::paint::{COLUMN, Rect, wrap};
use crate::ui::app::pickers::{List, Pick, Picker, SHOWN};
use crate::ui::app::screen::{Button, Screen, Target};
use crate::ui::app::theme;

const SIZE: (i32, i32) = (920, 540);
const ROW: i32 = 24;
const NOTE_ROW: i32 = 18;
const NOTE_LINES: i32 = 4;

pub fn draw(screen: &mut Screen, window: Rect, picker: &Picker) {
    screen.veil(window, theme::BACKGROUND, 190);
    let area = Rect::around(window.centre(), SIZE.0, SIZE.1);
    let mut inside = screen.dialog(area);
    screen.scrolls(area, Scroller::Picker);

    let mut tabs = inside.cut_top(ROW + 2);
    for list in List::ALL {
        let (label, action) = (format!("{list:?}"), Action::Picker(Pick::Show(list)));
        screen.button(
            &mut tabs,
            Button::new(&label, action).lit(list == picker.list),
        );
    }
    screen.button_right(&mut tabs, Button::new("Close", Action::Dismiss).key("Esc"));
    tabs.cut_left(2 * COLUMN);
    match picker.filter.as_str() {
        "" => screen.write(&mut tabs, "Type to narrow the list", theme::FAINT),
        filter => screen.write(&mut tabs, &format!("Names with: {filter}"), theme::BRIGHT),
    }
    inside.cut_top(10);

    draw_rows(screen, inside.cut_top(SHOWN as i32 * ROW), picker);
    let (note, colour) = match picker.list {
        _ if !picker.error.is_empty() => (picker.error.clone(), theme::ALERT),
        List::Examples => (
            "The machine starts afresh, and loads it.".into(),
            theme::DIM,
        ),
        List::Machines => ("It takes this machine's place.".into(), theme::DIM),
        List::Files => (format!("In {}", picker.folder.display()), theme::DIM),
    };
    let rows = inside.cut_bottom(NOTE_LINES * NOTE_ROW).rows(NOTE_ROW);
    for (line, mut row) in wrap(&note, inside.columns()).into_iter().zip(rows) {
        screen.write(&mut row, line, colour);
    }
}

fn draw_rows(screen: &mut Screen, area: Rect, picker: &Picker) {
    let rows = picker.rows();
    let name_columns = if picker.list == List::Files { 60 } else { 14 };
    for ((index, row), mut place) in (0..).zip(&rows).skip(picker.first).zip(area.rows(ROW)) {
        let choose = || Target::click(Action::Picker(Pick::Choose(row.choice.clone())), "");
        if screen.offer(place, choose) {
            screen.rounded(place, 4, theme::HOVERED);
        } else if index == picker.cursor {
            screen.rounded(place, 4, theme::RAISED);
        }
        place.cut_left(COLUMN);
        screen.write(
            &mut place.cut_left(name_columns * COLUMN),
            &row.name,
            theme::RIBBON,
        );
        place.cut_left(COLUMN);
        screen.write(&mut place, &row.summary, theme::DIM);
    }
    screen.scroll_bar(area, picker.first, SHOWN, rows.len());
}
