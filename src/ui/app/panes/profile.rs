//! The profile: each word's calls and cycles, the share of them that NEXT takes, and its time
//! with the words that it calls.

use super::{Subject, duration, grouped, row};
use crate::ui::app::action::Action;
use crate::ui::app::paint::{COLUMN, Colour, Rect};
use crate::ui::app::screen::{Button, Screen, Target};
use crate::ui::app::theme;

pub fn draw(screen: &mut Screen, mut body: Rect, mut footer: Rect, subject: Subject) {
    let Some(profile) = &subject.readout.profile else {
        screen.write(
            &mut body.cut_top(row::HEIGHT),
            "No Forth is running.",
            theme::FAINT,
        );
        return;
    };
    let headings = ["word", "calls", "cycles", "NEXT", "+callees"].map(String::from);
    draw_columns(screen, body.cut_top(row::HEIGHT), headings, theme::FAINT);
    let (rows, total) = (body.rows(row::HEIGHT), profile.words.len());
    let last = total.saturating_sub(rows.len()) as i32;
    let first = subject.view.scroll.table.within(0..=last) as usize;
    screen.scroll_bar(body, first, rows.len(), total);
    let busiest = profile.words.first().map_or(1, |word| word.cycles.max(1));
    for (word, place) in profile.words[first..].iter().zip(rows) {
        let width = (place.width as f32 * word.cycles as f32 / busiest as f32) as i32;
        screen.rounded(Rect { width, ..place }.inset(0, 1), 3, theme::RAISED);
        screen.offer(place, || Target {
            click: subject.debugger.locate(&word.name).ok().map(Action::Show),
            right_click: None,
            tip: format!(
                "{}: {} cycles of its own, {} of the whole; {} with the words that it calls",
                word.name,
                grouped(word.cycles),
                percent(word.cycles, profile.cycles),
                grouped(word.total_cycles),
            ),
        });
        let share = percent(word.next_cycles, word.cycles);
        let columns = [
            word.name.clone(),
            brief(word.calls),
            brief(word.cycles),
            share,
            duration(word.total_time),
        ];
        draw_columns(screen, place, columns, theme::TEXT);
    }

    let reset = Button::new("Reset", Action::ResetProfile).tip("Count afresh from now");
    screen.button_right(&mut footer, reset);
    let about = if profile.estimated { "about " } else { "" };
    let share = percent(profile.next_cycles, profile.cycles);
    screen.write(
        &mut footer,
        &format!("NEXT takes {about}{share}"),
        theme::DIM,
    );
}

fn draw_columns(screen: &mut Screen, place: Rect, columns: [String; 5], colour: Colour) {
    let mut place = place.inset(4, 0);
    // A narrow pane does without the calls.
    let dropped = usize::from(place.columns() < 38);
    for (text, width) in columns[1..].iter().zip([8, 8, 5, 9]).skip(dropped).rev() {
        screen.write_right(&mut place.cut_right(width * COLUMN), text, colour);
    }
    screen.write(&mut place, &columns[0], colour);
}

fn percent(part: u64, whole: u64) -> String {
    format!("{:.0}%", 100.0 * part as f64 / whole.max(1) as f64)
}

/// A count in seven characters at most.
fn brief(count: u64) -> String {
    match count {
        0..1_000_000 => grouped(count),
        1_000_000..1_000_000_000 => format!("{:.1}M", count as f64 / 1e6),
        _ => format!("{:.1}G", count as f64 / 1e9),
    }
}
