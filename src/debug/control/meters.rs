//! The lamps and the profile. They see traced cycles only, so on the fast core they are sampled.

use crate::debug::history::{Recording, Replay};
use crate::debug::trace::{Activity, Meter, Profile, Profiler, Step};

#[derive(Default)]
pub struct Meters {
    activity: Meter,
    profiler: Profiler,
    /// The last moment before the profile began to be sampled, and the profile then.
    last_exact: Option<(Replay, Profiler)>,
}

impl Meters {
    /// A word counts `weight` times in the profile. One that is run again has no weight.
    #[inline]
    pub fn on_cycle(&mut self, recording: &Recording, step: &Step, weight: u64) {
        let (nova, seen) = (recording.nova(), &recording.seen);
        self.activity.count(nova, &step.cycle);
        if step.entered_word && weight > 0 {
            (self.profiler).count(seen.runtime(nova), nova, &seen.recent, weight);
        }
    }

    pub fn before_untraced_run(&mut self, recording: &Recording) {
        if !self.profiler.estimated && recording.inspect().runtime.is_some() {
            self.last_exact = Some((recording.present(), self.profiler.clone()));
            self.profiler.estimated = true;
        }
    }

    pub fn after_untraced_run(&mut self, recording: &Recording) {
        let calls = recording.inspect().forth().map(|forth| forth.open_calls());
        self.profiler.resume_in(calls.into_iter().flatten().rev());
    }

    /// The run from this count of cycles onward is about to be dropped.
    pub fn forget_from(&mut self, cycles: u64) {
        self.last_exact
            .take_if(|(start, _)| start.cycles() > cycles);
    }

    pub fn take_activity(&mut self, recording: &Recording) -> Activity {
        let seen = &recording.seen;
        (self.activity).take(recording.nova(), seen.examined, seen.recent.last_cycle)
    }

    pub fn profile(&self, recording: &Recording) -> Option<Profile> {
        let forth = recording.inspect().forth()?;
        Some(Profile::of(&self.profiler, &forth.dictionary))
    }

    pub fn reset_profile(&mut self, recording: &Recording) {
        (self.profiler, self.last_exact) = Default::default();
        self.after_untraced_run(recording);
    }

    /// Makes an estimated profile exact by replaying the run, if history reaches that far back.
    pub fn recount_profile(&mut self, recording: &Recording) {
        let history = &recording.history;
        let last_exact = self.last_exact.take();
        if let Some((mut replay, mut profiler)) = last_exact.filter(|it| history.can_replay(&it.0))
        {
            replay.run_traced(history, history.frontier(), |step, state| {
                if step.entered_word {
                    let machine = state.inspect();
                    profiler.count(machine.runtime, machine.nova, machine.recent, 1);
                }
            });
            self.profiler = profiler;
        }
    }
}
