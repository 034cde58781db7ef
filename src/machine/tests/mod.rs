//! Tests of whole machines, and what they share.

mod against_simh;
mod descriptions;
mod devices;
mod packs;
mod panel;
mod processor;
mod snapshots;
mod tapes;
mod times;

use super::{Blueprint, Machine, System};
use crate::asm::assemble;
use crate::files::{Files, HostDisk, Source, bundled};
use crate::nova::{Address, DeviceId, Limits, Stop, Traps, Word, paper_text};

fn on_disk() -> Files {
    Files::new(HostDisk)
}

fn bare() -> Machine {
    Machine::open(&on_disk(), "bare").unwrap()
}

/// The machine file of `bare`, with one piece of text replaced.
fn edited_bare(old: &str, new: &str) -> Source {
    let text = bundled::get("machines/bare.ron").unwrap().text;
    assert!(text.contains(old), "{old} is not in bare.ron");
    Source::new("mine.ron", text.replace(old, new))
}

fn bare_but(old: &str, new: &str) -> Machine {
    Machine::build(Blueprint::parse(&on_disk(), edited_bare(old, new), None).unwrap()).unwrap()
}

/// Assembles `program`, which begins at 400 unless it says otherwise, and starts it at 400.
fn start(nova: &mut System, program: &str) {
    let source = Source::new("test.asm", format!(".LOC 400\n{program}\n"));
    for (address, word) in assemble(&[source], &[]).unwrap().words {
        nova.memory.write(address, word);
    }
    nova.start(Address::new(0o400));
}

fn run_for(nova: &mut System, instructions: u64) -> Stop {
    nova.run(&Limits::after(nova, instructions), &Traps::default())
}

/// Finishes one instruction, after any interrupt or data channel cycles that come first.
fn step(nova: &mut System) {
    let before = nova.counts().instructions;
    while nova.counts().instructions == before {
        nova.cycle();
    }
}

fn run_to_halt(nova: &mut System) {
    let stop = run_for(nova, 100_000_000);
    assert!(matches!(stop, Stop::Halt(_)), "{stop:?}");
}

fn paper(nova: &mut System) -> String {
    paper_text(
        nova.take_output()
            .printed
            .iter()
            .map(|printed| printed.byte),
    )
}

/// Starts a program of random words in 4K, rich in pointers, chains and auto-indexing. With
/// `devices`, it also gives random orders to every device.
fn start_at_random(nova: &mut System, random: &mut fastrand::Rng, devices: bool) {
    const CODES: [u16; 10] = [0o1, 0o10, 0o11, 0o12, 0o13, 0o14, 0o17, 0o20, 0o33, 0o77];
    for address in 0..0o10_000 {
        let bits = random.u16(..);
        let kind = random.u8(..20);
        let word = match kind {
            _ if address < 0o400 && kind < 16 => bits & 0o7777 | u16::from(kind < 5) << 15,
            0..8 => bits | 0o100_000,
            // ISZ, DSZ, LDA and STA, some of them through 20-37.
            8..14 => random.u16(0o10_000..0o60_000),
            14..16 => random.u16(0o10_000..0o60_000) & 0o174_017 | 0o2020,
            16 => bits & 0o7777,
            17 => [0o73_301, 0o73_101][usize::from(bits & 1)], // MUL and DIV
            _ if devices => 0o60_000 | bits & 0o17_700 | CODES[random.usize(..CODES.len())],
            _ => bits | 0o100_000,
        };
        nova.memory.write(Address::new(address), Word(word));
    }
    nova.cpu.ac = [(); 4].map(|()| Word(random.u16(..)));
    nova.cpu.carry = random.bool();
    nova.start(Address::new(0o400));
}

/// The seeds for a test of damaged input. Set NOVAFORTH_FUZZ=N to try N of them.
fn seeds(count: u64) -> std::ops::Range<u64> {
    0..std::env::var("NOVAFORTH_FUZZ").map_or(count, |asked| asked.parse().unwrap())
}

/// Changes, drops, repeats or inserts a few bytes.
fn damage(bytes: &mut Vec<u8>, random: &mut fastrand::Rng) {
    const PIECES: &str = "0 9 - 0o 65535 99999999999999999999 ( ) [ { , : \" \\ // /* é None \n";
    let pieces = Vec::from_iter(PIECES.split(' '));
    for _ in 0..random.usize(1..4) {
        let at = random.usize(..=bytes.len());
        let end = bytes.len().min(at + random.usize(..8));
        let (replaced, new) = match random.u8(..4) {
            0 => (at..bytes.len().min(at + 1), vec![random.u8(..)]),
            1 => (at..end, Vec::new()),
            2 => (at..at, bytes[at..end].to_vec()),
            _ => (at..at, pieces[random.usize(..pieces.len())].into()),
        };
        bytes.splice(replaced, new);
    }
}
