//! The picker, and the opening of files.

use super::*;
use crate::nova::{Address, Word, tape};
use crate::ui::app::paint::Zoom;
use std::path::Path;

fn put(app: &App, name: &str, contents: impl AsRef<[u8]>) {
    (app.files()
        .storage()
        .replace(Path::new(name), contents.as_ref()))
    .unwrap();
}

fn machine(app: &App) -> &str {
    &app.debugger.machine().description().name
}

#[test]
fn a_machine_and_an_example_are_chosen_by_mouse() {
    let mut app = App::new(debugger("nova1200"));
    ["Open", "Machines", "standard"]
        .into_iter()
        .for_each(|label| app.clicks(label));
    assert_eq!(machine(&app), "standard");
    ["Open", "does"]
        .into_iter()
        .for_each(|label| app.clicks(label));
    app.rests();
    assert_eq!(machine(&app), "standard");
    assert!(app.paper_text().contains("DOES>") && app.view.picker.is_none());
}

#[test]
fn a_file_is_found_by_keys_and_a_bad_one_leaves_the_picker_open() {
    let mut app = App::new(debugger("bare"));
    put(&app, "work/bad.snapshot", "words");
    put(&app, "work/Six.FTH", ": SIX 6 ;\r\nSIX 7 * .\r\n");
    app.shift(Key::F1);
    app.press(Key::Left);
    app.enters("wo");
    app.enters("bad");
    assert!(app.shows("this is not a novaforth snapshot") && machine(&app) == "bare");
    app.enters("six");
    assert!(app.shows("42 OK") && machine(&app) == "nova1200");
}

#[test]
fn a_long_folder_scrolls_to_its_end() {
    let mut app = App::new(debugger("nova1200"));
    (100..200).for_each(|number| put(&app, &format!("{number}.fth"), format!("{number} 2* .")));
    app.shift(Key::F1);
    app.clicks("Files");
    let (x, y) = app.place("100.fth");
    app.handle(Event::Mouse(Some((x, y))));
    app.handle(Event::Wheel(50));
    assert!(app.shows("150.fth") && !app.shows("149.fth"));
    app.press(Key::End);
    app.enters("");
    assert!(app.shows("398 OK"));
}

#[test]
fn a_snapshot_is_known_by_its_contents() {
    let mut app = App::new(debugger("standard"));
    app.enters("1969");
    app.debugger.machine().save(Path::new("kept")).unwrap();
    app.switch_machine("bare").unwrap();
    app.open(Path::new("kept")).unwrap();
    app.enters(".");
    assert!(app.shows("1969 OK") && machine(&app) == "standard");
}

#[test]
fn a_tape_that_is_too_large_gets_a_larger_machine_and_a_damaged_one_changes_nothing() {
    let start = Address::new(0o50_000);
    let program = tape::write([(start, Word(0o063077))], Some(start));
    let mut app = App::new(debugger("nova1200"));
    let block = program.iter().position(|&byte| byte != 0).unwrap();
    put(&app, "cut.ab", &program[..block + 5]);
    put(&app, "halt.ab", &program);
    assert!(app.open(Path::new("cut.ab")).is_err() && machine(&app) == "nova1200");
    app.open(Path::new("halt.ab")).unwrap();
    app.rests();
    assert!(app.shows("HALT at 50000") && machine(&app) == "bare");
}

#[test]
fn a_disk_is_mounted() {
    let mut app = App::new(debugger("nova1200"));
    put(&app, "work.dsk", [7, 0].repeat(256));
    app.open(Path::new("work.dsk")).unwrap();
    assert_eq!(
        app.debugger
            .nova()
            .image(crate::nova::DeviceId::Disk.into())
            .unwrap()
            .sector(0)[0],
        Word(7)
    );
}

#[test]
fn type_keeps_its_size_at_any_pixel_ratio() {
    let mut app = App::new(debugger("nova1200"));
    for (ratio, column) in [(1.0, 8), (1.25, 10), (1.5, 12), (2.0, 16), (3.0, 24)] {
        let pixels = |points: f32| (points * ratio) as usize;
        app.resize((pixels(1100.0), pixels(700.0)), ratio);
        assert_eq!(app.screen.zoom(), Zoom(column));
    }
}

#[test]
fn opening_a_program_drops_a_half_typed_line() {
    let mut app = App::new(debugger("nova1200"));
    put(&app, "six.fth", ": SIX 6 ;");
    app.rests();
    app.types("NONSENSE");
    app.press(Key::Left);
    app.open(Path::new("six.fth")).unwrap();
    app.rests();
    app.enters("SIX 7 * .");
    assert!(app.shows("42 OK"));
}
