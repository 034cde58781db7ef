//! The cross-compiler, given the period ROM's sources and a little more.

use crate::files::{Source, bundled};
use crate::forth::{Rom, RomEntry, RomPlan, build_rom};
use crate::nova::{Address, Word};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

fn build(text: &str) -> Result<Rom, String> {
    let folders = ["roms/kernel", "roms/nucleus", "roms/period"];
    let mut sources = Vec::from_iter(folders.into_iter().flat_map(bundled::list));
    sources.push(Source::new("t.fth", text));
    let plan = RomPlan {
        sources,
        defines: vec![("STANDARD".into(), Word(0))],
        rom: Address::new(0o4000)..=Address::new(0o17_777),
        core_top: Address::new(0o3777),
        multiply_divide: false,
    };
    build_rom(&plan).map_err(|error| error.to_string())
}

#[test]
fn a_thread_has_its_literals_and_relative_offsets_inline() {
    let rom = build(": t begin 7 until ;").unwrap();
    let entry = |name| rom.entries.iter().find(|it| it.name == name).unwrap();
    let [literal, branch, exit] =
        ["(LIT)", "(0BRANCH)", "EXIT"].map(|name| entry(name).code_field.get());
    let thread = rom.words.range(entry("T").code_field.offset(1)..);
    let thread = Vec::from_iter(thread.map(|(_, word)| word.0));
    assert_eq!(thread, [literal, 7, branch, -3i16 as u16, exit]);
}

#[test]
fn extend_takes_the_older_words_place_and_name() {
    let rom = build(": a 7 ; : b a ; extend : a a a ;").unwrap();
    let [old, caller, new] = &rom.entries[rom.entries.len() - 3..] else {
        unreachable!()
    };
    let first_call = |entry: &RomEntry| rom.words[&entry.code_field.offset(1)].address();
    assert_eq!(first_call(caller), new.code_field);
    assert_eq!(first_call(new), old.code_field);
    assert!(new.named && !old.named);
}

#[test]
fn errors_name_the_word_and_its_place() {
    for (text, start) in [
        ("\n: T DUPE ;", "t.fth:2:5: DUPE: unknown word"),
        (
            ": T IF ;",
            "t.fth:1:8: ;: the control structures do not match",
        ),
        (": T 65536 ;", "t.fth:1:5: 65536: too big"),
        (": T\n1", "t.fth:1: T: the file ends inside this definition"),
        ("FORWARD LATER", "t.fth:1: LATER: never defined"),
        ("EXTEND : T ;", "t.fth:1:10: T: there is no such word"),
        ("DUP", "t.fth:1:1: DUP: cannot be run"),
    ] {
        let error = build(text).unwrap_err();
        assert!(error.starts_with(start), "{error}");
    }
}

#[test]
fn limits_are_stated() {
    let error = |text: String| build(&text).unwrap_err();
    assert!(error("1 ".repeat(3000)).contains("longer than 4096 bytes"));
    assert!(error(format!(": T {}", "IF ".repeat(101))).contains("more than 100 deep"));
    assert!(error(format!(": T {};", "9\n".repeat(40_000))).contains("does not fit"));
}

const FRAGMENTS: &str = "\n \n : : ; ; A B é | PRIMITIVE DUP EXIT CONSTANT EQU FORWARD EXPORT IMMEDIATE \
    COMPILE-ONLY ' ! 0 -1 70000 {IC} {} { ( ) \\ .\" S\" \" ['] [CHAR] POSTPONE LABEL SIGNAL DOES> RECURSE \
    IF ELSE THEN BEGIN UNTIL AGAIN WHILE REPEAT DO ?DO LOOP +LOOP LEAVE :\tA :\tB\tIF (LIT) (;CODE)";

proptest! {
    #![proptest_config(ProptestConfig {
        cases: ProptestConfig::default().cases / 4,
        rng_seed: RngSeed::Fixed(1970),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_jumble_compiles_or_is_refused_with_its_place(
        opening in select(&["", ": A", "FORWARD B\n: A"][..]),
        pieces in prop::collection::vec(select(Vec::from_iter(FRAGMENTS.split(' '))), 0..10),
        closing in select(&["", ";"][..]),
    ) {
        if let Err(error) = build(&format!("{opening} {} {closing}", pieces.join(" "))) {
            prop_assert!(error.starts_with("t.fth:"), "{}", error);
        }
    }
}
