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
