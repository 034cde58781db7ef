//! What keys and clicks do.

use super::*;
use crate::debug::{Breakpoint, Pause};
use crate::nova::{Address, Nanos, Word};
use crate::ui::window::last_state::LastState;
use crate::ui::window::paint::COLUMN;

#[test]
fn a_newcomer_steps_through_square_on_either_rom() {
    for machine in ["nova1200", "standard"] {
        let mut debugger = debugger(machine);
        let mut desk = Desk::new(&mut debugger);
        desk.steps_into_square();
        assert!(desk.shows("thread of SQUARE") && desk.shows("PAUSED"));
        for word in ["DUP", "*", "EXIT"] {
            desk.press(Key::F8);
            assert!(desk.shows(&format!("primitive {word}")), "{word}");
        }
        desk.shift(Key::F8);
        assert_eq!(desk.entered(), "*");
        desk.press(Key::F5);
        desk.rests();
        assert!(desk.shows("5 SQUARE . 25 OK"));
    }
}

#[test]
fn the_same_can_be_done_by_mouse_alone() {
    let mut debugger = debugger("nova1200");
    let mut desk = Desk::new(&mut debugger);
    desk.welcome();
    desk.clicks(": SQUARE DUP * ;");
    desk.clicks("Help");
    desk.clicks("Send the line");
    desk.rests();
    desk.clicks("5 SQUARE .");
    desk.clicks("Step in");
    desk.clicks("F8");
    assert_eq!(desk.entered(), "DUP");
    desk.clicks("Run");
    desk.rests();
    assert!(desk.shows("25 OK") && !desk.shows("Define a word"));
}

#[test]
fn cycles_and_instructions_step_and_come_back() {
    let mut debugger = debugger("nova1200");
    let mut desk = Desk::new(&mut debugger);
    desk.steps_into_square();
    let start = desk.debugger.nova().clone();
    desk.press(Key::F7);
    let counts = desk.debugger.nova().counts();
    assert_eq!(counts.instructions, start.counts().instructions + 1);
    desk.press(Key::F6);
    assert_eq!(desk.debugger.nova().counts().cycles, counts.cycles + 1);
    desk.shift(Key::F6);
    desk.shift(Key::F7);
    assert!(*desk.debugger.nova() == start);
}

#[test]
fn a_breakpoint_is_set_by_key_click_or_command() {
    let ways: [fn(&mut Desk); 3] = [
        |desk| desk.press(Key::F9),
        |desk| desk.clicks("colon word"),
        |desk| {
            desk.press(Key::F4);
            desk.enters("break square");
        },
    ];
    for set in ways {
        let mut debugger = debugger("nova1200");
        let mut desk = Desk::new(&mut debugger);
        desk.steps_into_square();
        set(&mut desk);
        desk.enters("6 SQUARE .");
        let expected = Pause::Breakpoint(Breakpoint::word("SQUARE"));
        assert_eq!(desk.debugger.last_pause(), Some(&expected));
        assert!(desk.shows("25 OK") && !desk.shows("36 OK"));
    }
}

#[test]
fn a_variable_is_found_changed_and_watched() {
    let mut debugger = debugger("nova1200");
    let mut desk = Desk::new(&mut debugger);
    desk.enters("VARIABLE TOTAL 4660 TOTAL !");
    desk.press(Key::F3);
    desk.enters("total");
    desk.clicks("011064");
    desk.enters("8");
    assert!(desk.shows("octal number"), "8 is refused");
    desk.press(Key::Backspace);
    desk.enters("144");
    desk.enters("TOTAL @ .");
    assert!(desk.shows("100 OK"));

    let place = desk.place("000144");
    desk.handle(Event::RightClick(place));
    desk.enters("7 TOTAL !");
    let Some(&Pause::Watchpoint { old, new, .. }) = desk.debugger.last_pause() else {
        panic!("the write was not seen");
    };
    assert_eq!((old, new), (Word(100), Word(7)));
}

#[test]
fn the_map_names_a_word_and_opens_the_list_there() {
    let mut debugger = debugger("nova1200");
    let mut desk = Desk::new(&mut debugger);
    desk.rests();
    let (x, y) = desk.place("O");
    let in_rom = (x + 100, y + 20);
    desk.handle(Event::Click(in_rom));
    let address = desk.view.selected.unwrap();
    let owner = desk.debugger.words(address, 1).remove(0).owner;
    assert!(address > Address::new(0o4000) && !owner.is_empty());
    assert!(desk.screen.target.tip.contains(&owner));
    assert_eq!(desk.places(&address.to_string()).len(), 1);
}

#[test]
fn a_program_is_toggled_in_and_run() {
    const PROGRAM: [u16; 3] = [0o101400, 0o101120, 0o063077]; // INC 0,0  MOVZL 0,0  HALT
    let mut debugger = debugger("bare");
    let mut desk = Desk::new(&mut debugger);
    let (_, row) = desk.place("000000");
    let set = |desk: &mut Desk, wanted: u16| {
        for x in (0..640).step_by(COLUMN as usize) {
            desk.handle(Event::Mouse(Some((x, row))));
            desk.draw();
            let tip = desk.screen.target.tip.strip_prefix("Data switch ");
            let bit = tip.and_then(|tip| tip.split(':').next()?.parse::<u16>().ok());
            let wrong = desk.debugger.nova().switches.0 ^ wanted;
            if bit.is_some_and(|bit| wrong & 0o100_000 >> bit != 0) {
                desk.handle(Event::Click((x, row)));
            }
        }
    };
    set(&mut desk, 0o400);
    desk.clicks("EXAMINE");
    for (word, switch) in PROGRAM.into_iter().zip(["DEPOSIT", "NEXT", "NEXT"]) {
        set(&mut desk, word);
        desk.clicks(switch);
    }
    set(&mut desk, 0o400);
    desk.clicks("DEP");
    desk.clicks("START");
    desk.rests();
    assert!(desk.shows("HALT at 00402") && desk.shows("Disassembly"));
    assert_eq!(desk.debugger.nova().cpu.ac[0], Word((0o400 + 1) * 2));
}

#[test]
fn a_runaway_word_is_stopped_and_an_earlier_line_recalled() {
    let mut debugger = debugger("nova1200");
    let mut desk = Desk::new(&mut debugger);
    desk.enters(": SPIN BEGIN AGAIN ; : SEVEN 7 ;");
    desk.enters("SEVEN .");
    desk.types("SPIN\r");
    desk.runs(10);
    assert!(!desk.is_at_rest());
    desk.handle(Event::Key(Chord::Control('C')));
    desk.rests();
    desk.press(Key::Up);
    desk.press(Key::Up);
    desk.enters(" SEVEN 1+ .");
    assert!(desk.shows("SEVEN . SEVEN 1+ . 7 8 OK"));
}

#[test]
fn the_paper_scrolls_back_until_a_key_is_struck() {
    let mut debugger = debugger("nova1200");
    let mut desk = Desk::new(&mut debugger);
    desk.enters(": LINES 30 0 DO CR I . LOOP ; LINES");
    assert!(!desk.shows("NOVA FORTH"));
    (0..5).for_each(|_| desk.press(Key::PageUp));
    assert!(desk.shows("NOVA FORTH") && !desk.shows("29 OK"));
    desk.types(" ");
    assert!(desk.shows("29 OK"));
}

#[test]
fn true_speed_follows_the_frames_and_the_slowest_takes_a_next_a_second() {
    let mut debugger = debugger("nova1200");
    let mut desk = Desk::new(&mut debugger);
    desk.enters(": SPIN BEGIN 1 DROP AGAIN ;");
    desk.types("SPIN\r");
    let start = desk.debugger.nova().now();
    desk.runs(25);
    let taken = desk.debugger.nova().now() - start;
    assert!(taken.0.abs_diff(Nanos::SECOND.0 / 2) < 10_000, "{taken:?}");

    (0..9).for_each(|_| desk.press(Key::F11));
    desk.runs(50);
    desk.debugger.reset_profile();
    desk.runs(4 * 50);
    let words = desk.debugger.profile().unwrap().words;
    assert_eq!(words.iter().map(|word| word.calls).sum::<u64>(), 4);
}

#[test]
fn the_last_state_is_offered_and_outlives_a_fresh_start() {
    let folder = tempfile::tempdir().unwrap();
    let visit = |act: &dyn Fn(&mut Desk)| {
        let mut debugger = debugger("nova1200");
        let mut desk = Desk::new(&mut debugger);
        desk.welcome();
        desk.remember_in(LastState::new(folder.path(), "nova1200"));
        desk.rests();
        act(&mut desk);
        desk.keep_state().unwrap();
    };
    visit(&|desk| {
        assert!(!desk.shows("You left"));
        desk.enters(": LONG-AGO 1969 ;");
    });
    visit(&|desk| assert!(desk.shows("You left this machine a moment ago")));
    visit(&|desk| {
        desk.enters("1 .");
        assert!(desk.shows("1 OK") && !desk.shows("You left"));
        desk.keep_state().unwrap();
        desk.shift(Key::F4);
        desk.enters("LONG-AGO .");
        assert!(desk.shows("1969 OK"));
    });
}

#[test]
fn the_command_box_saves_restores_and_says_what_is_wrong() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("my work.snapshot");
    let mut debugger = debugger("nova1200");
    let mut desk = Desk::new(&mut debugger);
    desk.enters("42");
    desk.press(Key::F4);
    desk.enters(&format!("save {}", path.display()));
    desk.enters("DROP");
    desk.press(Key::F4);
    desk.clicks("restore");
    desk.types(&format!("{}/m", folder.path().display()));
    desk.press(Key::Tab);
    desk.enters("");
    desk.enters(".");
    assert!(desk.shows(". 42 OK"));

    desk.press(Key::F4);
    desk.enters("load nothing.ab");
    assert!(desk.shows("nothing.ab: "));
    desk.press(Key::Escape);
    assert!(desk.view.prompt.is_none());
}

#[test]
fn a_program_that_prints_long_lines_widens_the_teletype() {
    let mut debugger = debugger("nova1200");
    let mut desk = Desk::new(&mut debugger);
    desk.make_room_for_a_program();
    desk.enters(": RULE CR 70 0 DO 45 EMIT LOOP ; ( a long line that is typed does not count )");
    assert!(desk.shows("Thread"));
    desk.enters("RULE");
    assert_eq!(desk.places(&format!("{}OK", "-".repeat(70))).len(), 1);
    desk.press(Key::F2);
    desk.enters("RULE");
    assert!(desk.shows("Thread"));
}
