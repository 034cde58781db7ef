//! What a step does to the machine: the same things that a learner can do by key or click.

use crate::compare::{Pair, pair_or_bundled};
use crate::debug::{Debugger, Goal, Slice, Unit};
use crate::files::Diagnostic;
use std::str::FromStr;

/// Some five seconds of a Nova 1200.
const MOST_INSTRUCTIONS: u64 = 2_000_000;
const MOST_REPEATS: u32 = 100;

/// The Forth, and the two models side by side once they have been wanted.
pub struct Machines<'a> {
    pub forth: &'a mut Debugger,
    pub pair: &'a mut Option<Pair>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Command {
    /// Types a line, and Enter.
    Type(String),
    /// Types a line, and Shift+Enter.
    Enter(String),
    Step(Unit, u32),
    Run,
    /// Puts these two side by side.
    Models([String; 2]),
    /// Steps the two models by so many words.
    Together(u32),
}

impl Command {
    /// Does it all at once, and leaves the machine paused or waiting for a line.
    pub fn perform(&self, machines: &mut Machines) -> Result<(), Diagnostic> {
        match self {
            Self::Type(line) => {
                machines.forth.type_text(&format!("{line}\r"));
                machines.run_to_prompt()?;
            }
            Self::Enter(line) => {
                machines.forth.type_text(&format!("{line}\r"));
                machines.reach(Goal::FirstWord)?;
            }
            &Self::Step(unit, count) => machines.reach(match unit {
                Unit::Cycle => Goal::Cycles(count.into()),
                Unit::Instruction => Goal::Instructions(count.into()),
                Unit::Next => Goal::Nexts(count.into()),
            })?,
            Self::Run => machines.run_to_prompt()?,
            Self::Models([left, right]) => {
                machines.pair()?.choose(0, left)?;
                machines.pair()?.choose(1, right)?;
            }
            &Self::Together(words) => machines.pair()?.advance(words.into()),
        }
        Ok(())
    }

    /// The same as single steps, which can be watched one at a time.
    pub fn singly(&self) -> Vec<Self> {
        match *self {
            Self::Step(unit, count) => vec![Self::Step(unit, 1); count as usize],
            Self::Together(count) => vec![Self::Together(1); count as usize],
            _ => vec![self.clone()],
        }
    }
}

impl Machines<'_> {
    /// The machine is left running, as it is when a person has pressed Enter.
    pub(super) fn run_to_prompt(&mut self) -> Result<(), Diagnostic> {
        self.reach(Goal::Idle)?;
        if self.forth.nova().cpu.running {
            self.forth.begin(Goal::Run);
        }
        Ok(())
    }

    fn reach(&mut self, goal: Goal) -> Result<(), Diagnostic> {
        let slice = match self.forth.loading() {
            true => Slice::flat_out(10 * MOST_INSTRUCTIONS),
            false => Slice::traced(MOST_INSTRUCTIONS),
        };
        self.forth.begin(goal);
        let endless = || Diagnostic::new("the machine did not come to rest");
        self.forth.run(slice).map(drop).ok_or_else(endless)
    }

    pub(super) fn pair(&mut self) -> Result<&mut Pair, Diagnostic> {
        Ok(pair_or_bundled(self.pair, self.forth.machine().files())?)
    }
}

impl FromStr for Command {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        #[rustfmt::skip]
        const NAMES: [&str; 8] =
            ["type", "enter", "next", "instruction", "cycle", "run", "models", "together"];
        let (name, rest) = text.split_once(' ').unwrap_or((text, ""));
        let rest = rest.trim();
        let count = || match rest.parse() {
            _ if rest.is_empty() => Ok(1),
            Ok(count @ 1..=MOST_REPEATS) => Ok(count),
            _ => Err(Diagnostic::new(format!(
                "`{rest}` is not a count from 1 to {MOST_REPEATS}"
            ))),
        };
        Ok(match name.to_lowercase().as_str() {
            "type" => Self::Type(rest.into()),
            "enter" => Self::Enter(rest.into()),
            "next" => Self::Step(Unit::Next, count()?),
            "instruction" => Self::Step(Unit::Instruction, count()?),
            "cycle" => Self::Step(Unit::Cycle, count()?),
            "together" => Self::Together(count()?),
            "run" if rest.is_empty() => Self::Run,
            "run" => return Err(Diagnostic::new("nothing may follow `run`")),
            "models" => match Vec::from_iter(rest.split_whitespace())[..] {
                [left, right] => Self::Models([left, right].map(str::to_lowercase)),
                _ => return Err(Diagnostic::new("the form is `models LEFT RIGHT`")),
            },
            _ => return Err(super::format::unknown("command", name, &NAMES)),
        })
    }
}
