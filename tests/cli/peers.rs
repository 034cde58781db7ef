//! The Forth against outside things: SIMH runs the ROMs, and the ROM runs John Hayes's tests.

use crate::simh::dgnova_typing;
use crate::support::{Printed, Scratch};
use std::fs;
use std::path::PathBuf;

pub fn same_paper_on_simh(machine: &str, setup: &str, keys: &str) -> String {
    let scratch = Scratch::new();
    scratch
        .novaforth()
        .args(["rom", "--machine", machine, "-o", "rom.ab"])
        .assert()
        .success();
    let theirs = dgnova_typing(&scratch, &format!("{setup}\nload rom.ab"), keys, 500_000);
    let ours = scratch
        .novaforth()
        .args(["console", "--disk", "ours.dsk", "--machine", machine])
        .write_stdin(keys)
        .assert();
    assert_eq!(theirs.paper, ours.success().stdout_text());
    theirs.paper
}

#[test]
#[ignore = "needs dgnova"]
fn the_period_rom_boots_on_simh() {
    let keys = ": CUBE DUP DUP * * ;\n7 CUBE . 1000 355 113 */ .\nXYZZY\nDROP\n1 0 /\n";
    let paper = same_paper_on_simh("nova1200", "set cpu 4k", keys);
    assert!(paper.contains(" 343 3141 OK\n"), "{paper}");
}

#[test]
#[ignore = "needs dgnova"]
fn the_standard_rom_boots_on_simh() {
    let keys = ": CUBE DUP DUP * M* ;\n100 CUBE D. SEE CUBE\n1 0 /\n\
                9 3 BLOCK ! UPDATE FLUSH 3 BLOCK ?\n";
    let setup = "set cpu 32k\nset cpu mdv\nattach dsk theirs.dsk";
    let paper = same_paper_on_simh("standard", setup, keys);
    assert!(
        paper.contains(" 1000000 ") && paper.ends_with(" 9 OK\n"),
        "{paper}"
    );
}

/// Where Debian's package gforth keeps its tests.
pub fn gforth_tests() -> PathBuf {
    let versions = fs::read_dir("/usr/share/gforth").expect("Debian's package gforth");
    let mut folders = versions.map(|version| version.unwrap().path().join("test"));
    folders
        .find(|folder| folder.is_dir())
        .expect("gforth's test folder")
}

#[test]
#[ignore = "needs gforth"]
fn the_standard_rom_passes_the_core_and_double_tests_of_gforth() {
    // gforth's own tester needs floating point, so these names are given to ours, and the files'
    // requests for that tester are passed over.
    let mut suite = String::from(
        "\\ machine: standard\n: { T{ ; : } }T ; VARIABLE VERBOSE : REQUIRE PARSE-NAME 2DROP ; HEX\n",
    );
    let mut cases = 0;
    for name in [
        "coretest.fs",
        "dbltest.fs",
        "postpone.fs",
        "coreext.fs",
        "deferred.fs",
    ] {
        let path = gforth_tests().join(name);
        cases += fs::read_to_string(&path)
            .unwrap()
            .lines()
            .filter(|line| line.starts_with("{ "))
            .count();
        suite += &format!("HEX INCLUDE {}\n", path.display());
    }
    let scratch = Scratch::new();
    scratch.write("gforth.fth", suite);
    let report = scratch
        .novaforth()
        .args(["test", "gforth.fth"])
        .assert()
        .stdout_text();

    // Three cases that gforth added count a cell's hex digits as `2 CELLS`, which holds only where
    // an address unit is a byte.
    let coretest = fs::read_to_string(gforth_tests().join("coretest.fs")).unwrap();
    let lines: Vec<_> = coretest.lines().collect();
    let byte_addressed = (1..lines.len()).filter(|&next| lines[next].contains("drop 2 cells"));
    let expected: Vec<_> = byte_addressed
        .map(|number| format!("coretest.fs:{number}:"))
        .collect();
    assert_eq!(expected.len(), 3);
    assert!(
        expected.iter().all(|place| report.contains(place)),
        "{report}"
    );
    let passed = report
        .lines()
        .last()
        .unwrap()
        .strip_suffix(" passed, 3 failed")
        .expect(&report);
    assert!(
        passed.parse::<usize>().unwrap() + 3 >= cases,
        "{cases} cases: {report}"
    );
}
