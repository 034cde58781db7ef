//! Keeps enough of the current line to run it again, if its error was noticed after the fact.

use super::{Input, System};
use crate::forth::{Blame, Failure};
use crate::nova::Cycle;
use std::collections::VecDeque;

/// Copying the machine for every line would slow the loading of a file. So a line shares the
/// last copy, if that is no more than this many cycles old.
const SHARED: u64 = 3_000_000;
/// In a long line the start moves up this often, so that a replay takes under a second.
const SPACING: u64 = 4_000_000;
/// The search gives up after this many cycles.
const LONGEST_REPLAY: u64 = 5 * SPACING;
/// With more inputs than this, the start moves up at once.
const MOST_INPUTS: usize = 10_000;

pub struct Postmortem {
    /// The older is replayed. The newer takes its place in due course.
    starts: VecDeque<Start>,
    /// The count of cycles at which the line began.
    line_began: u64,
}

/// A copy of the machine, and each input since with its count of cycles.
struct Start {
    system: System,
    inputs: Vec<(u64, Input)>,
}

impl Postmortem {
    pub fn starting_at(system: &System) -> Self {
        let starts = system.forth().map(|_| Start::at(system));
        Self {
            starts: starts.into_iter().collect(),
            line_began: 0,
        }
    }

    pub fn on_line(&mut self, system: &System) {
        let now = system.counts().cycles;
        if (self.starts.front()).is_none_or(|start| start.cycles() + SHARED < now) {
            *self = Self::starting_at(system);
        }
        self.line_began = now;
    }

    pub fn log(&mut self, system: &System, input: &Input) {
        if (self.starts.front()).is_some_and(|start| start.inputs.len() >= MOST_INPUTS) {
            *self = Self::starting_at(system);
        }
        for start in &mut self.starts {
            start.inputs.push((system.counts().cycles, input.clone()));
        }
    }

    /// Once the stack has underflowed, the start stays where it is: before the word at fault.
    #[inline]
    pub fn keep_up(&mut self, system: &System) {
        let (Some(forth), Some(newest)) = (system.forth(), self.starts.back()) else {
            return;
        };
        if system.counts().cycles >= newest.cycles() + SPACING
            && forth.runtime().depth(system, system.cpu.ac[2]) >= 0
        {
            self.starts.drain(..self.starts.len() - 1);
            self.starts.push_back(Start::at(system));
        }
    }

    /// Moves the failure to the word that caused it, if that can be found.
    pub fn examine(&self, mut failure: Failure) -> Failure {
        let (Some(mut blame), Some(start)) = (Blame::for_cause(failure.cause), self.starts.front())
        else {
            return failure;
        };
        let end = failure.cycles.min(start.cycles() + LONGEST_REPLAY);
        let in_line = |system: &System| system.counts().cycles >= self.line_began;
        if let Some(forth) = start.system.forth().filter(|_| in_line(&start.system)) {
            blame.start(&start.system, forth);
        }
        start.replay(end, |system, cycle| {
            if let Some(forth) = system.forth().filter(|_| in_line(system)) {
                blame.observe(system, forth, cycle);
            }
            !blame.is_settled()
        });
        if let Some(cycles) = blame
            .cycles()
            .filter(|_| blame.is_settled() || end == failure.cycles)
        {
            let system = start.replay(cycles, |_, _| true);
            if let Some(forth) = system.forth() {
                blame.explain(&system, forth, &mut failure);
            }
            if let Some(explanation) = &mut failure.explanation
                && blame.is_settled()
                && start.cycles() > self.line_began
            {
                *explanation +=
                    "; an earlier word may have too, as only the end of this long run was searched";
            }
        }
        failure
    }
}

impl Start {
    fn at(system: &System) -> Self {
        Self {
            system: system.clone(),
            inputs: Vec::new(),
        }
    }

    fn cycles(&self) -> u64 {
        self.system.counts().cycles
    }

    /// Runs a copy to this count of cycles, or for as long as `go_on` returns true.
    fn replay(&self, end: u64, mut go_on: impl FnMut(&System, &Cycle) -> bool) -> System {
        let (mut system, mut inputs) = (self.system.clone(), self.inputs.iter().peekable());
        while system.counts().cycles < end {
            while let Some((_, input)) = inputs.next_if(|(due, _)| *due <= system.counts().cycles) {
                system.apply(input);
            }
            let cycle = system.cycle();
            if !go_on(&system, &cycle) {
                break;
            }
        }
        system
    }
}
