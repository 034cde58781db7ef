//! Random programs, which may rewrite themselves and jump anywhere, beside SIMH's `dgnova`.

use super::*;
use crate::nova::{CycleKind, Instruction, tape};
use std::fmt::Write;
use std::fs;
use std::process::{Command, Stdio};

const PROGRAMS: u64 = 300;
const MOST_STEPS: usize = 2000;
/// SIMH takes a long chain for an endless one.
const MOST_CYCLES: usize = 16;

#[derive(Default)]
struct Coverage {
    steps: usize,
    chains: usize,
    auto_indexes: usize,
}

/// Does the next instruction, unless it is for a device, which SIMH times differently.
fn step(nova: &mut System, coverage: &mut Coverage) -> Option<()> {
    let word = nova.peek(nova.cpu.pc);
    let arithmetic = matches!(word.0, 0o73_301 | 0o73_101);
    let for_device = !matches!(
        Instruction::decode(word),
        Instruction::Memory(..) | Instruction::Alc(_)
    );
    if for_device && !arithmetic {
        return None;
    }
    let mut trial = nova.clone();
    let mut defers = Vec::new();
    (0..MOST_CYCLES).find(|_| {
        defers.extend(Some(trial.cycle()).filter(|cycle| cycle.kind == CycleKind::Defer));
        trial.cpu.between_instructions()
    })?;
    *nova = trial;
    coverage.steps += 1;
    coverage.chains += usize::from(defers.len() > 1);
    coverage.auto_indexes += defers.iter().filter(|d| d.written.is_some()).count();
    Some(())
}

fn core(nova: &System) -> impl Iterator<Item = (Address, Word)> {
    (0..0o10_000)
        .map(Address::new)
        .map(|at| (at, nova.peek(at)))
}

/// Names and values, as SIMH's `examine` and `deposit` have them.
fn registers(nova: &System) -> Vec<(String, u16)> {
    let accumulators = (0..4).map(|n| (format!("AC{n}"), nova.cpu.ac[n].0));
    let others = [("C", nova.cpu.carry.into()), ("PC", nova.cpu.pc.get())];
    (accumulators.chain(others.map(|(name, value)| (name.into(), value)))).collect()
}

#[test]
#[ignore = "needs dgnova"]
fn random_programs_leave_the_same_registers_and_memory() {
    let folder = tempfile::tempdir().unwrap();
    let mut coverage = Coverage::default();
    for seed in 0..PROGRAMS {
        let mut nova = bare_but("0o77777", "0o7777").nova;
        start_at_random(&mut nova, &mut fastrand::Rng::with_seed(seed), false);
        fs::write(folder.path().join("p.ab"), tape::write(core(&nova), None)).unwrap();
        let mut script = String::from("set cpu 4k\nload p.ab\n");
        for (name, value) in registers(&nova) {
            writeln!(script, "deposit {name} {value:o}").unwrap();
        }
        let steps = (0..MOST_STEPS).map_while(|_| step(&mut nova, &mut coverage));
        match steps.count() {
            0 => continue,
            steps => writeln!(script, "step {steps}").unwrap(),
        }
        script += "examine ac0,ac1,ac2,ac3,c,pc,0-7777\nquit\n";
        fs::write(folder.path().join("script"), script).unwrap();

        let mut dgnova = Command::new("dgnova");
        dgnova.arg("script").current_dir(&folder);
        let output = dgnova.stdin(Stdio::null()).output().expect("dgnova");
        let output = String::from_utf8(output.stdout).unwrap();
        let theirs = output.lines().filter_map(|line| line.split_once(":\t"));
        let theirs: Vec<_> = theirs
            .map(|(name, value)| (name.to_owned(), u16::from_str_radix(value, 8).unwrap()))
            .collect();
        let mut ours = registers(&nova);
        ours.extend(core(&nova).map(|(at, word)| (format!("{:o}", at.get()), word.0)));
        assert_eq!(ours.len(), theirs.len(), "{output}");
        for (ours, theirs) in ours.iter().zip(&theirs) {
            assert_eq!(ours, theirs, "seed {seed}");
        }
    }
    assert!(coverage.steps > 100_000, "{}", coverage.steps);
    assert!(coverage.chains > 2000, "{}", coverage.chains);
    assert!(coverage.auto_indexes > 2000, "{}", coverage.auto_indexes);
}
