//! `--save` and `--resume`.

use crate::native::COPY_TAPE;
use crate::support::{Printed, Scratch, novaforth, repository, run_bare, tape};

#[test]
fn a_forth_keeps_its_words_and_its_stack() {
    let scratch = Scratch::new();
    for machine in ["nova1200", "standard"] {
        let run = |arguments: &[&str]| {
            let run = scratch.novaforth().arg("run").args(arguments).assert();
            run.success().stdout_text()
        };
        run(&[
            "--machine",
            machine,
            "-e",
            ": SQUARE DUP * ; 3",
            "--save",
            "s",
        ]);
        run(&["--resume", "s", "-e", "SQUARE", "--save", "s"]);
        assert_eq!(run(&["--resume", "s", "-e", "SQUARE ."]).trim(), "81");
    }
}

#[test]
fn a_reply_that_was_cut_short_is_not_taken_for_output() {
    let scratch = Scratch::new();
    let line = ["run", "-e", "1968 1+"];
    let mut whole = scratch.novaforth();
    whole.args(line).args(["--stats", "t"]).assert().success();
    let stats: serde_json::Value = serde_json::from_slice(&scratch.read("t")).unwrap();
    let end = stats["instructions"].as_u64().unwrap();
    // Each character of the reply takes over 400 instructions to print.
    for limit in (end - 1200..end).step_by(100) {
        let cut = ["--save", "s", "--max-instructions", &limit.to_string()];
        scratch.novaforth().args(line).args(cut).assert().code(1);
        let resume = ["run", "--resume", "s", "-e", "."];
        scratch.novaforth().args(resume).assert().stdout("1969 ");
    }
}

#[test]
fn a_resumed_run_punches_the_same_tape_in_the_same_time() {
    let scratch = Scratch::new();
    tape(&scratch, "p", COPY_TAPE);
    scratch.write("in", "HALF A TAPE\0");
    let start = "--load p.ab --reader in";
    let unbroken = format!("{start} --punch whole --stats whole.json");
    run_bare(&scratch, &unbroken).assert().success();
    let first_half = format!("{start} --punch out --max-instructions 40000 --save s");
    run_bare(&scratch, &first_half).assert().code(1);
    assert!((1..10).contains(&scratch.read("out").len()));

    std::fs::remove_file(scratch.path("in")).unwrap();
    let resume = [
        "run", "--resume", "s", "--punch", "out", "--stats", "out.json",
    ];
    scratch.novaforth().args(resume).assert().success();
    assert_eq!(scratch.read_text("out"), "HALF A TAPE");
    assert_eq!(
        scratch.read_text("out.json"),
        scratch.read_text("whole.json")
    );
}

/// The fixture is the default machine after `: SQUARE DUP * ; 12`, with a tape and a disk in it.
#[test]
fn the_forth_in_a_version_1_snapshot_still_runs() {
    let mut command = novaforth();
    command.args(["run", "-e", "SQUARE .", "--resume"]);
    let run = command
        .arg(repository("tests/fixtures/version-1.snapshot"))
        .assert();
    assert_eq!(run.success().stdout_text().trim(), "144");
}
