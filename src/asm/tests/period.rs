//! Source as keepers of old machines have it: off paper tape, and written for period assemblers.

use super::*;
use crate::asm::paper_tape::decode;
use crate::asm::text::Parity;

fn words_of(text: &str, name_length: NameLength) -> Result<Vec<u16>, String> {
    let options = Options {
        name_length,
        ..Options::default()
    };
    let source = Source::new("t.asm", text.replace('|', "\n"));
    let assembly = assemble_with(&[source], options).map_err(|error| error.to_string())?;
    assert!(assembly.warnings.is_empty(), "{text}");
    Ok(assembly.words.values().map(|word| word.0).collect())
}

fn check(name_length: NameLength, cases: &[(&str, &[u16])]) {
    for &(text, expected) in cases {
        assert_eq!(
            words_of(text, name_length).as_deref(),
            Ok(expected),
            "{text}"
        );
    }
}

const PROGRAM: &str = "\t.LOC\t400 ; A COMMENT\nSTART:\tLDA\t0,X\n\n\tHALT\nX:\t.TXT\t/Ab/\n";

#[test]
fn any_way_of_punching_a_text_reads_as_the_text() {
    for seed in 0..300 {
        let mut random = fastrand::Rng::with_seed(seed);
        let parities = [Parity::Clear, Parity::Even, Parity::Odd, Parity::Set];
        let parity = parities[random.usize(..4)];
        let line_end = ["\r", "\r\n", "\r\r\n", "\r\0\n", "\n"][random.usize(..5)];
        let mut tape = vec![0; random.usize(..200)];
        for code in PROGRAM.replace('\n', line_end).bytes() {
            tape.push(if code == 0 { 0 } else { parity.apply(code) });
            if code == b'\t' || random.u8(..20) == 0 {
                tape.push([0o177, 0o377][usize::from(parity != Parity::Clear)]);
            }
        }
        tape.extend(vec![0; random.usize(..200)]);
        assert_eq!(&*decode("t", &tape).unwrap().text, PROGRAM, "seed {seed}");
    }
}

#[test]
fn stray_bytes_outside_the_leader_are_dropped() {
    let with_ends = |first: &[u8], last: &[u8]| {
        let tape = [first, &[0; 30], PROGRAM.as_bytes(), &[0; 30], last].concat();
        decode("t", &tape).unwrap().text
    };
    assert_eq!(&*with_ends(b"\xff\x7e\x1f\x07\x01", b"\xc0\xf8"), PROGRAM);
    assert_eq!(*with_ends(b"1\r", b".END"), format!("1\n{PROGRAM}.END\n"));
}

#[test]
fn other_encodings_are_not_taken_for_tape() {
    let text = "\t0\n\t0\n\t0 ; gr\u{f8}n\n";
    let utf_16 = |bytes: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(bytes));
    let latin_1 = Vec::from_iter(text.chars().map(|character| character as u8));
    let with_leader = [&[0; 40][..], text.as_bytes()].concat();
    for bytes in [
        utf_16(u16::to_le_bytes),
        utf_16(u16::to_be_bytes),
        latin_1,
        with_leader,
    ] {
        assert_eq!(&*decode("t", &bytes).unwrap().text, text);
    }
}

#[test]
fn a_misread_character_or_a_binary_tape_is_refused() {
    let mut tape = Vec::from_iter(PROGRAM.bytes().map(|code| Parity::Even.apply(code)));
    tape[PROGRAM.find("HALT").unwrap()] ^= 2;
    let error = decode("t", &tape).unwrap_err().to_string();
    assert!(
        error.starts_with("t:4: the byte 112 has the wrong parity"),
        "{error}"
    );

    let binary = crate::nova::tape::write([(0o400.into(), Word(0o63_077))], None);
    assert!(
        decode("t", &binary)
            .unwrap_err()
            .to_string()
            .contains("not text")
    );
}

#[test]
fn commas_and_form_feeds_part_fields_and_statements() {
    check(
        NameLength::Whole,
        &[
            (
                "LDA 0,5,|LDA 0,,5|,LDA,0,5 , ; note|5,",
                &[0o20_005, 0o20_005, 0o20_005, 5],
            ),
            ("ADD 1,2,|HALT,|.BLK 1,|X=3,|X", &[0o133_000, 0o63_077, 3]),
            ("\",|.IFE 0,|1|.ENDC,|.END,", &[0o54, 1]),
            ("1 ; the page ends\x0c2", &[1, 2]),
        ],
    );
}

#[test]
fn the_stack_and_the_pass_number_work_as_in_a_two_pass_assembler() {
    check(
        NameLength::Whole,
        &[
            (".PUSH 5|.PUSH 6|.TOP|.POP|.PUSH .POP+1|.POP", &[6, 6, 6]),
            (".PUSH .RDX|.RDX 10|10|.RDX .POP|10", &[10, 8]),
            (
                ".PUSH 7|.PUSH .NOLOC|.NOLOC 1|.NOLOC|.NOLOC .POP|.POP|.LIST 0|.LIST",
                &[7],
            ),
            (".PASS|.IFE .PASS|1|.ENDC|.IFN .PASS|2|.ENDC", &[1, 2]),
            (".IFE .PASS|X=1|.ENDC|X=X+1|X", &[3]),
            (
                ".IFE .PASS|.MACRO M|7|%|.DMR GO=0|.ENDC|.MACRO N|6|%|M|N|GO 5",
                &[7, 6, 5],
            ),
        ],
    );
    let error = words_of(".POP", NameLength::Whole).unwrap_err();
    assert!(error.contains("nothing has been left by .PUSH"), "{error}");
}

#[test]
fn a_program_may_use_those_names_for_its_own_things() {
    check(
        NameLength::Whole,
        &[
            (
                "JSR @.POP|.PUSH|.PUSH: 1|.POP: .PASS|.PASS: .LIST|.LIST=.",
                &[0o6003, 2, 1, 4, 5],
            ),
            (".MACRO .PUSH|^1|%|.PUSH 4", &[4]),
        ],
    );
}

#[test]
fn short_names_have_five_characters_that_count() {
    check(
        NameLength::Short,
        &[
            ("0|WAITINTERRUPT: waitin|WAITI", &[0, 1, 1]),
            (".TITLE T|.MACR LONGMACRO|.ARGCOUNT|%|LONGM", &[0]),
            (".MACRO M|AGAIN$: AGAIN$|%|M|M", &[0, 1]),
            (".GOTO FINISH|1|[FINISHED]|2|.NOLOCATION 1", &[2]),
        ],
    );
    let error = words_of("COUNTER: COUNT", NameLength::Whole).unwrap_err();
    assert!(error.contains("--short-names"), "{error}");
    let error = words_of("COUNTER: COUN", NameLength::Whole).unwrap_err();
    assert!(!error.contains("--short-names"), "{error}");
    let error = words_of("COUNT1: 0|COUNT2: 0", NameLength::Short).unwrap_err();
    assert!(error.contains("COUNT is already defined"), "{error}");
}
