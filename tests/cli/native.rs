//! Programs other than the Forth, run from tapes.

use crate::support::{Printed, Scratch, repository, run_bare, statistic, tape};

/// Copies the reader to the punch, up to a zero.
pub const COPY_TAPE: &str = "
    NEXT:   NIOS  PTR
            SKPDN PTR
            JMP   .-1
            DIA   0,PTR
            MOV#  0,0,SNR
            HALT
            SKPBZ PTP
            JMP   .-1
            DOAS  0,PTP
            JMP   NEXT";

const ECHO: &str = "SKPDN TTI\nJMP .-1\nDIAC 0,TTI\nDOAS 0,TTO\nJMP 400";

const ECHO_BY_INTERRUPT: &str = "
            INTEN
            JMP   .
    KEY:    NIOC  TTO
            SKPDN TTI
            JMP   400
            DIAC  0,TTI
            DOAS  0,TTO
            JMP   400
            .LOC  1
            KEY";

#[test]
fn a_halt_reports_its_address_and_lets_the_printer_finish() {
    let scratch = Scratch::new();
    tape(&scratch, "p", "HALT\nREADS 0\nDOAS 0,TTO\nHALT");
    let flags = "--load p.ab --start 401 --switches 301 --stats s.json";
    let run = run_bare(&scratch, flags).assert();
    run.success().stdout("A").stderr("HALT at 00403\n");
    let counts = ["instructions", "cycles", "nanoseconds"];
    let counts = counts.map(|name| statistic(&scratch, "s.json", name));
    assert_eq!(counts, [3, 6, 2550 + 3150 + 3150]);
}

#[test]
fn a_tape_runs_in_place_of_the_forth_and_can_be_resumed() {
    let scratch = Scratch::new();
    tape(&scratch, "p", "READS 0\nDOAS 0,TTO\nHALT");
    let run = |flags: &str| scratch.novaforth().args(flags.split(' ')).assert();
    run("run --load p.ab --switches 102 --max-instructions 1 --save s").code(1);
    run("run --resume s").success().stdout("B");
}

#[test]
fn the_limit_ends_a_loop_and_an_endless_chain() {
    let scratch = Scratch::new();
    for program in ["JMP .", "JMP @.+1\n@.", ECHO, ECHO_BY_INTERRUPT] {
        tape(&scratch, "p", program);
        let flags = "--load p.ab --max-instructions 5000000 --stats s.json";
        let run = run_bare(&scratch, flags).assert().code(1);
        assert!(run.stderr_text().contains("instruction limit"));
        assert_eq!(statistic(&scratch, "s.json", "instructions"), 5_000_000);
    }
}

#[test]
fn every_key_arrives_and_the_run_ends_with_the_input() {
    let scratch = Scratch::new();
    let text: String = (0..1500).map(|number| format!("{number}\t\x07")).collect();
    for program in [ECHO, ECHO_BY_INTERRUPT] {
        tape(&scratch, "p", program);
        let mut run = run_bare(&scratch, "--load p.ab");
        let run = run.write_stdin(text.clone()).assert();
        let error = run.code(1).stdout(text.clone()).stderr_text();
        assert!(error.contains("the input has ended"), "{error}");
    }
}

#[test]
fn any_line_end_is_one_return() {
    let scratch = Scratch::new();
    let visible = ECHO.replace("DOAS", "LDA 1,.+4\nADD 1,0\nDOAS") + "\n100";
    tape(&scratch, "p", &visible);
    let mut run = run_bare(&scratch, "--load p.ab");
    run.write_stdin("\n\x01\r\n\x02\r\x03")
        .assert()
        .stdout("MAMBMC");
}

#[test]
fn a_program_like_a_basic_loses_no_key_or_tape_character() {
    let scratch = Scratch::new();
    let source = repository("roms/tests/hardware/type-ahead.asm");
    let mut assemble = scratch.novaforth();
    assemble.arg("asm").arg(source).args(["-o", "p.ab"]);
    assemble.assert().success();
    scratch.write("in", "TAPE ".repeat(400) + "\r");
    let keys = "10 PRINT\n".repeat(20) + "R\nRUN\n.";
    let mut run = run_bare(&scratch, "--load p.ab --reader in");
    let run = run.write_stdin(keys.clone()).assert();
    run.success().stdout(keys.replace('\n', ""));
}

#[test]
fn the_reader_feeds_the_punch_until_the_tape_runs_out() {
    let scratch = Scratch::new();
    tape(&scratch, "p", COPY_TAPE);
    let bytes = Vec::from_iter(1..=255);
    scratch.write("in", &bytes);
    scratch.write("out", [7; 1000]);
    let run = run_bare(&scratch, "--load p.ab --reader in --punch out").assert();
    assert!(run.code(1).stderr_text().contains("no more tape"));
    assert_eq!(scratch.read("out"), bytes);
}

#[test]
fn the_clock_counts_the_mains_that_is_given() {
    let scratch = Scratch::new();
    tape(&scratch, "p", "NIOS RTC\nSKPDN RTC\nJMP .-1\nHALT");
    for hertz in [50, 60] {
        let flags = format!("--load p.ab --mains {hertz} --stats s.json");
        run_bare(&scratch, &flags).assert().success();
        let late = statistic(&scratch, "s.json", "nanoseconds") - 1_000_000_000 / hertz;
        assert!(late < 15_000, "{late}");
    }
}

#[test]
fn a_missing_disk_is_made_and_then_boots() {
    let scratch = Scratch::new();
    // The sector is 400-777 of this program, so its word 377 jumps to the HALT at its word 4.
    let program = "LDA 0,.+5\nDOBP 0,DSK\nSKPDN DSK\nJMP .-1\nHALT\n400\n.LOC 777\nJMP 4";
    tape(&scratch, "p", program);
    run_bare(&scratch, "--load p.ab --disk d")
        .assert()
        .success();
    assert_eq!(scratch.read("d").len(), 512);
    let boot = run_bare(&scratch, "--disk d --switches 100020 --boot").assert();
    boot.success().stderr("HALT at 00004\n");
}

#[test]
fn a_bad_tape_is_refused_with_its_byte_offset() {
    let scratch = Scratch::new();
    tape(&scratch, "p", "HALT\n.LOC 4000\n1");
    let good = scratch.read("p.ab");
    // Sixteen bytes of leader, then blocks of eight.
    let mut flipped = good.clone();
    flipped[30] ^= 1;
    for (machine, tape, cause) in [
        ("bare", &flipped[..], "checksum"),
        ("bare", &good[..29], "cut short"),
        ("nova1200", &good[..], "outside"),
    ] {
        scratch.write("bad.ab", tape);
        let arguments = ["run", "--machine", machine, "--load", "bad.ab"];
        let error = scratch
            .novaforth()
            .args(arguments)
            .assert()
            .code(2)
            .stderr_text();
        assert!(
            error.starts_with("bad.ab") && error.contains("24") && error.contains(cause),
            "{error}"
        );
    }
}
