//! Test suites that the emulated machine runs, and their reports. `docs/suites.md` is the manual.
//!
//! A suite is Forth, made of `T{ ... -> ... }T` cases, or a Nova program that checks itself. Either
//! way the Nova does the checking; the host only reads its verdicts off the paper or the lights.

mod directives;
mod find;
mod forth;
#[cfg(feature = "cli")]
mod junit;
mod program;
mod verdicts;

pub use find::{bundled_suites, suites_at};
#[cfg(feature = "cli")]
pub use junit::junit;

use crate::asm::{self, Assembly};
use crate::files::{Diagnostic, Source};
use crate::machine::{DEFAULT_MACHINE, Machine};
use crate::nova::{DeviceUnit, MediumKind};
use directives::Directives;
use std::time::Duration;

/// A line of Forth, or a program, that takes more instructions than this has hung.
pub const DEFAULT_LIMIT: u64 = 200_000_000;

pub struct Suite {
    source: Source,
    directives: Directives,
    /// `None` for a Forth suite.
    program: Option<Assembly>,
}

/// One suite's run on one machine.
pub struct Run {
    pub suite: String,
    pub machine: String,
    pub cases: Vec<Case>,
    /// They may explain a failure.
    pub warnings: Vec<Diagnostic>,
    /// The host's time for each case, counted from the verdict before it.
    pub times: Vec<Duration>,
    stopwatch: Stopwatch,
}

/// Gives the time since it was last called. Only the caller may read the host's clock.
pub type Stopwatch = Box<dyn FnMut() -> Duration>;

pub struct Case {
    pub line: usize,
    pub text: String,
    pub failure: Option<Diagnostic>,
}

impl Suite {
    fn new(source: Source) -> Result<Self, Diagnostic> {
        let is_program = source.name.to_lowercase().ends_with(".asm");
        let assembly = is_program.then(|| asm::assemble(std::slice::from_ref(&source), &[]));
        Ok(Self {
            directives: Directives::read(&source, if is_program { ';' } else { '\\' })?,
            program: assembly.transpose()?,
            source,
        })
    }

    /// Whether it names the machines that it is meant for.
    pub fn is_particular(&self) -> bool {
        !self.directives.machines.is_empty()
    }

    /// The machines that it names, or else the usual one for its kind.
    pub fn machines(&self) -> Vec<&str> {
        match self.program {
            _ if self.is_particular() => self
                .directives
                .machines
                .iter()
                .map(|name| &**name)
                .collect(),
            Some(_) => vec!["bare"],
            None => vec![DEFAULT_MACHINE],
        }
    }

    /// Runs it on a machine that has just been switched on, and gives that machine back.
    pub fn run(
        &self,
        mut machine: Machine,
        libraries: &[String],
        limit: u64,
        stopwatch: Stopwatch,
    ) -> Result<(Run, Machine), Diagnostic> {
        // Drives 2 and 3 stay empty, so that a program can test that too.
        for unit in DeviceUnit::all().filter(|unit| unit.kind() == MediumKind::Image) {
            let nova = &mut machine.nova;
            if unit.number < 2 && nova.equipment().has(unit.device) && nova.image(unit).is_none() {
                nova.insert_image(unit, Default::default());
            }
        }
        let mut run = Run {
            suite: self.source.name.to_string(),
            machine: machine.description().name.clone(),
            cases: Vec::new(),
            warnings: Vec::new(),
            times: Vec::new(),
            stopwatch,
        };
        match &self.program {
            Some(assembly) => run.record(program::run(self, assembly, &mut machine, limit)?),
            None => machine = forth::run(self, machine, libraries, limit, &mut run)?,
        }
        Ok((run, machine))
    }
}

impl Run {
    fn record(&mut self, case: Case) {
        self.cases.push(case);
        self.times.push((self.stopwatch)());
    }

    pub fn failures(&self) -> impl Iterator<Item = (&Case, &Diagnostic)> {
        let cases = self.cases.iter();
        cases.filter_map(|case| Some((case, case.failure.as_ref()?)))
    }
}

fn hung(limit: u64) -> String {
    format!("hung: still running at the limit of {limit} instructions")
}

/// Says how two texts differ, if they do.
fn difference(expected: &[u8], actual: &[u8]) -> Option<String> {
    /// Enough to see what went wrong, when a program has printed without end.
    const SHOWN: usize = 400;
    let quoted = |text: &[u8]| {
        let more = if text.len() > SHOWN { "..." } else { "" };
        format!("\"{}\"{more}", text[..text.len().min(SHOWN)].escape_ascii())
    };
    (expected != actual)
        .then(|| format!("expected {}, actual {}", quoted(expected), quoted(actual)))
}

/// What bytes leave on the paper, so that `\n` and `\r\n` are alike to a suite.
fn on_paper(bytes: &[u8]) -> Vec<u8> {
    crate::nova::paper_text(bytes.iter().copied()).into_bytes()
}
