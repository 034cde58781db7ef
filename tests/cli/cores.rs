//! `--core`: real programs do the same on both, to the nanosecond.

use crate::support::{Printed, Scratch};

/// Both cores' output, status, statistics and final snapshot are the same. Returns the output.
fn agree(flags: &str, keys: &str) -> String {
    let [fast, reference] = ["fast", "reference"].map(|core| {
        let scratch = Scratch::new();
        let mut command = scratch.novaforth();
        command.args(flags.split(' ')).write_stdin(keys);
        let run = command
            .args(["--core", core, "--stats", "stats", "--save", "state"])
            .assert();
        let status = run.get_output().status.code();
        let report = (
            run.stdout_text(),
            run.stderr_text(),
            status,
            scratch.read_text("stats"),
        );
        (report, scratch.read("state"))
    });
    assert_eq!(fast.0, reference.0, "{flags}");
    assert!(fast.1 == reference.1, "{flags}: the snapshots differ");
    fast.0.0
}

#[test]
fn examples_run_alike() {
    for machine in ["nova1200", "standard"] {
        for example in ["sieve", "code", "does", "tasks"] {
            assert_ne!(agree(&format!("run {example} --machine {machine}"), ""), "");
        }
    }
}

#[test]
fn a_thread_that_is_rewritten_or_forgotten_is_seen_to_be() {
    let source = ": A 1 . ; : B A ; B 2 ' A 2 + ! B FORGET A : A 3 . ; : B A ; B\n";
    assert_eq!(agree("run", source).trim(), "1 2 3");
}

#[test]
fn a_limit_falls_on_the_same_instruction_in_work_and_in_waiting() {
    for limit in [1, 1_000, 12_345, 54_321, 400_001] {
        let flags = format!("console --machine nova1969 --max-instructions {limit}");
        agree(&flags, ": W BEGIN 1 . AGAIN ; W\n");
    }
}

#[test]
fn threads_takes_either_core() {
    let [fast, reference] = ["fast", "reference"].map(|core| {
        let scratch = Scratch::new();
        scratch.write("p.fth", ": MAIN 0 100 0 DO I + LOOP . ;\n");
        let arguments = ["threads", "p.fth", "--json", "--core", core];
        scratch
            .novaforth()
            .args(arguments)
            .assert()
            .success()
            .stdout_text()
    });
    assert!(fast.contains("4950"), "{fast}");
    assert_eq!(fast, reference);
}

#[test]
fn an_unknown_core_is_refused() {
    let run = Scratch::new()
        .novaforth()
        .args(["run", "--core", "quick"])
        .assert();
    assert!(run.code(2).stderr_text().contains("`fast` and `reference`"));
}
