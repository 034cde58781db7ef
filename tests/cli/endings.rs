//! Closed pipes, and outputs that the shell has redirected. These need Unix.

use crate::support::Scratch;
use std::fs::OpenOptions;
use std::process::{Command, Stdio};

/// Runs the program with this standard output, and gives its status.
fn status(scratch: &Scratch, arguments: &str, stdout: impl Into<Stdio>) -> Option<i32> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_novaforth"));
    command
        .args(arguments.split(' '))
        .current_dir(scratch.path(""));
    command
        .stdin(Stdio::null())
        .stdout(stdout)
        .status()
        .unwrap()
        .code()
}

/// As the shell's `>> log`, for a file that holds `old`.
fn appending_to_log(scratch: &Scratch, old: &str) -> std::fs::File {
    OpenOptions::new()
        .append(true)
        .open(scratch.write("log", old))
        .unwrap()
}

fn closed_pipe() -> std::io::PipeWriter {
    std::io::pipe().unwrap().1
}

#[test]
fn a_closed_pipe_changes_neither_the_status_nor_the_report() {
    let scratch = Scratch::new();
    scratch.write("good.fth", "T{ 1 -> 1 }T");
    scratch.write("bad.fth", "T{ 1 -> 2 }T");
    for (last, failures) in [("good.fth", 0), ("bad.fth", 1)] {
        let arguments = format!("test good.fth {last} --junit report.xml");
        assert_eq!(status(&scratch, &arguments, closed_pipe()), Some(failures));
        let report = scratch.read_text("report.xml");
        assert_eq!(report.matches("<failure").count(), failures as usize);
    }
}

#[test]
fn a_report_on_standard_output_follows_what_was_printed() {
    let scratch = Scratch::new();
    scratch.write("good.fth", "T{ 1 -> 1 }T");
    let log = std::fs::File::create(scratch.path("log")).unwrap();
    assert_eq!(
        status(&scratch, "test good.fth --junit /dev/stdout", log),
        Some(0)
    );
    let log = scratch.read_text("log");
    assert!(
        log.starts_with("ok   good.fth on nova1200: 1 of 1\n<?xml"),
        "{log}"
    );
    assert!(
        log.ends_with("</testsuites>\n1 passed, 0 failed\n"),
        "{log}"
    );
}

#[test]
fn a_recording_on_standard_output_is_added_to_what_is_there() {
    let scratch = Scratch::new();
    scratch.write("quiet.fth", "1 DROP");
    let log = appending_to_log(&scratch, "kept");
    assert_eq!(
        status(&scratch, "run quiet.fth --wav /dev/stdout", log),
        Some(0)
    );
    assert_eq!(
        status(&scratch, "run quiet.fth --wav file.wav", Stdio::null()),
        Some(0)
    );
    let (log, file) = (scratch.read("log"), scratch.read("file.wav"));
    const HEADER: usize = 44;
    assert!(log.starts_with(b"keptRIFF") && file.len() > HEADER);
    assert!(log[4 + HEADER..] == file[HEADER..]);
}

#[test]
fn an_output_that_is_standard_output_under_another_name_is_added_to_it() {
    let scratch = Scratch::new();
    scratch.write("p.fth", "6 7 * .");
    let log = appending_to_log(&scratch, "kept ");
    assert_eq!(status(&scratch, "run p.fth --stats log", log), Some(0));
    assert!(scratch.read_text("log").starts_with("kept 42 {"));
}

#[test]
fn a_punch_that_punches_nothing_leaves_a_source_alone() {
    let scratch = Scratch::new();
    scratch.write("p.fth", ": X ;");
    assert_eq!(
        status(&scratch, "run --punch p.fth", Stdio::null()),
        Some(0)
    );
    assert_eq!(scratch.read_text("p.fth"), ": X ;");
}
