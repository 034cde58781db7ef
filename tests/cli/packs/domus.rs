//! Regnecentralen's operating system DOMUS, from a real pack. docs/domus.md is the walk.

use super::{SECTOR_BYTES, command};
use crate::support::{Printed, Scratch, repository, statistic};
use std::fs;

const BOOT: &str = "--machine rc3600 --pack domus.dkp --switches 100073 --boot";

/// A folder with a copy of the pack, since DOMUS writes to it.
fn with_pack() -> Scratch {
    let scratch = Scratch::new();
    let pack = fs::read(repository("../shared/tapes/domus.dkp")).expect("the pack");
    scratch.write("domus.dkp", pack);
    scratch
}

/// The paper of a run that ends at this many instructions.
fn run(scratch: &Scratch, flags: &str, keys: &str, instructions: u64) -> String {
    let mut run = command(
        scratch,
        &format!("run {flags} --max-instructions {instructions}"),
    );
    let run = run.write_stdin(keys).assert().code(1);
    assert!(run.stderr_text().contains("instruction limit"), "{run:?}");
    run.stdout_text()
}

#[test]
#[ignore = "needs ../shared"]
fn domus_answers_alike_on_both_cores() {
    let [fast, reference] = ["fast", "reference"].map(|core| {
        let scratch = with_pack();
        let flags = format!("{BOOT} --core {core} --stats stats");
        let paper = run(&scratch, &flags, "\nLIST\nTYPE MCPAR\n", 60_000_000);
        (paper, scratch.read("stats"), scratch.read("domus.dkp"))
    });
    assert!(fast == reference);
    let mut rest = fast.0.as_str();
    let expected = "DOMUS REV 03.03|>S\nLIST\nS |\nCAT |\nDKP0 |\nTTY |.TITLE  MCPAR|FINIS TYPE";
    for text in expected.split('|') {
        rest = rest
            .split_once(text)
            .unwrap_or_else(|| panic!("no {text} in {rest}"))
            .1;
    }
}

#[test]
#[ignore = "needs ../shared"]
fn a_snapshot_taken_during_a_transfer_resumes_to_the_same_result() {
    const END: u64 = 8_000_000;
    let unbroken = with_pack();
    let paper = run(&unbroken, &format!("{BOOT} --save end"), "\nLIST\n", END);
    assert!(paper.contains("DKP0"), "{paper}");

    // The boot block is on its way from 0 to 53 ms, and this is about 21 ms.
    let broken = with_pack();
    run(
        &broken,
        &format!("{BOOT} --save part --stats stats"),
        "",
        8_000,
    );
    assert!(broken.read_text("part").contains("\"transfer\":{"));
    let rest = END - statistic(&broken, "stats", "instructions");
    let resumed = run(
        &broken,
        "--resume part --pack domus.dkp --save end",
        "\nLIST\n",
        rest,
    );
    assert_eq!(resumed, paper);
    assert!(broken.read("domus.dkp") == unbroken.read("domus.dkp"));
}

/// The text of a table's cell, without its backquotes.
fn code(cell: &str) -> &str {
    cell.trim().trim_matches('`')
}

#[test]
#[ignore = "needs ../shared"]
fn the_walk_in_the_manual_works() {
    let page = fs::read_to_string(repository("docs/domus.md")).unwrap();
    let rows = page
        .lines()
        .filter(|line| line.starts_with("| `") || line.starts_with("| |"));
    let mut script = String::from("expect \"SYSTEM:\"\n");
    for cells in rows.map(|row| Vec::from_iter(row.split('|').map(code))) {
        let end = if cells[1].ends_with("<ESC>") {
            ""
        } else {
            "\\r"
        };
        script += &format!("send \"{}{end}\"\n", cells[1].replace("<ESC>", "\\x1b"));
        if !cells[2].is_empty() {
            script += &format!("expect \"{}\"\n", cells[2]);
        }
    }
    assert!(script.contains("expect \"42\""), "{script}");
    let scratch = with_pack();
    scratch.write("script", script);
    let flags = format!("debug {BOOT} --script script --max-instructions 500000000");
    command(&scratch, &flags).assert().success();
}

/// The pack holds Regnecentralen's own sources, and DOMAC says what they should assemble to.
#[test]
#[ignore = "needs ../shared"]
fn our_assembler_agrees_with_domac() {
    let scratch = with_pack();
    let pack = scratch.read("domus.dkp");
    // Where the catalogue puts each file, after its index sector.
    for (name, first, sectors) in [("mupar", 0o2131, 0o35), ("apar", 0o2401, 0o12)] {
        scratch.write(
            name,
            &pack[first * SECTOR_BYTES..][..sectors * SECTOR_BYTES],
        );
    }
    let error = command(&scratch, "asm mupar apar -o tape")
        .assert()
        .code(2)
        .stderr_text();
    assert!(error.contains("--short-names"), "{error}");
    command(&scratch, "asm --short-names mupar apar --listing ours")
        .assert()
        .success();
    let ours = scratch.read_text("ours");

    let theirs = run(
        &scratch,
        BOOT,
        "\nLOAD CAP8\nDOMAC LIST.$TTY APAR\n",
        90_000_000,
    );
    let mut compared = 0;
    // A line is `12 00034'000056'`. Each `'` marks an address to relocate, and `"` a byte address.
    for line in theirs.lines().filter(|line| !line.contains(".BLK")) {
        let octal = |columns| u16::from_str_radix(line.get(columns)?, 8).ok();
        let (Some(address), Some(word)) = (octal(3..8), octal(9..15)) else {
            continue;
        };
        let base = match line.get(15..16) {
            Some("'") => 0o400,
            Some("\"") => 0o1000,
            _ => 0,
        };
        let expected = format!("{:05o} {:06o}", address + 0o400, word + base);
        assert!(ours.contains(&expected), "{line}");
        compared += 1;
    }
    assert!(compared > 70, "{theirs}");
}
