//! Snapshots: exact, whole, and safe to open whatever has happened to them.

use super::*;
use crate::nova::DiskImage;
use fastrand::Rng;
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// A machine stopped at any cycle of a random program, with its devices at work.
fn busy_machine(random: &mut Rng) -> Machine {
    let mut machine = bare();
    let nova = &mut machine.nova;
    nova.insert_image(DeviceId::Disk.into(), DiskImage::default());
    nova.insert_image(DeviceId::Pack.into(), DiskImage::default());
    nova.insert_tape(DeviceId::Reader, (1..50).collect());
    nova.queue_keys(b"typed ahead");
    start_at_random(nova, random, true);
    for _ in 0..random.usize(..20_000) {
        nova.cycle();
    }
    nova.resume();
    nova.take_output();
    machine
}

fn saved(machine: &Machine) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    machine.save(file.path()).unwrap();
    file
}

#[test]
fn a_resumed_run_equals_an_unbroken_one() {
    for seed in 0..40 {
        let mut unbroken = busy_machine(&mut Rng::with_seed(seed));
        let mut resumed = Machine::resume(&on_disk(), saved(&unbroken).path()).unwrap();
        for instructions in [0, 20_000] {
            run_for(&mut unbroken.nova, instructions);
            run_for(&mut resumed.nova, instructions);
            assert_eq!(resumed.nova, unbroken.nova, "seed {seed}");
        }
    }
}

#[test]
fn the_rom_comes_back_with_its_symbols_and_sources() {
    let mut original = Machine::open(&on_disk(), "nova1969").unwrap();
    (original.nova.supervisor.iter_mut())
        .for_each(|forth| forth.names.record(Address::new(0o1000), "SQUARE"));
    let mut machine = bare();
    machine.restore(saved(&original).path()).unwrap();
    assert!(machine.rom() == original.rom());
    let names = |machine: &Machine| machine.nova.supervisor.clone().map(|forth| forth.names);
    assert_eq!(names(&machine), names(&original));
    assert_eq!(machine.description(), original.description());
    assert_eq!(machine.nova, original.nova);
}

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/fixtures")
        .join(name)
}

fn body(path: &Path) -> Value {
    let text = fs::read_to_string(path).unwrap();
    serde_json::from_str(text.split_once('\n').unwrap().1).unwrap()
}

/// A later form may add fields, but must not drop, rename or change any.
fn assert_kept(old: &Value, new: &Value, place: &str) {
    match old.as_object() {
        Some(fields) => (fields.iter()).for_each(|(name, old)| assert_kept(old, &new[name], name)),
        None => assert_eq!(old, new, "{place}"),
    }
}

#[test]
fn what_is_written_is_still_version_2() {
    let fixture = fixture("version-2.snapshot");
    let again = saved(&Machine::resume(&on_disk(), &fixture).unwrap());
    assert_kept(&body(&fixture), &body(again.path()), "");
}

/// Release 0.1.0 saved the fixture while a program read the disk, the tape and typed-ahead keys,
/// and printed and punched. The counts are those with which that release ended the same run.
#[test]
fn a_version_1_snapshot_of_busy_devices_ends_as_it_did() {
    let fixture = fixture("version-1-devices.snapshot");
    let mut nova = Machine::resume(&on_disk(), &fixture).unwrap().nova;
    run_to_halt(&mut nova);
    assert_eq!(paper(&mut nova), "CDEFG");
    assert_eq!(nova.stream_length(DeviceId::Punch), 5);
    assert_eq!(
        (nova.counts().instructions, nova.now().0),
        (48_510, 96_184_650)
    );
}

#[test]
fn a_version_1_snapshot_keeps_a_disk_that_does_not_fetch_ahead() {
    let old = Machine::resume(&on_disk(), &fixture("version-1-devices.snapshot")).unwrap();
    for (mut nova, address) in [(old.nova, 0o400), (bare().nova, 0o403)] {
        nova.insert_image(DeviceId::Disk.into(), DiskImage::default());
        start(
            &mut nova,
            "IORST\nNIOP DSK\nSKPDN DSK\nJMP .-1\nDIB 0,DSK\nHALT",
        );
        run_to_halt(&mut nova);
        assert_eq!(nova.cpu.ac[0], Word(address));
    }
}

#[test]
fn a_bad_snapshot_is_refused_and_changes_nothing() {
    let mut machine = busy_machine(&mut Rng::with_seed(1));
    let (file, before) = (saved(&bare()), machine.nova.clone());
    let good = fs::read_to_string(file.path()).unwrap();
    for (contents, cause) in [
        (String::new(), "not a novaforth snapshot"),
        (good[..good.len() / 2].into(), "cut short"),
        (good.replace("2550", "2551"), "damaged"),
        (good.replacen(" 2 ", " 3 ", 1), "is version 3"),
    ] {
        fs::write(file.path(), contents).unwrap();
        let error = machine.restore(file.path()).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
        assert_eq!(machine.nova, before);
    }
    fs::write(file.path(), good.replace('\n', "\r\n")).unwrap();
    machine.restore(file.path()).unwrap();
}

/// Puts an extreme value somewhere in the tree.
fn tamper(value: &mut Value, random: &mut Rng) {
    let children: Vec<_> = match value {
        Value::Object(fields) if !fields.is_empty() => fields.values_mut().collect(),
        Value::Array(items) if !items.is_empty() => items.iter_mut().collect(),
        Value::Bool(flag) => return *flag = !*flag,
        _ => {
            *value = (u64::MAX >> random.u32(..64) >> random.u32(..2)).into();
            return;
        }
    };
    tamper(random.choice(children).unwrap(), random);
}

#[test]
fn a_tampered_snapshot_with_a_true_checksum_runs_or_is_refused() {
    let mut opened = 0;
    for seed in seeds(20) {
        let mut random = Rng::with_seed(seed);
        let file = saved(&busy_machine(&mut random));
        let mut body = body(file.path());
        for _ in 0..10 {
            let before = body.clone();
            let part = match random.u8(..8) {
                0 => "description",
                1 => "type_ahead",
                _ => "hardware",
            };
            tamper(&mut body[part], &mut random);
            let text = body.to_string();
            let checksum = crc32fast::hash(text.as_bytes());
            fs::write(
                file.path(),
                format!("novaforth snapshot 2 {checksum:x}\n{text}"),
            )
            .unwrap();
            let Ok(mut machine) = Machine::resume(&on_disk(), file.path()) else {
                body = before;
                continue;
            };
            let limits = Limits::after(&machine.nova, 3000);
            let stop = machine.run(&limits, &Traps::default()).unwrap();
            assert_ne!(stop, Stop::TimeLimit, "seed {seed}");
            opened += 1;
        }
    }
    assert!(opened > 20);
}
