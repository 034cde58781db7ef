//! Machine files: the bundled ones, a user's own, and `novaforth copy`.

use crate::support::{Printed, Scratch, novaforth, repository, statistic};
use std::fs;

const SQUARE: &str = ": SQUARE DUP * ; 12 SQUARE .";

fn square_on(scratch: &Scratch, machine: &str) {
    let arguments = [
        "run",
        "--machine",
        machine,
        "-e",
        SQUARE,
        "--stats",
        "stats",
    ];
    let run = scratch.novaforth().args(arguments).assert().success();
    assert_eq!(run.stdout_text().trim(), "144", "{machine}");
}

#[test]
fn the_bundled_machines_are_listed() {
    let listing = novaforth().arg("machines").assert().success().stdout_text();
    let names = listing.lines().filter_map(|line| line.split(' ').next());
    let names = Vec::from_iter(names.filter(|name| !name.is_empty()));
    assert!(names.is_sorted());
    for name in [
        "bare", "nova1200", "nova1969", "nova800", "rc3600", "standard",
    ] {
        assert!(names.contains(&name), "{listing}");
    }
}

#[test]
fn a_mistyped_machine_gets_a_suggestion() {
    let run = novaforth().args(["run", "--machine", "nova120"]).assert();
    assert!(run.code(2).stderr_text().contains("did you mean nova1200?"));
}

#[test]
fn version_1_of_the_machine_and_timing_files_still_opens() {
    let fixture = repository("tests/fixtures/version-1-machine.ron");
    let run = novaforth().args(["run", "--machine"]).arg(fixture).assert();
    run.success().stdout("A").stderr("HALT at 06002\n");
}

#[test]
fn a_machine_file_works_however_it_was_saved() {
    let scratch = Scratch::new();
    let text = fs::read_to_string(repository("machines/nova1200.ron")).unwrap();
    let text = format!("// caf\u{e9}\n{}", text.replace("    ", "\t"));
    let utf16 = format!("\u{feff}{text}");
    for bytes in [
        format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(),
        text.trim_end().replace('\n', "\r").into_bytes(),
        utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.chars().map(|latin1| latin1 as u8).collect(),
    ] {
        scratch.write("mine.ron", bytes);
        square_on(&scratch, "mine.ron");
    }
}

#[test]
fn a_copied_machine_is_the_same_machine() {
    for name in ["nova1969", "standard"] {
        let scratch = Scratch::new();
        let copy = ["copy", "a/b", "--machine", name];
        scratch.novaforth().args(copy).assert().success();
        square_on(&scratch, name);
        let bundled = scratch.read("stats");
        square_on(&scratch, &format!("a/b/{name}.ron"));
        assert_eq!(scratch.read("stats"), bundled);
    }
}

#[test]
fn a_user_can_change_next_and_boot_the_result() {
    let scratch = Scratch::new();
    scratch
        .novaforth()
        .args(["copy", "mine"])
        .assert()
        .success();
    let edit = |file, old, new| {
        let text = scratch.read_text(file);
        assert!(text.contains(old), "{old} is not in {file}");
        scratch.write(file, text.replacen(old, new, 1));
    };
    let instructions = || {
        square_on(&scratch, "mine/nova1200.ron");
        statistic(&scratch, "stats", "instructions")
    };
    let before = instructions();

    // A NEXT of three instructions makes every primitive longer, so the ROM must grow.
    edit(
        "mine/kernel/2-thread.asm",
        "JMP     @0,3",
        "LDA     1,0,3\n        JMP     @0,3",
    );
    let run = ["run", "--machine", "mine/nova1200.ron", "-e", ""];
    let error = scratch.novaforth().args(run).assert().code(2).stderr_text();
    assert!(error.contains("does not fit"), "{error}");
    edit("mine/nova1200.ron", "0o7777", "0o11777");
    assert!(instructions() > before);
}

#[test]
fn copy_overwrites_nothing() {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("kernel")).unwrap();
    scratch.write("kernel/2-thread.asm", "mine");
    let error = scratch
        .novaforth()
        .args(["copy", "."])
        .assert()
        .code(2)
        .stderr_text();
    assert!(error.contains("2-thread.asm"), "{error}");
    assert_eq!(scratch.read_text("kernel/2-thread.asm"), "mine");
    assert!(!scratch.path("nova1200.ron").exists());
}
