//! Machine files and timing files.

use super::*;
use crate::nova::MemoryKind;
use std::fs;

fn refusal(source: Source) -> String {
    let built = Blueprint::parse(&on_disk(), source, None).and_then(Machine::build);
    built.err().expect("it should be refused").to_string()
}

#[test]
fn the_default_machine_has_exactly_4096_words() {
    let memory = Machine::open(&on_disk(), crate::machine::DEFAULT_MACHINE)
        .unwrap()
        .nova
        .memory
        .clone();
    let count = |kind| {
        (0..=0o77_777)
            .filter(|&a| memory.kind(Address::new(a)) == kind)
            .count()
    };
    assert_eq!([MemoryKind::Core, MemoryKind::Rom].map(count), [2048, 2048]);
}

#[test]
fn a_fault_is_given_with_its_line_and_cause() {
    let core = "[(start: 0o0, end: 0o77777)]";
    let two_banks = "[\n(start: 0, end: 0o777), /* start: */\n(start: 0o700, end: 0o7777)]";
    let small_rom = "(start: 0o100000, end: 0, sources: [])";
    let overlapping = "(start: 0o4000, end: 0o7777, sources: [\"kernel\"])";
    for (old, new, line, cause) in [
        (
            "version: 1",
            "version: 2",
            3,
            "this novaforth reads version 1",
        ),
        ("version: 1,", "", 12, "`version` is missing"),
        ("mains", "mians", 10, "did you mean mains?"),
        ("mains: 60", "mains: 55", 10, "50 or 60"),
        ("punch,", "pnch,", 11, "did you mean punch?"),
        ("nova1200", "nova120", 6, "did you mean nova1200?"),
        (core, two_banks, 9, "core 700-7777 overlaps core 0-777"),
        (core, "[(start: 9, end: 8)]", 7, "ends before it starts"),
        (core, "[]", 7, "core at address 0"),
        ("0o77777", "77777", 7, "octal numbers begin with 0o"),
        ("None", small_rom, 8, "past the last address"),
        ("None", overlapping, 8, "rom 4000-7777 overlaps core"),
        ("9600", "5", 9, "`baud` is 5"),
        ("9600", "0", 9, "`baud` is 0"),
        ("bits: 11", "bits: 0", 9, "from 7 to 12"),
        ("mains: 60", "disk_platters: 9", 10, "from 1 to 8"),
    ] {
        let error = refusal(edited_bare(old, new));
        assert!(error.starts_with(&format!("mine.ron:{line}:")), "{error}");
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_rom_that_cannot_be_built_says_why() {
    let text = bundled::get("machines/nova1200.ron").unwrap().text;
    for (old, new, cause) in [
        ("0o7777,", "0o7000,", "does not fit"),
        ("0o3777", "0o377", "core is too small"),
        ("0o7777,", "0o4100,", "does not fit"),
        ("\"nucleus\"", "\"nucleas\"", "did you mean nucleus?"),
    ] {
        let error = refusal(Source::new("mine.ron", text.replace(old, new)));
        assert!(
            error.starts_with("mine.ron:") && error.contains(cause),
            "{error}"
        );
    }
}

#[test]
fn a_timing_file_is_found_beside_the_machine_and_checked() {
    let folder = tempfile::tempdir().unwrap();
    let table = bundled::get("machines/timing/nova800.ron").unwrap().text;
    let with_lda = |time: &str| {
        let table = table.replace("lda: 1600", &format!("lda: {time}"));
        fs::write(folder.path().join("own.ron"), table).unwrap();
        Blueprint::parse(
            &on_disk(),
            edited_bare("nova1200", "own.ron"),
            Some(folder.path().into()),
        )
    };
    assert_eq!(with_lda("1234").unwrap().model.nanoseconds.lda.0, 1234);
    let error = with_lda("0").err().unwrap().to_string();
    assert!(
        error.contains("own.ron:7:") && error.contains("less than `jmp`"),
        "{error}"
    );
}

#[test]
fn a_damaged_machine_file_runs_or_is_refused_by_name() {
    let folder = tempfile::tempdir().unwrap();
    let machine = edited_bare("nova1200", "own.ron");
    let table = bundled::get("machines/timing/nova1200.ron").unwrap();
    for seed in seeds(400) {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut files = [&machine, &table].map(|file| file.text.as_bytes().to_vec());
        damage(&mut files[seed as usize % 2], &mut random);
        fs::write(folder.path().join("own.ron"), &files[1]).unwrap();
        let built = Source::decode("mine.ron", &files[0])
            .and_then(|source| Blueprint::parse(&on_disk(), source, Some(folder.path().into())))
            .and_then(Machine::build);
        match built {
            Ok(mut machine) => {
                start_at_random(&mut machine.nova, &mut random, true);
                assert_ne!(run_for(&mut machine.nova, 100), Stop::TimeLimit);
            }
            Err(error) => assert!(error.to_string().contains(".ron"), "seed {seed}: {error}"),
        }
    }
}
