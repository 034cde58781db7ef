//! What a run is for, and how to tell when it is over.

use super::Breakpoint;
use crate::debug::trace::{Step, Visit};
use crate::debug::view::{Inspector, WholeCall};
use crate::files::Diagnostic;
use crate::nova::{Address, Instruction, Mode, Nova, Operation, Word};
use std::fmt;

/// How many words of arguments and error returns may follow a JSR.
const AFTER_CALL: i32 = 4;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Goal {
    /// To a HALT, a breakpoint or a watchpoint, which also end any other goal but `Text`.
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
    /// The same, for the next line that is read, however many are queued.
    LineStart,
    /// Until a word that the user's own source calls for is entered.
    Words(u64),
    /// Until a word that the user has defined is entered.
    OwnWord,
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
    /// A backward search has ended here. The text says what is about to happen.
    Found(String),
    WaitingForKey,
    /// The line ran no word.
    NoWord,
    InstructionLimit,
    /// The user paused it.
    Asked,
    /// A host file could not be read or written.
    Failed(Diagnostic),
}

/// A goal, and the progress toward it.
pub struct GoalState {
    pub goal: Goal,
    /// How many steps are left.
    pub left: u64,
    until: Until,
    /// The colon word that had just been entered as the present step began.
    call: Option<Visit>,
    /// The same, once it has returned.
    pub stepped_over: Option<WholeCall>,
}

/// What ends one step of a goal.
#[derive(Clone, Copy)]
enum Until {
    Never,
    End(Unit),
    /// NEXT enters a word of this task with RP here or above.
    Returned {
        rp: Address,
        task: Word,
    },
    /// PC is back after the JSR here.
    After(Address),
    /// A subroutine returns, after this many that it has called.
    SubroutineEnd(u32),
    /// The text interpreter runs a word.
    Interpreted,
    UsersWord,
    OwnWord,
}

impl Unit {
    #[inline]
    pub fn ends_with(self, step: &Step) -> bool {
        match self {
            Self::Cycle => true,
            Self::Instruction => step.ended_instruction,
            Self::Next => step.entered_word,
        }
    }
}

impl Goal {
    /// What it counts in.
    pub fn unit(&self) -> Unit {
        match self {
            Self::Cycles(_) => Unit::Cycle,
            Self::Instructions(_) => Unit::Instruction,
            _ => Unit::Next,
        }
    }

    /// It counts cycles or instructions, as the front panel's step switches do.
    pub(super) fn is_machine_step(&self) -> bool {
        self.unit() != Unit::Next
    }

    pub(super) fn steps(&self) -> u64 {
        use Goal::*;
        match *self {
            Cycles(count) | Instructions(count) => count,
            Nexts(count) | Over(count) | Out(count) | Words(count) => count,
            _ => 1,
        }
    }
}

impl GoalState {
    pub fn new(goal: Goal, left: u64, machine: &Inspector) -> Self {
        let mut state = Self {
            goal,
            left,
            until: Until::Never,
            call: None,
            stepped_over: None,
        };
        state.begin_step(machine);
        state
    }

    /// Counts a cycle toward the goal, and returns the pause if that was the last.
    #[inline]
    pub fn on_cycle(&mut self, step: &Step, machine: &Inspector) -> Option<Pause> {
        let nova = machine.nova;
        let visit = (machine.recent.current.as_ref()).filter(|_| step.entered_word);
        let returned = |call: &mut Visit| {
            visit.is_some_and(|visit| visit.is_after(call.found.rp, call.found.task))
        };
        if let Some(call) = self.call.take_if(returned) {
            self.stepped_over = Some(WholeCall {
                entry: call.arrival.entry,
                began: call.began,
                ended: nova.counts(),
            });
        }
        let reached = match &mut self.until {
            Until::Never => false,
            Until::End(unit) => unit.ends_with(step),
            Until::Returned { rp, task } => visit.is_some_and(|visit| visit.is_after(*rp, *task)),
            Until::After(call) => {
                step.ended_instruction
                    && last_instruction(machine).is_some_and(is_computed_jump)
                    && (call.offset(1)..=call.offset(AFTER_CALL)).contains(&nova.cpu.pc)
            }
            Until::SubroutineEnd(depth) => step.ended_instruction && has_returned(machine, depth),
            Until::Interpreted => {
                let is_the_line = self.goal == Goal::LineStart || nova.keys_waiting() == 0;
                let arrival = visit.filter(|_| is_the_line)?.arrival;
                let kernel = nova.forth()?.kernel();
                if [kernel.replying, kernel.failing].contains(&arrival.ic) {
                    return Some(Pause::NoWord);
                }
                !arrival.through_next && arrival.ic == kernel.executing
            }
            Until::UsersWord => nova.forth()?.is_users_word(nova, &visit?.arrival),
            Until::OwnWord => nova.forth()?.is_users(nova, visit?.arrival.entry),
        };
        self.left -= u64::from(reached);
        if reached && self.left > 0 {
            self.begin_step(machine);
        }
        (self.left == 0).then_some(Pause::Done)
    }

    fn begin_step(&mut self, machine: &Inspector) {
        let (nova, here) = (machine.nova, machine.nova.cpu.instruction_address());
        let next = Until::End(Unit::Next);
        self.until = match (&self.goal, machine.runtime.is_some()) {
            (Goal::Cycles(_), _) => Until::End(Unit::Cycle),
            (Goal::Over(_), false) if is_call(nova, here) => Until::After(here),
            (Goal::Instructions(_), _)
            | (Goal::Nexts(_) | Goal::Over(_) | Goal::Words(_), false) => {
                Until::End(Unit::Instruction)
            }
            (Goal::Out(_), false) => Until::SubroutineEnd(0),
            (Goal::Words(_), true) if nova.forth().is_some() => Until::UsersWord,
            (Goal::Nexts(_) | Goal::Words(_), true) => next,
            (Goal::Over(_), true) => until_returned(machine, false).unwrap_or(next),
            (Goal::Out(_), true) => until_returned(machine, true).unwrap_or(next),
            (Goal::FirstWord | Goal::LineStart, true) => Until::Interpreted,
            (Goal::OwnWord, true) => Until::OwnWord,
            _ => Until::Never,
        };
        let may_step_over = matches!(self.goal, Goal::Over(_) | Goal::Out(_) | Goal::Words(_));
        self.call = entered_call(machine, true).filter(|_| may_step_over);
        self.stepped_over = None;
    }
}

/// The word that has been entered, if it has a thread; or with `executing`, if it runs another.
fn entered_call(machine: &Inspector, executing: bool) -> Option<Visit> {
    let visit = machine.recent.current?;
    let behaviour = machine
        .runtime?
        .behaviour(machine.nova, visit.arrival.entry);
    (behaviour.is_threaded() || executing && behaviour.executes_another()).then_some(visit)
}

/// The end of the colon word just entered, or with `outward`, else of the one that IC is in.
fn until_returned(machine: &Inspector, outward: bool) -> Option<Until> {
    let rp = match entered_call(machine, !outward) {
        Some(visit) => visit.found.rp,
        None if outward => machine.forth()?.open_calls().first()?.1,
        None => return None,
    };
    let task = machine.runtime?.task(machine.nova);
    Some(Until::Returned { rp, task })
}

fn last_instruction(machine: &Inspector) -> Option<Instruction> {
    (machine.recent.operation?.first.read).map(Instruction::decode)
}

/// The Nova has no return instruction. A computed jump to just after a JSR is taken for one.
fn has_returned(machine: &Inspector, depth: &mut u32) -> bool {
    let nova = machine.nova;
    let is_after_call = || (1..=AFTER_CALL).any(|back| is_call(nova, nova.cpu.pc.offset(-back)));
    match last_instruction(machine) {
        Some(Instruction::Memory(Operation::Jsr, _)) => *depth = depth.saturating_add(1),
        Some(jump) if is_computed_jump(jump) && is_after_call() => match depth.checked_sub(1) {
            Some(outer) => *depth = outer,
            None => return true,
        },
        _ => {}
    }
    false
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
            Self::Found(text) => f.write_str(text),
            Self::WaitingForKey => f.write_str("waiting for a key"),
            Self::NoWord => f.write_str("the line ran no word"),
            Self::InstructionLimit => f.write_str("stopped by the instruction limit"),
            Self::Failed(error) => error.fmt(f),
        }
    }
}
