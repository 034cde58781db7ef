//! Where the cycles go, word by word.

use super::Debugger;
use super::forth::Forth;
use super::trail::{Trail, Visit};
use crate::nova::{Address, Nova, Word};
use std::cmp::Reverse;

/// Deeper than any return stack that has not run away.
const DEEPEST: usize = 4096;

pub struct Profile {
    /// Most cycles first.
    pub words: Vec<WordProfile>,
    pub cycles: u64,
    /// The part of `cycles` that NEXT took.
    pub next_cycles: u64,
    /// Spent waiting for devices, and left out of every other figure.
    pub waiting_cycles: u64,
    /// Some of the run was only sampled.
    pub estimated: bool,
}

pub struct WordProfile {
    pub name: String,
    pub calls: u64,
    /// In the word's own machine code, with the NEXT that ends it. For a colon word, that is DOCOL.
    pub cycles: u64,
    pub next_cycles: u64,
    /// With those of all the words that it called.
    pub total_cycles: u64,
}

#[derive(Clone, Default)]
pub(super) struct Profiler {
    /// By entry, once anything has been counted.
    tallies: Vec<Tally>,
    /// The threads that have been entered and not yet left, outermost first.
    open: Vec<Call>,
    task: Word,
    cycles: u64,
    waiting_cycles: u64,
    estimated: bool,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    calls: u64,
    cycles: u64,
    next_cycles: u64,
    /// In the calls of its thread that have returned.
    thread_cycles: u64,
    /// How many of its calls are open, and when the outermost began. Recursion counts once.
    open: u32,
    since: u64,
}

#[derive(Clone)]
struct Call {
    entry: Address,
    /// RP as the word was entered. It is that again once the word has returned.
    rp: Address,
}

impl Profiler {
    /// Counts the word that has just been entered and the one before it, `weight` times over if
    /// they stand for others not seen.
    pub fn count(&mut self, forth: Option<&Forth>, nova: &Nova, trail: &Trail, weight: u64) {
        let (Some(forth), Some(visit)) = (forth, &trail.current) else {
            return;
        };
        if let Some(previous) = &trail.previous {
            self.leave(previous, visit.began.cycles, weight);
        }
        self.enter(
            visit,
            forth.behaviour(nova, visit.arrival.entry).is_threaded(),
            weight,
        );
    }

    fn leave(&mut self, visit: &Visit, now: u64, weight: u64) {
        if visit.gave_way {
            // Other tasks run now, and the call will be counted when it is made again.
            let tally = self.tally(visit.arrival.entry);
            tally.calls = tally.calls.saturating_sub(weight);
            self.waiting_cycles += (now - visit.began.cycles) * weight;
            return;
        }
        let cycles = (now - visit.began.cycles - visit.waiting_cycles) * weight;
        let tally = self.tally(visit.arrival.entry);
        tally.cycles += cycles;
        tally.next_cycles += visit.next_cycles * weight;
        self.cycles += cycles;
        self.waiting_cycles += visit.waiting_cycles * weight;
    }

    fn enter(&mut self, visit: &Visit, threaded: bool, weight: u64) {
        let task = visit.found.task;
        let switched = std::mem::replace(&mut self.task, task) != task;
        self.close_while(|call| switched || call.rp <= visit.found.rp);
        self.tally(visit.arrival.entry).calls += weight;
        if threaded {
            self.open(visit.arrival.entry, visit.found.rp);
        }
    }

    /// Takes up a run that has not been followed, inside these calls: entry and RP, outermost first.
    fn enter_midway(&mut self, calls: impl IntoIterator<Item = (Address, Address)>) {
        self.close_while(|_| true);
        calls
            .into_iter()
            .for_each(|(entry, rp)| self.open(entry, rp));
    }

    fn open(&mut self, entry: Address, rp: Address) {
        if self.open.len() < DEEPEST {
            self.open.push(Call { entry, rp });
            let now = self.cycles;
            let tally = self.tally(entry);
            if tally.open == 0 {
                tally.since = now;
            }
            tally.open += 1;
        }
    }

    fn close_while(&mut self, returned: impl Fn(&Call) -> bool) {
        while let Some(call) = self.open.pop_if(|call| returned(call)) {
            let tally = &mut self.tallies[call.entry.index()];
            tally.open -= 1;
            if tally.open == 0 {
                tally.thread_cycles += self.cycles - tally.since;
            }
        }
    }

    fn tally(&mut self, entry: Address) -> &mut Tally {
        if self.tallies.is_empty() {
            self.tallies = vec![Tally::default(); Address::COUNT];
        }
        &mut self.tallies[entry.index()]
    }
}

impl Debugger {
    /// The profile since the start or the last reset. Stepping back takes nothing out of it, and
    /// going over the same ground again adds nothing.
    pub fn profile(&self) -> Option<Profile> {
        let dictionary = self.dictionary()?;
        let profiler = &self.profiler;
        let tallies = (0..).map(Address::new).zip(&profiler.tallies);
        let used = tallies.filter(|(_, tally)| tally.calls > 0 || tally.thread_cycles > 0);
        let mut words: Vec<_> = used
            .map(|(entry, tally)| {
                let unfinished = if tally.open > 0 {
                    profiler.cycles - tally.since
                } else {
                    0
                };
                WordProfile {
                    name: dictionary.name_at(entry),
                    calls: tally.calls,
                    cycles: tally.cycles,
                    next_cycles: tally.next_cycles,
                    total_cycles: tally.cycles.max(tally.thread_cycles + unfinished),
                }
            })
            .collect();
        words.sort_by_key(|word| Reverse(word.cycles));
        Some(Profile {
            next_cycles: words.iter().map(|word| word.next_cycles).sum(),
            words,
            cycles: profiler.cycles,
            waiting_cycles: profiler.waiting_cycles,
            estimated: profiler.estimated,
        })
    }

    pub fn reset_profile(&mut self) {
        (self.profiler, self.last_exact) = (Profiler::default(), None);
        self.resume_profile();
    }

    pub(super) fn resume_profile(&mut self) {
        let calls = self.inspect().map(|forth| forth.open_calls());
        self.profiler
            .enter_midway(calls.into_iter().flatten().rev());
    }

    /// Makes an estimated profile exact by replaying the run, if history reaches that far back.
    pub fn recount_profile(&mut self) {
        let last_exact = self.last_exact.take();
        let Some((start, mut profiler)) =
            last_exact.filter(|(start, _)| self.history.can_replay(start))
        else {
            return;
        };
        self.replay(&start, self.history.frontier(), |step, moment| {
            if step.entered_word {
                profiler.count(self.forth.as_ref(), &moment.nova, &moment.scene.trail, 1);
            }
        });
        self.profiler = profiler;
    }

    /// Call it before the fast core runs, which shows the profile nothing.
    pub(super) fn sample_profile(&mut self) {
        if !self.profiler.estimated && self.has_forth() {
            self.last_exact = Some((self.history.present(self.moment()), self.profiler.clone()));
            self.profiler.estimated = true;
        }
    }
}
