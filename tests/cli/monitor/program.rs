//! Debugging a program of the user's own.

use super::run;
use crate::support::{Printed, Scratch};

const PROGRAM: &str = "\
VARIABLE SUM  CREATE DATA 4 ALLOT
: KEEP ( n i -- )
    DATA + ! ;
\\ Each row adds to the sum.
: TABLE
    3 0 DO  4 0 DO
        I J *  DUP SUM +!  I KEEP
    LOOP LOOP ;
: LEAK 5 >R
    ;
: SHARE SUM @ SWAP / ;
: TOP 2 0 DO I SHARE DROP LOOP ;
";

/// Standard output and then standard error, on each ROM.
fn on_every_rom(script: &str, check: impl Fn(&str)) {
    for machine in ["nova1200", "standard", "full"] {
        let scratch = Scratch::new();
        scratch.write("p.fth", PROGRAM);
        let ran = run(&scratch, &format!("p.fth --machine {machine}"), script).success();
        check(&(ran.stdout_text() + &ran.stderr_text()));
    }
}

fn shows_in_order(script: &str, parts: &[&str]) {
    on_every_rom(script, |printed| {
        parts.iter().fold(printed, |rest, part| {
            let found = rest.split_once(part);
            found
                .unwrap_or_else(|| panic!("no {part:?} in\n{printed}"))
                .1
        });
    });
}

#[test]
fn conditions_choose_among_the_stops_forward_and_back() {
    let script = "break p.fth:7 if J = 2\nbreak KEEP if SUM > 11\nsend \"TABLE\\r\"\n\
                  go\nstacks\ndelete p.fth:7\ngo\nvariables\ngo\nback go\nvariables\nwhere";
    // The first two rows add 0 and 6, and the third 0, 2 and 4 before its last.
    let parts = [
        "breakpoint at p.fth:7\nI ",
        "index 0",
        "index 2",
        "breakpoint on KEEP",
        "SUM          12\nDATA         0 2 2 3\n",
        "breakpoint on KEEP",
        "breakpoint on KEEP",
        "SUM          12\n",
        "in KEEP at p.fth:3:5, running DATA\nin TABLE at p.fth:7:30, running KEEP\n",
    ];
    shows_in_order(script, &parts);
}

#[test]
fn a_watchpoint_follows_its_name_and_speaks_in_base() {
    let script = "watch DATA+3\nwatch SUM\nsend \"HEX VARIABLE SUM 1F SUM ! -2 3 KEEP\\r\"\ngo\ngo";
    shows_in_order(script, &["SUM: 0 -> 1F\n", "DATA+3: 0 -> -2\n"]);
}

#[test]
fn each_kind_of_error_leads_back_to_its_word() {
    for (line, word, place, note) in [
        (
            "TOP",
            "/ ",
            "in SHARE at p.fth:11:20",
            "in TOP at p.fth:12:16",
        ),
        (
            "LEAK",
            "EXIT ",
            "in LEAK at p.fth:10:5",
            ">R at p.fth:9:10 left an item",
        ),
        (
            ": E 1500 EXECUTE ; E",
            "EXECUTE ",
            "in E at <typed>:1:10",
            "was given 1500",
        ),
        (
            ": U 1 KEEP ; U",
            "! ",
            "in KEEP at p.fth:3:12",
            "! took an item",
        ),
    ] {
        let script = format!("send \"{line}\\r\"\ngo\nback error");
        shows_in_order(
            &script,
            &["before the error", &format!("\n{word}"), place, note],
        );
    }
}

#[test]
fn run_gives_the_backtrace_after_the_first_line() {
    let scratch = Scratch::new();
    scratch.write("p.fth", format!("{PROGRAM}TOP\n"));
    let error = scratch
        .novaforth()
        .args(["run", "p.fth"])
        .assert()
        .code(1)
        .stderr_text();
    let lines = [
        "p.fth:13: TOP: division by zero",
        "  in SHARE at p.fth:11:20, running /",
        "  in TOP at p.fth:12:16, running SHARE",
        "  in the text interpreter at p.fth:13:1, running TOP",
    ];
    assert_eq!(Vec::from_iter(error.lines()), lines);
}

#[test]
fn the_source_map_and_the_files_survive_a_snapshot() {
    let script = "save s\nrestart\nrestore s\nbreak p.fth:4\nsend \"TABLE\\r\"\ngo\nlist\n\
                  reload\nsend \"TABLE\\r\"\ngo\nword 5";
    let stop = "breakpoint at p.fth:5\n";
    shows_in_order(
        script,
        &[stop, "    4 | \\ Each row", stop, "p.fth:6:17, running DO"],
    );
}

#[test]
fn a_search_that_finds_nothing_says_so() {
    for (script, cause) in [
        ("back error", "there has been no error"),
        ("back go", "no breakpoint or watchpoint was met"),
        ("back write 3000", "was not written"),
        ("origin", "there is no item 0"),
        ("break square.fth:9", "there is no word on this line"),
        ("break sqare.fth:1", "did you mean square.fth?"),
        ("break SQUARE if I == 2", "`==` is not a comparison"),
        (
            "break SQUARE if DUP = 2",
            "`DUP` is a word, and not a variable",
        ),
        (
            "send \"5\\r\"\ngo\nsave s\nrestore s\norigin",
            "history does not reach",
        ),
    ] {
        let error = run(&Scratch::new(), "square.fth", script)
            .code(1)
            .stderr_text();
        assert!(error.contains(cause), "{script}: {error}");
    }
}

#[test]
fn a_float_is_set_and_a_local_is_named() {
    let scratch = Scratch::new();
    let program = "FVARIABLE X  1E FVALUE Y\n: TWICE { N -- }\n  N\n  2* ;\n";
    scratch.write("f.fth", program);
    let script = "set X 2.5\nset Y -1E3\nsend \"X F@ Y F+ F. 21 TWICE\\r\"\n\
                  break f.fth:4\ngo\norigin\nset X 3E\nvariables\nset X 1,5";
    let ran = run(&scratch, "f.fth --machine full", script).code(1);
    let printed = ran.stdout_text() + &ran.stderr_text();
    for part in [
        "-997.5 ",
        "21 is fetched from the local N",
        "X            3.0\n",
        "`1,5` is not a float",
    ] {
        assert!(printed.contains(part), "no {part:?} in\n{printed}");
    }
}
