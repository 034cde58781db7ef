//! Diagnostics written in the 1970s for real machines. docs/accuracy.md says what they prove.

use super::*;
use crate::nova::{Address, Word};
use std::path::{Path, PathBuf};

fn tape(name: &str) -> PathBuf {
    let tapes = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/tapes");
    tapes.join(name)
}

/// Runs until `text` has been printed, and returns all that was.
fn expect(machine: &mut Machine, text: &str, instructions: u64) -> String {
    let limits = Limits {
        instructions: machine.nova.counts().instructions + instructions,
        ..Limits::NONE
    };
    let traps = Traps {
        printed: true,
        ..Traps::default()
    };
    let mut printed = String::new();
    while !printed.ends_with(text) {
        let stop = machine.run(&limits, &traps).unwrap();
        printed += &paper(machine);
        assert_eq!(stop, Stop::Printed, "awaiting {text:?} after:\n{printed}");
    }
    printed
}

fn pass_logic_test(machine: &mut Machine) {
    machine.nova.start(Address::new(0o500));
    expect(machine, "PASS", 300_000);
}

#[test]
#[ignore = "needs ../shared"]
fn the_logic_test_passes_on_every_model() {
    for table in ["nova1200", "nova1969", "nova800", "nova2"] {
        let mut machine = bare_with_timing(table);
        machine.load_tape(&tape("logic-test.ab")).unwrap();
        pass_logic_test(&mut machine);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_logic_test_loads_itself_and_passes() {
    let mut machine = bare();
    let punched = tape("logic-test-selfloading.ptp");
    machine.attach_reader(&punched).unwrap();
    machine.nova.switches = Word(0o12);
    machine.nova.program_load();
    expect(&mut machine, "AUTOLOAD", 100_000_000);
    let spin = Traps {
        execute: [Address::new(0o230)].into_iter().collect(),
        ..Traps::default()
    };
    let stop = run_for(&mut machine, 100_000_000, &spin);
    assert_eq!(stop, Stop::Execute(Address::new(0o230)));
    pass_logic_test(&mut machine);
}

/// What the instruction timer prints in one pass, when told that the processor is `cpu_type`.
fn timer_report(table: &str, cpu_type: &str) -> String {
    let mut machine = bare_with_timing(table);
    machine.load_tape(&tape("instruction-timer.ab")).unwrap();
    machine.nova.start(Address::new(0o1400));
    for (prompt, answer) in [
        ("400 ?", "400"),
        ("1200 ?", "9600"),
        ("11    ?", "11"),
        ("16    ?", cpu_type),
    ] {
        expect(&mut machine, prompt, 50_000_000);
        machine.nova.queue_keys(format!("{answer}\r").as_bytes());
    }
    expect(&mut machine, "1. PASS OF 10 RUNS", 200_000_000)
}

const TABLE_OF_FAULTS: &str = "INSTRUCTION EXECUTION TIMES";

#[test]
#[ignore = "needs ../shared"]
fn the_instruction_timer_finds_no_fault_in_the_1200() {
    let report = timer_report("nova1200", "12");
    assert!(!report.contains(TABLE_OF_FAULTS), "{report}");
}

#[test]
#[ignore = "needs ../shared"]
fn the_instruction_timer_finds_no_fault_in_the_nova_2() {
    let report = timer_report("nova2", "16");
    assert!(!report.contains(TABLE_OF_FAULTS), "{report}");
}

#[test]
#[ignore = "needs ../shared"]
fn the_instruction_timer_tells_one_model_from_another() {
    let report = timer_report("nova800", "12");
    assert!(report.contains(TABLE_OF_FAULTS), "{report}");
}

#[test]
#[ignore = "needs ../shared"]
fn threaded_fibonacci_takes_the_stated_instructions() {
    let mut machine = bare();
    machine.load_tape(&tape("fib-threaded.ab")).unwrap();
    let stop = run_for(&mut machine, 300_000_000, &Traps::default());
    assert_eq!(stop, Stop::Halt(Address::new(0o552)));
    assert_eq!(paper(&mut machine).trim(), "177502");
    assert_eq!(machine.nova.counts().instructions, 298_745_553);
}
