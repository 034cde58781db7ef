//! Regnecentralen's operating system DOMUS, from a real pack. docs/domus.md is the walk.

use super::command;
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
    let expected = "DOMUS REV 03.03|>S|\nS |\nCAT |\nDKP0 |\nTTY |.TITLE  MCPAR|FINIS TYPE";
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
