//! Absolute binary tapes.

use crate::nova::tape::{Fault, Program, TapeError, read, write};
use crate::nova::{Address, Memory, Word};
use fastrand::Rng;

const END: [u8; 6] = [1, 0, 0, 0o200, 0o377, 0o177];

fn load(tape: &[u8]) -> Result<Program, TapeError> {
    read(tape, &Memory::with_core(Address::new(0o7777)))
}

fn block(count: i16, address: u16, data: &[u16]) -> Vec<u8> {
    let mut words = [&[count as u16, address, 0], data].concat();
    words[2] = words.iter().fold(0, |sum: u16, &w| sum.wrapping_sub(w));
    words.into_iter().flat_map(u16::to_le_bytes).collect()
}

fn random_program(random: &mut Rng) -> (Program, Vec<u8>) {
    let mut program = Program::default();
    for _ in 0..random.usize(..6) {
        let first = random.u16(..0o7700);
        for address in first..first + random.u16(..40) {
            let word = random.u16(..) * random.u16(..2);
            program.words.insert(Address::new(address), Word(word));
        }
    }
    program.start = random.bool().then(|| Address::new(random.u16(..)));
    let tape = write(program.words.clone(), program.start);
    (program, tape)
}

#[test]
fn what_is_punched_reads_back() {
    for seed in 0..200 {
        let (program, tape) = random_program(&mut Rng::with_seed(seed));
        assert_eq!(load(&tape), Ok(program), "seed {seed}");
    }
}

#[test]
fn a_tape_cut_anywhere_is_refused() {
    let tape = [block(-2, 0o400, &[1, 2]), vec![0; 3], END.into()].concat();
    for length in 0..tape.len() {
        let expected = match length {
            1..10 => (0, Fault::Cut),
            14.. => (13, Fault::Cut),
            _ => (length, Fault::NoEnd),
        };
        let error = load(&tape[..length]).unwrap_err();
        assert_eq!((error.offset, error.fault), expected);
    }
}

#[test]
fn any_wrong_bit_after_the_count_is_a_bad_checksum() {
    for bit in 16..80 {
        let mut tape = [vec![0; 5], block(-2, 0o400, &[1, 2]), END.into()].concat();
        tape[5 + bit / 8] ^= 1 << (bit % 8);
        let error = load(&tape).unwrap_err();
        assert!(matches!(
            (error.offset, error.fault),
            (5, Fault::Checksum(_))
        ));
    }
}

#[test]
fn a_repeat_block_stores_one_word_less_than_its_count() {
    for count in [17, 255, 257, 4000] {
        let tape = [vec![0; 2], block(-count, 0o100, &[7]), END.into()].concat();
        let expected = (1..count as u16).map(|n| (Address::new(0o77 + n), Word(7)));
        assert_eq!(load(&tape).unwrap().words, expected.collect(), "{count}");
    }
}

#[test]
fn an_error_block_is_ignored_up_to_a_rubout() {
    let tape = [&b"\x02\0TITLE\0\xff"[..], &block(-1, 5, &[6]), &END].concat();
    let words = load(&tape).unwrap().words;
    assert_eq!(words, [(Address::new(5), Word(6))].into());
}

#[test]
fn a_block_must_lie_in_core() {
    let tape = [block(-1, 0, &[1]), block(-2, 0o7777, &[1, 2]), END.into()].concat();
    let error = load(&tape).unwrap_err();
    assert_eq!(
        (error.offset, error.fault),
        (8, Fault::OutsideCore(0o10_000))
    );
    let all = Memory::with_core(Address::new(0o77_777));
    let error = read(&block(-2, 0o77_777, &[1, 2]), &all).unwrap_err();
    assert_eq!(error.fault, Fault::OutsideCore(0o100_000));
}

#[test]
fn repeat_blocks_cannot_make_endless_work() {
    let tape = block(-4000, 0, &[1]).repeat(1000);
    assert_eq!(load(&tape).unwrap_err().fault, Fault::TooManyStores);
}

#[test]
fn a_damaged_tape_loads_or_names_a_place_on_it() {
    for seed in super::seeds(300) {
        let mut random = Rng::with_seed(seed);
        let (_, mut tape) = random_program(&mut random);
        super::damage(&mut tape, &mut random);
        match load(&tape) {
            Ok(program) => assert!(program.words.keys().all(|at| at.get() <= 0o7777)),
            Err(error) => assert!(error.offset <= tape.len(), "seed {seed}"),
        }
    }
}

#[test]
fn an_end_block_with_a_zero_checksum_loads_with_a_warning() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let with_checksum = |checksum| {
        let end = vec![1, 0, 0, 1, checksum, 0];
        std::fs::write(file.path(), [block(-1, 0o400, &[7]), end].concat()).unwrap();
        super::bare().load_tape(file.path())
    };
    let loaded = with_checksum(0).unwrap();
    assert_eq!(loaded.start, Some(Address::new(0o400)));
    assert!(
        loaded
            .warning
            .unwrap()
            .to_string()
            .contains("checksum is zero")
    );
    assert!(with_checksum(1).is_err());
}
