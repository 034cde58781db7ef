//! No output ever destroys an input, however the two are named.

use crate::support::{Printed, Scratch};
use std::fs::{self, File};

const SUITE: &str = "T{ 1 -> 1 }T\n";
const WORDS: &str = ": ONE 1 ;\n";

/// Runs a command that must be refused for `cause`, and must leave `file` as it was.
fn assert_kept(scratch: &Scratch, command: &str, file: &str, cause: &str) {
    let before = scratch.read(file);
    let run = (scratch.novaforth().args(command.split(' ')).assert()).failure();
    let said = run.stderr_text() + &run.stdout_text();
    assert!(said.contains(cause), "{command}: {said}");
    assert!(scratch.read(file) == before, "{command}");
}

#[test]
fn a_suite_and_the_files_that_it_includes_are_kept() {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("d")).unwrap();
    scratch.write("d/a.fth", format!("\\ machine: standard\n{SUITE}"));
    scratch.write(
        "d/b.fth",
        format!("\\ machine: standard\n\\ include: ../first.txt\n{SUITE}"),
    );
    scratch.write(
        "d/c.fth",
        format!("\\ machine: standard\nINCLUDE ../second.txt\n{SUITE}"),
    );
    scratch.write("first.txt", WORDS);
    scratch.write("second.txt", WORDS);
    for flag in ["--junit", "--save", "--stats", "--punch", "--printer"] {
        for file in ["d/a.fth", "d/c.fth", "first.txt", "second.txt"] {
            assert_kept(
                &scratch,
                &format!("test d {flag} {file}"),
                file,
                "would overwrite",
            );
        }
    }
}

#[test]
fn a_machines_own_files_and_a_script_are_kept() {
    let scratch = Scratch::new();
    scratch.novaforth().args(["copy", "m"]).assert().success();
    for file in [
        "m/nova1200.ron",
        "m/timing/nova1200.ron",
        "m/kernel/2-thread.asm",
    ] {
        for command in ["rom -o", "run -e 1 --printer"] {
            let command = format!("{command} {file} --machine m/nova1200.ron");
            assert_kept(&scratch, &command, file, "would overwrite");
        }
    }
    scratch.write("s.txt", "registers\n");
    assert_kept(
        &scratch,
        "debug --script s.txt --save s.txt",
        "s.txt",
        "would overwrite",
    );
}

#[test]
fn the_monitor_keeps_the_loaded_source_and_the_mounted_disk() {
    let scratch = Scratch::new();
    scratch.write("words.txt", WORDS);
    scratch.write("disk", [1; 512]);
    for command in ["save", "screenshot", "attach punch"] {
        for file in ["words.txt", "disk", "script"] {
            scratch.write("script", format!("{command} ./{file}\n"));
            let line = "debug --machine standard words.txt --disk disk --script script";
            assert_kept(&scratch, line, file, "would overwrite");
        }
    }
}

#[test]
fn a_hard_link_and_a_locked_file_are_kept() {
    let scratch = Scratch::new();
    fs::hard_link(scratch.write("a.fth", WORDS), scratch.path("link")).unwrap();
    assert_kept(
        &scratch,
        "run a.fth --punch link",
        "a.fth",
        "would overwrite",
    );

    let disk = File::open(scratch.write("disk", [1; 512])).unwrap();
    disk.lock().unwrap();
    let run = scratch
        .novaforth()
        .args(["run", "a.fth", "--save", "disk"])
        .assert();
    assert!(run.code(2).stderr_text().contains("in use"));
    drop(disk);
    assert_eq!(scratch.read("disk"), [1; 512]);
}

#[test]
fn no_snapshot_picture_or_report_replaces_a_source_file() {
    let scratch = Scratch::new();
    for file in ["other.fth", "OTHER.ASM", "other.ron"] {
        scratch.write(file, WORDS);
        scratch.write("script", format!("screenshot {file}\n"));
        for command in [
            "run -e 1 --save",
            "run -e 1 --stats",
            "test --junit",
            "threads --svg",
        ] {
            assert_kept(
                &scratch,
                &format!("{command} {file}"),
                file,
                "is a source file",
            );
        }
        assert_kept(&scratch, "debug --script script", file, "is a source file");
    }
}

#[test]
fn a_run_may_read_back_and_replace_what_it_has_made() {
    let scratch = Scratch::new();
    scratch.write(
        "script",
        "save s\nrestore s\nsave s\nscreenshot p.png\nscreenshot p.png\n",
    );
    for flags in ["--save s", "--resume s --save s"] {
        let mut command = scratch.novaforth();
        command
            .args(["debug", "--script", "script"])
            .args(flags.split(' '));
        command.assert().success();
    }
}
