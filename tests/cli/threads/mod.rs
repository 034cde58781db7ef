//! `novaforth threads`.

mod debugging;
mod errors;
mod language;
mod random;
mod report;

use crate::support::{Printed, Scratch};
use serde_json::Value;

const MODELS: [&str; 10] = [
    "indirect",
    "chained",
    "direct",
    "subroutine",
    "token",
    "indirect-token",
    "switch",
    "call",
    "huffman",
    "string",
];

/// The items that `threads --json` prints.
fn measurements(scratch: &Scratch, arguments: &[&str]) -> Vec<Value> {
    let mut command = scratch.novaforth();
    let run = command.args(["threads", "--json"]).args(arguments).assert();
    serde_json::from_str(&run.success().stdout_text()).unwrap()
}

/// What `program` prints on this machine, having checked that all ten models agree.
fn output_on(machine: &str, program: &str) -> String {
    let scratch = Scratch::new();
    scratch.write("p.fth", program);
    let items = measurements(&scratch, &["p.fth", "--machine", machine]);
    assert_eq!(
        Vec::from_iter(items.iter().map(|item| &item["model"])),
        MODELS
    );
    for item in &items {
        assert_eq!(item["output"], items[0]["output"], "{}", item["model"]);
    }
    items[0]["output"].as_str().unwrap().into()
}

fn output(program: &str) -> String {
    output_on("nova1200", program)
}

/// What the ROM Forth prints when it is given `program` and then MAIN.
fn on_the_rom(machine: &str, program: &str) -> String {
    let scratch = Scratch::new();
    scratch.write("p.fth", program);
    let arguments = ["run", "--machine", machine, "p.fth", "-e", "MAIN"];
    scratch
        .novaforth()
        .args(arguments)
        .assert()
        .success()
        .stdout_text()
}
