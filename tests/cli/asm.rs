//! `novaforth asm`.

use crate::support::{Printed, Scratch};

const SOURCE: &str = "\t.LOC 400 ; café\nGO:\tJMP GO\n\t.TXT /ABC/\n\t.END GO\n";

/// The words of a tape whose blocks have no blank tape between them.
fn tape_words(tape: &[u8]) -> Vec<u16> {
    let punched = &tape[tape.iter().position(|&byte| byte != 0).unwrap()..];
    punched
        .chunks_exact(2)
        .map(|pair| u16::from_le_bytes([pair[0], pair[1]]))
        .collect()
}

#[test]
fn writes_a_tape_and_a_listing() {
    let scratch = Scratch::new();
    scratch.write("a.asm", SOURCE);
    let arguments = ["asm", "a.asm", "-o", "a.ab", "--listing", "a.lst"];
    scratch
        .novaforth()
        .args(arguments)
        .assert()
        .success()
        .stdout("")
        .stderr("");

    let checksum = |words: &[i32]| (-words.iter().sum::<i32>()) as u16;
    let data = checksum(&[-3, 0o400, 0o400, 0x4241, 0x43]);
    let expected = [
        -3i16 as u16,
        0o400,
        data,
        0o400,
        0x4241,
        0x43,
        1,
        0o400,
        checksum(&[1, 0o400]),
    ];
    assert_eq!(tape_words(&scratch.read("a.ab"))[..9], expected);
    let listing = "a.asm

     1        000400    \t.LOC 400 ; café
     2  00400 000400    GO:\tJMP GO
     3  00401 041101    \t.TXT /ABC/
        00402 000103
     4                  \t.END GO

Symbols

GO  000400
";
    assert_eq!(scratch.read_text("a.lst"), listing);
}

#[test]
fn a_source_saved_on_windows_gives_the_same_tape() {
    let scratch = Scratch::new();
    let text = format!(
        "\u{feff}{}",
        SOURCE
            .trim_end()
            .replace('\n', "\r\n")
            .replace("JMP", "jmp")
    );
    scratch.write("a.asm", SOURCE);
    scratch.write(
        "b.asm",
        Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes)),
    );
    scratch
        .novaforth()
        .args(["asm", "a.asm", "-o", "a.ab"])
        .assert()
        .success();
    scratch
        .novaforth()
        .args(["asm", "b.asm", "-o", "b.ab"])
        .assert()
        .success();
    assert_eq!(scratch.read("a.ab"), scratch.read("b.ab"));
}

#[test]
fn an_error_leaves_the_old_tape() {
    let scratch = Scratch::new();
    scratch.write("a.asm", "JMP NOWHERE\n");
    scratch.write("a.ab", "old");
    let run = scratch
        .novaforth()
        .args(["asm", "a.asm", "-o", "a.ab"])
        .assert()
        .code(2);
    assert!(
        run.stderr_text()
            .starts_with("a.asm:1:5: NOWHERE is not defined\n")
    );
    assert_eq!(scratch.read_text("a.ab"), "old");
}

#[test]
fn the_source_is_never_overwritten() {
    let scratch = Scratch::new();
    scratch.write("a.asm", SOURCE);
    let run = scratch
        .novaforth()
        .args(["asm", "a.asm", "-o", "./a.asm"])
        .assert()
        .code(2);
    assert!(run.stderr_text().contains("would overwrite the source"));
    assert_eq!(scratch.read_text("a.asm"), SOURCE);
}

#[cfg(unix)]
#[test]
fn devices_serve_as_files() {
    let scratch = Scratch::new();
    let run = scratch
        .novaforth()
        .args(["asm", "/dev/zero", "-o", "a.ab"])
        .assert()
        .code(2);
    assert!(run.stderr_text().contains("larger than the limit of 4 MiB"));
    let arguments = ["asm", "/dev/stdin", "--listing", "/dev/stdout"];
    let run = scratch
        .novaforth()
        .args(arguments)
        .write_stdin("HALT")
        .assert()
        .success();
    assert!(run.stdout_text().contains("00000 063077"));
}
