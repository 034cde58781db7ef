//! One slice of a run: traced a cycle at a time, or on the fast core with traced samples.

use super::armed::Armed;
use super::goal::GoalState;
use super::{Goal, Meters, Pause};
use crate::debug::history::{LONG_INSTRUCTION, Recording};
use crate::debug::trace::Step;
use crate::files::Diagnostic;
use crate::forth::KeyUse;
use crate::nova::{Limits, Nanos, Signal, Stop};

/// The instructions that the fast core runs between two samples.
const STRIDE: u64 = 500_000;
/// The instructions that each sample traces, for the lamps, the views and the profile.
const SAMPLE: u64 = 1000;
/// How long background tasks may keep a Forth busy in KEY before it counts as idle.
const TASK_TIME: Nanos = Nanos::SECOND;

/// How much to run before coming back.
#[derive(Clone, Copy, Debug)]
pub struct Slice {
    time: Nanos,
    instructions: u64,
    flat_out: bool,
    stop_on_key_wait: bool,
}

impl Slice {
    /// To this emulated time, tracing every cycle.
    pub fn until(time: Nanos) -> Self {
        Self {
            time,
            ..Self::traced(u64::MAX)
        }
    }

    pub fn traced(instructions: u64) -> Self {
        Self {
            time: Nanos::NEVER,
            instructions,
            flat_out: false,
            stop_on_key_wait: false,
        }
    }

    /// On the fast core, if the goal allows.
    pub fn flat_out(instructions: u64) -> Self {
        Self {
            flat_out: true,
            ..Self::traced(instructions)
        }
    }

    /// For when nobody can type during the run.
    pub fn stop_on_key_wait(self) -> Self {
        Self {
            stop_on_key_wait: true,
            ..self
        }
    }
}

/// What one goal has seen of the program's looking for keys.
#[derive(Default)]
pub struct KeyWait {
    /// When the Forth was first found in KEY with nothing to read.
    since: Option<Nanos>,
    /// The program has found the keyboard empty.
    polled: bool,
}

pub struct Run<'a> {
    recording: &'a mut Recording,
    meters: &'a mut Meters,
    goal: &'a mut GoalState,
    armed: Armed<'a>,
    key_wait: &'a mut KeyWait,
    stop_on_key_wait: bool,
    must_trace: bool,
    /// The instructions that the fast core has run since the last whole sample.
    untraced: u64,
}

type Outcome = Result<Option<Pause>, Diagnostic>;

impl<'a> Run<'a> {
    pub fn new(
        recording: &'a mut Recording,
        meters: &'a mut Meters,
        goal: &'a mut GoalState,
        armed: Armed<'a>,
        key_wait: &'a mut KeyWait,
    ) -> Self {
        // An image's NEXT need not use indirect addressing, so its words cannot be trapped.
        let is_image = recording.nova().forth().is_none();
        let counts_steps = !matches!(
            goal.goal,
            Goal::Run | Goal::Idle | Goal::Loaded | Goal::Text(_)
        );
        Self {
            must_trace: counts_steps || is_image && armed.stops_on_words(),
            recording,
            meters,
            goal,
            armed,
            key_wait,
            stop_on_key_wait: false,
            untraced: 0,
        }
    }

    /// `None` if the slice is used up first.
    pub fn slice(mut self, slice: Slice, instruction_limit: u64) -> Option<Pause> {
        self.must_trace |= !slice.flat_out;
        self.stop_on_key_wait = match self.goal.goal {
            Goal::Cycles(_) | Goal::Instructions(_) => false,
            Goal::Idle | Goal::Loaded => true,
            _ => slice.stop_on_key_wait,
        };
        let limits = self.within(slice.instructions);
        let outcome = self.run(Limits {
            instructions: limits.instructions.min(instruction_limit),
            time: limits.time.min(slice.time),
        });
        let outcome = self.recording.collect_output().and(outcome);
        if self.untraced > 0 {
            self.recording.retrace();
        }
        let at_limit = self.instructions() >= instruction_limit;
        (outcome.unwrap_or_else(|error| Some(Pause::Failed(error))))
            .or(at_limit.then_some(Pause::InstructionLimit))
    }

    fn run(&mut self, end: Limits) -> Outcome {
        while self.is_within(&end) {
            let (mut limits, mut weight) = (end, 1);
            if !self.must_trace {
                let left = (end.instructions - self.instructions()).saturating_sub(SAMPLE);
                if left > 0 && !self.recording.is_past() {
                    self.meters.before_untraced_run(self.recording);
                    let outcome = self.run_fast(&self.within(left.min(STRIDE)));
                    self.meters.after_untraced_run(self.recording);
                    if let Some(pause) = outcome? {
                        return Ok(Some(pause));
                    }
                }
                limits.instructions = end.instructions.min(self.instructions() + SAMPLE);
                weight += self.untraced / SAMPLE;
            }
            let before = self.instructions();
            let pause = self.run_traced(&limits, weight)?;
            if self.instructions() - before >= SAMPLE {
                self.untraced = 0;
            }
            if pause.is_some() {
                return Ok(pause);
            }
        }
        Ok(None)
    }

    /// Returns early, with no pause, if something needs tracing.
    fn run_fast(&mut self, limits: &Limits) -> Outcome {
        loop {
            let traps = &mut self.armed.traps;
            traps.printed = matches!(self.goal.goal, Goal::Text(_));
            // A program may poll as it works. Once that is seen, the samples are enough.
            traps.wants_key = self.stop_on_key_wait && !self.key_wait.polled;
            let before = self.recording.nova().counts().instructions;
            let stop = self.recording.run(limits, traps);
            self.untraced += (self.instructions() - before).max(1);
            let stop = stop?;
            if self.has_arrived()? {
                return Ok(Some(Pause::Done));
            }
            let machine = self.recording.inspect();
            match stop {
                Stop::Halt(address) => return Ok(Some(Pause::Halt(address))),
                Stop::Write(address) => self.armed.on_write(address, &machine),
                Stop::Indirect(address) if self.armed.may_stop(address, &machine) => {
                    // A word that waits jumps to its own start, and would bring us here for ever.
                    (self.untraced, self.must_trace) = (0, true);
                    self.recording.retrace();
                    let machine = self.recording.inspect();
                    let pause = self.armed.on_entry(&machine);
                    return Ok(pause.or_else(|| self.armed.at_instruction(&machine)));
                }
                Stop::WantsKey => self.key_wait.polled = true,
                _ => {}
            }
            let pause = (self.armed.take_hit()).or_else(|| self.armed.at_instruction(&machine));
            if pause.is_some() || stop == Stop::WantsKey || !self.is_within(limits) {
                return Ok(pause);
            }
        }
    }

    /// Each word counts `weight` times in the profile.
    fn run_traced(&mut self, limits: &Limits, weight: u64) -> Outcome {
        let stepping = self.goal.goal.is_machine_step();
        while !self.recording.nova().at_boundary() || self.is_within(limits) {
            let cpu = &self.recording.nova().cpu;
            if !cpu.running && !stepping {
                return Ok(Some(Pause::Halt(cpu.pc.offset(-1))));
            }
            let weight = if self.recording.is_past() { 0 } else { weight };
            let step = self.recording.cycle()?;
            self.meters.on_cycle(self.recording, &step, weight);
            if let Some(pause) = self.pause_after(&step)? {
                return Ok(Some(pause));
            }
        }
        Ok(None)
    }

    #[inline]
    fn pause_after(&mut self, step: &Step) -> Outcome {
        let (cycle, machine) = (&step.cycle, self.recording.inspect());
        if cycle.written.is_some() {
            self.armed.on_write(cycle.address, &machine);
        }
        let reached = self.goal.on_cycle(step, &machine);
        if !step.at_boundary && reached.is_none() {
            return Ok(None);
        }
        let stop = self.armed.after(step, &machine);
        Ok(match cycle.signal {
            _ if self.has_arrived()? => Some(Pause::Done),
            Some(Signal::Halt) => Some(Pause::Halt(cycle.address)),
            signal => stop.or(reached).or_else(|| {
                let starved = self.stop_on_key_wait && signal == Some(Signal::WantsKey);
                (starved && self.only_waits()).then_some(Pause::WaitingForKey)
            }),
        })
    }

    /// For the goals that do not count steps.
    #[inline]
    fn has_arrived(&mut self) -> Result<bool, Diagnostic> {
        Ok(match &self.goal.goal {
            Goal::Loaded => self.recording.session.is_idle(),
            Goal::Text(text) => {
                self.recording.collect_output()?;
                self.recording.transcript.consume_if_new(text)
            }
            _ => false,
        })
    }

    /// Call it just after the keyboard has been found empty.
    fn only_waits(&mut self) -> bool {
        let (recording, now) = (&self.recording, self.recording.nova().now());
        let only_tasks_run = !matches!(self.goal.goal, Goal::Text(_))
            && recording.session.key_use() != KeyUse::Poll
            && !recording.is_past()
            && now - *self.key_wait.since.get_or_insert(now) > TASK_TIME;
        recording.waiting_for_key() || only_tasks_run
    }

    /// An indirect chain can make one instruction any length, so the time is limited too.
    fn within(&self, instructions: u64) -> Limits {
        let nova = self.recording.nova();
        Limits {
            time: nova.now() + LONG_INSTRUCTION * instructions,
            ..Limits::after(nova, instructions)
        }
    }

    #[inline]
    fn is_within(&self, limits: &Limits) -> bool {
        self.instructions() < limits.instructions && self.recording.nova().now() < limits.time
    }

    #[inline]
    fn instructions(&self) -> u64 {
        self.recording.nova().counts().instructions
    }
}
