//! `novaforth blocks`, and the Forth's side of the same disk.

use crate::support::{Printed, Scratch};
use assert_cmd::assert::Assert;

const BLOCK_BYTES: usize = 2048;

fn blocks(scratch: &Scratch, arguments: &str) -> Assert {
    scratch
        .novaforth()
        .arg("blocks")
        .args(arguments.split(' '))
        .assert()
}

fn forth(scratch: &Scratch, machine: &str, text: &str) -> Assert {
    let arguments = [
        "run",
        "--lib",
        "blocks",
        "--disk",
        "d.dsk",
        "--machine",
        machine,
        "-e",
        text,
    ];
    scratch.novaforth().args(arguments).assert()
}

#[test]
fn a_block_is_1024_little_endian_words() {
    let scratch = Scratch::new();
    scratch.write("a.fth", "AB\nC");
    blocks(&scratch, "import d.dsk a.fth 2").success();
    let text = format!("{:64}{:960}", "AB", "C");
    let mut expected = vec![0; 2 * BLOCK_BYTES];
    expected.extend(text.bytes().flat_map(|byte| [byte, 0]));
    assert_eq!(scratch.read("d.dsk"), expected);
}

#[test]
fn text_comes_back_as_it_went_in_and_other_blocks_are_kept() {
    let scratch = Scratch::new();
    let text: String = (0..40).map(|n| format!("{:>1$}\n", n, n + 25)).collect();
    scratch.write("a.fth", &text);
    scratch.write("b.fth", "\u{feff}\\ caf\u{e9}\r\n\x0c\r\n\tnext");
    blocks(&scratch, "import d.dsk a.fth")
        .success()
        .stderr("d.dsk: wrote blocks 1-3\n");
    blocks(&scratch, "export d.dsk")
        .success()
        .stdout(text.clone());
    let warning = blocks(&scratch, "import d.dsk b.fth 9")
        .success()
        .stderr_text();
    assert!(warning.starts_with("b.fth:1: warning"), "{warning}");
    blocks(&scratch, "export d.dsk 1-3 -o out.fth").success();
    assert_eq!(scratch.read_text("out.fth"), text);
    let index = blocks(&scratch, "index d.dsk").success().stdout_text();
    assert!(index.ends_with("   9  \\ caf?\n  10   next\n"), "{index}");
}

#[test]
fn both_roms_load_list_and_edit_what_the_host_wrote() {
    for machine in ["nova1200", "standard"] {
        let scratch = Scratch::new();
        scratch.write(
            "a.fth",
            ": HI .\" hi \" ; \\ a greeting\n2 LOAD HI\n\x0c1 BLOCK @ EMIT",
        );
        blocks(&scratch, "import d.dsk a.fth").success();
        forth(&scratch, machine, "1 LOAD").success().stdout(":hi ");
        let listing = forth(&scratch, machine, "1 LIST\n1 P HI HI\nFLUSH").stdout_text();
        assert!(listing.contains("\n 1 2 LOAD HI\n 2 \n") && listing.ends_with("\n15 \n"));
        blocks(&scratch, "export d.dsk 1").stdout(": HI .\" hi \" ; \\ a greeting\nHI HI\n");
    }
}

#[test]
fn the_4k_machine_loads_a_program_bigger_than_the_room_beside_a_block() {
    let scratch = Scratch::new();
    let step = |n| format!(": W{n} W{} {n} + ;\n", n - 1);
    let program: String = (1..80).map(step).collect();
    scratch.write("a.fth", format!(": W0 0 ;\n{program}"));
    blocks(&scratch, "import d.dsk a.fth").success();
    let sum = format!("{} ", 79 * 80 / 2);
    forth(&scratch, "nova1200", "1 5 THRU W79 .")
        .success()
        .stdout(sum);
}

#[test]
fn the_forth_says_when_there_is_no_disk() {
    let scratch = Scratch::new();
    let run = scratch
        .novaforth()
        .args(["run", "--lib", "blocks", "-e", "1 BLOCK"])
        .assert();
    assert!(run.code(1).stderr_text().contains("--disk FILE"));
}

#[test]
fn data_is_not_passed_off_as_text() {
    let scratch = Scratch::new();
    forth(&scratch, "nova1200", "-1 3 BLOCK ! UPDATE FLUSH").success();
    let export = blocks(&scratch, "export d.dsk").success().stdout("?\n");
    assert!(export.stderr_text().contains("block 3 is not all text"));
    blocks(&scratch, "index d.dsk").stdout("   3  (not text)\n");
}

#[test]
fn bad_input_is_refused_and_makes_no_disk() {
    let scratch = Scratch::new();
    scratch.write("wide.fth", format!("\n{}", "x".repeat(65)));
    scratch.write("long.fth", "x\n".repeat(17));
    for (arguments, cause) in [
        (
            "import d.dsk wide.fth",
            "wide.fth:2: the line has 65 characters",
        ),
        ("import d.dsk long.fth 2047", "do not fit"),
        ("import d.dsk long.fth 2048", "from 0 to 2047"),
        ("import d.dsk missing.fth", "missing.fth"),
        ("import long.fth long.fth", "the same file"),
        ("export d.dsk", "d.dsk"),
        ("export d.dsk 3-1", "comes after"),
        ("index .", "ordinary file"),
    ] {
        let error = blocks(&scratch, arguments).code(2).stderr_text();
        assert!(error.contains(cause), "{arguments}: {error}");
        assert!(!scratch.path("d.dsk").exists());
    }
}
