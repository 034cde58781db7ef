//! Debugging a program of the user's own, with keys and clicks alone.

use super::*;
use crate::ui::app::layout::{LEAST_SIZE, Pane};
use std::path::Path;

const MARKS: &str = include_str!("../../../../../docs/debugging/marks.fth");
const FILE: &str = "marks.fth";

fn with_marks(machine: &str) -> App {
    let mut app = App::new(debugger(machine));
    app.saves(MARKS);
    app.open(Path::new(FILE)).unwrap();
    app.rests();
    app
}

impl App {
    fn saves(&mut self, text: &str) {
        (self
            .files()
            .storage()
            .replace(Path::new(FILE), text.as_bytes()))
        .unwrap();
    }

    fn control(&mut self, letter: char) {
        self.handle(Event::Key(Chord::Control(letter)));
        self.rests();
    }

    /// The line and the word that the user's source has got to.
    fn running_word(&self) -> (usize, String) {
        let backtrace = self.debugger.backtrace().unwrap();
        let span = backtrace.users_call().unwrap().span.as_ref().unwrap();
        (span.line.number, span.text())
    }

    /// Clicks the first piece of text in the pane that begins so.
    fn clicks_in(&mut self, pane: Pane, start: &str) {
        let (pane, written) = (self.layout().place_of(pane).unwrap(), self.written());
        let mut inside = written
            .iter()
            .filter(|(area, _)| pane.contains(area.centre()));
        let (area, _) = inside
            .find(|it| it.1.trim().starts_with(start))
            .expect(start);
        let place = (area.centre().x, area.centre().y);
        self.handle(Event::Press(place));
        self.handle(Event::Release(place));
        self.handle(Event::Mouse(None));
        self.runs(3);
    }
}

#[test]
fn the_three_bugs_of_the_manual_are_found_by_clicking() {
    for machine in ["nova1200", "standard", "full"] {
        let mut app = with_marks(machine);
        app.enters("PREPARE");
        // The ninth mark of eight is 8 * 37 + 41, modulo 97.
        app.clicks_in(Pane::Variables, &((8 * 37 + 41) % 97).to_string());
        assert_eq!(app.running_word(), (15, "!".into()));
        assert!(app.shows("MARKS+8"));
        app.is_tidy("program-store");

        app.press(Key::F5);
        app.rests();
        app.enters("SUMMARY");
        app.clicks_in(Pane::Teletype, "in GAP");
        assert_eq!(app.running_word(), (44, "-".into()));

        app.press(Key::F5);
        app.rests();
        app.enters("MEAN");
        app.clicks_in(Pane::Stacks, "11");
        app.clicks_in(Pane::Stacks, "92");
        app.clicks_in(Pane::Variables, "TOTAL");
        assert_eq!(app.running_word(), (37, "!".into()));
        app.resize(LEAST_SIZE, 1.0);
        app.is_tidy("program-least");
    }
}

#[test]
fn a_changed_file_is_offered_and_reloaded_with_its_stops() {
    let mut app = with_marks("nova1200");
    app.clicks_in(Pane::Source, "50 PASS-MARK");
    let free = app.debugger.locate("SUMMARY").unwrap();
    for pass_mark in 40..48 {
        app.saves(&MARKS.replace("50 PASS", &format!("{pass_mark} PASS")));
        app.runs(60);
        assert!(app.shows("marks.fth has changed"));
        app.control('R');
        assert!(!app.shows("has changed"));
        app.enters("PREPARE");
        assert_eq!(app.running_word(), (13, pass_mark.to_string()));
        assert_eq!(app.debugger.locate("SUMMARY").unwrap(), free);
    }
    app.control('F');
    assert_eq!(app.running_word(), (13, "PASS-MARK".into()));
    app.control('B');
    assert_eq!(app.running_word(), (13, "47".into()));
}

#[test]
fn the_timeline_leads_to_a_call_and_a_variable_can_be_edited() {
    let mut app = with_marks("standard");
    app.enters("PREPARE");
    app.runs(20);
    app.clicks_in(Pane::Timeline, "SORT");
    assert_eq!(app.running_word(), (53, "SORT".into()));
    app.clicks("Edit");
    app.clicks_in(Pane::Variables, "TOTAL");
    app.enters("-12");
    let total = app.debugger.inspect().locate_data("TOTAL").unwrap();
    assert_eq!(app.debugger.nova().peek(total).signed(), -12);
}

#[test]
fn the_source_pane_goes_to_the_word_that_failed() {
    for machine in ["nova1200", "standard", "full"] {
        let mut app = with_marks(machine);
        let in_source = |app: &mut App, text: &str| {
            let pane = app.layout().place_of(Pane::Source).unwrap();
            (app.written().iter()).any(|it| pane.contains(it.0.centre()) && it.1.contains(text))
        };
        // The last line is out of sight until it fails.
        app.saves(&format!("{MARKS}\n: LAST 1 MISSPELT ;\n"));
        app.control('R');
        assert_eq!(app.debugger.forth_errors(), 1);
        assert!(in_source(&mut app, "LAST") && in_source(&mut app, "MISSPELT: unknown word"));
        app.is_tidy("program-failed");

        // A slip at the keyboard is no part of the program.
        app.enters("SLIP");
        assert!(!in_source(&mut app, "unknown word"));
        app.enters("PREPARE SUMMARY");
        app.clicks_in(Pane::Source, "SUMMARY: stack underflow");
        assert_eq!(app.running_word(), (44, "-".into()));
        assert!(!in_source(&mut app, "stack underflow"));
    }
}

#[test]
fn a_file_waits_for_a_line_that_was_queued_at_a_breakpoint() {
    let mut app = App::new(debugger("nova1200"));
    app.saves(": BB\n2 ;\n");
    app.steps_into_square();
    app.debugger.type_text("7 .\n");
    app.press(Key::F4);
    app.enters("include marks.fth");
    app.enters("BB .");
    assert!(app.paper_text().contains("7 . 7 OK\n: BB"));
    assert!(app.paper_text().contains("BB . 2 OK"));
}

#[test]
fn every_fault_is_named_as_in_the_other_front_ends() {
    let table = include_str!("../../../../../tests/fixtures/faults.txt");
    for machine in ["nova1200", "standard"] {
        let mut app = App::new(debugger(machine));
        for (line, error) in table.lines().filter_map(|row| row.split_once(" | ")) {
            app.enters(line);
            assert!(
                app.paper_text().lines().any(|it| it.starts_with(error)),
                "{line}"
            );
            app.clicks("Restart");
            app.rests();
        }
    }
}
