//! The map of memory, up close.

use super::*;
use crate::ui::app::layout::{LEAST_SIZE, Pane, USUAL_SIZE};

impl App {
    /// The address that the map's tip gives for a place.
    fn address_under(&mut self, place: (i32, i32)) -> usize {
        self.handle(Event::Mouse(Some(place)));
        self.draw();
        usize::from_str_radix(&self.screen.target.tip[..5], 8).unwrap()
    }
}

#[test]
fn the_wheel_zooms_to_single_words_and_keeps_the_place_under_the_mouse() {
    for (machine, size) in [
        ("nova1200", LEAST_SIZE),
        ("standard", USUAL_SIZE),
        ("bare", USUAL_SIZE),
    ] {
        let mut app = App::new(debugger(machine));
        app.resize(size, 1.0);
        app.clicks_corner_of(Pane::Map);
        let (place, mut row) = ((300, 400), 256);
        for level in 1..8 {
            let before = app.address_under(place);
            app.handle(Event::Wheel(-3));
            assert!(app.address_under(place).abs_diff(before) < row, "{machine}");
            row = (row / 2).max(16);
            app.handle(Event::Mouse(None));
            app.is_tidy(&format!("map-{machine}-{level}"));
        }
        let address = crate::nova::Address::new(app.address_under(place) as u16);
        let value = app.debugger.nova().peek(address).to_string();
        assert!(!app.places(&value).is_empty());
        app.clicks("All");
        assert!(app.places(&value).is_empty());
    }
}

#[test]
fn one_click_shows_the_users_words_in_32k_and_signs_lead_to_the_rest_of_the_thread() {
    let mut app = App::new(debugger("standard"));
    app.steps_into_square();
    app.press(Key::F8);
    app.clicks_corner_of(Pane::Map);
    app.clicks("Yours");
    let dup = app.debugger.locate("DUP").unwrap();
    assert!(app.shows(&format!("DUP{}", dup.word())) && app.shows("EXIT"));
    app.is_tidy("map-yours");
    app.clicks("PC↓");
    assert!(app.shows("INC 2,2") && app.shows("IC↑"));
    app.clicks("IC");
    assert!(app.shows("EXIT") && !app.shows("IC↑"));
}
