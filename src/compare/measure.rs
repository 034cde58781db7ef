//! Runs a program's images, and checks each against the ROM.

use super::reference::MOST_OUTPUT;
use super::{Bench, Error, ReferenceRun};
use crate::files::Diagnostic;
use crate::forth::threading::{Model, Sizes};
use crate::nova::{Counts, Limits, Nanos, Stop, Traps, paper_text};
use serde::Serialize;
use std::sync::Arc;

/// An image that takes this many times the ROM's instructions has gone astray.
const SLOWEST: u64 = 2_000;

/// One program under several models. The first is the one that ratios refer to.
pub struct Comparison {
    pub program: Arc<str>,
    pub processor: String,
    pub measurements: Vec<Measurement>,
}

/// One item of `--json`.
#[derive(Serialize)]
pub struct Measurement {
    pub model: String,
    /// Threads, tables and kernel together.
    pub words: usize,
    #[serde(flatten)]
    pub sizes: Sizes,
    #[serde(flatten)]
    pub counts: Counts,
    pub output: String,
    pub program: Arc<str>,
}

impl Comparison {
    pub fn new(bench: &Bench, reference: &ReferenceRun, measurements: Vec<Measurement>) -> Self {
        Self {
            program: reference.name.clone(),
            processor: bench.processor(),
            measurements,
        }
    }

    /// A measurement's size and time, as multiples of the first one's.
    pub fn ratios(&self, measurement: &Measurement) -> (f64, f64) {
        let first = &self.measurements[0];
        let time = |it: &Measurement| it.counts.nanoseconds.0 as f64;
        (
            measurement.words as f64 / first.words as f64,
            time(measurement) / time(first),
        )
    }
}

/// Runs the program under one model. Models may be measured side by side, on threads.
pub fn measure(
    bench: &Bench,
    reference: &ReferenceRun,
    model: &Model,
) -> Result<Measurement, Error> {
    let image = reference.image(bench, model)?;
    let mut machine = bench.loaded_with(&image)?;
    let guards = ["UNDERFLOW_GUARD", "OVERFLOW_GUARD", "RETURN_GUARD"];
    let traps = Traps {
        write: guards
            .into_iter()
            .map(|name| image.landmark(name))
            .collect(),
        ..Traps::default()
    };
    let mut printed = String::new();
    let stop = loop {
        let limits = Limits {
            instructions: (reference.instructions + reference.output.len() as u64)
                .saturating_mul(SLOWEST),
            time: machine.nova.now() + Nanos::SECOND,
        };
        let stop = machine.run(&limits, &traps)?;
        printed += &paper_text(machine.drain()?.iter().map(|it| it.byte));
        if stop != Stop::TimeLimit || printed.len() > MOST_OUTPUT {
            break stop;
        }
    };
    printed += &paper_text(machine.finish()?.iter().map(|it| it.byte));

    let fault = match stop {
        Stop::Halt(address) if address == image.landmark("FAILED") => "stopped with an error",
        Stop::Halt(address) if address.get() == 0 => "ran wild",
        Stop::Write(_) => "overran a stack",
        Stop::InstructionLimit => "did not end",
        _ if printed != reference.output => "printed something else",
        _ => {
            return Ok(Measurement {
                model: model.name.clone(),
                words: image.sizes.code(),
                sizes: image.sizes,
                counts: machine.nova.counts(),
                output: printed,
                program: reference.name.clone(),
            });
        }
    };
    let cause = format!(
        "MAIN: ran to its end on the ROM, but under {} threading it {fault}",
        model.name
    );
    Err(Error::Failed(Diagnostic::in_file(&reference.name, cause).with_note(
        "a program that reads or changes its own threads, or uses a return address as a number, depends on its model",
    )))
}
