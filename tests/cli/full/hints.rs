//! What the host says of awkward lines and unknown words, on every ROM.

use super::run_on;
use crate::support::{Printed, Scratch};

const MACHINES: [&str; 3] = ["nova1200", "standard", "full"];

fn error(machine: &str, source: &str) -> String {
    let errors = run_on(machine, source).code(1).stderr_text();
    errors.lines().next().unwrap().into()
}

#[test]
fn only_a_comment_may_run_past_the_input_buffer() {
    let long = "word ".repeat(60);
    for machine in MACHINES {
        for line in [
            format!("1 . \\ {long}"),
            format!("( {long}) 1 ."),
            format!("( a\n{long}\n{long}) 1 ."),
            format!("1 .{:300}", ""),
        ] {
            run_on(machine, &line).success().stdout("1 ").stderr("");
        }
        for line in [format!(".\" \\ {long}\""), format!("' \\ DROP {long}")] {
            assert!(error(machine, &line).contains(":1: the line is too long"));
        }
    }
}

#[test]
fn a_first_line_for_the_shell_is_skipped() {
    let scratch = Scratch::new();
    scratch.write("a.fs", "#!/usr/bin/env novaforth\n1 .\n#! again\n");
    for machine in MACHINES {
        let run = scratch
            .novaforth()
            .args(["run", "--machine", machine, "a.fs"])
            .assert();
        assert!(
            run.stdout("1 ")
                .stderr_text()
                .starts_with("a.fs:3: #!: unknown word")
        );
    }
}

#[test]
fn allot_says_which_end_it_has_met() {
    for machine in MACHINES {
        assert!(error(machine, "-1 ALLOT").contains("nothing to give back"));
        assert!(error(machine, "5 ALLOT -6 ALLOT").contains("only 5 words"));
        assert!(error(machine, "30000 ALLOT").contains("memory is full"));
        assert!(error(machine, "40000 ALLOT").contains("memory is full"));
    }
}

#[test]
fn a_store_that_does_nothing_is_warned_of_once() {
    let run = run_on(
        "nova1200",
        "5 3000 !\n6 3001 ! 3000 @ 5 = .\n7 20000 !\n1 20001 +!",
    );
    let warnings = run.success().stdout("0 ").stderr_text();
    let [rom, absent] = Vec::from_iter(warnings.lines())[..] else {
        panic!("{warnings}");
    };
    assert!(rom.contains(":1: warning:") && rom.contains("3000") && rom.contains("ROM"));
    assert!(absent.contains(":3: warning:") && absent.contains("no memory"));
    for machine in ["standard", "full"] {
        let warning = run_on(machine, "32000 9 0 FILL").success().stderr_text();
        assert_eq!(warning.lines().count(), 1, "{warning}");
    }
}

#[test]
fn an_unknown_word_is_traced_to_the_machine_that_has_it() {
    for word in [
        "ALLOCATE", "{", "1.5E0", "1e", "ENDIF", "ON", "PAGE", "1.5", "0x1F",
    ] {
        for machine in ["nova1200", "standard"] {
            assert!(error(machine, word).ends_with("(--machine full)"), "{word}");
        }
    }
    for word in ["$FF", "100000.", "#-12", "%101", "'a'"] {
        assert!(
            error("nova1200", word).ends_with("(--machine standard)"),
            "{word}"
        );
    }
    for machine in MACHINES {
        assert!(error(machine, "open-file").contains("file access"));
    }
    assert!(error("full", "ONLY DUP").ends_with("not in the search order"));
    assert!(error("full", ": T { w^ X } ;").contains("a local has no address"));
    assert!(error("full", "HEX 1.5E-1").contains("DECIMAL"));
}

#[test]
fn a_guess_is_only_ever_a_slip_in_the_letters() {
    for word in ["3DUP", "RP@", "Z+", "XY", "RANDOM"] {
        assert!(error("full", word).ends_with("unknown word"), "{word}");
    }
    assert!(error("full", "2SWPA").ends_with("did you mean 2SWAP?"));
    assert!(error("full", ": LOST LOST ;").ends_with("did you mean LIST?"));
}

#[test]
fn see_prints_what_compiles_to_the_same_word() {
    let word = r#": T S\" a\"b" S\" \x09\\" TYPE TO V TO W ['] DUP IS D ACTION-OF D ;"#;
    for machine in ["standard", "full"] {
        let source = format!("0 VALUE V  1. 2VALUE W  DEFER D\n{word}\nSEE T");
        run_on(machine, &source)
            .success()
            .stdout(format!("\n{word} "));
    }
}
