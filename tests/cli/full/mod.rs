//! The machine `full`: the optional word sets, and programs that other people wrote.

mod block_files;
mod debugging;
mod floats;
mod hints;
mod peers;

use crate::support::{Printed, novaforth, repository};
use assert_cmd::assert::Assert;
use std::collections::HashSet;
use std::fs;

fn run_on(machine: &str, source: &str) -> Assert {
    let mut command = novaforth();
    command.args(["run", "--machine", machine]);
    command.write_stdin(source).assert()
}

fn output(source: &str) -> String {
    run_on("full", source).success().stdout_text()
}

fn words_in(text: &str) -> HashSet<String> {
    text.split_whitespace().map(str::to_uppercase).collect()
}

#[test]
fn full_leaves_ten_thousand_words_and_the_others_lose_none() {
    let free = |machine| {
        // CEILING is at 46 octal.
        let printed = run_on(machine, "38 @ HERE - .").success().stdout_text();
        printed.trim().parse::<u16>().unwrap()
    };
    assert!(free("full") >= 10_000);
    assert_eq!([free("nova1200"), free("standard")], [1536, 17_760]);
}

#[test]
fn full_passes_the_suites_of_the_standard_rom() {
    let arguments = ["test", "--machine", "full", "nucleus", "standard", "lib"];
    let report = novaforth().args(arguments).assert().success().stdout_text();
    assert!(report.contains("standard/core.fth on full"), "{report}");
}

#[test]
fn every_word_that_full_adds_is_in_its_suites_and_the_glossary() {
    let suites = fs::read_dir(repository("roms/tests/full")).unwrap();
    let suites = suites.map(|file| fs::read_to_string(file.unwrap().path()).unwrap());
    let tested = words_in(&String::from_iter(suites));
    let glossary = fs::read_to_string(repository("docs/glossary.md")).unwrap();
    let standard = words_in(&run_on("standard", "WORDS").stdout_text());
    let full = words_in(&output("WORDS"));
    assert!(full.is_superset(&standard));
    for word in full.difference(&standard) {
        assert!(tested.contains(word), "{word} has no test");
        let row = format!("| `{}` |", word.replace('|', "\\|"));
        assert!(glossary.contains(&row), "{word} is not in the glossary");
    }
}

#[test]
fn the_clock_interrupts_lose_and_repeat_no_line() {
    let source = format!("1 MS 0\n{}.", "1+\n".repeat(2000));
    assert_eq!(output(&source), "2000 ");
}
