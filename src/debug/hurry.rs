//! Running on the fast core, which shows nothing but its traps.
//!
//! It cannot trap the entering of a word. So the word's machine code is trapped, and if W looks
//! right there, a replay of the last few instructions settles it.

use super::run::{Ended, LONG_INSTRUCTION, Run};
use super::trail::Trail;
use super::{Breakpoint, Debugger, Goal, Pause};
use crate::nova::{Limits, Stop, Traps};

impl Debugger {
    /// Runs to this count of instructions, or until something needs watching.
    pub(super) fn hurry(&mut self, run: &mut Run, instructions: u64) -> Ended {
        let limits = Limits {
            instructions,
            time: self.nova().now() + LONG_INSTRUCTION * (instructions - self.instructions()),
        };
        self.sample_profile();
        (self.scene.trail, self.scene.examined) = (Trail::default(), None);
        let ended = self.hurry_within(run, &limits);
        self.resume_profile();
        ended
    }

    fn hurry_within(&mut self, run: &mut Run, limits: &Limits) -> Ended {
        let mut traps = self.traps(run);
        loop {
            let before = self.instructions();
            let stop = self.machine.run(limits, &traps);
            self.history.reach(self.cycles());
            run.unwatched += (self.instructions() - before).max(1);
            let stop = stop?;
            if let Stop::Write(address) = stop {
                run.armed.note_write(self.nova(), address);
                self.attend(stop)?;
                traps = self.traps(run);
            }
            if let Some(address) = self.nova().execute_trap(&run.operator) {
                self.attend(Stop::Execute(address))?;
            }
            self.keep_checkpoint_if_due()?;
            let pause = match stop {
                _ if self.has_arrived(&run.pursuit.goal)? => Some(Pause::Done),
                Stop::Halt(address) => Some(Pause::Halt(address)),
                _ => (run.armed.hit.take())
                    .or_else(|| self.breakpoint_on_unseen_entry(run).map(Pause::Breakpoint))
                    .or_else(|| self.breakpoint_at_pc(&run.armed)),
            };
            run.pursuit.polls |= stop == Stop::WantsKey;
            let is_over = matches!(
                stop,
                Stop::WantsKey | Stop::InstructionLimit | Stop::TimeLimit
            );
            if pause.is_some() || is_over || run.must_watch {
                return Ok(pause);
            }
        }
    }

    fn traps(&self, run: &mut Run) -> Traps {
        let (nova, mut traps) = (self.nova(), run.operator.clone());
        traps.execute.extend(run.armed.traps.execute.iter());
        traps.write.extend(run.armed.watched.keys().copied());
        traps.printed = matches!(run.pursuit.goal, Goal::Text(_));
        // A program may poll as it works. Once that is seen, the samples are enough.
        traps.wants_key = run.impatient && !run.pursuit.polls;
        let kernel = self.forth().and_then(|forth| forth.kernel.as_ref());
        if let Some(kernel) = kernel.filter(|_| run.armed.on_words) {
            self.find_words(&mut run.armed);
            // An address may be an entry, or a cell that names one. Any of this may be rewritten.
            let addresses = || run.armed.traps.execute.iter();
            let called = addresses().map(|cell| nova.peek(cell).address());
            for entry in addresses()
                .chain(called)
                .chain(run.armed.words.keys().copied())
            {
                traps.execute.insert(nova.peek(entry).address());
                traps.write.insert(entry);
            }
            traps.write.insert(kernel.latest);
        }
        traps
    }

    fn breakpoint_on_unseen_entry(&mut self, run: &mut Run) -> Option<Breakpoint> {
        let forth = self.forth().filter(|_| run.armed.on_words)?;
        self.breakpoint_on_entry(&mut run.armed, &forth.seeming_arrival(self.nova())?)?;
        self.retrace();
        run.unwatched = 0;
        let visit = self.scene.trail.just_entered(self.nova());
        let breakpoint =
            visit.and_then(|visit| self.breakpoint_on_entry(&mut run.armed, &visit.arrival));
        // A word that jumps to its own start, as a wait does, would be replayed again and again.
        run.must_watch = breakpoint.is_none();
        breakpoint
    }
}
