//! `novaforth run`, and `console` between pipes.

use crate::support::{Printed, Scratch, novaforth};

#[test]
fn only_what_the_program_prints_is_printed() {
    let square = ["run", "-e", ": SQUARE DUP * ; 12 SQUARE ."];
    novaforth()
        .args(square)
        .assert()
        .success()
        .stdout("144 ")
        .stderr("");
    let lines = ["run", "-e", "1 . CR", "-e", "2 . CR"];
    novaforth()
        .args(lines)
        .assert()
        .success()
        .stdout("1 \n2 \n");
}

#[test]
fn the_first_error_ends_the_run_with_its_place() {
    let scratch = Scratch::new();
    scratch.write("words.fth", "1 .\n\n2 XYZZY .\n3 .\n");
    let run = scratch
        .novaforth()
        .args(["run", "words.fth", "-e", "4 ."])
        .assert();
    run.code(1)
        .stdout("1 ")
        .stderr("words.fth:3: XYZZY: unknown word\n");
}

#[test]
fn standard_input_is_the_source_or_else_the_keyboard() {
    novaforth()
        .arg("run")
        .write_stdin("6 7 * .\n")
        .assert()
        .success()
        .stdout("42 ");
    let keys = novaforth()
        .args(["run", "-e", "KEY . KEY ."])
        .write_stdin("A\n")
        .assert();
    keys.success().stdout("65 13 ");
    let starved = novaforth().args(["run", "-e", "KEY"]).assert().code(1);
    assert!(starved.stderr_text().contains("KEY: waits for a key"));
}

#[test]
fn bye_ends_the_run_well() {
    novaforth()
        .args(["run", "-e", "1 . BYE 2 ."])
        .assert()
        .success()
        .stdout("1 ");
}

#[test]
fn a_limit_stops_an_endless_word_on_the_very_instruction() {
    let scratch = Scratch::new();
    let run = (scratch.novaforth())
        .args(["run", "-e", ": SPIN BEGIN AGAIN ; SPIN"])
        .args(["--max-instructions", "1000000", "--stats", "stats.json"])
        .assert()
        .code(1);
    assert!(
        run.stderr_text()
            .starts_with("-e:1: SPIN: stopped by the instruction limit")
    );
    let stats = scratch.read_json("stats.json");
    assert_eq!(stats["instructions"], 1_000_000);
}

#[test]
fn a_missing_file_is_refused_before_anything_runs() {
    let scratch = Scratch::new();
    scratch.write("first.fth", "1 .");
    let run = scratch
        .novaforth()
        .args(["run", "first.fth", "frist.fth"])
        .assert();
    let message = run.code(2).stdout("").stderr_text();
    assert!(
        message.starts_with("frist.fth: ") && message.contains("first.fth"),
        "{message}"
    );
}

#[test]
fn a_file_may_not_end_inside_a_definition_or_a_comment() {
    for machine in ["nova1200", "standard"] {
        for text in [": HALF 2/", "1 ( open"] {
            let run = novaforth()
                .args(["run", "--machine", machine, "-e", text])
                .assert();
            assert!(
                run.code(1).stderr_text().contains("the file ends inside"),
                "{machine} {text}"
            );
        }
    }
}

#[test]
fn the_piped_console_prints_the_paper_and_outlives_errors() {
    let keys = "2 3 + .\nXYZZY 1\nDROP\n12\x7f3 .\n";
    let paper =
        "NOVA FORTH\n2 3 + . 5 OK\nXYZZY 1 XYZZY ?\nDROP DROP STACK!\n12\x08 \x083 . 13 OK\n";
    novaforth()
        .arg("console")
        .write_stdin(keys)
        .assert()
        .success()
        .stdout(paper);
}

#[test]
fn files_include_their_neighbours_and_refill_sees_their_ends() {
    let scratch = Scratch::new();
    std::fs::create_dir(scratch.path("parts")).unwrap();
    scratch.write(
        "main.fth",
        "INCLUDE parts/a.fth 3 .\nREQUIRE parts/b.fth\nREFILL . 4 .",
    );
    scratch.write(
        "parts/a.fth",
        "1 . S\" b.fth\" INCLUDED SOURCE-ID 0> .\nREFILL .",
    );
    scratch.write("parts/b.fth", "( two\nlines ) 2 .\n");
    let run = scratch
        .novaforth()
        .args(["run", "--machine", "standard", "main.fth"])
        .assert();
    run.success().stdout("1 2 -1 0 3 0 4 ");
}

#[test]
fn a_file_that_includes_itself_is_stopped() {
    let scratch = Scratch::new();
    scratch.write("loop.fth", "INCLUDE loop.fth");
    let run = scratch
        .novaforth()
        .args(["run", "--machine", "standard", "loop.fth"])
        .assert();
    assert!(run.code(1).stderr_text().contains("nested too deeply"));
}

#[test]
fn an_error_in_an_included_file_names_that_file_and_can_be_caught() {
    let scratch = Scratch::new();
    scratch.write("bad.fth", "1 .\nXYZZY\n2 .\n");
    let run = |text| {
        (scratch
            .novaforth()
            .args(["run", "--machine", "standard", "-e", text]))
        .assert()
    };
    run("INCLUDE bad.fth")
        .code(1)
        .stderr("bad.fth:2: XYZZY: unknown word\n");
    run("S\" bad.fth\" ' INCLUDED CATCH .\n3 .")
        .success()
        .stdout("1 -13 3 ");
}

#[test]
fn a_missing_space_is_pointed_out() {
    for text in [":SQUARE DUP * ;", ".\"hello\"", ": SQUARE DUP *;"] {
        let run = novaforth().args(["run", "-e", text]).assert().code(1);
        assert!(run.stderr_text().contains("needs a space"), "{text}");
    }
}

#[test]
fn a_file_of_the_wrong_kind_is_refused_and_left_whole() {
    let scratch = Scratch::new();
    scratch.write("words.fth", ": ONE 1 ;\n");
    let refusal = |arguments: &str| {
        let run = scratch.novaforth().args(arguments.split(' ')).assert();
        run.code(2).stderr_text()
    };
    assert!(refusal("run program.ab").contains("--load"));
    assert!(refusal("run --disk words.fth -e 1").contains("not a disk image"));
    scratch.write("more.fth", "2");
    assert!(refusal("blocks import words.fth more.fth").contains("not a disk image"));
    assert_eq!(scratch.read_text("words.fth"), ": ONE 1 ;\n");
}
