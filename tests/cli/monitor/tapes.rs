//! Programs that are not the Forth.

use super::{output, run};
use crate::support::{Printed, Scratch, repository, statistic, tape};

/// Echoes by interrupt, with the parity bit set and padding after a return. A full stop halts it.
const ECHO: &str = "
        .LOC 1
        KEY
        .LOC 400
START:  SUBZL 0,0
        MSKO 0
        INTEN
        JMP .
KEY:    DIAC 0,TTI
        LDA 1,STOP
        SUB# 0,1,SNR
        HALT
        LDA 1,PARITY
        ADD 1,0
        DOAS 0,TTO
        SKPBZ TTO
        JMP .-1
        DOAS 1,TTO
        INTEN
        JMP @0
STOP:   56
PARITY: 200";

#[test]
fn a_program_that_takes_keys_by_interrupt_loses_none() {
    let scratch = Scratch::new();
    tape(&scratch, "echo", ECHO);
    let text = "10 PRINT \\\"#;\\\" \\e".repeat(20);
    let script = format!(
        "load echo.ab\nsend \"{text}\"\nsend \"END.\"\nexpect \"{text}END\"\nexpect \"MORE\""
    );
    let failed = run(&scratch, "--machine bare", &script).code(1);
    assert_eq!(
        failed.stdout_text(),
        "10 PRINT \"#;\" \x1b".repeat(20) + "END"
    );
    assert_eq!(
        failed.stderr_text(),
        "script:5: \"MORE\" was not printed: HALT at 00407\n"
    );
}

#[test]
fn setting_up_runs_no_instruction() {
    let scratch = Scratch::new();
    tape(&scratch, "echo", ECHO);
    let script = "load echo.ab\nattach reader echo.ab\nattach punch out\nattach disk disk\nswitches 12\nboot\n\
                  send \"A\"\ndeposit ac2 177777\ndeposit CARRY 1\ndeposit 500 7\nexamine ac2\nexamine carry\n\
                  examine pc\nexamine 477-500";
    let printed = run(&scratch, "--machine bare --stats stats", script)
        .success()
        .stdout_text();
    let pairs: Vec<_> = printed
        .lines()
        .map(|line| line.split("  ").next().unwrap())
        .collect();
    assert_eq!(
        pairs,
        [
            "AC2: 177777",
            "CARRY: 1",
            "PC: 00000",
            "00477: 000000",
            "00500: 000007"
        ]
    );
    assert_eq!(statistic(&scratch, "stats", "cycles"), 0);
}

#[test]
fn steps_and_limits_land_on_the_count() {
    let scratch = Scratch::new();
    let spin = "deposit 100 002101\ndeposit 101 100\ndeposit pc 100\n";
    for (commands, status, instructions) in [
        ("step 7\ncycle 4\nback 3", 0, 6),
        ("step 5000", 0, 5000),
        ("go", 1, 1_234_567),
        ("expect \"X\"", 1, 1_234_567),
        ("step 9999999", 1, 1_234_567),
    ] {
        let flags = "--machine bare --stats stats --max-instructions 1234567";
        run(&scratch, flags, &format!("{spin}{commands}")).code(status);
        assert_eq!(statistic(&scratch, "stats", "instructions"), instructions);
        assert_eq!(statistic(&scratch, "stats", "cycles"), 2 * instructions);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn period_tapes_run_from_scripts() {
    let tapes = repository("../shared/tapes");
    let tapes = tapes.display();
    let punched = format!(
        "attach reader {tapes}/logic-test-selfloading.ptp\nswitches 12\nboot\nexpect \"AUTOLOAD\"\n\
         step 100000\ndeposit pc 500\nexpect \"PASS\""
    );
    let timer = format!(
        "load {tapes}/instruction-timer.ab\nswitches 0\ndeposit pc 1400\n\
         expect \"400 ?\"\nsend \"400\\r\"\nexpect \"1200 ?\"\nsend \"9600\\r\"\n\
         expect \"11    ?\"\nsend \"11\\r\"\nexpect \"16    ?\"\nsend \"12\\r\"\nexpect \"1. PASS OF 10 RUNS\""
    );
    output("--machine bare", &punched);
    assert!(!output("--machine bare", &timer).contains("EXECUTION TIMES"));
    let fibonacci = output(
        "--machine bare",
        &format!("load {tapes}/fib-threaded.ab\ngo\nregisters"),
    );
    for part in ["177502", "HALT at 00552", "298745553 instructions"] {
        assert!(fibonacci.contains(part), "{fibonacci}");
    }
}
