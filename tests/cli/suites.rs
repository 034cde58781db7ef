//! `novaforth test`.

use crate::support::{Printed, Scratch, novaforth, repository};
use std::collections::HashSet;
use std::fs;

#[test]
fn the_bundled_suites_pass() {
    let report = novaforth().arg("test").assert().success().stdout_text();
    let passed = report
        .lines()
        .last()
        .unwrap()
        .strip_suffix(" passed, 0 failed")
        .unwrap();
    assert!(passed.parse::<usize>().unwrap() >= 200);
}

/// The words that the suites in these folders use, outside comments.
fn words_used(folders: &[&str]) -> HashSet<String> {
    let folders = folders
        .iter()
        .map(|folder| repository(&format!("roms/tests/{folder}")));
    let files = folders.flat_map(|folder| fs::read_dir(folder).unwrap());
    let text: String = files
        .map(|file| fs::read_to_string(file.unwrap().path()).unwrap())
        .collect();
    let code = text.lines().flat_map(|line| {
        let words = line.split_whitespace();
        words.scan(false, |ended, word| {
            (!std::mem::replace(ended, word == "\\")).then_some(word)
        })
    });
    code.map(str::to_uppercase).collect()
}

#[test]
fn the_suites_use_every_word_of_both_roms() {
    for (machine, folder) in [("nova1200", "period"), ("standard", "standard")] {
        let used = words_used(&["nucleus", folder]);
        let words = novaforth()
            .args(["run", "--machine", machine, "-e", "WORDS"])
            .assert();
        // The period ROM prints `_` for each letter that it has not kept.
        let is_used = |name: &&str| {
            let kept = name.trim_end_matches('_');
            used.iter()
                .any(|word| word.len() == name.len() && word.starts_with(kept))
        };
        let words = words.success().stdout_text();
        let (covered, missed): (Vec<_>, Vec<_>) = words.split_whitespace().partition(is_used);
        assert!(
            covered.len() > 90 && missed.is_empty(),
            "{machine}: {missed:?}"
        );
    }
}

fn failing(name: &str, suite: &str, flags: &[&str]) -> String {
    let scratch = Scratch::new();
    scratch.write(name, suite);
    scratch
        .novaforth()
        .args(["test", name])
        .args(flags)
        .assert()
        .code(1)
        .stdout_text()
}

#[test]
fn a_wrong_case_shows_its_place_and_both_stacks() {
    let suite =
        "T{ 1 1 + -> 2 }T\nt{ 1 2\n  swap -> 1 2 }t\nT{ 5 -> }T\nT{ XYZZY -> }T\nT{ -> }T\n";
    for machine in ["nova1200", "standard"] {
        let report = failing("wrong.fth", suite, &["--machine", machine]);
        assert!(
            report.contains("wrong.fth:2: expected 1 2, actual 2 1\n"),
            "{report}"
        );
        assert!(report.contains("wrong.fth:4: expected nothing, actual 5\n"));
        assert!(report.contains("wrong.fth:5: XYZZY: unknown word\n"));
        assert!(report.ends_with("\n2 passed, 3 failed\n"));
    }
}

#[test]
fn a_suite_cannot_pass_by_checking_nothing() {
    for (suite, cause) in [
        ("1 DROP", "there is no T{"),
        ("T{ 1 -> 1", "T{ without }T"),
        ("T{ 1 T{ -> 1 }T", "T{ without }T"),
        ("T{ }T", "}T without ->"),
        ("1 . \\ prints: \"2 \"", "expected \"2 \", actual \"1 \""),
        ("1 DROP \\ fails: stack", "actual none"),
        ("1 0 / \\ fails: stack", "actual /: division by zero"),
        ("T{ KEY -> 65 }T", "waits for a key"),
    ] {
        assert!(failing("empty.fth", suite, &[]).contains(cause), "{suite}");
    }
}

#[test]
fn a_suite_that_hangs_fails_at_the_limit() {
    let suite = "T{ -> }T\n: SPIN BEGIN AGAIN ;\nT{ SPIN -> }T\n";
    let report = failing("hang.fth", suite, &["--max-instructions", "1000000"]);
    assert!(
        report.contains("hang.fth:3: SPIN: hung") && report.ends_with("\n1 passed, 1 failed\n")
    );
    let program = ".LOC 400\nSTART: JMP .\nPASS: HALT\n.END START\n";
    assert!(
        failing("hang.asm", program, &["--max-instructions", "1000"]).contains("hang.asm:2: hung")
    );
}

#[test]
fn a_program_passes_only_by_halting_at_pass() {
    let program =
        |skip| format!(".LOC 400\nSTART: SUBZL 1,1,{skip}\nHALT\nPASS: HALT\n.END START\n");
    let scratch = Scratch::new();
    scratch.write("good.asm", program("SNR"));
    scratch.novaforth().args(["test", "."]).assert().success();
    let report = failing("bad.asm", &program("SZR"), &[]);
    assert!(
        report.contains("bad.asm:3: expected the HALT at PASS, actual HALT at 00401"),
        "{report}"
    );
    assert!(report.contains("AC1 000001"));
}

#[test]
fn the_junit_report_survives_whatever_the_guest_prints() {
    let scratch = Scratch::new();
    let suite =
        "T{ 1 2 < -> 1 }T\n7 EMIT 27 EMIT .\" <&]]>\" \\ prints: \"\"\nT{ <\x1b[1m&> -> }T\n";
    scratch.write("a&b.fth", suite);
    scratch
        .novaforth()
        .args(["test", "a&b.fth", "--junit", "report.xml"])
        .assert()
        .code(1);
    let xml = scratch.read_text("report.xml");
    let report = roxmltree::Document::parse(&xml).unwrap();
    let tagged = |name| {
        report
            .descendants()
            .filter(move |node| node.has_tag_name(name))
    };
    assert_eq!(tagged("testcase").count(), 3);
    let messages: Vec<_> = tagged("failure")
        .filter_map(|node| node.attribute("message"))
        .collect();
    assert_eq!(messages.len(), 2);
    assert_eq!(messages[0], r#"expected "", actual "\x07\x1b<&]]>""#);
}

#[test]
fn a_suite_includes_the_file_that_it_tests() {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("mine")).unwrap();
    scratch.write("mine/cube.fth", ": CUBE DUP DUP * * ;");
    scratch.write("mine/suite.fth", "\\ include: cube.fth\nT{ 3 CUBE -> 27 }T");
    let report = scratch
        .novaforth()
        .args(["test", "mine/suite.fth"])
        .assert();
    assert!(
        report
            .success()
            .stdout_text()
            .ends_with("\n1 passed, 0 failed\n")
    );
}

#[test]
fn the_period_suites_pass_on_the_slowest_machine() {
    let arguments = ["test", "--machine", "nova1969", "nucleus", "period"];
    novaforth().args(arguments).assert().success();
}

#[test]
fn the_report_has_times_and_the_kind_of_each_failure() {
    let scratch = Scratch::new();
    let suite = "T{ 1 -> 1 }T\nT{ 1 -> 2 }T\nT{ NONSUCH -> }T\n: SPIN BEGIN AGAIN ; SPIN\n";
    scratch.write("kinds.fth", suite);
    let flags = ["--junit", "report.xml", "--max-instructions", "1000000"];
    scratch
        .novaforth()
        .args(["test", "kinds.fth"])
        .args(flags)
        .assert()
        .code(1);
    let report = scratch.read_text("report.xml");
    let report = roxmltree::Document::parse(&report).unwrap();
    let all = |tag, attribute| {
        let nodes = report.descendants().filter(|node| node.has_tag_name(tag));
        Vec::from_iter(nodes.map(|node| node.attribute(attribute).unwrap()))
    };
    assert_eq!(all("failure", "type"), ["wrong result", "error", "hung"]);
    let seconds = |tag| {
        all(tag, "time")
            .iter()
            .map(|time| time.parse::<f64>().unwrap())
            .sum::<f64>()
    };
    // Each of the four cases is rounded to a millisecond.
    assert!((seconds("testcase") - seconds("testsuite")).abs() < 0.005);
    assert_eq!(seconds("testsuite"), seconds("testsuites"));
}
