//! Every front end runs a machine in the same way, and so do old snapshots and copied ROMs.

use crate::support::{Printed, Scratch, novaforth, repository};

#[test]
fn every_front_end_names_each_fault_alike() {
    let scratch = Scratch::new();
    let table = include_str!("../fixtures/faults.txt").lines();
    for (line, error) in table.filter_map(|row| row.split_once(" | ")) {
        scratch.write("f.fth", line);
        scratch.write("s.fth", format!("T{{ -> }}T\n{line}"));
        for machine in ["nova1200", "standard"] {
            let stepped = format!("send \"{line}\\r\"\nnext 3000000");
            for (arguments, input) in [
                ("run f.fth", ""),
                ("run f.fth --core reference", ""),
                ("console", line),
                ("test s.fth", ""),
                ("debug f.fth", ""),
                ("debug", &stepped),
            ] {
                let mut command = scratch.novaforth();
                command
                    .args(arguments.split(' '))
                    .args(["--machine", machine]);
                let run = command.write_stdin(input).assert();
                let said = run.stdout_text() + &run.stderr_text();
                assert!(said.contains(error), "{arguments} on {machine}: {said}");
            }
            let mut library = novaforth::Machine::bundled(machine).unwrap();
            let said = library.evaluate(line, 100_000_000).unwrap_err().to_string();
            assert!(said.contains(error), "the library on {machine}: {said}");
        }
    }
}

/// Release 0.1 made each after `: SQUARE DUP * ;`. The paused ones are in `7 SQUARE .`, part way
/// through `*`.
#[test]
fn the_first_releases_snapshots_run_and_step() {
    for name in ["period-paused", "standard-paused"] {
        let mut command = novaforth();
        let snapshot = repository(&format!("tests/fixtures/version-1-{name}.snapshot"));
        let script = "where\nnext 2\nback\nexpect \"49 OK\"\n\
                      send \": CUBE DUP SQUARE * ; 3 CUBE .\\r\"\nbreak CUBE\ngo\nword 2\nexpect \"27 OK\"";
        command.args(["debug", "--resume"]).arg(snapshot);
        let printed = command.write_stdin(script).assert().success().stdout_text();
        assert!(printed.starts_with("in SQUARE at address"), "{printed}");
        assert!(printed.contains("\nEXIT ") && printed.contains("in CUBE at <typed>:1:12"));
    }
}

#[test]
fn a_changed_key_is_still_understood_in_old_and_new_copies() {
    let scratch = Scratch::new();
    scratch.novaforth().args(["copy", "new"]).assert().success();
    let old = repository("tests/fixtures/version-1-copy");
    for file in crate::layout::files_below(&old) {
        let copy = scratch.path("old").join(file.strip_prefix(&old).unwrap());
        std::fs::create_dir_all(copy.parent().unwrap()).unwrap();
        std::fs::copy(file, copy).unwrap();
    }
    for folder in ["old", "new"] {
        let name = format!("{folder}/kernel/3-primitives.asm");
        let text = scratch.read_text(&name);
        assert_eq!(text.contains("KEY_WAIT"), folder == "new");
        scratch.write(
            &name,
            text.replace("KEY:    SKPDN", "KEY:    MOV 1,1\n SKPDN"),
        );
        let machine = format!("{folder}/nova1200.ron");
        let run = |arguments: &[&str], input| {
            let mut command = scratch.novaforth();
            command.args(arguments).args(["--machine", &machine]);
            command.write_stdin(input).assert()
        };
        let error = run(&["run", "-e", "KEY"], "").code(1).stderr_text();
        assert!(error.contains("KEY: waits for a key"), "{error}");
        let script = "send \": A 1+ ; 1 A .\\r\"\nbreak A\ngo\nword\nexpect \"2 OK\"";
        let printed = run(&["debug"], script).success().stdout_text();
        assert!(
            printed.contains("in A at <typed>:1:5, running 1+"),
            "{printed}"
        );
    }
}
