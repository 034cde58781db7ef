//! Two threading models, side by side.

use super::*;
use crate::files::Content;
use crate::forth::threading::Model;
use crate::ui::app::layout::{LEAST_SIZE, USUAL_SIZE};
use std::path::Path;

impl App {
    /// Clicks the A or the B in a model's row of the table.
    pub(super) fn clicks_beside(&mut self, letter: &str, model: &str) {
        let (letters, names) = (self.places(letter), self.places(model));
        let is_in_row = |&&(x, y): &&(i32, i32)| {
            names
                .iter()
                .any(|it| it.1.abs_diff(y) < 4 && (0..120).contains(&(it.0 - x)))
        };
        let place = *letters.iter().find(is_in_row).unwrap();
        self.handle(Event::Press(place));
        self.handle(Event::Mouse(None));
    }
}

#[test]
fn any_model_is_chosen_and_stepped_beside_another() {
    let mut app = App::new(debugger("nova1200"));
    app.clicks("Models");
    app.draw();
    app.runs(12);
    let before = app.debugger.nova().memory.digest();
    for (model, size) in Model::bundled()
        .iter()
        .zip([LEAST_SIZE, USUAL_SIZE].repeat(5))
    {
        app.resize(size, 1.0);
        app.clicks_beside("B", &model.name);
        assert_eq!(
            app.view.models.pair.as_ref().unwrap().sides()[1].model,
            model.name
        );
        (0..6).for_each(|_| app.press(Key::F8));
        app.shift(Key::F8);
        assert!(app.shows("5 Forth words run") && app.shows("NEXT took 6.90 µs"));
        assert!(app.shows("size in words"));
        app.is_tidy(&format!("models-{}", model.name));
    }
    assert_eq!(app.debugger.nova().memory.digest(), before);
}

#[test]
fn a_program_of_the_users_runs_to_its_end_and_a_bad_one_changes_nothing() {
    let mut app = App::new(debugger("nova1200"));
    app.clicks("Models");
    for (name, text) in [("six.fth", ": MAIN 2 3 * . ;"), ("bad.fth", ": MIAN ;")] {
        (app.files().write(Path::new(name), Content::Report, text)).unwrap();
    }
    app.compare_program(Path::new("six.fth")).unwrap();
    assert!(app.compare_program(Path::new("bad.fth")).is_err());
    app.clicks("loops");
    app.clicks("six.fth");
    app.press(Key::F5);
    app.runs(20);
    assert!(app.shows("The program has ended.") && app.shows("printed 6"));
}

#[test]
fn the_keys_for_source_step_and_reload_the_models_and_leave_the_forth_alone() {
    let mut app = App::new(debugger("nova1200"));
    app.enters(": KEPT 7 ;");
    app.clicks("Models");
    let path = Path::new("six.fth");
    let put = |app: &App, text: &str| app.files().storage().replace(path, text.as_ref()).unwrap();
    put(&app, ": MAIN 2 3 * . ;");
    app.compare_program(path).unwrap();
    let before = app.debugger.nova().memory.digest();
    let control = |app: &mut App, key| app.handle(Event::Key(Chord::Control(key)));
    "FFFB".chars().for_each(|key| control(&mut app, key));
    assert!(app.shows("2 Forth words run"));
    put(&app, ": MAIN 2 4 * . ;");
    control(&mut app, 'R');
    app.press(Key::F5);
    app.runs(20);
    assert!(app.shows("printed 8"));
    assert_eq!(app.debugger.nova().memory.digest(), before);
}
