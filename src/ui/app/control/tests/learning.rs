//! Every lesson, played by keys and clicks.

use super::*;
use crate::debug::Unit;
use crate::lessons::{Command, Step, listings};
use crate::ui::app::layout::{LEAST_SIZE, Pane, USUAL_SIZE};
use crate::ui::app::learning::LessonAction;

impl App {
    fn has_passed(&mut self) -> bool {
        self.shows("✓ Right.")
    }

    /// As a learner would, in lower case.
    fn carries_out(&mut self, command: &Command) {
        let (key, count) = match command {
            Command::Type(line) => return self.enters(&line.to_lowercase()),
            Command::Enter(line) => {
                self.types(line);
                self.shift(Key::Enter);
                return self.rests();
            }
            Command::Models(names) => {
                self.runs(12);
                for (letter, name) in ["A", "B"].into_iter().zip(names) {
                    self.clicks_beside(letter, name);
                }
                return;
            }
            Command::Step(Unit::Cycle, count) => (Key::F6, *count),
            Command::Step(Unit::Instruction, count) => (Key::F7, *count),
            Command::Step(Unit::Next, count) | Command::Together(count) => (Key::F8, *count),
            Command::Run => (Key::F5, 1),
        };
        (0..count).for_each(|_| self.press(key));
        self.rests();
    }

    fn answers_wrongly(&mut self, step: &Step) {
        for choice in step.choices.iter().filter(|choice| !choice.right) {
            self.clicks(&format!("○ {}", choice.text));
            assert!(self.shows("Not that one."));
        }
        if step.choices.is_empty() {
            self.enters("99 1 2 DROP");
        }
    }

    fn answers_rightly(&mut self, step: &Step) {
        match step.choices.iter().find(|choice| choice.right) {
            Some(choice) => self.clicks(&format!("○ {}", choice.text)),
            None => {
                for command in step.commands.iter().flat_map(Command::singly) {
                    self.carries_out(&command);
                    assert!(!self.shows("Not yet"), "{}: {command:?}", step.title);
                }
            }
        }
    }

    fn watches(&mut self) {
        while !self.view.learning.attempt.to_show.is_empty() {
            self.demonstrate(Duration::from_secs(1));
        }
        self.rests();
    }
}

/// From the first screen to the end of the last lesson.
fn play_all(size: (usize, usize), mut play: impl FnMut(&mut App, &Step, &str)) {
    let mut app = App::new(debugger("nova1200"));
    app.resize(size, 1.0);
    app.welcome();
    app.clicks("Take the lessons");
    let listings = listings();
    assert!(listings.len() >= 8);
    app.clicks(&listings[0].title);
    for (number, listing) in (1..).zip(&listings) {
        let lesson = app.view.learning.lesson.clone();
        let lesson = lesson.unwrap_or_else(|| panic!("{:?}", app.view.message));
        assert_eq!(lesson.name, listing.name, "{:?}", app.view.message);
        for (index, step) in lesson.steps.iter().enumerate() {
            let name = format!("{}-{number:02}-{}", size.0, index + 1);
            assert!(app.shows(&step.title) && !app.has_passed(), "{name}");
            play(&mut app, step, &name);
            assert!(
                app.has_passed(),
                "{name}: {:?}",
                app.view.learning.attempt.remark
            );
            app.clicks("Next step ▶");
        }
        app.shift(Key::F5);
        assert!(app.shows("Lesson complete") && app.shows("the lesson's last step"));
        app.clicks(if number < listings.len() {
            "Next lesson ▶"
        } else {
            "All lessons"
        });
    }
    assert_eq!(app.places("✓").len(), listings.len());
    assert!(!app.is_unsaved());
}

#[test]
fn every_lesson_is_played_to_its_end_on_one_machine() {
    play_all(USUAL_SIZE, |app, step, name| {
        assert_eq!(app.view.message, None, "{name}: the machine was put back");
        app.answers_rightly(step);
        app.watches();
        app.runs(12);
        app.is_tidy(name);
    });
}

#[test]
fn a_wrong_answer_does_not_pass_and_show_me_finds_the_way_back() {
    play_all(LEAST_SIZE, |app, step, name| {
        app.runs(12);
        app.is_tidy(name);
        app.answers_wrongly(step);
        app.clicks("Hint");
        app.shift(Key::F5);
        assert!(!app.has_passed() && app.shows("Hint:"), "{name}");
        assert!(app.shows("This step is not done yet"), "{name}");
        app.clicks("Show me");
        app.watches();
    });
}

#[test]
fn a_learner_who_wrecks_the_forth_starts_the_step_again() {
    let mut app = App::new(debugger("standard"));
    app.open_lesson("calls").unwrap();
    app.enters("FORGET SQUARE 0 BASE !");
    app.clicks("Start again");
    app.enters("1 9 SQUARE .");
    assert!(app.shows("81 OK") && app.shows("Not yet: "));
}

#[test]
fn another_way_to_the_answer_passes_and_the_next_step_still_works() {
    let mut app = App::new(debugger("nova1200"));
    app.open_lesson("1").unwrap();
    app.enters(": FOUR 4 ; 1 2 + FOUR");
    assert!(app.has_passed());
    app.shift(Key::F5);
    assert!(app.shows("has been put back") && !app.shows("FOUR"));
}

#[test]
fn widening_the_teletype_does_not_hide_the_models_of_a_step() {
    let mut app = App::new(debugger("nova1200"));
    app.open_lesson(&listings().last().unwrap().name).unwrap();
    assert!(app.view.shows_models());
    app.press(Key::F2);
    assert!(app.layout().place_of(Pane::Models).is_some());
}

#[test]
fn a_learner_is_told_of_a_missed_shift_and_of_stepping_past_a_question() {
    let mut app = App::new(debugger("nova1200"));
    app.open_lesson("next").unwrap();
    app.enters("5 SQUARE .");
    assert!(app.shows("That line ran to its end."));
    app.act_on_lesson(LessonAction::GoTo(1));
    app.rests();
    assert!(!app.shows("The machine has moved"));
    app.carries_out(&Command::Step(Unit::Next, 1));
    assert!(app.shows("The machine has moved"));
}

#[test]
fn a_lesson_goes_on_from_where_it_was_left_and_a_typo_can_be_mended() {
    let mut app = App::new(debugger("nova1200"));
    app.open_lesson("stacks").unwrap();
    app.act_on_lesson(LessonAction::GoTo(2));
    app.clicks("List");
    app.clicks("The stack");
    assert!(app.shows("Print the 7."));
    app.enters("PRINT");
    assert!(!app.has_passed());
    app.enters("7 .");
    assert!(app.has_passed());
}

#[test]
fn a_check_says_what_the_lesson_gives_it_to_say() {
    let mut app = App::new(debugger("nova1200"));
    app.open_lesson("immediate").unwrap();
    app.enters(": GLINT 42 EMIT ;");
    assert!(app.shows("Not yet: GLINT is not immediate"));
}
