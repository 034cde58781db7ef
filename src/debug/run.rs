//! Running toward the goal: a cycle at a time, watching, or flat out on the fast core.
//!
//! Both ways show the operator the same moments, so how a run is stepped never changes it.

use super::breakpoints::Armed;
use super::goal::Pursuit;
use super::trail::{Step, Trail};
use super::{Breakpoint, Debugger, Goal, Pause};
use crate::files::Diagnostic;
use crate::nova::{Limits, Nanos, Signal, Stop, Traps};

/// The instructions that a flat-out run does between two looks at it,
const STRIDE: u64 = 500_000;
/// and how many each look watches, for the lamps, the views and the profile.
const SAMPLE: u64 = 1000;
/// Slices and strides are bounded in time too, since an indirect chain can make an instruction
/// any length. Few are longer than this.
const LONG_INSTRUCTION: Nanos = Nanos(8000);
/// How long background tasks may keep a Forth busy in KEY before it counts as idle.
const GRACE: Nanos = Nanos::SECOND;

/// How much to run before coming back.
#[derive(Clone, Copy, Debug)]
pub struct Slice {
    time: Nanos,
    instructions: u64,
    flat_out: bool,
    impatient: bool,
}

impl Slice {
    /// To this emulated time, watching every cycle.
    pub fn until(time: Nanos) -> Self {
        Self {
            time,
            ..Self::watched(u64::MAX)
        }
    }

    pub fn watched(instructions: u64) -> Self {
        Self {
            time: Nanos::NEVER,
            instructions,
            flat_out: false,
            impatient: false,
        }
    }

    /// On the fast core, if the goal and the breakpoints allow. Only samples are watched.
    pub fn flat_out(instructions: u64) -> Self {
        Self {
            flat_out: true,
            ..Self::watched(instructions)
        }
    }

    /// Nobody can type during the run, so a wait for a key ends it.
    pub fn impatient(self) -> Self {
        Self {
            impatient: true,
            ..self
        }
    }
}

/// What holds throughout one slice.
struct Run {
    pursuit: Pursuit,
    armed: Armed,
    operator: Traps,
    impatient: bool,
    /// The instructions that the fast core has run since a cycle was last watched.
    unwatched: u64,
}

type Ended = Result<Option<Pause>, Diagnostic>;

impl Debugger {
    /// `None` if the slice was used up and the goal still stands, or if there is no goal.
    pub fn run(&mut self, slice: Slice) -> Option<Pause> {
        let pursuit = self.pursuit.take()?;
        let mut run = Run {
            armed: match pursuit.goal {
                Goal::Text(_) => Armed::default(),
                _ => self.breakpoints.arm(self.nova(), self.has_forth()),
            },
            operator: self.operator_traps(),
            impatient: match pursuit.goal {
                Goal::Cycles(_) | Goal::Instructions(_) => false,
                Goal::Idle | Goal::Loaded => true,
                _ => slice.impatient,
            },
            unwatched: 0,
            pursuit,
        };
        let ended = self.run_slice(&mut run, slice);
        let ended = self.collect_output().and(ended);
        if run.unwatched > 0 {
            self.retrace();
        }
        match ended.unwrap_or_else(|error| Some(Pause::Failed(error))) {
            Some(pause) => self.end_with(pause),
            None => self.pursuit = Some(run.pursuit),
        }
        self.last_pause.clone()
    }

    fn run_slice(&mut self, run: &mut Run, slice: Slice) -> Ended {
        if run.pursuit.left == 0 {
            return Ok(Some(Pause::Done));
        }
        if std::mem::take(&mut run.pursuit.at_start)
            && let Some(pause) = self.breakpoint_at_pc(&run.armed)
        {
            return Ok(Some(pause));
        }
        let end =
            (self.instructions().saturating_add(slice.instructions)).min(self.instruction_limit);
        let may_hurry = slice.flat_out
            && !run.armed.needs_watching
            && matches!(
                run.pursuit.goal,
                Goal::Run | Goal::Idle | Goal::Loaded | Goal::Text(_)
            );
        let time = slice
            .time
            .min(self.nova().now() + LONG_INSTRUCTION * slice.instructions);
        while self.instructions() < end && self.nova().now() < time {
            let mut limits = Limits {
                instructions: end,
                time,
            };
            let mut weight = 1;
            if may_hurry {
                let stride = (self.instructions() + STRIDE).min(end.saturating_sub(SAMPLE));
                let may_stride =
                    stride > self.instructions() && !self.history.is_past(self.cycles());
                if may_stride && let Some(pause) = self.hurry(run, stride)? {
                    return Ok(Some(pause));
                }
                limits.instructions = end.min(self.instructions() + SAMPLE);
                weight += run.unwatched / SAMPLE;
            }
            let before = self.instructions();
            let pause = self.watch(run, &limits, weight)?;
            if self.instructions() - before >= SAMPLE {
                run.unwatched = 0;
            }
            if pause.is_some() {
                return Ok(pause);
            }
        }
        Ok((self.instructions() >= self.instruction_limit).then_some(Pause::InstructionLimit))
    }

    fn watch(&mut self, run: &mut Run, limits: &Limits, weight: u64) -> Ended {
        let stepping = matches!(run.pursuit.goal, Goal::Cycles(_) | Goal::Instructions(_));
        while !self.nova().at_boundary()
            || self.instructions() < limits.instructions && self.nova().now() < limits.time
        {
            let cpu = &self.nova().cpu;
            if !cpu.running && !stepping {
                return Ok(Some(Pause::Halt(cpu.pc.offset(-1))));
            }
            let step = self.watch_cycle(&mut run.operator, weight)?;
            if let Some(pause) = self.judge(run, &step)? {
                return Ok(Some(pause));
            }
        }
        Ok(None)
    }

    /// Runs one cycle, and does all that must be done before the next.
    #[inline]
    fn watch_cycle(&mut self, operator: &mut Traps, weight: u64) -> Result<Step, Diagnostic> {
        let step = (self.scene).step(&mut self.machine.nova, self.forth.as_ref());
        self.meter.count(&self.machine.nova, &step.cycle);
        if !self.history.reach(self.cycles()) {
            while let Some(change) = self.history.repeat(self.cycles()) {
                self.apply(&change)?;
                *operator = self.operator_traps();
            }
            return Ok(step);
        }
        if step.entered_word {
            self.profiler.count(
                self.forth.as_ref(),
                &self.machine.nova,
                &self.scene.trail,
                weight,
            );
        }
        if step.at_boundary {
            let written = (self.scene.trail.operation.as_ref()).and_then(|done| {
                done.writes()
                    .find(|&address| operator.write.contains(address))
            });
            if let Some(address) = written {
                self.attend(Stop::Write(address))?;
            }
            if let Some(address) = self.nova().execute_trap(operator) {
                self.attend(Stop::Execute(address))?;
            }
            self.keep_checkpoint_if_due()?;
        }
        Ok(step)
    }

    /// Whether the cycle just watched ends the run.
    #[inline]
    fn judge(&mut self, run: &mut Run, step: &Step) -> Ended {
        let cycle = &step.cycle;
        if cycle.written.is_some() {
            run.armed.note_write(self.nova(), cycle.address);
        }
        let reached = self.progress(&mut run.pursuit, step);
        if !step.at_boundary && reached.is_none() {
            return Ok(None);
        }
        if self.has_arrived(&run.pursuit.goal)? {
            return Ok(Some(Pause::Done));
        }
        if cycle.signal == Some(Signal::Halt) {
            return Ok(Some(Pause::Halt(cycle.address)));
        }
        let mut pause = run.armed.hit.take();
        if pause.is_none() && step.entered_word && run.armed.needs_watching {
            pause = self
                .breakpoint_on_entry(&mut run.armed)
                .map(Pause::Breakpoint);
        }
        let starved = run.impatient && cycle.signal == Some(Signal::WantsKey);
        Ok(pause
            .or_else(|| self.breakpoint_at_pc(&run.armed))
            .or(reached)
            .or_else(|| {
                (starved && self.is_stuck(&mut run.pursuit)).then_some(Pause::WaitingForKey)
            }))
    }

    /// Runs on the fast core to this count of instructions, or until something needs watching.
    fn hurry(&mut self, run: &mut Run, instructions: u64) -> Ended {
        let mut traps = run.operator.clone();
        traps.execute.extend(run.armed.traps.execute.iter());
        traps.write.extend(run.armed.watched.keys().copied());
        traps.printed = matches!(run.pursuit.goal, Goal::Text(_));
        // A program may poll as it works. Once that is seen, the samples are enough.
        traps.wants_key = run.impatient && !run.pursuit.polls;
        let limits = Limits {
            instructions,
            time: self.nova().now() + LONG_INSTRUCTION * (instructions - self.instructions()),
        };
        self.sample_profile();
        (self.scene.trail, self.scene.examined) = (Trail::default(), None);
        loop {
            let before = self.instructions();
            let stop = self.machine.run(&limits, &traps);
            self.history.reach(self.cycles());
            run.unwatched += (self.instructions() - before).max(1);

            let stop = stop?;
            if let Stop::Write(address) = stop {
                run.armed.note_write(self.nova(), address);
                self.attend(stop)?;
            }
            if let Some(address) = self.nova().execute_trap(&run.operator) {
                self.attend(Stop::Execute(address))?;
            }
            self.keep_checkpoint_if_due()?;
            let pause = match stop {
                _ if self.has_arrived(&run.pursuit.goal)? => Some(Pause::Done),
                Stop::Halt(address) => Some(Pause::Halt(address)),
                _ => (run.armed.hit.take()).or_else(|| self.breakpoint_at_pc(&run.armed)),
            };
            run.pursuit.polls |= stop == Stop::WantsKey;
            if pause.is_some()
                || matches!(
                    stop,
                    Stop::WantsKey | Stop::InstructionLimit | Stop::TimeLimit
                )
            {
                self.resume_profile();
                return Ok(pause);
            }
        }
    }

    /// For the goals that do not count steps.
    #[inline]
    fn has_arrived(&mut self, goal: &Goal) -> Result<bool, Diagnostic> {
        Ok(match goal {
            Goal::Loaded => self.at_prompt(),
            Goal::Text(text) => {
                self.collect_output()?;
                self.transcript.take_through_fresh(text)
            }
            _ => false,
        })
    }

    #[inline]
    fn breakpoint_at_pc(&self, armed: &Armed) -> Option<Pause> {
        let address = self.nova().execute_trap(&armed.traps)?;
        Some(Pause::Breakpoint(Breakpoint::Address(address)))
    }

    /// Given that the keyboard has just been found empty.
    fn is_stuck(&self, pursuit: &mut Pursuit) -> bool {
        let now = self.nova().now();
        let only_tasks_run = !matches!(pursuit.goal, Goal::Text(_))
            && self.is_in_key()
            && !self.history.is_past(self.cycles())
            && now - *pursuit.starved_since.get_or_insert(now) > GRACE;
        self.waiting_for_key() || only_tasks_run
    }

    /// Runs what is left of the instruction in progress, if it has an end.
    pub(super) fn finish_instruction(&mut self) {
        let mut operator = self.operator_traps();
        while !self.nova().at_boundary() {
            if let Err(error) = self.watch_cycle(&mut operator, 1) {
                self.end_with(Pause::Failed(error));
            }
        }
    }

    fn instructions(&self) -> u64 {
        self.nova().counts().instructions
    }
}
