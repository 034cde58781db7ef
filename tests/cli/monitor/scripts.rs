//! How scripts are read, and how they fail.

use super::run;
use crate::support::{Printed, Scratch};

#[test]
fn a_failing_command_names_its_line_and_ends_the_script() {
    let scratch = Scratch::new();
    for (command, cause) in [
        ("nxet", "did you mean next?"),
        ("break SQAURE", "did you mean SQUARE?"),
        ("see", "the form is `see WORD`"),
        ("send 5", "double quotes"),
        ("send \"\\q\"", "no escape"),
        ("deposit 100 8", "octal"),
        ("deposit 100000 1", "77777"),
        ("deposit 4000 1", "ROM"),
        ("deposit 20000 1", "no memory"),
        ("deposit carry 2", "0 or 1"),
        ("examine 7-5", "backward"),
        ("step -1", "decimal count"),
        ("step 1 2", "not expected"),
        ("back 99999999999", "history"),
        ("attach tape x", "reader|punch"),
        ("load nowhere.ab", "nowhere.ab"),
        ("restore square.fth", "not a novaforth snapshot"),
        ("delete 100", "no breakpoint"),
    ] {
        let failed = run(
            &scratch,
            "square.fth",
            &format!("# first\n{command}\nregisters"),
        )
        .code(1);
        let message = failed.stderr_text();
        assert!(
            message.starts_with("script:2: ") && message.contains(cause),
            "{message}"
        );
        assert!(!failed.stdout_text().contains("AC0"));
    }
}

#[test]
fn a_file_that_does_not_load_fails_a_script() {
    let scratch = Scratch::new();
    scratch.write("bad.fth", "1 2 +\nNOSUCH\n");
    assert!(
        run(&scratch, "bad.fth", "registers")
            .code(1)
            .stderr_text()
            .starts_with("bad.fth:2: NOSUCH")
    );
    run(&scratch, "missing.fth", "registers").code(2);
}

#[test]
fn a_script_that_fails_before_running_empties_no_file() {
    let scratch = Scratch::new();
    scratch.write("kept", "precious");
    run(
        &scratch,
        "--machine bare",
        "attach punch kept\nload nowhere.ab",
    )
    .code(1);
    assert_eq!(scratch.read_text("kept"), "precious");
}

#[test]
fn a_script_works_however_it_was_saved_or_piped() {
    let scratch = Scratch::new();
    let script =
        "\u{feff}; caf\u{e9}\r\n\tDEPOSIT\tAC1 17  # why\r\n\r\nExamine ac1\r\nquit\r\nnonsense";
    let utf16: Vec<u8> = script.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [script.into(), utf16] {
        scratch.write("script", &bytes);
        for arguments in [&["debug"][..], &["debug", "--script", "script"]] {
            let mut command = scratch.novaforth();
            command
                .args(arguments)
                .write_stdin(bytes.clone())
                .assert()
                .success()
                .stdout("AC1: 000017\n");
        }
    }
}

#[test]
fn a_script_past_its_limits_is_refused_before_it_is_begun() {
    let scratch = Scratch::new();
    for rest in ["x".repeat(300_000), "\n".repeat(17 << 20), "\0".into()] {
        run(&scratch, "", &format!("registers\n{rest}"))
            .code(2)
            .stdout("");
    }
    #[cfg(unix)]
    scratch
        .novaforth()
        .args(["debug", "--script", "/dev/zero"])
        .assert()
        .code(2);
}
