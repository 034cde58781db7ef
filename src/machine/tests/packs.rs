//! The moving-head disk under random orders, and typing at a system that uses it.

use super::*;
use crate::nova::{Core, DeviceUnit, DiskImage, Nanos};
use fastrand::Rng;

fn with_packs() -> Machine {
    let mut machine = bare();
    for unit in DeviceUnit::of(DeviceId::Pack).take(3) {
        machine.nova.insert_image(unit, DiskImage::default());
    }
    machine
}

/// Orders that are mostly sensible, with waits of all kinds between them. What it reads from the
/// controller it stores from 2000 on.
fn random_driver(random: &mut Rng) -> String {
    let mut program = String::from(".LOC 20\n2000\n.LOC 400\n");
    for _ in 0..60 {
        let (value, order) = match random.u8(..10) {
            0 | 1 => (random.u16(..) & 0o140_660 | 0o16, "DOC 0,DKP"),
            2 | 3 => (random.u16(..) & 0o174_007 | 0o1000, "DOAP 0,DKP"),
            4 | 5 => (
                random.u16(..) & 0o174_400,
                "LDA 1,=10000\nDOB 1,DKP\nDOAS 0,DKP",
            ),
            6 => (0o074_000, "DOA 0,DKP\nDIB 1,DKP\nSKPBZ DKP\nJMP .-3"),
            7 => (random.u16(0o160_000..), "INC 0,0,SZR\nJMP .-1"),
            8 => (0, "SKPBZ DKP\nJMP .-1"),
            _ => (0, ["NIOC DKP", "DIB 0,DKP", "DIC 0,DKP"][random.usize(..3)]),
        };
        program += &format!("LDA 0,={value:o}\n{order}\nSTA 0,@20\nDIA 0,DKP\nSTA 0,@20\n");
    }
    program + "HALT"
}

#[test]
fn both_cores_drive_the_packs_alike_even_through_a_snapshot() {
    for seed in seeds(10) {
        let mut random = Rng::with_seed(seed);
        let mut machine = with_packs();
        start(&mut machine.nova, ".LOC 10000\n.DO 2000\n.\n.ENDC");
        start(&mut machine.nova, &random_driver(&mut random));
        let mut reference = machine.nova.clone();
        reference.set_core(Core::Reference);
        run_to_halt(&mut reference);
        reference.take_output();

        run_for(
            &mut machine.nova,
            random.u64(..reference.counts().instructions),
        );
        let file = tempfile::NamedTempFile::new().unwrap();
        machine.save(file.path()).unwrap();
        let mut resumed = Machine::resume(&on_disk(), file.path()).unwrap().nova;
        run_to_halt(&mut resumed);
        resumed.take_output();
        assert!(resumed == reference, "seed {seed}");
    }
}

/// Echoes keys by interrupt. After a return it drops them until it has done a 135 ms seek and then
/// slept for 200 ms, as an operating system does while it carries out a command.
const DROPS_KEYS: &str = "
            LDA   0,=KEY
            STA   0,1
    READ:   NIOC  TTI
            LDA   0,=177775
            MSKO  0
            INTEN
            JMP   .
    KEY:    DIAC  0,TTI
            DOAS  0,TTO
            LDA   1,=15
            SUB   0,1,SZR
            JMP   READ
            LDA   0,=175000+202.
            DOAP  0,DKP
            JSR   DROP
            SKPDN DKP
            LDA   0,=1
            DOAS  0,RTC
            JSR   DROP
            SKPDN RTC
            NIOS  RTC
            JSR   DROP
            SKPDN RTC
            JMP   READ
    DROP:   LDA   0,0,3     ; the skip after the JSR ends the wait
            STA   0,.+2
            DIAC  0,TTI
            0
            JMP   .-2
            JMP   1,3";

#[test]
fn keys_wait_until_a_command_is_over() {
    let mut nova = with_packs().nova;
    start(&mut nova, DROPS_KEYS);
    nova.queue_keys(b"AB\rCD");
    let limits = Limits {
        time: Nanos::SECOND * 2,
        ..Limits::NONE
    };
    nova.run(&limits, &Traps::default());
    assert_eq!(paper(&mut nova), "ABCD");
}
