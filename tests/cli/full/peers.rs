//! `full` beside gforth, on gforth's own files, and on SIMH.

use crate::peers::{gforth_tests, same_paper_on_simh};
use crate::support::{Printed, Scratch, novaforth};
use assert_cmd::Command;
use assert_cmd::assert::Assert;
use fastrand::Rng;
use std::fs;
use std::path::PathBuf;

fn ours(files: &[PathBuf]) -> Assert {
    let mut command = novaforth();
    command.args(["run", "--machine", "full"]).args(files);
    command.assert().success()
}

fn prints_as_gforth_does(files: &[PathBuf]) {
    let mut gforth = Command::new("gforth");
    let theirs = gforth.args(files).args(["-e", "bye"]).assert().success();
    assert!(!theirs.stdout_text().is_empty());
    assert_eq!(ours(files).stdout_text(), theirs.stdout_text());
}

/// gforth's tester prints only the cases that fail, so a last one is made to.
fn failures_in(names: &[&str]) -> (Vec<String>, String) {
    let scratch = Scratch::new();
    let mut files = Vec::from_iter(names.iter().map(|name| gforth_tests().join(name)));
    files.push(scratch.write("last.fs", "{ 1 -> 2 }\n"));
    let run = ours(&files);
    let mut failures = Vec::from_iter(run.stdout_text().lines().map(String::from));
    assert_eq!(failures.pop().unwrap(), "INCORRECT RESULT: { 1 -> 2 }");
    (failures, run.stderr_text())
}

#[test]
#[ignore = "needs gforth"]
fn gforths_search_order_tests_pass() {
    assert_eq!(failures_in(&["search.fs"]), (Vec::new(), String::new()));
}

/// The cases on lines 24-27 and 36-43 assume wider cells: they have double numbers of 53 bits. They
/// pass on the low 32, with a warning.
#[test]
#[ignore = "needs gforth"]
fn gforths_float_tests_pass() {
    let (failures, warnings) = failures_in(&["tester.fs", "float.fs"]);
    assert_eq!(failures, [""; 0]);
    let line_of = |warning: &str| warning.split(':').nth(1).unwrap().parse().unwrap();
    let mut lines: Vec<usize> = warnings.lines().map(line_of).collect();
    lines.dedup();
    assert_eq!(lines, Vec::from_iter((24..=27).chain(36..=43)));
    assert!(
        warnings
            .lines()
            .all(|line| line.contains("too big for 32 bits"))
    );
}

#[test]
#[ignore = "needs gforth"]
fn mini_oof_prints_what_it_does_on_gforth() {
    let names = ["../mini-oof.fs", "../moof-exm.fs"];
    prints_as_gforth_does(&names.map(|name| gforth_tests().join(name)));
}

#[test]
#[ignore = "needs gforth"]
fn try_and_interpreted_loops_do_as_in_gforth() {
    let source = "\
: A TRY DUP THROW 1+ IFERROR NIP NEGATE THEN ENDTRY . ;  0 A 5 A
: B TRY 0 RESTORE DUP . DUP 3 < IF 1+ THROW THEN ENDTRY . ;  B
: C { N } TRY N THROW ENDTRY-IFERROR N + THROW THEN N . ;  0 C 4 ' C CATCH . DROP
3 0 [DO] [I] . 10 14 [DO] [I] . -2 [+LOOP] [LOOP]
S\" a\" S\" bc\" S\" d\" S+ S+ S\" e\" APPEND TYPE DEPTH .
";
    let scratch = Scratch::new();
    prints_as_gforth_does(&[scratch.write("try.fs", source)]);
}

#[test]
#[ignore = "needs gforth"]
fn floats_are_printed_as_gforth_prints_them() {
    let mut rng = Rng::with_seed(15);
    let mut source = String::new();
    for _ in 0..300 {
        let reach = [3, 12, 290][rng.usize(..3)];
        let value = (rng.f64() - 0.5) * 10f64.powi(rng.i32(-reach..reach));
        let [digits, width, places, least] = [1..16, 1..16, 0..7, 0..4].map(|range| rng.u8(range));
        source += &format!(
            "{value:e} 15 SET-PRECISION FDUP FS. FDUP F. FDUP {width} {places} {least} F.RDP \
             {digits} SET-PRECISION FDUP FS. F. CR\n"
        );
    }
    let scratch = Scratch::new();
    prints_as_gforth_does(&[scratch.write("floats.fs", source)]);
}

#[test]
#[ignore = "needs gforth"]
fn a_block_file_of_gforths_goes_in_and_comes_out_whole() {
    let (scratch, theirs) = (Scratch::new(), gforth_tests().join("../blocked.fb"));
    let mut import = scratch.novaforth();
    import.args(["blocks", "import", "d.dsk"]).arg(&theirs);
    import.assert().success();
    let export = ["blocks", "export", "d.dsk", "0-3", "-o", "ours.fb"];
    scratch.novaforth().args(export).assert().success();
    assert!(scratch.read("ours.fb") == fs::read(theirs).unwrap());
}

#[test]
#[ignore = "needs dgnova"]
fn the_full_rom_boots_on_simh() {
    let keys = ": HYPOT { F: A F: B } A A F* B B F* F+ FSQRT ;\n3E 4E HYPOT F. 1E 3E F/ FS.\n\
                VOCABULARY V ALSO V ORDER 9 ALLOCATE . FREE .\n2 MS 1E FEXP F.\n";
    let paper = same_paper_on_simh("full", "set cpu 32k\nset cpu mdv", keys);
    assert!(paper.contains(" 5. 3.33333333333333E-1 OK"), "{paper}");
    assert!(paper.ends_with(" 2.71828182845905 OK\n"), "{paper}");
}
