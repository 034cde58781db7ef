//! Typing, selecting and the video screen, with no display.

use super::*;
use crate::debug::{Breakpoint, Pause};
use crate::files::Content;
use crate::ui::app::paint::COLUMN;
use crate::ui::app::shell::Request;
use std::path::Path;

fn at_prompt(machine: &str) -> App {
    let mut app = App::new(debugger(machine));
    app.rests();
    app
}

impl App {
    fn presses(&mut self, keys: &[Key]) {
        keys.iter().for_each(|&key| self.press(key));
    }

    fn writes(&self, path: &str, text: &str) {
        (self.files().write(Path::new(path), Content::Report, text)).unwrap();
    }

    /// The left end of a row of the Teletype, moved on by so many characters.
    fn column_of(&mut self, row: &str, column: i32) -> (i32, i32) {
        let (middle, y) = self.place(row);
        (middle + (2 * column - row.len() as i32) * COLUMN / 2, y)
    }

    fn drags(&mut self, from: (i32, i32), to: (i32, i32)) {
        for event in [Event::Press(from), Event::Drag(to), Event::Release(to)] {
            self.handle(event);
        }
    }

    /// What Ctrl+C copies, if anything.
    fn control_c(&mut self) -> Option<String> {
        self.handle(Event::Key(Chord::Control('C')));
        (self.take_requests().into_iter()).find_map(|request| match request {
            Request::Copy(text) => Some(text),
            _ => None,
        })
    }
}

#[test]
fn a_line_is_edited_in_the_middle_and_the_nova_echoes_it() {
    for machine in ["nova1200", "nova1969", "standard", "full"] {
        let mut app = at_prompt(machine);
        app.types("X2 3 .");
        app.rests();
        app.presses(&[Key::Home, Key::Delete, Key::Right]);
        app.types("0");
        app.presses(&[Key::End, Key::Left]);
        app.types("+ ");
        assert!(app.shows("20 3 + .") && !app.shows("X2 3"), "{machine}");
        assert!(app.paper_text().ends_with("X2 3 ."), "{machine}");
        app.enters("");
        assert!(
            app.paper_text().ends_with("\n20 3 + . 23 OK\n"),
            "{machine}"
        );
    }
}

#[test]
fn a_recalled_line_that_has_wrapped_is_edited_at_its_start() {
    for machine in ["nova1969", "full"] {
        let mut app = at_prompt(machine);
        let sum = format!("{}.", " 1 +".repeat(22) + " ");
        app.types(&format!("1{sum}"));
        app.runs(1000);
        app.presses(&[Key::Home, Key::Delete]);
        app.types("100\r");
        app.runs(3000);
        app.presses(&[Key::Up, Key::Home]);
        app.types("2\r");
        app.runs(1500);
        let expected = format!("\n100{sum} 122 OK\n2100{sum} 2122 OK\n");
        assert_eq!(app.paper_text().lines().count(), 3, "{machine}");
        assert!(app.paper_text().ends_with(&expected), "{machine}");
    }
}

#[test]
fn a_line_typed_at_a_breakpoint_stays_in_sight_until_it_is_read() {
    let mut app = at_prompt("nova1200");
    app.enters(": SQUARE DUP * ;");
    app.press(Key::F4);
    app.enters("break SQUARE");
    app.enters("2 SQUARE SQUARE .");
    app.types("7 .");
    app.presses(&[Key::Home]);
    app.types("1");
    assert!(app.shows("queued17 ."));
    app.enters("");
    let stop = Pause::Breakpoint(Breakpoint::word("SQUARE"));
    assert_eq!(app.debugger.last_pause(), Some(&stop));
    app.types("8");
    assert!(app.shows("queued17 .queued8"));
    app.press(Key::F5);
    app.rests();
    assert!(app.shows("16 OK17 . 17 OK8") && !app.shows("queued"));
}

#[test]
fn control_c_copies_a_selection_and_only_then_stops_the_word() {
    let mut app = at_prompt("nova1200");
    app.enters(": SPIN BEGIN AGAIN ;");
    app.types("SPIN\r");
    app.runs(5);
    let (from, to) = (
        app.column_of("NOVA FORTH", 5),
        app.column_of(": SPIN BEGIN AGAIN ; OK", 6),
    );
    for (from, to) in [(from, to), (to, from)] {
        app.drags(from, to);
        assert_eq!(app.control_c().as_deref(), Some("FORTH\n: SPIN"));
        app.runs(5);
        assert!(!app.is_at_rest());
    }
    app.drags(from, from);
    assert_eq!(app.control_c(), None);
    app.rests();
    assert!(app.shows("interrupted"));
}

#[test]
fn a_drag_above_the_pane_scrolls_back_and_a_folded_line_is_copied_whole() {
    for machine in ["nova1200", "full"] {
        let mut app = at_prompt(machine);
        app.enters(": LINES 60 0 DO I . LOOP 40 0 DO CR I . LOOP ; LINES");
        let end = app.column_of("39 OK", 2);
        app.handle(Event::Press(end));
        app.handle(Event::Drag((0, 0)));
        (0..40).for_each(|_| _ = app.draw());
        app.handle(Event::Release((0, 0)));
        let copied = app.control_c().unwrap();
        assert_eq!(format!("{copied} OK\n"), app.paper_text(), "{machine}");
        assert!(copied.contains(&String::from_iter((0..59).map(|it| format!("{it} ")))));
    }
}

#[test]
fn the_command_box_edits_completes_recalls_and_quits() {
    let mut app = at_prompt("nova1200");
    app.press(Key::F4);
    app.types("xbre DUP");
    app.presses(&[
        Key::Home,
        Key::Delete,
        Key::Right,
        Key::Right,
        Key::Right,
        Key::Tab,
    ]);
    app.presses(&[Key::Delete, Key::Enter]);
    assert!(app.shows("break DUP"));
    app.presses(&[Key::Escape, Key::F4, Key::Up]);
    assert_eq!(app.view.prompt.as_ref().unwrap().editor.text(), "break DUP");
    app.handle(Event::Key(Chord::Control('U')));
    app.types("qu");
    app.presses(&[Key::Tab, Key::Enter]);
    assert!(matches!(app.take_requests()[..], [Request::Quit]));
}

#[test]
fn the_status_line_says_how_an_include_ended() {
    let mut app = at_prompt("nova1200");
    app.writes("good.fth", "1 2 +\n.");
    app.writes("bad.fth", "1 2 +\nNONSENSE\n.");
    for (name, outcome) in [
        ("goo", "Done: include good.fth"),
        ("ba", "Failed: include bad.fth"),
    ] {
        app.press(Key::F4);
        app.types(&format!("include {name}"));
        app.press(Key::Tab);
        app.enters("");
        assert!(app.shows(outcome) && !app.shows("Begun"), "{outcome}");
    }
}

#[test]
fn a_step_back_restores_the_screen() {
    let mut app = at_prompt("full");
    app.enters(": MARK ; : SHOW 5 2 AT-XY .\" NOVA\" MARK 5 2 AT-XY .\" 1969\" MARK ;");
    app.press(Key::F4);
    app.enters("break MARK");
    app.enters("PAGE SHOW");
    let before = app.paper_text();
    assert!(before.contains("\n\n\n     NOV") && !app.shows("NOVA FORTH"));
    app.press(Key::F5);
    app.rests();
    assert!(app.shows("     196"));
    let came_back = (0..2000).any(|_| {
        app.shift(Key::F8);
        app.paper_text() == before
    });
    assert!(came_back && app.shows("     NOV"));
    app.press(Key::PageUp);
    assert!(app.shows("NOVA FORTH"));
}

#[test]
fn arrow_keys_reach_ekey_and_those_left_over_do_not_reach_the_prompt() {
    let mut app = at_prompt("full");
    app.enters(": IS-IT ( key -- ) EKEY EKEY>FKEY DROP = . ;");
    app.enters("K-UP IS-IT K-LEFT IS-IT K-HOME IS-IT K-DELETE IS-IT");
    app.presses(&[
        Key::Up,
        Key::Left,
        Key::Home,
        Key::Delete,
        Key::Down,
        Key::Right,
    ]);
    app.rests();
    app.enters("7 .");
    assert!(
        app.paper_text()
            .ends_with("IS-IT -1 -1 -1 -1 OK\n7 . 7 OK\n"),
        "{}",
        app.paper_text()
    );
}

#[test]
fn a_wide_picture_widens_the_pane_and_shrinks_to_fit_a_narrow_one() {
    let mut app = at_prompt("full");
    let row = format!("LEFT{}RIGHT", " ".repeat(71));
    app.enters("PAGE 75 1 AT-XY .( RIGHT) 0 1 AT-XY .( LEFT) CR");
    app.draw();
    assert!(app.shows(&row) && app.view.wide);
    app.press(Key::F2);
    app.draw();
    assert!(app.shows(&row) && !app.view.wide);
}

#[test]
fn the_snake_is_steered_to_an_apple() {
    let mut app = at_prompt("full");
    app.open_example("snake").unwrap();
    app.rests();
    let find = |app: &App, thing| {
        let text = app.paper_text();
        let rows = (0..).zip(text[text.rfind("Score").unwrap()..].lines());
        let mut places = rows.filter_map(|(y, row)| Some((row.rfind(thing)?, y)));
        places.next().unwrap()
    };
    let (snake, apple) = (find(&app, "[]"), find(&app, "()"));
    assert!(
        apple.0 > snake.0 && apple.1 != snake.1,
        "{snake:?} {apple:?}"
    );
    app.press(Key::Right);
    assert!((0..1000).any(|_| {
        app.runs(1);
        find(&app, "[]").0 == apple.0
    }));
    app.press(if apple.1 < snake.1 {
        Key::Up
    } else {
        Key::Down
    });
    app.runs(200);
    assert!(
        app.shows("Score 1") && app.shows("Game over"),
        "{}",
        app.paper_text()
    );
}

#[test]
fn slow_motion_starts_at_the_first_word_of_any_line() {
    for line in [
        "5 SQUARE .",
        "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 SQUARE .",
        "5 SQUARE .\r6 .",
    ] {
        let mut app = at_prompt("nova1200");
        app.enters(": SQUARE DUP * ;");
        (0..9).for_each(|_| app.press(Key::F11));
        app.types(&format!("{line}\r"));
        app.runs(30);
        for word in ["SQUARE", "DUP", "*", "EXIT"] {
            assert_eq!(app.entered(), word, "{line}");
            app.runs(50);
        }
    }
}

#[test]
fn a_picture_that_a_file_prints_starts_at_the_margin() {
    for machine in ["nova1200", "full"] {
        let mut app = at_prompt(machine);
        app.writes("box.fth", ": BOX 2 0 DO .\" +--+\" CR LOOP ;\n6 7 * .\nBOX");
        app.press(Key::F4);
        app.enters("include box.fth");
        let rows = app.places("+--+");
        assert!(rows.len() == 2 && rows[0].0 == rows[1].0, "{machine}");
        assert_eq!(app.places("6 7 * . 42 OK").len(), 1, "{machine}");
        assert!(app.paper_text().contains("\nBOX +--+\n+--+\n"));
    }
}
