//! Stepping backward, by replaying history on a copy of the machine.

use super::history::Checkpoint;
use super::run::LONG_INSTRUCTION;
use super::scene::Moment;
use super::trail::{Step, Trail};
use super::{Debugger, Pause, Unit};
use crate::files::Diagnostic;
use crate::nova::{Limits, Traps};

/// Enough cycles of replay to have seen the last two words entered.
const RUN_UP: u64 = 10_000;
/// Fewer cycles than this are not worth starting the fast core for.
const SHORT_WAY: u64 = 64;
/// A replay leaves a checkpoint this far short of its end, so that the next step back is quick.
const STEPPING_STONE: u64 = 250_000;
/// How far to look for a NEXT in a program that seems to have none.
const LONGEST_SEARCH: u64 = 40_000_000;

impl Debugger {
    /// Goes back `count` cycles, instructions or NEXTs, and pauses. If history does not reach
    /// that far, it stays where it is and gives false.
    pub fn back(&mut self, unit: Unit, count: u64) -> bool {
        self.pause();
        let Some(target) = self.find_earlier(unit, count) else {
            return false;
        };
        (self.last_step, self.halt_untold, self.at_start) = (unit, false, false);
        self.last_pause = Some(
            self.go_to(target)
                .map_or_else(Pause::Failed, |()| Pause::Done),
        );
        true
    }

    /// Rebuilds the trail, which the fast core does not leave.
    pub(super) fn retrace(&mut self) {
        let now = self.cycles();
        let nearly = now.saturating_sub(RUN_UP);
        let start = self.history.checkpoint_for(nearly);
        let nearer = self.replay_unseen(start, nearly);
        self.scene.trail = self
            .replay(nearer.as_ref().unwrap_or(start), now, |_, _| {})
            .moment
            .scene
            .trail;
    }

    fn go_to(&mut self, cycles: u64) -> Result<(), Diagnostic> {
        if cycles - self.history.checkpoint_for(cycles).cycles() > 2 * STEPPING_STONE {
            let stone = self.replay_to(cycles - STEPPING_STONE);
            self.history.keep(stone);
        }
        let earlier = self.replay_to(cycles);
        self.machine.put_back(earlier.moment.nova.clone())?;
        self.history.arrive(&earlier);
        self.machine.names = earlier.moment.names;
        self.scene = earlier.moment.scene;
        self.transcript.go_back(self.machine.nova.now());
        Ok(())
    }

    /// The count of cycles at the `count`th boundary of a `unit` before now.
    fn find_earlier(&self, unit: Unit, count: u64) -> Option<u64> {
        let (now, oldest) = (self.cycles(), self.history.oldest());
        let furthest = now.checked_sub(count).filter(|&cycles| cycles >= oldest)?;
        if unit == Unit::Cycle || count == 0 {
            return Some(furthest);
        }
        let (mut wanted, mut end, mut searched) = (count, now - 1, 0);
        let mut last_entry = self.scene.trail.current;
        while searched < LONGEST_SEARCH {
            // A wait for a key may be long, and has no NEXT in it.
            if let (Unit::Next, Some(visit)) = (unit, last_entry) {
                end = end.min(visit.began.cycles);
            }
            if end <= oldest {
                let start = &self.history.checkpoint_for(oldest).moment;
                let on_boundary = match unit {
                    Unit::Next => start.scene.trail.just_entered(&start.nova).is_some(),
                    _ => start.nova.cpu.between_instructions(),
                };
                return (wanted == 1 && on_boundary).then_some(oldest);
            }
            let start = self.history.checkpoint_for(end - 1);
            let mut ends_unit = Vec::new();
            self.replay(start, end, |step, _| ends_unit.push(unit.ends_with(step)));
            searched += end - start.cycles();
            for (cycles, ends) in (0..=end).rev().zip(ends_unit.into_iter().rev()) {
                if ends {
                    (wanted, searched) = (wanted - 1, 0);
                }
                if wanted == 0 {
                    return Some(cycles);
                }
            }
            (end, last_entry) = (start.cycles(), start.moment.scene.trail.current);
        }
        None
    }

    /// As [`Self::replay`], on the fast core. That cannot stop at a count of cycles, so it goes
    /// part of the way again and again, and gives `None` if it has overshot.
    fn replay_unseen(&self, start: &Checkpoint, end: u64) -> Option<Checkpoint> {
        let (mut moment, mut cursor) = (start.moment.clone(), start.cursor);
        let traps = Traps::default();
        loop {
            let cycles = self.repeat_changes(&mut moment, &mut cursor);
            if cycles >= end {
                return Some(Checkpoint::new(moment, cursor));
            }
            let stop = self.history.time_of(cursor).map_or(end, |due| due.min(end));
            let nova = &mut moment.nova;
            if stop - cycles > SHORT_WAY && nova.cpu.running {
                let instructions = (stop - cycles) / 4;
                let time = nova.now() + LONG_INSTRUCTION * instructions;
                nova.run(
                    &Limits {
                        time,
                        ..Limits::after(nova, instructions)
                    },
                    &traps,
                );
            } else {
                nova.cycle();
            }
            if nova.counts().cycles > stop {
                return None;
            }
            moment.scene.trail = Trail::default();
        }
    }

    /// Makes the changes that are due at this moment, and gives its count of cycles.
    #[inline]
    fn repeat_changes(&self, moment: &mut Moment, cursor: &mut usize) -> u64 {
        let cycles = moment.nova.counts().cycles;
        while let Some(change) = self.history.due(*cursor, cycles) {
            moment.repeat(change);
            *cursor += 1;
        }
        cycles
    }

    fn replay_to(&self, cycles: u64) -> Checkpoint {
        let start = self.history.checkpoint_for(cycles.saturating_sub(RUN_UP));
        self.replay(start, cycles, |_, _| {})
    }

    /// The moment when `end` cycles had been run and every change due by then had been made.
    pub(super) fn replay(
        &self,
        start: &Checkpoint,
        end: u64,
        mut each: impl FnMut(&Step, &Moment),
    ) -> Checkpoint {
        let (mut moment, mut cursor) = (start.moment.clone(), start.cursor);
        loop {
            if self.repeat_changes(&mut moment, &mut cursor) >= end {
                moment.print_output();
                return Checkpoint::new(moment, cursor);
            }
            let step = moment.scene.step(&mut moment.nova, self.forth.as_ref());
            each(&step, &moment);
        }
    }
}
