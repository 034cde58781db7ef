//! PROGRAM LOAD: the bootstraps' entry points, and boots that cannot work.

use super::{SECTOR_BYTES, command};
use crate::support::{Printed, Scratch, repository};
use std::fs;

const HALT: u16 = 0o63_077;

/// A tape whose first block calls the bootstrap for a word and then a byte, and prints all three
/// bytes and then AC2. Before the second call it fills AC0 with ones and sets the carry.
fn calling_tape(word_entry: u16) -> Vec<u8> {
    let print = |ac: u16| [0o61_111 | ac << 11, 0o63_611, 0o777]; // DOAS ac,TTO; SKPDN TTO; JMP .-1
    let jsr = |address| 0o4000 | address;
    let code = [
        &[u16::from(b'!'), 0o30_101][..], // LDA 2,101
        &[jsr(word_entry), 0o125_300],    // MOVS 1,1
        &print(1),
        &[0o125_300],
        &print(1),
        &[0o102_040, jsr(word_entry + 1)], // ADCO 0,0
        &print(0),
        &print(2),
        &[HALT, 0o102], // JMP 102
    ]
    .concat();
    let count = (code.len() as u16 + 1).wrapping_neg();
    let words = [count].into_iter().chain(code);
    let block = words.flat_map(u16::to_be_bytes);
    [0, 0, 1].into_iter().chain(block).chain(*b"ABCD").collect()
}

#[test]
fn a_tape_can_call_the_bootstrap_for_a_word_and_a_byte() {
    let scratch = Scratch::new();
    for (machine, entry) in [("bare", 0o27), ("nova1200", 0o27), ("rc3600", 0o30)] {
        scratch.write("tape", calling_tape(entry));
        let boot = format!("run --machine {machine} --reader tape --switches 12 --boot");
        command(&scratch, &boot).assert().success().stdout("ABC!");
    }
}

/// A disk whose first sector halts at 100.
fn boot_disk(bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    let mut words = [0; SECTOR_BYTES / 2];
    (words[0o100], words[0o377]) = (HALT, 0o100);
    words.into_iter().flat_map(bytes).collect()
}

#[test]
fn a_pack_boots_in_its_machines_byte_order_and_is_explained_in_the_other() {
    let scratch = Scratch::new();
    scratch.write("little", boot_disk(u16::to_le_bytes));
    scratch.write("big", boot_disk(u16::to_be_bytes));
    for (machine, right, wrong) in [
        ("bare --switches 100033", "little", "big"),
        ("rc3600 --switches 100073", "big", "little"),
    ] {
        let boot = |pack| {
            command(
                &scratch,
                &format!("run --boot --machine {machine} --pack {pack}"),
            )
        };
        boot(right).assert().success().stderr("HALT at 00100\n");
        let error = boot(wrong).assert().code(1).stderr_text();
        assert!(error.contains("the other byte order"), "{error}");
        assert!(error.contains(&format!("{wrong}_endian")), "{error}");
    }
}

#[test]
fn a_boot_that_cannot_work_names_its_device() {
    let scratch = Scratch::new();
    scratch.write("blank", [0; SECTOR_BYTES]);
    for (flags, cause) in [
        ("100020", "the disk, device 20: it is empty"),
        ("100033", "the moving-head disk, device 33: it is empty"),
        ("12", "the tape reader, device 12: it is empty"),
        ("100073", "device 73: the machine `bare` has no device"),
        ("0", "device 0: the machine `bare` has no device"),
        ("13", "the tape punch, device 13: it has no input"),
        ("100020 --disk blank", "its first sector is blank"),
        ("12 --reader blank", "the tape is blank"),
        ("33 --pack blank", "switch 0 must be up"),
        ("100012 --reader blank", "switch 0 must be down"),
    ] {
        let mut boot = command(
            &scratch,
            &format!("run --machine bare --boot --switches {flags}"),
        );
        let error = boot.assert().code(1).stderr_text();
        assert!(error.contains("cannot boot from"), "{error}");
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_machine_file_can_name_a_bootstrap_of_its_own() {
    let scratch = Scratch::new();
    let machine = fs::read_to_string(repository("machines/rc3600.ron")).unwrap();
    scratch.write("mine.ron", machine.replace("\"rc\"", "\"mine.asm\""));
    let boot = || {
        command(
            &scratch,
            "run --machine mine.ron --boot --switches 0 --save saved",
        )
    };

    scratch.write("mine.asm", ".LOC 40\nHALT");
    let error = boot().assert().code(2).stderr_text();
    assert!(
        error.contains("mine.asm:2: this word is at 00040"),
        "{error}"
    );

    scratch.write("mine.asm", "JMP 37\n.LOC 37\nHALT");
    boot().assert().success().stderr("HALT at 00037\n");
    fs::remove_file(scratch.path("mine.asm")).unwrap();
    let mut again = command(&scratch, "run --resume saved --boot --switches 0");
    again.assert().success().stderr("HALT at 00037\n");
}

#[test]
fn a_version_1_snapshot_gets_the_default_bootstrap() {
    let scratch = Scratch::new();
    scratch.write("tape", calling_tape(0o27));
    let mut boot = command(&scratch, "run --reader tape --switches 12 --boot --resume");
    boot.arg(repository("tests/fixtures/version-1-devices.snapshot"));
    assert!(boot.assert().success().stdout_text().ends_with("ABC!"));
}

#[test]
#[ignore = "needs ../shared"]
fn the_self_loading_timer_starts_on_the_rc3600() {
    let scratch = Scratch::new();
    let flags = "run --machine rc3600 --switches 12 --boot --max-instructions 60000000 --reader";
    let mut boot = command(&scratch, flags);
    boot.arg(repository(
        "../shared/tapes/instruction-timer-selfloading.ptp",
    ));
    let paper = boot.assert().code(1).stdout_text();
    assert!(paper.contains("BINARY LOADER OK"), "{paper}");
    assert!(paper.contains("STARTADDR"), "{paper}");
}

#[test]
fn the_monitor_checks_a_boot_when_it_runs() {
    let scratch = Scratch::new();
    scratch.write("pack", boot_disk(u16::to_le_bytes));
    let debug = |attach: &str| {
        scratch.write("script", format!("switches 100033\nboot\n{attach}\ngo\n"));
        command(&scratch, "debug --machine bare --script script").assert()
    };
    let error = debug("").code(1).stderr_text();
    assert!(error.contains("device 33: it is empty"), "{error}");
    let output = debug("attach pack pack").success().stdout_text();
    assert!(output.contains("00100"), "{output}");
}
