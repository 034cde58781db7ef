//! The devices' speeds, and the type-ahead. roms/tests/hardware tests what a program can see.

use super::*;
use crate::nova::{CycleKind, DiskImage, Mains};

/// Seconds from starting a device to its Done, `times` times over.
fn seconds(mut nova: System, device: &str, times: u16) -> f64 {
    let program =
        format!("NIOS {device}\nSKPDN {device}\nJMP .-1\nDSZ .+3\nJMP 400\nHALT\n{times}.");
    start(&mut nova, &program);
    run_to_halt(&mut nova);
    nova.now().0 as f64 / 1e9
}

fn assert_about(actual: f64, expected: f64) {
    assert!(
        (actual / expected - 1.0).abs() < 0.015,
        "{actual} for {expected}"
    );
}

#[test]
fn devices_keep_their_rated_speeds() {
    let mut nova = bare().nova;
    nova.insert_tape(DeviceId::Reader, [0; 300].into());
    assert_about(seconds(nova.clone(), "PTR", 300), 1.0);
    assert_about(seconds(nova.clone(), "PTP", 63), 1.0);
    assert_about(seconds(nova.clone(), "TTO", 960), 1.1);
    assert_about(seconds(bare_but("9600", "110").nova, "TTO", 10), 1.0);
    assert_about(seconds(nova.clone(), "RTC", 60), 1.0);
    nova.set_mains(Mains::Hz50);
    assert_about(seconds(nova, "RTC", 60), 1.2);
}

#[test]
fn the_clock_does_not_drift() {
    let late = seconds(bare().nova, "RTC", 600) - 10.0;
    assert!((0.0..20e-6).contains(&late), "{late}");
}

#[test]
fn a_sector_steals_256_cycles_in_two_milliseconds() {
    let mut nova = bare().nova;
    nova.insert_image(DeviceId::Disk.into(), DiskImage::default());
    start(&mut nova, "ADCZR 0,0\nMOVZR 0,0\nDOBS 0,DSK\nJMP .");
    let mut stolen = Vec::new();
    while !nova.flags(DeviceId::Disk).done {
        let cycle = nova.cycle();
        if cycle.kind == CycleKind::DataChannel {
            assert_eq!(cycle.time.0, 1200);
            stolen.push(nova.now().0 as f64);
        }
    }
    assert_eq!(stolen.len(), 256);
    assert_about(stolen[255] - stolen[0], 2.08e6);
}

/// Takes keys by interrupt into one word, and echoes them up to a full stop. `idle` runs while
/// there is none, and `think` after each.
fn echo_by_interrupt(idle: &str, think: &str) -> String {
    format!(
        "       IORST
                SUBZL 0,0
                MSKO  0
                INTEN
        WAIT:   {idle}
                LDA   0,KEY
                MOV#  0,0,SNR
                JMP   WAIT
                {think}
                LDA   0,KEY
                SUB   1,1
                STA   1,KEY
                SKPBZ TTO
                JMP   .-1
                DOAS  0,TTO
                LDA   1,STOP
                SUB#  0,1,SZR
                JMP   WAIT
                HALT
        STRUCK: DIAC  2,TTI
                STA   2,KEY
                INTEN
                JMP   @0
        KEY:    0
        COUNT:  0
        LONG:   10000.
        STOP:   56
                .LOC 1
                STRUCK"
    )
}

#[test]
fn no_key_is_lost_to_a_program_that_takes_them_by_interrupt() {
    const TEXT: &str = "10 PRINT \"AAA\"\r\x1b20 GOTO 10\rRUN.";
    let counting = "ISZ COUNT\nJMP .+1";
    let thinking = "LDA 1,LONG\nSTA 1,COUNT\nDSZ COUNT\nJMP .-1";
    for baud in ["110", "9600", "1000000"] {
        for (idle, think) in [
            ("", ""),
            (counting, ""),
            ("", thinking),
            (counting, thinking),
        ] {
            let mut nova = bare_but("9600", baud).nova;
            start(&mut nova, &echo_by_interrupt(idle, think));
            // ESC is meant to break in on a program that is thinking.
            let text = TEXT.replace(|key| key == '\x1b' && !think.is_empty(), "");
            nova.queue_keys(text.as_bytes());
            run_to_halt(&mut nova);
            assert_eq!(
                paper(&mut nova),
                text.replace('\r', ""),
                "{baud} {idle} {think}"
            );
        }
    }
}

#[test]
fn a_key_that_iorst_clears_unseen_is_struck_again() {
    let mut nova = bare().nova;
    let program = "INC 0,0,SZR\nJMP .-1\nIORST\nSKPDN TTI\nJMP .-1\nDIAC 0,TTI\nHALT";
    start(&mut nova, program);
    nova.queue_keys(b"AB");
    run_for(&mut nova, 100_000);
    assert!(nova.flags(DeviceId::Keyboard).done);
    run_to_halt(&mut nova);
    assert_eq!((nova.cpu.ac[0], nova.keys_waiting()), (Word(0o101), 1));
}

#[test]
fn only_a_struck_key_breaks_in_on_endless_printing() {
    let mut nova = bare().nova;
    start(
        &mut nova,
        "SKPBN TTO\nNIOS TTO\nSKPDN TTI\nJMP 400\nDIAC 0,TTI\nHALT",
    );
    nova.queue_keys(b"A");
    assert_eq!(run_for(&mut nova, 1_000_000), Stop::InstructionLimit);
    nova.strike_key(0o33);
    run_to_halt(&mut nova);
    assert_eq!((nova.cpu.ac[0], nova.keys_waiting()), (Word(0o33), 1));
}

#[test]
fn an_asr_33_has_only_capitals() {
    let mut nova = bare_but("baud: 9600", "baud: 110, upper_case: true").nova;
    start(
        &mut nova,
        "SKPDN TTI\nJMP .-1\nDIAC 0,TTI\nLDA 1,.+3\nDOAS 1,TTO\nHALT\n\"b",
    );
    nova.queue_keys(b"a");
    run_to_halt(&mut nova);
    assert_eq!((nova.cpu.ac[0], &*paper(&mut nova)), (Word(0o101), "B"));
}

#[test]
fn a_reader_that_ran_out_goes_on_with_the_next_tape() {
    let mut nova = bare().nova;
    start(&mut nova, "NIOS PTR\nSKPDN PTR\nJMP .-1\nDIA 0,PTR\nHALT");
    assert_eq!(run_for(&mut nova, 10_000), Stop::InstructionLimit);
    nova.insert_tape(DeviceId::Reader, [0o252].into());
    run_to_halt(&mut nova);
    assert_eq!(nova.cpu.ac[0], Word(0o252));
}
