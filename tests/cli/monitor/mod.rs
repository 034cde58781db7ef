//! `novaforth debug`.

mod forth;
mod program;
mod prompt;
mod scripts;
mod tapes;

use crate::support::{Printed, Scratch};
use assert_cmd::assert::Assert;

const SQUARE: &str = ": SQUARE DUP * ;\nVARIABLE TOTAL\n";

fn run(scratch: &Scratch, flags: &str, script: &str) -> Assert {
    scratch.write("square.fth", SQUARE);
    scratch.write("script", script);
    let mut command = scratch.novaforth();
    command
        .args(["debug", "--script", "script"])
        .args(flags.split_whitespace())
        .assert()
}

fn output(flags: &str, script: &str) -> String {
    run(&Scratch::new(), flags, script).success().stdout_text()
}
