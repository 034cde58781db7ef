//! Measures what the Forth costs on each processor, and holds docs/performance.md to it.

use crate::support::{Printed, Scratch, repository};
use std::fs;

const MODELS: [&str; 4] = ["nova1969", "nova1200", "nova800", "nova2"];

/// A row's title; a thread; the monitor commands that lead from entering that thread to the start
/// of what is measured; and those that lead to its end.
const ROWS: [(&str, &str, &str, &str); 13] = [
    ("NEXT", "", "step 4", "step 2"),
    ("Colon", "", "", "next"),
    ("Return", "", "next", "next"),
    ("A literal", "5", "next", "next"),
    ("`DUP`", "5 DUP", "next 2", "next"),
    ("`+`", "5 5 +", "next 3", "next"),
    ("`IF`, on true", "5 IF THEN", "next 2", "next"),
    ("`IF`, on false", "0 IF THEN", "next 2", "next"),
    ("`LOOP`, going round", "5 0 DO LOOP", "next 4", "next"),
    ("`*` of 1000 and 10", "1000 10 *", "next 3", "next"),
    ("`UM*` of 1000 and 1000", "1000 1000 UM*", "next 3", "next"),
    ("`/MOD` of 1000 and 7", "1000 7 /MOD", "next 3", "next"),
    ("A search that fails, as for every number", "", "", ""),
];

fn microseconds(
    scratch: &Scratch,
    model: &str,
    (_, thread, to_start, to_end): (&str, &str, &str, &str),
) -> f64 {
    let machine = fs::read_to_string(repository("machines/nova1200.ron")).unwrap();
    scratch.write(
        "model.ron",
        machine.replace("timing: \"nova1200\"", &format!("timing: \"{model}\"")),
    );
    scratch.write("thread.fth", format!(": T {thread} ;"));
    let script = match to_end {
        "" => "break LOOKUP\nsend \"5\\r\"\ngo\nregisters\nnext\nregisters".into(),
        _ => format!("break T\nsend \"T\\r\"\ngo\n{to_start}\nregisters\n{to_end}\nregisters"),
    };
    let mut monitor = scratch.novaforth();
    monitor
        .args(["debug", "--machine", "model.ron", "thread.fth"])
        .write_stdin(script);
    let printed = monitor.assert().success().stdout_text();
    let times = printed
        .lines()
        .filter_map(|line| line.strip_suffix(" ns")?.rsplit(' ').next()?.parse().ok());
    let [start, end] = <[f64; 2]>::try_from(Vec::from_iter(times)).expect(&printed);
    (end - start) / 1000.0
}

#[test]
fn the_manual_has_the_measured_costs() {
    let scratch = Scratch::new();
    let mut table = String::new();
    for row in ROWS {
        let costs = MODELS.map(|model| format!("{:.2}", microseconds(&scratch, model, row)));
        table += &format!("| {} | {} |\n", row.0, costs.join(" | "));
    }
    // LDA 3,@IC and JMP @0,3, by Data General's table for the 1200.
    let next = (2550 + 1200 + 600) + (1350 + 1200);
    assert_eq!(
        microseconds(&scratch, "nova1200", ROWS[0]),
        f64::from(next) / 1000.0
    );
    let manual = fs::read_to_string(repository("docs/performance.md")).unwrap_or_default();
    assert!(manual.contains(&table), "the table should be:\n{table}");
}

#[test]
fn the_debugger_counts_all_of_a_changed_next() {
    let scratch = Scratch::new();
    scratch.novaforth().args(["copy", "."]).assert().success();
    let change =
        |file, old, new| scratch.write(file, scratch.read_text(file).replacen(old, new, 1));
    change(
        "kernel/2-thread.asm",
        "the thread cell\n        JMP",
        "the thread cell\n MOV 3,3\n JMP",
    );
    change("nova1200.ron", "0o7777", "0o10777");
    scratch.write("square.fth", ": SQUARE DUP * ;");
    let mut monitor = scratch.novaforth();
    monitor.args(["debug", "--machine", "nova1200.ron", "square.fth"]);
    monitor.write_stdin("break SQUARE\nsend \"5 SQUARE\\r\"\ngo\nnext 2\nthread");
    // 6.90 microseconds, and 1.35 for the MOV.
    let printed = monitor.assert().success().stdout_text();
    assert!(printed.contains("NEXT took 8.25 us"), "{printed}");
}
