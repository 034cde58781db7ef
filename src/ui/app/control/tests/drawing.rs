//! Whatever the machine holds and however large the window is, the picture is sound.

use super::*;
use crate::debug::Input;
use crate::nova::{Address, Word};
use crate::ui::app::action::Action;
use crate::ui::app::layout::{Arrangement, LEAST_SIZE, USUAL_SIZE};
use crate::ui::app::view::Tab;

const SIZES: [(usize, usize); 7] = [
    USUAL_SIZE,
    LEAST_SIZE,
    (1150, 700),
    (1271, 1400),
    (1920, 1080),
    (2560, 700),
    (800, 600),
];

pub fn assert_tidy(app: &mut App) {
    let written = app.written();
    let window = app.screen.bounds();
    for (index, (place, text)) in written.iter().enumerate() {
        assert_eq!(
            place.intersection(window),
            *place,
            "`{text}` is cut off in {window:?}"
        );
        for (other_place, other) in &written[..index] {
            let shared = place.intersection(*other_place);
            assert!(
                shared.width * shared.height == 0,
                "`{text}` is over `{other}` in {window:?}"
            );
        }
    }
}

#[test]
fn no_text_overlaps_or_leaves_the_window_at_any_size() {
    for machine in ["nova1200", "standard", "bare"] {
        let mut app = App::new(debugger(machine));
        app.welcome();
        if app.debugger.has_forth() {
            app.enters(": A-WORD-WITH-A-VERY-LONG-NAME 9 0 DO .\" and a very long string\" LOOP ;");
            app.types("-32768 A-WORD-WITH-A-VERY-LONG-NAME");
            app.shift(Key::Enter);
        }
        for size in SIZES {
            app.resize(size, 1.0);
            let tabs = [Tab::Profile, Tab::Breakpoints, Tab::Words].map(Action::Open);
            for action in tabs
                .into_iter()
                .chain([Action::BreakHere, Action::Widen, Action::Widen])
            {
                app.act(action);
                assert_tidy(&mut app);
            }
            app.press(Key::F8);
            for button in [
                "Help", "Cycle", "Over", "Break", "Stop", "Commands", "Find", "Paste",
            ] {
                app.place(button);
            }
        }
    }
}

#[test]
fn the_smallest_window_shortens_nothing_of_its_own() {
    let mut app = App::new(debugger("nova1200"));
    app.welcome();
    app.resize(LEAST_SIZE, 1.0);
    app.steps_into_square();
    for key in [Key::F8, Key::F1, Key::F4] {
        app.press(key);
        let mut shortened = app.written();
        shortened.retain(|(_, text)| text.ends_with('…') && !text.ends_with("save…"));
        assert_eq!(shortened, []);
    }
}

#[test]
fn an_absurdly_small_window_is_survived() {
    let mut app = App::new(debugger("standard"));
    app.steps_into_square();
    for size in [(1, 1), (3000, 2), (2, 900), (130, 81), (300, 200)] {
        app.resize(size, 1.0);
        for key in [Key::F1, Key::F4, Key::F2, Key::F8] {
            app.press(key);
            app.handle(Event::Press((0, 0)));
            assert_eq!(app.draw().pixels().len(), size.0 * size.1);
        }
    }
}

#[test]
fn a_circular_dictionary_is_drawn() {
    let mut app = App::new(debugger("nova1200"));
    app.steps_into_square();
    let entry = app.debugger.locate("SQUARE").unwrap();
    app.debugger
        .input(Input::Store(entry.offset(-3), entry.word()));
    app.debugger
        .input(Input::Store(entry.offset(1), entry.word()));
    for _ in 0..20 {
        app.press(Key::F8);
    }
    assert_tidy(&mut app);
    assert!(app.shows("link to SQUARE"));
}

#[test]
fn wrecked_memory_and_a_monkey_at_the_controls_break_no_pane() {
    use Key::*;
    const KEYS: [Key; 12] = [F1, F2, F3, F5, F6, F7, F8, F9, F10, Escape, Up, Enter];
    for (seed, machine) in (0..).zip(["nova1200", "nova1200", "standard", "bare"]) {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut app = App::new(debugger(machine));
        if app.debugger.has_forth() {
            app.steps_into_square();
        }
        app.resize(LEAST_SIZE, 1.0);
        for _ in 0..60 {
            for _ in 0..8 {
                let address = Address::new(random.u16(..0o4100) >> random.u8(..4));
                let word = Word(random.u16(..) >> random.u8(..8));
                app.debugger.input(Input::Store(address, word));
            }
            let place = (
                random.i32(0..LEAST_SIZE.0 as i32),
                random.i32(0..LEAST_SIZE.1 as i32),
            );
            app.handle(match random.u8(..5) {
                0 => Event::Press(place),
                1 => Event::RightClick(place),
                2 => Event::Wheel(random.i32(-99..99)),
                _ => Event::Key(Chord::Plain(KEYS[random.usize(..KEYS.len())])),
            });
            app.tick(FRAME / 10);
            app.draw();
            if !app.view.help && app.view.prompt.is_none() && app.view.picker.is_none() {
                let view = &app.view;
                let whole = view.arrangement == Arrangement::Machine && view.filled.is_none();
                assert!(!whole || app.shows("Registers"));
                assert_tidy(&mut app);
            }
        }
    }
}
