//! Programs that cannot be compared, and options that cannot be obeyed.

use crate::support::{Printed, Scratch};

/// The first line of the complaint.
fn complaint(program: &str, arguments: &[&str], status: i32) -> String {
    let scratch = Scratch::new();
    scratch.write("p.fth", program);
    let mut command = scratch.novaforth();
    let run = command.args(["threads", "p.fth"]).args(arguments).assert();
    let text = run.code(status).stdout("").stderr_text();
    assert_eq!(scratch.read_text("p.fth"), program);
    text.lines().next().unwrap_or_default().into()
}

#[test]
fn what_cannot_be_compiled_is_named_with_its_line() {
    for (program, start) in [
        (": MAIN\n FROB ;", "p.fth:2: FROB: unknown word"),
        (
            ": MAIN 1 IF\n;",
            "p.fth:2: ;: the control structures do not match",
        ),
        (
            ": ASK\n1 KEY ;\n: MAIN ASK ;",
            "p.fth:2: KEY: cannot be cross-compiled",
        ),
        (
            "\n\n: MAIN WORDS ;",
            "p.fth:3: WORDS: cannot be cross-compiled",
        ),
        (": MAIN\n' ;", "p.fth:2: ': cannot be cross-compiled"),
        (
            ": NEW CREATE DOES> ;\n: MAIN NEW ;",
            "p.fth:1: DOES>: cannot be cross-compiled",
        ),
        (
            ": M CREATE ;CODE 0 , M X\n: MAIN X ;",
            "p.fth:2: X: cannot be cross-compiled",
        ),
        ("\n32000 ALLOT", "p.fth:2: ALLOT: memory is full"),
        (
            ": OTHER ;",
            "p.fth: MAIN: the program does not define this word",
        ),
        (
            &"\n".repeat(20_001),
            "p.fth:20001: the program has more than 20000 lines",
        ),
        ("", "p.fth: MAIN: the program does not define this word"),
    ] {
        let complaint = complaint(program, &[], 2);
        assert!(complaint.starts_with(start), "{program}: {complaint}");
    }
}

#[test]
fn a_program_that_goes_wrong_fails() {
    for (body, cause) in [
        ("1 0 /", "division by zero"),
        ("DROP", "stack underflow"),
        ("BEGIN 1 AGAIN", "stack overflow"),
        ("RECURSE", "return stack overflow"),
        ("BEGIN AGAIN", "still running after 20000000 instructions"),
        (
            "BEGIN 42 EMIT AGAIN",
            "printed more than the limit of 1 MiB",
        ),
        (
            "R@ .",
            "ran to its end on the ROM, but under indirect threading it printed something else",
        ),
    ] {
        let program = format!("\n: MAIN {body} ;\nMAIN");
        let complaint = complaint(&program, &["--max-instructions", "20000000"], 1);
        assert!(
            complaint.starts_with("p.fth:") && complaint.ends_with(&format!(" MAIN: {cause}")),
            "{complaint}"
        );
    }
}

#[test]
fn bad_options_change_nothing() {
    let complaint = |arguments| complaint(": MAIN ;", arguments, 2);
    assert!(complaint(&["--model", "hufman"]).contains("no threading model `hufman`"));
    assert!(complaint(&["--svg", "./p.fth"]).contains("would overwrite"));
    assert!(complaint(&["--model", "call", "-o", "p.fth"]).contains("would overwrite"));
    assert!(complaint(&["--model", "call", "--model", "token", "-o", "a.ab"]).contains("once"));
}

#[cfg(unix)]
#[test]
fn an_endless_file_is_refused() {
    crate::support::novaforth()
        .args(["threads", "/dev/zero"])
        .assert()
        .code(2);
}
