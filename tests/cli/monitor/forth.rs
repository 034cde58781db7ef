//! Stepping the Forth.

use super::{output, run};
use crate::support::{Printed, Scratch};

/// The word and the stack of each line that a step has printed.
fn steps(output: &str) -> Vec<String> {
    let step = |line: &str| {
        let (word, rest) = line.split_once(" IC ")?;
        Some(format!("{} {}", word.trim(), &rest[rest.find('<')?..]))
    };
    output.lines().filter_map(step).collect()
}

#[test]
fn steps_through_a_word_and_back() {
    let script =
        "break square\nsend \"5 SQUARE .\\r\"\ngo\nnext 3\nback 2\nover\nback\nexpect \"25 OK\"";
    for machine in ["nova1200", "nova1969", "standard"] {
        let printed = output(&format!("square.fth --machine {machine}"), script);
        let wanted = [
            "SQUARE <1> 5",
            "DUP <1> 5",
            "* <2> 5 5",
            "EXIT <1> 25",
            "DUP <1> 5",
            "* <2> 5 5",
            "DUP <1> 5",
        ];
        assert_eq!(steps(&printed), wanted);
    }
}

#[test]
fn a_breakpoint_may_be_on_a_word_that_is_still_to_be_typed() {
    let script = "send \": CUBE DUP DUP * * ; 3 CUBE\\r\"\nbreak CUBE\ngo\nout\ngo\nstacks";
    let printed = output("", script);
    assert_eq!(steps(&printed)[0], "CUBE <1> 3");
    assert!(steps(&printed)[1].ends_with("<1> 27"));
    assert!(printed.contains("waiting for a key\ndata    <1> 27\n"));
}

#[test]
fn a_script_may_set_a_breakpoint_just_before_sending_its_word() {
    let printed = output("", "break CUBE\n\nsend \": CUBE ; 3 CUBE\\r\"\ngo");
    assert_eq!(steps(&printed), ["CUBE <1> 3"]);
    let failed = run(&Scratch::new(), "", "break CUBE\nsend \"1\"").code(1);
    assert!(failed.stderr_text().starts_with("script:1: `CUBE`"));
}

#[test]
fn the_views_use_whole_names() {
    let script = "watch TOTAL\nsend \": SUMMING 4 SQUARE TOTAL ! ; SUMMING\\r\"\ngo\nthread\nstacks\n\
                  see SQUARE\nexamine TOTAL\nprofile";
    let printed = output("square.fth", script);
    for part in [
        "000000 -> 000020",
        ": SUMMING\n",
        "return  in SUMMING",
        "SQUARE, a colon word",
        ": 000020  16",
        "NEXT took",
    ] {
        assert!(printed.contains(part), "{part}\n{printed}");
    }
    let row = printed
        .lines()
        .rfind(|line| line.starts_with("SQUARE "))
        .unwrap();
    assert_eq!(row.split_whitespace().nth(1), Some("1"));
}

#[test]
fn each_expect_needs_text_of_its_own() {
    let scratch = Scratch::new();
    let script = "send \"1 .\\r\"\nexpect \"OK\"\nexpect \"OK\"";
    let failed = run(&scratch, "square.fth", script).code(1);
    assert!(failed.stdout_text().contains("1 . 1 OK"));
    assert!(
        failed
            .stderr_text()
            .starts_with("script:3: \"OK\" was not printed")
    );
    run(
        &scratch,
        "square.fth",
        "expect \"OK\"\nexpect \"TOTAL OK\\n\"",
    )
    .success();
}

#[test]
fn a_restored_or_resumed_run_equals_an_unbroken_one() {
    let scratch = Scratch::new();
    let first = "break SQUARE\nsend \"7 SQUARE . BYE\\r\"\ngo\nnext\ncycle\n";
    let rest = "stacks\nnext\ngo\nregisters\n";
    let ending = |flags, script: &str| {
        let printed = run(&scratch, flags, script).success().stdout_text();
        printed[printed.rfind("return  in").unwrap()..].to_owned()
    };
    let unbroken = ending("square.fth", &format!("{first}save saved\n{rest}"));
    assert!(unbroken.starts_with("return  in SQUARE") && unbroken.contains("49"));
    assert_eq!(ending("--resume saved", rest), unbroken);
    assert_eq!(
        ending("--machine bare", &format!("restore saved\n{rest}")),
        unbroken
    );
}

#[test]
fn a_screenshot_needs_no_display() {
    let scratch = Scratch::new();
    run(&scratch, "", "go\nscreenshot my picture.png").success();
    assert!(scratch.read("my picture.png").starts_with(b"\x89PNG"));
}
