//! Tests of whole machines, and what they share.

mod period_tapes;

use super::{Blueprint, Machine};
use crate::files::{Source, bundled};
use crate::nova::{Limits, Stop, Traps, paper_text};

fn bare() -> Machine {
    Machine::open("bare").unwrap()
}

/// The machine file of `bare`, with one piece of text replaced.
fn edited_bare(old: &str, new: &str) -> Source {
    let text = bundled::get("machines/bare.ron").unwrap().text;
    assert!(text.contains(old), "{old} is not in bare.ron");
    Source::new("mine.ron", text.replace(old, new))
}

fn bare_with_timing(table: &str) -> Machine {
    let source = edited_bare("\"nova1200\"", &format!("{table:?}"));
    Machine::build(Blueprint::parse(source, None).unwrap()).unwrap()
}

fn run_for(machine: &mut Machine, instructions: u64, traps: &Traps) -> Stop {
    let limits = Limits {
        instructions: machine.nova.counts().instructions + instructions,
        ..Limits::NONE
    };
    machine.run(&limits, traps).unwrap()
}

fn paper(machine: &mut Machine) -> String {
    paper_text(machine.drain().unwrap().iter().map(|printed| printed.byte))
}
