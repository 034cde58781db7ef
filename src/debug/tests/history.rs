//! Going back is exact, and no way of stepping changes a run.

use super::*;
use crate::nova::{Address, Limits, Word};
use std::path::Path;

/// It prints, reads keys, fails, runs its stack away, forgets a word and halts.
const BUSY: &str = r#"
: SQUARE DUP * ;  : TABLE 9 0 DO I SQUARE . LOOP ;  TABLE
FORGET TABLE  : TABLES KEY EMIT ;  : DEEP RECURSE ;
"#;
const TYPED: &str = "TABLES\nX NOSUCH\nDEEP\n12 SQUARE . BYE\n";

/// Echoes keys by interrupt while the clock ticks, punching them, and writes disk sectors.
const DEVICES: &str = "
        .LOC 1
        SERVICE
        .LOC 400
START:  SUBZL 0,0
        INC 0,0
        INC 0,0
        DOAS 0,RTC
        INTEN
LOOP:   ISZ SPINS
        JMP LOOP
        JMP LOOP
SERVICE:SKPDZ RTC
        JMP TICK
        SKPDZ TTI
        JMP KEY
        SKPDZ TTO
        NIOC TTO
        SKPDZ PTP
        NIOC PTP
        SKPDZ DSK
        NIOC DSK
BACK:   INTEN
        JMP @0
KEY:    DIAS 1,TTI
        DOAS 1,TTO
        SKPBN PTP
        DOAS 1,PTP
        JMP BACK
TICK:   NIOS RTC
        SKPBZ DSK
        JMP BACK
        LDA 1,SPINS
        DOA 0,DSK
        LDA 1,BUFFER
        DOBP 1,DSK
        JMP BACK
BUFFER: START
SPINS:  0
        .END START";

fn busy(machine: &str) -> Debugger {
    let mut debugger = switched_on(machine, &[], BUSY);
    assert_eq!(debugger.reach(Goal::Loaded), Pause::Done);
    debugger.type_text(TYPED);
    debugger
}

fn with_devices(folder: &Path) -> Debugger {
    let mut debugger = native(DEVICES);
    debugger
        .attach(crate::nova::DeviceId::Disk, &folder.join("disk"))
        .unwrap();
    debugger
        .attach(crate::nova::DeviceId::Punch, &folder.join("punch"))
        .unwrap();
    debugger.type_text(&"the quick brown fox ".repeat(20));
    debugger
}

fn forward(unit: Unit, count: u64) -> Goal {
    match unit {
        Unit::Cycle => Goal::Cycles(count),
        Unit::Instruction => Goal::Instructions(count),
        Unit::Next => Goal::Nexts(count),
    }
}

/// From random points, goes forward n and back n, and then the same way forward again.
fn there_and_back(
    debugger: &mut Debugger,
    units: &[Unit],
    seed: u64,
    files: impl Fn() -> Vec<Vec<u8>>,
) {
    let mut random = fastrand::Rng::with_seed(seed);
    let state = |debugger: &Debugger| {
        let forth = debugger.nova().forth();
        let names = forth.map(|forth| (forth.names.clone(), forth.sources.clone()));
        (debugger.nova().clone(), debugger.lines(), names, files())
    };
    let mut rounds = 0;
    while rounds < 25 {
        let unit = units[random.usize(..units.len())];
        let count = 1 << random.u32(..11) | random.u64(..8);
        if debugger.reach(forward(unit, random.u64(1..300))) != Pause::Done {
            break;
        }
        let before = state(debugger);
        if debugger.reach(forward(unit, count)) != Pause::Done {
            break;
        }
        let after = state(debugger);
        assert!(debugger.back(unit, count));
        assert_eq!(
            state(debugger),
            before,
            "back {count} of {unit:?}, seed {seed}"
        );
        assert_eq!(debugger.reach(forward(unit, count)), Pause::Done);
        assert_eq!(
            state(debugger),
            after,
            "again {count} of {unit:?}, seed {seed}"
        );
        rounds += 1;
    }
    assert!(rounds >= 5, "only {rounds} rounds");
}

#[test]
fn forward_and_back_gives_the_identical_forth() {
    for (seed, machine) in (0..4).zip(BOTH_ROMS.iter().cycle()) {
        let mut debugger = switched_on(machine, &[], &format!("{BUSY}{}", "1 2 + .\n".repeat(9)));
        debugger.reach(Goal::Nexts(1 + seed * 1500));
        there_and_back(
            &mut debugger,
            &[Unit::Cycle, Unit::Instruction, Unit::Next],
            seed,
            Vec::new,
        );
    }
    let mut debugger = busy("nova1200");
    debugger.reach(Goal::Nexts(1));
    there_and_back(
        &mut debugger,
        &[Unit::Instruction, Unit::Cycle],
        9,
        Vec::new,
    );
}

#[test]
fn forward_and_back_undoes_interrupts_the_punch_and_the_disk() {
    let folder = tempfile::tempdir().unwrap();
    let mut debugger = with_devices(folder.path());
    let files = || {
        ["disk", "punch"].map(|name| std::fs::read(folder.path().join(name)).unwrap_or_default())
    };
    debugger.reach(Goal::Text("the q".into()));
    let before = files();
    debugger.reach(Goal::Instructions(300_000));
    assert!(
        files()
            .iter()
            .zip(&before)
            .all(|(now, before)| now != before)
    );
    assert!(debugger.back(Unit::Instruction, 300_000));
    assert_eq!(files(), before);
    there_and_back(&mut debugger, &[Unit::Instruction, Unit::Cycle], 1, || {
        files().into()
    });
}

#[test]
fn stepping_never_changes_a_runs_counts_or_output() {
    for (seed, machine) in (0..).zip(BOTH_ROMS) {
        // With no debugger at all.
        let mut session = Session::new(Machine::bundled(machine).unwrap(), false);
        session
            .load(crate::forth::SourceFile::text(&Source::new(
                "words.fth",
                BUSY,
            )))
            .unwrap();
        let (mut paper, mut keys) = (
            Vec::new(),
            Some(TYPED.replace("DEEP\n", "").replace('\n', "\r")),
        );
        let mut debugger = switched_on(machine, &[], BUSY);
        debugger.reach(Goal::Loaded);
        debugger.type_text(keys.as_ref().unwrap());
        while session.machine.nova.cpu.running {
            paper.extend(
                session
                    .advance(&Limits::NONE)
                    .unwrap()
                    .printed
                    .iter()
                    .map(|printed| printed.byte),
            );
            if let Some(keys) = keys.take_if(|_| session.is_idle()) {
                session.type_keys(keys.as_bytes());
            }
        }

        let mut random = fastrand::Rng::with_seed(seed);
        while debugger.nova().cpu.running {
            let count = random.u64(1..400);
            let goals = [
                Goal::Cycles(count),
                Goal::Instructions(count),
                Goal::Nexts(count),
                Goal::Over(3),
                Goal::Run,
            ];
            debugger.begin(random.choice(goals).unwrap());
            debugger.run(if random.bool() {
                Slice::flat_out(count * 20)
            } else {
                Slice::traced(count)
            });
            if random.u8(..10) == 0 {
                debugger.back(Unit::Cycle, count);
            }
        }
        assert_eq!(debugger.nova().counts(), session.machine.nova.counts());
        assert_eq!(debugger.nova().memory, session.machine.nova.memory);
        let own = debugger.paper().lines().filter(|line| !line.notice);
        let lines: Vec<_> = own.map(|line| line.text.as_str()).collect();
        assert_eq!(lines.join("\n"), paper_text(paper));
        assert!(lines.last().unwrap().contains("144"));
    }
}

#[test]
fn the_supervisor_stops_a_runaway_at_the_same_moment_traced_or_not() {
    let ends = [Slice::traced(100_000), Slice::flat_out(100_000)].map(|slice| {
        let mut debugger = busy("nova1200");
        debugger.reach_by(Goal::Text("STACK!".into()), slice);
        (debugger.nova().clone(), debugger.lines())
    });
    assert_eq!(ends[0], ends[1]);
}

#[test]
fn history_reaches_a_million_instructions_after_a_run_that_has_thinned_it() {
    let mut debugger = at_prompt("nova1200", &[], "VARIABLE N : SPIN BEGIN 1 N +! AGAIN ;");
    debugger.type_text("SPIN\n");
    let mut run_to = |total| {
        debugger.set_instruction_limit(total);
        assert_eq!(debugger.reach(Goal::Run), Pause::InstructionLimit);
        debugger.nova().clone()
    };
    let earlier = run_to(39_000_000);
    run_to(40_000_000);
    assert!(debugger.back(Unit::Instruction, 1_000_000));
    assert_eq!(*debugger.nova(), earlier);
}

#[test]
fn going_further_back_than_history_changes_nothing() {
    let mut debugger = native(DEVICES);
    let start = debugger.nova().clone();
    debugger.reach(Goal::Instructions(3));
    assert!(!debugger.back(Unit::Instruction, 4) && !debugger.back(Unit::Next, 1));
    assert_eq!(debugger.nova().counts().instructions, 3);
    assert!(debugger.back(Unit::Instruction, 3));
    assert_eq!(*debugger.nova(), start);
}

#[test]
fn an_input_in_the_past_makes_a_different_future() {
    let mut debugger = at_prompt("nova1200", &[], WORDS);
    debugger.stop_in("SQUARE", "5 SQUARE .\n");
    debugger.reach(Goal::Nexts(60));
    assert!(debugger.back(Unit::Next, 60));
    debugger.input(Input::Register(Register::Ac(0), Word(6)));
    debugger.reach(Goal::Idle);
    assert!(debugger.lines().contains(&"5 SQUARE . 36 OK".into()));
}

#[test]
fn a_dropped_future_loses_no_line_of_a_file() {
    let mut debugger = switched_on("nova1200", &[], "1 .\n2 .\n3 .\n4 .");
    debugger.reach(Goal::Text("1 OK".into()));
    let there = debugger.nova().counts().cycles;
    debugger.reach(Goal::Text("3 OK".into()));
    assert!(debugger.back(Unit::Cycle, debugger.nova().counts().cycles - there));
    debugger.input(Input::Store(Address::new(0o3000), Word(1)));
    debugger.reach(Goal::Idle);
    assert_eq!(
        debugger.lines()[1..5],
        ["1 . 1 OK", "2 . 2 OK", "3 . 3 OK", "4 . 4 OK"]
    );
}
