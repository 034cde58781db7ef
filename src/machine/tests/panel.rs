//! The front panel's switches, and PROGRAM LOAD.

use super::*;
use crate::nova::{DiskImage, SECTOR_WORDS};

const HALT: u16 = 0o63_077;

#[test]
fn a_program_can_be_toggled_in_and_run() {
    let mut nova = bare().nova;
    nova.switches = Word(0o100);
    nova.examine();
    nova.switches = Word(0o101_400); // INC 0,0
    nova.deposit();
    nova.switches = Word(HALT);
    nova.deposit_next();
    nova.switches = Word(0o100);
    nova.deposit_accumulator(0);
    assert_eq!(
        [nova.examine(), nova.examine_next()],
        [Word(0o101_400), Word(HALT)]
    );
    nova.start(Address::new(0o100));
    assert_eq!(run_for(&mut nova, 10), Stop::Halt(Address::new(0o101)));
    assert_eq!(nova.examine_accumulator(0), Word(0o101));
}

#[test]
fn program_load_reads_a_tape_and_leaves_the_next_byte_on_its_way() {
    // The count; SKPDN PTR; JMP .-1; DIA 0,PTR; HALT; JMP 101
    let words = [0o177_772, 0o63_612, 0o777, 0o60_412, HALT, 0o101];
    let bytes = words.map(u16::to_be_bytes);
    let mut nova = bare().nova;
    nova.insert_tape(
        DeviceId::Reader,
        [&[0, 0, 0, 0o377], bytes.as_flattened(), &[0o123]]
            .concat()
            .into(),
    );
    nova.switches = Word(0o12);
    nova.program_load();
    assert_eq!(run_for(&mut nova, 100_000), Stop::Halt(Address::new(0o104)));
    assert_eq!(nova.cpu.ac[0], Word(0o123));
}

#[test]
fn program_load_reads_the_first_sector_of_the_disk() {
    let mut sector = [Word(0); SECTOR_WORDS];
    (sector[0o200], sector[0o377]) = (Word(HALT), Word(0o200));
    let mut disk = DiskImage::default();
    disk.set_sector(0, &sector);
    let mut nova = bare().nova;
    nova.insert_image(DeviceId::Disk.into(), disk);
    nova.switches = Word(0o100_020);
    nova.program_load();
    assert_eq!(run_for(&mut nova, 100_000), Stop::Halt(Address::new(0o200)));
}
