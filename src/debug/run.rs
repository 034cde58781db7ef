//! Running toward the goal: a cycle at a time, watching, or flat out on the fast core.
//!
//! Both ways show the operator the same moments, so how a run is stepped never changes it.

use super::breakpoints::Armed;
use super::goal::Pursuit;
use super::{Breakpoint, Debugger, Goal, Pause};
use crate::files::Diagnostic;
use crate::nova::{Limits, Nanos, Traps};

/// The instructions that a flat-out run does between two looks at it,
const STRIDE: u64 = 500_000;
/// and how many each look watches, for the lamps, the views and the profile.
const SAMPLE: u64 = 1000;
/// Slices and strides are bounded in time too, since an indirect chain can make an instruction
/// any length. Few are longer than this.
pub(super) const LONG_INSTRUCTION: Nanos = Nanos(8000);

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
pub(super) struct Run {
    pub pursuit: Pursuit,
    pub armed: Armed,
    pub operator: Traps,
    pub impatient: bool,
    /// The goal or a breakpoint needs every cycle to be seen.
    pub must_watch: bool,
    /// The instructions that the fast core has run since a cycle was last watched.
    pub unwatched: u64,
}

pub(super) type Ended = Result<Option<Pause>, Diagnostic>;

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
            must_watch: !slice.flat_out || !self.may_hurry(&pursuit.goal),
            unwatched: 0,
            pursuit,
        };
        let was_running = self.nova().cpu.running;
        let ended = self.run_slice(&mut run, slice);
        let ended = self.collect_output().and(ended);
        if run.unwatched > 0 {
            self.retrace();
        }
        match ended.unwrap_or_else(|error| Some(Pause::Failed(error))) {
            Some(pause) => {
                let is_text = matches!(run.pursuit.goal, Goal::Text(_));
                self.halt_untold |=
                    is_text && pause == Pause::Done && was_running && !self.nova().cpu.running;
                self.end_with(pause);
            }
            None => self.pursuit = Some(run.pursuit),
        }
        self.last_pause.clone()
    }

    fn run_slice(&mut self, run: &mut Run, slice: Slice) -> Ended {
        if run.pursuit.left == 0 {
            return Ok(Some(Pause::Done));
        }
        if std::mem::take(&mut run.pursuit.halt_untold) {
            return Ok(Some(Pause::Halt(self.nova().cpu.pc.offset(-1))));
        }
        if std::mem::take(&mut run.pursuit.at_start)
            && let Some(pause) = self.breakpoint_at_pc(&run.armed)
        {
            return Ok(Some(pause));
        }
        let end =
            (self.instructions().saturating_add(slice.instructions)).min(self.instruction_limit);
        let time = slice
            .time
            .min(self.nova().now() + LONG_INSTRUCTION * slice.instructions);
        while self.instructions() < end && self.nova().now() < time {
            let mut limits = Limits {
                instructions: end,
                time,
            };
            let mut weight = 1;
            if !run.must_watch {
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

    fn may_hurry(&self, goal: &Goal) -> bool {
        let stand_alone = self.forth().is_some_and(|forth| forth.kernel.is_none());
        match goal {
            Goal::Text(_) => true,
            Goal::Run | Goal::Idle | Goal::Loaded => {
                !(stand_alone && self.breakpoints.any_on_words())
            }
            _ => false,
        }
    }

    /// For the goals that do not count steps.
    #[inline]
    pub(super) fn has_arrived(&mut self, goal: &Goal) -> Result<bool, Diagnostic> {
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
    pub(super) fn breakpoint_at_pc(&self, armed: &Armed) -> Option<Pause> {
        let address = self.nova().execute_trap(&armed.traps)?;
        Some(Pause::Breakpoint(Breakpoint::Address(address)))
    }

    pub(super) fn instructions(&self) -> u64 {
        self.nova().counts().instructions
    }
}
