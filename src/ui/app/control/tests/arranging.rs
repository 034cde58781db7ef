//! The arrangements, a pane that fills the window, the themes and the zoom.

use super::drawing::assert_tidy;
use super::*;
use crate::ui::app::action::Action;
use crate::ui::app::layout::{LEAST_SIZE, Pane, USUAL_SIZE};

impl App {
    pub(super) fn clicks_corner_of(&mut self, pane: Pane) {
        self.draw();
        let (area, zoom) = (self.layout().place_of(pane).unwrap(), self.screen.zoom());
        let corner = (zoom.pixels(area.right() - 14), zoom.pixels(area.y + 14));
        self.handle(Event::Press(corner));
        self.handle(Event::Mouse(None));
    }

    fn zooms(&mut self, key: char, times: usize) -> i32 {
        (0..times).for_each(|_| self.handle(Event::Key(Chord::Control(key))));
        self.draw().zoom().0
    }
}

#[test]
fn each_pane_of_each_arrangement_fills_the_window_and_gives_it_back() {
    let mut app = App::new(debugger("nova1200"));
    app.steps_into_square();
    for size in [LEAST_SIZE, USUAL_SIZE] {
        app.resize(size, 1.0);
        for arrangement in ["Program", "Learn", "Machine"] {
            app.clicks(arrangement);
            assert_tidy(&mut app);
            let panes = app.layout().panes;
            for &(pane, _) in panes.iter().filter(|(pane, _)| *pane != Pane::FrontPanel) {
                app.clicks_corner_of(pane);
                assert_eq!(app.layout().panes.len(), 1, "{pane:?}");
                app.zooms('+', 9);
                assert_tidy(&mut app);
                app.zooms('0', 1);
                app.clicks_corner_of(pane);
                assert_eq!(app.layout().panes, panes);
            }
        }
    }
}

#[test]
fn the_type_grows_until_the_panes_would_not_fit() {
    let mut app = App::new(debugger("nova1200"));
    // 1280 pixels are the least width, 1024 points, when a character of 8 points is 10 pixels.
    assert_eq!(app.zooms('+', 9), 10);
    assert!(app.shows("fill the window with one pane"));
    assert_eq!(app.zooms('-', 1), 9);
    assert_eq!(app.zooms('-', 9), 6);
    assert_eq!(app.zooms('0', 1), 8);
    app.act(Action::Fill(Pane::Thread));
    assert_eq!(app.zooms('+', 9), 1280 * 8 / 768);
}

#[test]
fn the_light_theme_is_light() {
    let mut app = App::new(debugger("nova1200"));
    let mean_green = |app: &mut App| {
        let pixels = app.draw().pixels();
        pixels.iter().map(|pixel| pixel >> 8 & 255).sum::<u32>() / pixels.len() as u32
    };
    assert!(mean_green(&mut app) < 64);
    app.clicks("Light");
    assert!(mean_green(&mut app) > 192);
}

#[test]
fn the_smallest_window_tags_next_and_a_tip_leaves_the_reason_for_a_stop() {
    let mut app = App::new(debugger("nova1200"));
    app.resize(LEAST_SIZE, 1.0);
    app.steps_into_square();
    app.press(Key::F8);
    let tags = app.places("NEXT").into_iter().filter(|&(x, _)| x > 900);
    assert_eq!(tags.filter(|&(_, y)| y > 140).count(), 2);

    app.press(Key::F9);
    app.enters("2 DUP");
    let reason = app.debugger.last_pause().unwrap().to_string();
    let place = app.place("AC0");
    app.handle(Event::Mouse(Some(place)));
    assert!(app.shows(&reason) && app.shows("Click to change AC0"));
}

#[test]
fn pointing_at_an_instruction_explains_it_within_the_window() {
    let mut app = App::new(debugger("nova1200"));
    app.steps_into_square();
    app.press(Key::F8);
    let star = app.debugger.locate("*").unwrap().word();
    for size in [LEAST_SIZE, USUAL_SIZE] {
        app.resize(size, 1.0);
        for (instruction, expected) in [("INC 2,2", "carry"), ("LDA 3,@IC", &star.to_string())] {
            app.handle(Event::Mouse(None));
            let place = app.place(instruction);
            app.handle(Event::Mouse(Some(place)));
            assert!(app.shows("in octal") && app.shows(expected));
        }
    }
}

#[test]
fn the_card_for_an_earlier_instruction_leaves_pc_in_view() {
    let mut app = App::new(debugger("nova1200"));
    app.steps_into_square();
    [Key::F8, Key::F7]
        .into_iter()
        .for_each(|key| app.press(key));
    let earlier = app.place("INC 2,2");
    app.handle(Event::Mouse(Some(earlier)));
    let written = app.written();
    let (title, _) = (written.iter().rfind(|it| it.1.contains("in octal"))).unwrap();
    let pc = *app.screen.pc_rows.first().unwrap();
    assert!(pc.y > earlier.1);
    assert!(title.bottom() < earlier.1 || title.right() < pc.x);
}

#[test]
fn the_narration_sets_a_name_apart_and_marks_a_base() {
    let mut app = App::new(debugger("nova1200"));
    app.enters(": TEST 13 12 DO I DROP LOOP ;");
    app.types("TEST");
    app.shift(Key::Enter);
    (0..5).for_each(|_| app.press(Key::F8));
    assert!(app.shows("I ran, leaving 12₁₀ on top"));
    // Once in the thread, and once in the sentence.
    assert!(app.places("I").len() >= 2);
    assert!(
        app.debugger
            .sentence()
            .text
            .starts_with("I ran, leaving 12 on top")
    );
}
