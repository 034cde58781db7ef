//! Running a cycle at a time, seeing everything.

use super::goal::Pursuit;
use super::run::{Ended, Run};
use super::trail::Step;
use super::{Debugger, Goal, Pause};
use crate::files::Diagnostic;
use crate::nova::{Limits, Nanos, Signal, Stop, Traps};

/// How long background tasks may keep a Forth busy in KEY before it counts as idle.
const GRACE: Nanos = Nanos::SECOND;

impl Debugger {
    /// Each word counts `weight` times in the profile.
    pub(super) fn watch(&mut self, run: &mut Run, limits: &Limits, weight: u64) -> Ended {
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
        if let Some(visit) = &self.scene.trail.current
            && pause.is_none()
            && step.entered_word
            && run.armed.on_words
        {
            pause = self
                .breakpoint_on_entry(&mut run.armed, &visit.arrival)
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
}
