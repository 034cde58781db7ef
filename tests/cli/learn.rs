//! `novaforth learn`, and `threads --window`, with no display.

use crate::support::{Printed, Scratch, novaforth};

#[test]
fn every_listed_lesson_passes_its_own_checks() {
    let list = novaforth().args(["learn", "--list"]).assert().success();
    let list = list.stdout_text();
    assert!(list.lines().count() >= 8);
    for name in list.lines().filter_map(|line| line.split(' ').next()) {
        let steps = novaforth()
            .args(["learn", name, "--list"])
            .assert()
            .success();
        assert!(steps.stdout_text().lines().count() >= 5, "{name}");
    }
}

#[test]
fn a_bad_lesson_is_named_with_its_line_before_any_window_opens() {
    let scratch = Scratch::new();
    scratch.write("mine.lesson", "version: 1\ntitle: T\nstep: S\ndo: jump\n");
    for (lesson, expected) in [
        ("mine.lesson", "mine.lesson:4: unknown command `jump`"),
        ("lost.lesson", "lost.lesson: "),
        (
            "nxet",
            "there is no lesson `nxet`\nhelp: did you mean next?",
        ),
    ] {
        let run = scratch.novaforth().args(["learn", lesson]).assert().code(2);
        assert!(
            run.stderr_text().starts_with(expected),
            "{}",
            run.stderr_text()
        );
    }
}

#[test]
fn the_window_shows_no_more_than_two_models() {
    let models = ["direct", "token", "call"].map(|model| format!("--model={model}"));
    let run = novaforth()
        .args(["threads", "--window"])
        .args(models)
        .assert();
    assert!(run.code(2).stderr_text().contains("two models"));
}
