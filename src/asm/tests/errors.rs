//! What wrong programs are told.

use super::*;

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for &(text, expected) in cases {
        let error = try_assemble(&text.replace('|', "\n"))
            .expect_err(text)
            .to_string();
        assert!(error.contains(expected), "{text}\n{error}");
    }
}

#[test]
fn an_error_shows_its_line_with_a_caret() {
    let error = try_assemble("COUNT: 0\n\tLDA 0,COUMT\n\tLDX 0,COUNT").unwrap_err();
    let expected = "\
t.asm:2:8: COUMT is not defined
    2 |         LDA 0,COUMT
      |               ^^^^^
help: did you mean COUNT?
t.asm:3:2: LDX is not an instruction, a pseudo-operation or a macro
    3 |         LDX 0,COUNT
      |         ^^^
help: did you mean LDA?";
    assert_eq!(error.to_string(), expected);
}

#[test]
fn each_slip_is_named() {
    check(&[
        ("LDA 4,0", "1:5: an accumulator is 0 to 3"),
        ("LDA AC1,0", "written as its number: 1"),
        ("LDA 0", "1:6: expected an address"),
        ("JMP 1000", "1:5: address 1000 is out of reach from 0"),
        (
            "JMP 200,2",
            "a displacement is -200 to 177, but this is 200",
        ),
        ("NIO 100", "a device code is 0 to 77"),
        ("MOV @0,0", "1:5: `@` has no meaning"),
        ("JMP# 0", "`#` has no meaning"),
        ("1,2", "1:2: the statement should end"),
        ("19", "write `19.`"),
        ("0x10", "not a one-word number"),
        ("200000", "does not fit in 16 bits"),
        ("1E99", "does not fit in two words"),
        ("3B0", "does not fit to the left"),
        ("1/0", "division by zero"),
        ("(1", "expected `)`"),
        ("\"A\"", "no closing quote"),
        ("A: 0|a: 0", "2:1: A is already defined, at t.asm:1"),
        ("A: 0|A=1", "already defined"),
        ("LOOP JMP 0", "`LOOP:`"),
        (
            "MUL|MUL: 0",
            "1:1: MUL could be the instruction or the label",
        ),
        (".MACRO M|%|M: 0", "already a macro"),
        (".MACRO M|0", "1:8: this macro has no `%`"),
        (
            ".MACRO M|JMP ^1|%|M NOWHERE",
            "in the macro called at t.asm:4",
        ),
        (".IFE 0|0", "1:1: this has no .ENDC"),
        (".IFE 1|0", "1:1: this has no .ENDC"),
        (".ENDC", "no .IF or .DO"),
        (".GOTO X", "no later line begins with [X]"),
        (".TXT /A|0|.TXT /B/", "1:6: this text has no closing /"),
        (".TXT /é/", "not an ASCII character"),
        (".TXT /A<B/", "write `<74>`"),
        (".LOC 77777|0|0", "3:1: this goes past the end of memory"),
        (".BLK -1", "past the end of memory"),
        (".ZREL|.BLK 331", "past the end of page zero"),
        (".LOC 100000", "an address is 0 to 77777"),
        (".RDX 1", "a radix is 2 to 20"),
        (".LOCC 1", "did you mean .LOC?"),
        (".COMM X 1", "needs a linker"),
        ("LDA 0,=1|.LOC 377|0", "this literal belongs at 377"),
        ("A=B|B=A", "B is not defined"),
        (".BLK X+1|X: 0", "X never settles"),
    ]);
}

#[test]
fn likely_slips_get_warnings() {
    for (text, expected) in [
        (
            "1\n.LOC 0\n2",
            "3:1: warning: this replaces the word at 00000, from t.asm:1",
        ),
        (".END\n1", "2:1: warning: this comes after .END"),
        ("SUBR: 0", "SUBR is also the name of an instruction"),
        ("TTO=12", "TTO is also the name of a device"),
        (
            ".MACRO M\n^1\n%\nM 1 + 2",
            "M makes no use of this argument",
        ),
    ] {
        let warnings = try_assemble(text).unwrap().warnings;
        assert!(
            format!("{warnings:?}").contains(expected),
            "{text}\n{warnings:?}"
        );
    }
}

#[test]
fn limits_stop_runaway_sources() {
    check(&[
        (".MACRO M|M|%|M", "macro calls nest more than 100 deep"),
        (
            ".MACRO M|M ^1^1|%|M X",
            "a line expands to more than 4096 bytes",
        ),
        (".DO 77777|.DO 77777|.ENDC|.ENDC", "more than 1000000 lines"),
        (
            &format!(".DO 77777|;{}|.ENDC", "x".repeat(4000)),
            "more than 24 MiB",
        ),
        (&"(".repeat(2000), "nests more than 100 deep"),
        (&"-".repeat(2000), "nests more than 100 deep"),
        (
            &"JMP =".repeat(500).replacen("JMP ", "LDA 0,", 1),
            "nests more than 100 deep",
        ),
        (
            &".IFE 0|".repeat(200),
            "conditionals nest more than 100 deep",
        ),
        (&"1".repeat(5000), "longer than 4096 bytes"),
        (&"?!|".repeat(25), "and 5 more"),
    ]);
}
