//! Kinds of input that small Forths get wrong, on both ROMs, through `run` and `console`.

use crate::support::{Printed, Scratch, novaforth};

const MACHINES: [&str; 2] = ["nova1200", "standard"];

/// The paper and the host's messages, after typing `text` and then a line that proves life.
fn console(machine: &str, text: &str) -> (String, String) {
    let keys = format!("{text}\nDECIMAL 6 7 * .\n");
    let run = novaforth()
        .args(["console", "--machine", machine])
        .write_stdin(keys)
        .assert();
    let run = run.success();
    assert!(
        run.stdout_text().ends_with(" 42 OK\n"),
        "{machine}: {text}: {}",
        run.stdout_text()
    );
    (run.stdout_text(), run.stderr_text())
}

#[test]
fn hard_arithmetic_is_right() {
    for machine in MACHINES {
        for (text, printed) in [
            ("HEX 1200 8A7B 9F31 UM/MOD U. U.", "DEB1 831F "),
            (": T 2 6 DO I . -2 +LOOP ; T", "6 4 2 "),
            ("-32768 5 < ABS .", "1 "),
            ("-32768 .", "-32768 "),
            ("hex 1f decimal .", "31 "),
        ] {
            let run = novaforth()
                .args(["run", "--machine", machine, "-e", text])
                .assert();
            run.success().stdout(printed);
            assert!(
                console(machine, text)
                    .0
                    .contains(&format!("{text} {printed}OK"))
            );
        }
    }
}

#[test]
fn each_fault_is_named_and_the_machine_goes_on() {
    let long_line = "1 DROP ".repeat(40);
    for machine in MACHINES {
        for (text, cause) in [
            ("1 0 /", "/: division by zero"),
            ("7 >R", ">R: can only be used inside a definition"),
            ("IF", "IF: can only be used inside a definition"),
            (": T IF ;", ";: the control structures do not match"),
            (": T RECURSE ; T", "T: return stack overflow"),
            (": T BEGIN 1 AGAIN ; T", "T: stack overflow"),
            (": T BEGIN 1 >R AGAIN ; T", "T: return stack overflow"),
            (": T BEGIN DROP AGAIN ; T", "T: stack underflow"),
            (": T BEGIN 0 , AGAIN ; T", "T: memory is full"),
            ("0 0 ! 0 EXECUTE", "EXECUTE: ran wild"),
            ("30000 ALLOT", "ALLOT: memory is full"),
            (&long_line, "the line is too long"),
        ] {
            let run = novaforth()
                .args(["run", "--machine", machine, "-e", "", "-e", text])
                .assert();
            let message = run.code(1).stderr_text();
            assert!(
                message.starts_with(&format!("-e:2: {cause}")),
                "{machine}: {text}: {message}"
            );
            assert!(
                console(machine, text).1.contains(cause),
                "{machine}: {text}"
            );
        }
    }
}

#[test]
fn a_line_may_fill_the_input_buffer() {
    for (machine, size) in [("nova1200", 132), ("standard", 256)] {
        let run = |length: usize| {
            let line = format!("{:>length$}", "5 .");
            novaforth()
                .args(["run", "--machine", machine, "-e", &line])
                .assert()
        };
        run(size).success().stdout("5 ");
        run(size + 1).code(1).stdout("");
    }
}

#[test]
fn names_collide_with_a_warning_on_the_period_rom_only() {
    let text = ": THETA1 1 ; : THETA2 2 ; THETA1 .";
    let period = novaforth()
        .args(["run", "-e", text])
        .assert()
        .success()
        .stdout("2 ");
    assert!(
        period
            .stderr_text()
            .starts_with("-e:1: warning: THETA2 and THETA1 collide")
    );
    let standard = novaforth()
        .args(["run", "--machine", "standard", "-e", text])
        .assert();
    standard.success().stdout("1 ").stderr("");
}

#[test]
fn two_hundred_lines_at_110_baud_all_arrive() {
    let lines: Vec<_> = (1..=200).map(|number| format!("{number} SUM +!")).collect();
    let text = format!("VARIABLE SUM\n{}\nSUM @ .", lines.join("\n"));
    let (paper, _) = console("nova1969", &text);
    assert!(paper.contains(&lines.join(" OK\n")));
    assert!(paper.contains(&format!("SUM @ . {} OK", 200 * 201 / 2)));
}

#[test]
fn a_file_works_however_it_was_saved() {
    let clean = "\\ Größe, naïve\n: TWICE ( é -- ) 2* ;\n21 twice .\n";
    let utf16 = |order: fn(u16) -> [u8; 2]| {
        format!("\u{FEFF}{clean}")
            .encode_utf16()
            .flat_map(order)
            .collect::<Vec<_>>()
    };
    let variants: [Vec<u8>; 9] = [
        clean.into(),
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        clean.replace(' ', "\t").into(),
        clean.trim_end().into(),
        format!("\u{FEFF}{clean}").into(),
        clean.chars().map(|latin1| latin1 as u8).collect(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    let scratch = Scratch::new();
    for (machine, bytes) in MACHINES
        .iter()
        .flat_map(|m| variants.iter().map(move |v| (m, v)))
    {
        scratch.write("saved.fth", bytes);
        let run = || {
            let mut command = scratch.novaforth();
            command.args(["run", "--machine", machine]);
            command
        };
        run()
            .arg("saved.fth")
            .assert()
            .success()
            .stdout("42 ")
            .stderr("");
        run()
            .write_stdin(bytes.clone())
            .assert()
            .success()
            .stdout("42 ")
            .stderr("");
    }
}

#[cfg(unix)]
#[test]
fn an_endless_file_is_refused() {
    for command in ["run", "console", "test"] {
        let run = novaforth().args([command, "/dev/zero"]).assert().code(2);
        assert!(run.stderr_text().starts_with("/dev/zero"), "{command}");
    }
}
