//! What a run is for, and how to tell when it is over.

use super::trail::Step;
use super::{Breakpoint, Debugger, Input};
use crate::files::Diagnostic;
use crate::nova::{Address, Instruction, Mode, Nanos, Nova, Operation, Word};
use std::fmt;

/// How many words of arguments and error returns may follow a JSR.
const AFTER_CALL: i32 = 4;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Goal {
    /// To a HALT, a breakpoint or a watchpoint, which also end any other goal but the last.
    Run,
    /// Until the program waits for a key, with none to come.
    Idle,
    /// Until the Forth has been typed all its files.
    Loaded,
    Cycles(u64),
    Instructions(u64),
    /// With no Forth, these three go by instructions and subroutines.
    Nexts(u64),
    Over(u64),
    Out(u64),
    /// Until the text interpreter enters a word of the last line typed.
    FirstWord,
    /// Until the Teletype has printed this since the last such text. Breakpoints are passed over.
    Text(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Cycle,
    Instruction,
    Next,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pause {
    Done,
    /// The address of the HALT itself.
    Halt(Address),
    Breakpoint(Breakpoint),
    Watchpoint {
        address: Address,
        old: Word,
        new: Word,
    },
    WaitingForKey,
    /// The line ran no word.
    NoWord,
    InstructionLimit,
    Asked,
    /// A host file could not be read or written.
    Failed(Diagnostic),
}

/// A goal, and the progress toward it.
pub(super) struct Pursuit {
    pub goal: Goal,
    /// Of a goal with a count: how many are left, and what ends the one in hand.
    pub left: u64,
    until: Until,
    /// When the Forth was first found in KEY with nothing to read.
    pub starved_since: Option<Nanos>,
    /// The program has found the keyboard empty.
    pub polls: bool,
    /// The last run has already come to the HALT that ends this one.
    pub halt_untold: bool,
    /// A breakpoint at PC is to stop it before it has begun.
    pub at_start: bool,
}

#[derive(Clone, Copy)]
enum Until {
    Never,
    End(Unit),
    /// NEXT enters a word of this task with RP here or above.
    Unnested {
        rp: Address,
        task: Word,
    },
    /// PC is back after the JSR here.
    After(Address),
    /// A subroutine returns, after this many that it has called.
    Return(u32),
    Interpreted,
}

impl Unit {
    #[inline]
    pub(super) fn ends_with(self, step: &Step) -> bool {
        match self {
            Self::Cycle => true,
            Self::Instruction => step.ended_instruction,
            Self::Next => step.entered_word,
        }
    }
}

impl Debugger {
    /// Replaces any goal. All but cycles and instructions press CONTINUE on a stopped machine.
    pub fn begin(&mut self, goal: Goal) {
        self.last_pause = None;
        self.last_step = match goal {
            Goal::Cycles(_) => Unit::Cycle,
            Goal::Instructions(_) => Unit::Instruction,
            _ => Unit::Next,
        };
        let left = match &goal {
            Goal::Cycles(count) | Goal::Instructions(count) => *count,
            Goal::Nexts(count) | Goal::Over(count) | Goal::Out(count) => *count,
            Goal::Text(text) => u64::from(!self.transcript.take_through(text)),
            _ => 1,
        };
        let halt_untold =
            left > 0 && std::mem::take(&mut self.halt_untold) && self.last_step == Unit::Next;
        if self.last_step == Unit::Next && left > 0 && !self.nova().cpu.running && !halt_untold {
            self.input(Input::Continue);
        }
        let at_start = std::mem::take(&mut self.at_start);
        self.pursuit = Some(Pursuit {
            at_start: at_start && matches!(goal, Goal::Run | Goal::Idle),
            until: self.until(&goal),
            goal,
            left,
            starved_since: None,
            polls: false,
            halt_untold,
        });
    }

    /// `None` while paused.
    pub fn goal(&self) -> Option<&Goal> {
        self.pursuit.as_ref().map(|pursuit| &pursuit.goal)
    }

    pub fn pause(&mut self) {
        if self.pursuit.is_some() {
            self.end_with(Pause::Asked);
        }
    }

    pub fn last_pause(&self) -> Option<&Pause> {
        self.last_pause.as_ref()
    }

    /// What has been printed so far will not satisfy a [`Goal::Text`].
    pub fn pass_over_printed_text(&mut self) {
        self.transcript = Default::default();
    }

    pub(super) fn end_with(&mut self, pause: Pause) {
        self.pursuit = None;
        self.last_pause = Some(pause);
    }

    /// Counts a cycle toward the goal, and gives the pause if that was the last.
    #[inline]
    pub(super) fn progress(&self, pursuit: &mut Pursuit, step: &Step) -> Option<Pause> {
        let nova = self.nova();
        let visit = (self.scene.trail.current.as_ref()).filter(|_| step.entered_word);
        let reached = match &mut pursuit.until {
            Until::Never => false,
            Until::End(unit) => unit.ends_with(step),
            Until::Unnested { rp, task } => visit.is_some_and(|visit| {
                visit.arrival.through_next && visit.found.rp >= *rp && visit.found.task == *task
            }),
            Until::After(call) => {
                step.ended_instruction
                    && self.last_instruction().is_some_and(is_computed_jump)
                    && (call.offset(1)..=call.offset(AFTER_CALL)).contains(&nova.cpu.pc)
            }
            Until::Return(depth) => step.ended_instruction && self.has_returned(depth),
            Until::Interpreted => {
                let (visit, forth) = (visit.filter(|_| nova.keys_waiting() == 0)?, self.forth()?);
                if forth.ends_a_line(visit.found.ic) {
                    return Some(Pause::NoWord);
                }
                !visit.arrival.through_next && forth.runs_typed_words(visit.found.ic)
            }
        };
        if reached {
            pursuit.left -= 1;
            pursuit.until = self.until(&pursuit.goal);
        }
        (pursuit.left == 0).then_some(Pause::Done)
    }

    fn until(&self, goal: &Goal) -> Until {
        let here = self.nova().cpu.instruction_address();
        match (goal, self.has_forth()) {
            (Goal::Cycles(_), _) => Until::End(Unit::Cycle),
            (Goal::Over(_), false) if is_call(self.nova(), here) => Until::After(here),
            (Goal::Instructions(_), _) | (Goal::Nexts(_) | Goal::Over(_), false) => {
                Until::End(Unit::Instruction)
            }
            (Goal::Out(_), false) => Until::Return(0),
            (Goal::Nexts(_), true) => Until::End(Unit::Next),
            (Goal::Over(_), true) => self.until_unnested(false).unwrap_or(Until::End(Unit::Next)),
            (Goal::Out(_), true) => self.until_unnested(true).unwrap_or(Until::End(Unit::Next)),
            (Goal::FirstWord, true) => Until::Interpreted,
            _ => Until::Never,
        }
    }

    /// The end of the colon word just entered, or with `outward`, else of the one that IC is in.
    fn until_unnested(&self, outward: bool) -> Option<Until> {
        let (forth, nova) = (self.forth()?, self.nova());
        let entered = self.scene.trail.current.filter(|visit| {
            let behaviour = forth.behaviour(nova, visit.arrival.entry);
            behaviour.is_threaded() || (behaviour.hands_on() && !outward)
        });
        let rp = match entered {
            Some(visit) => visit.found.rp,
            None if outward => self.inspect()?.open_calls().first()?.1,
            None => return None,
        };
        let task = forth.task(nova);
        Some(Until::Unnested { rp, task })
    }

    fn last_instruction(&self) -> Option<Instruction> {
        self.scene
            .trail
            .operation?
            .first
            .read
            .map(Instruction::decode)
    }

    /// The Nova has no return instruction. A computed jump to just after a JSR is taken for one.
    fn has_returned(&self, depth: &mut u32) -> bool {
        let nova = self.nova();
        match self.last_instruction() {
            Some(Instruction::Memory(Operation::Jsr, _)) => *depth = depth.saturating_add(1),
            Some(jump)
                if is_computed_jump(jump)
                    && (1..=AFTER_CALL).any(|back| is_call(nova, nova.cpu.pc.offset(-back))) =>
            {
                match depth.checked_sub(1) {
                    Some(outer) => *depth = outer,
                    None => return true,
                }
            }
            _ => {}
        }
        false
    }
}

fn is_computed_jump(instruction: Instruction) -> bool {
    matches!(instruction, Instruction::Memory(Operation::Jmp, to) if to.indirect || matches!(to.mode, Mode::Ac2 | Mode::Ac3))
}

fn is_call(nova: &Nova, address: Address) -> bool {
    matches!(
        Instruction::decode(nova.peek(address)),
        Instruction::Memory(Operation::Jsr, _)
    )
}

impl fmt::Display for Pause {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Done | Self::Asked => f.write_str("paused"),
            Self::Halt(address) => write!(f, "HALT at {address}"),
            Self::Breakpoint(breakpoint) => breakpoint.fmt(f),
            Self::Watchpoint { address, old, new } => {
                write!(f, "watchpoint at {address}: {old} -> {new}")
            }
            Self::WaitingForKey => f.write_str("waiting for a key"),
            Self::NoWord => f.write_str("the line ran no word"),
            Self::InstructionLimit => f.write_str("stopped by the instruction limit"),
            Self::Failed(error) => error.fmt(f),
        }
    }
}
