//! What keys and clicks do.

use super::*;
use crate::debug::{Breakpoint, Pause};
use crate::nova::{Address, Nanos, Word};
use crate::ui::app::paint::COLUMN;

#[test]
fn a_newcomer_steps_through_square_on_either_rom() {
    for machine in ["nova1200", "standard"] {
        let mut app = App::new(debugger(machine));
        app.steps_into_square();
        assert!(app.shows("thread of SQUARE") && app.shows("PAUSED"));
        for word in ["DUP", "*", "EXIT"] {
            app.press(Key::F8);
            assert!(app.shows(&format!("primitive {word}")), "{word}");
        }
        app.shift(Key::F8);
        assert_eq!(app.entered(), "*");
        app.press(Key::F5);
        app.rests();
        assert!(app.shows("5 SQUARE . 25 OK"));
    }
}

#[test]
fn the_same_can_be_done_by_mouse_alone() {
    let mut app = App::new(debugger("nova1200"));
    app.welcome();
    app.clicks(": SQUARE DUP * ;");
    app.clicks("Help");
    app.clicks("Send the line");
    app.rests();
    app.clicks("5 SQUARE .");
    app.clicks("Step in");
    app.clicks("F8");
    assert_eq!(app.entered(), "DUP");
    app.clicks("Run");
    app.rests();
    assert!(app.shows("25 OK") && !app.shows("Define a word"));
}

#[test]
fn cycles_and_instructions_step_and_come_back() {
    let mut app = App::new(debugger("nova1200"));
    app.steps_into_square();
    let start = app.debugger.nova().clone();
    app.press(Key::F7);
    let counts = app.debugger.nova().counts();
    assert_eq!(counts.instructions, start.counts().instructions + 1);
    app.press(Key::F6);
    assert_eq!(app.debugger.nova().counts().cycles, counts.cycles + 1);
    app.shift(Key::F6);
    app.shift(Key::F7);
    assert!(*app.debugger.nova() == start);
}

#[test]
fn a_breakpoint_is_set_by_key_click_or_command() {
    let ways: [fn(&mut App); 3] = [
        |app| app.press(Key::F9),
        |app| app.clicks("colon word"),
        |app| {
            app.press(Key::F4);
            app.enters("break square");
        },
    ];
    for set in ways {
        let mut app = App::new(debugger("nova1200"));
        app.steps_into_square();
        set(&mut app);
        app.enters("6 SQUARE .");
        let expected = Pause::Breakpoint(Breakpoint::word("SQUARE"));
        assert_eq!(app.debugger.last_pause(), Some(&expected));
        assert!(app.shows("25 OK") && !app.shows("36 OK"));
    }
}

#[test]
fn a_variable_is_found_changed_and_watched() {
    let mut app = App::new(debugger("nova1200"));
    app.enters("VARIABLE TOTAL 4660 TOTAL !");
    app.press(Key::F3);
    app.enters("total");
    app.clicks("011064");
    app.enters("8");
    assert!(app.shows("octal number"), "8 is refused");
    app.press(Key::Backspace);
    app.enters("144");
    app.enters("TOTAL @ .");
    assert!(app.shows("100 OK"));

    let place = app.place("000144");
    app.handle(Event::RightClick(place));
    app.enters("7 TOTAL !");
    let Some(&Pause::Watchpoint { old, new, .. }) = app.debugger.last_pause() else {
        panic!("the write was not seen");
    };
    assert_eq!((old, new), (Word(100), Word(7)));
}

#[test]
fn the_map_names_a_word_and_opens_the_list_there() {
    let mut app = App::new(debugger("nova1200"));
    app.rests();
    let (x, y) = app.place("O");
    let in_rom = (x + 100, y + 20);
    app.handle(Event::Press(in_rom));
    let address = app.view.selected.unwrap();
    let owner = app.debugger.inspect().words(address, 1).remove(0).owner;
    assert!(address > Address::new(0o4000) && !owner.is_empty());
    assert!(app.screen.target.tip.contains(&owner));
    assert_eq!(app.places(&address.to_string()).len(), 1);
}

#[test]
fn a_program_is_toggled_in_and_run() {
    const PROGRAM: [u16; 3] = [0o101400, 0o101120, 0o063077]; // INC 0,0  MOVZL 0,0  HALT
    let mut app = App::new(debugger("bare"));
    let (_, row) = app.place("000000");
    let set = |app: &mut App, wanted: u16| {
        for x in (0..640).step_by(COLUMN as usize) {
            app.handle(Event::Mouse(Some((x, row))));
            app.draw();
            let tip = app.screen.target.tip.strip_prefix("Data switch ");
            let bit = tip.and_then(|tip| tip.split(':').next()?.parse::<u16>().ok());
            let wrong = app.debugger.nova().switches.0 ^ wanted;
            if bit.is_some_and(|bit| wrong & 0o100_000 >> bit != 0) {
                app.handle(Event::Press((x, row)));
            }
        }
    };
    set(&mut app, 0o400);
    app.clicks("EXAMINE");
    for (word, switch) in PROGRAM.into_iter().zip(["DEPOSIT", "NEXT", "NEXT"]) {
        set(&mut app, word);
        app.clicks(switch);
    }
    set(&mut app, 0o400);
    app.clicks("DEP");
    app.clicks("START");
    app.rests();
    assert!(app.shows("HALT at 00402") && app.shows("Disassembly"));
    assert_eq!(app.debugger.nova().cpu.ac[0], Word((0o400 + 1) * 2));
}

#[test]
fn a_runaway_word_is_stopped_and_an_earlier_line_recalled() {
    let mut app = App::new(debugger("nova1200"));
    app.enters(": SPIN BEGIN AGAIN ; : SEVEN 7 ;");
    app.enters("SEVEN .");
    app.types("SPIN\r");
    app.runs(10);
    assert!(!app.is_at_rest());
    app.handle(Event::Key(Chord::Control('C')));
    app.rests();
    app.press(Key::Up);
    app.press(Key::Up);
    app.enters(" SEVEN 1+ .");
    assert!(app.shows("SEVEN . SEVEN 1+ . 7 8 OK"));
}

#[test]
fn the_paper_scrolls_back_until_a_key_is_struck() {
    let mut app = App::new(debugger("nova1200"));
    app.enters(": LINES 30 0 DO CR I . LOOP ; LINES");
    assert!(!app.shows("NOVA FORTH"));
    (0..5).for_each(|_| app.press(Key::PageUp));
    assert!(app.shows("NOVA FORTH") && !app.shows("29 OK"));
    app.types(" ");
    assert!(app.shows("29 OK"));
}

#[test]
fn true_speed_follows_the_frames_and_the_slowest_takes_a_next_a_second() {
    let mut app = App::new(debugger("nova1200"));
    app.enters(": SPIN BEGIN 1 DROP AGAIN ;");
    app.types("SPIN\r");
    let start = app.debugger.nova().now();
    app.runs(25);
    let taken = app.debugger.nova().now() - start;
    assert!(taken.0.abs_diff(Nanos::SECOND.0 / 2) < 10_000, "{taken:?}");

    (0..9).for_each(|_| app.press(Key::F11));
    app.runs(50);
    app.debugger.reset_profile();
    app.runs(4 * 50);
    let words = app.debugger.profile().unwrap().words;
    assert_eq!(words.iter().map(|word| word.calls).sum::<u64>(), 4);
}

#[test]
fn the_command_box_saves_restores_and_says_what_is_wrong() {
    let mut app = App::new(debugger("nova1200"));
    app.enters("42");
    app.press(Key::F4);
    app.enters("save work/my work.snapshot");
    app.enters("DROP");
    app.press(Key::F4);
    app.clicks("restore");
    app.types("work/m");
    app.press(Key::Tab);
    app.enters("");
    app.enters(".");
    assert!(app.shows(". 42 OK"));

    app.press(Key::F4);
    app.enters("load nothing.ab");
    assert!(app.shows("nothing.ab: "));
    app.press(Key::Escape);
    assert!(app.view.prompt.is_none());
}

#[test]
fn a_program_that_prints_long_lines_widens_the_teletype() {
    let mut app = App::new(debugger("nova1200"));
    app.expect_program();
    app.enters(": RULE CR 70 0 DO 45 EMIT LOOP ; ( a long line that is typed does not count )");
    assert!(app.shows("Thread"));
    app.enters("RULE");
    assert_eq!(app.places(&format!("{}OK", "-".repeat(70))).len(), 1);
    app.press(Key::F2);
    app.enters("RULE");
    assert!(app.shows("Thread"));
}
