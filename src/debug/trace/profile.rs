//! Where the cycles go, word by word.

use super::{RecentSteps, Visit};
use crate::forth::{Dictionary, Runtime};
use crate::nova::{Address, Nanos, Nova, Word};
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
    pub total_time: Nanos,
}

#[derive(Clone, Default)]
pub struct Profiler {
    /// By entry, once anything has been counted.
    tallies: Vec<Tally>,
    /// The threads that have been entered and not yet left, outermost first.
    open: Vec<Call>,
    task: Word,
    cycles: u64,
    waiting_cycles: u64,
    time: Nanos,
    pub estimated: bool,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    calls: u64,
    cycles: u64,
    time: Nanos,
    next_cycles: u64,
    /// In the calls of its thread that have returned.
    thread_cycles: u64,
    thread_time: Nanos,
    /// How many of its calls are open, and when the outermost began. Recursion counts once.
    open: u32,
    since: (u64, Nanos),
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
    pub fn count(
        &mut self,
        forth: Option<&Runtime>,
        nova: &Nova,
        recent: &RecentSteps,
        weight: u64,
    ) {
        let (Some(forth), Some(visit)) = (forth, &recent.current) else {
            return;
        };
        if let Some(previous) = &recent.previous {
            self.leave(previous, visit, weight);
        }
        self.enter(
            visit,
            forth.behaviour(nova, visit.arrival.entry).is_threaded(),
            weight,
        );
    }

    fn leave(&mut self, visit: &Visit, next: &Visit, weight: u64) {
        let now = next.began.cycles;
        if visit.yielded {
            // Other tasks run now, and the call will be counted when it is made again.
            let tally = self.tally(visit.arrival.entry);
            tally.calls = tally.calls.saturating_sub(weight);
            self.waiting_cycles += (now - visit.began.cycles) * weight;
            return;
        }
        let cycles = (now - visit.began.cycles - visit.waiting_cycles) * weight;
        let time = (next.began.nanoseconds - visit.began.nanoseconds - visit.waiting_time) * weight;
        let tally = self.tally(visit.arrival.entry);
        tally.cycles += cycles;
        tally.time += time;
        tally.next_cycles += visit.next_cycles * weight;
        self.cycles += cycles;
        self.time += time;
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

    /// Goes on after cycles that were not traced, inside these calls: entry and RP, outermost first.
    pub fn resume_in(&mut self, calls: impl IntoIterator<Item = (Address, Address)>) {
        self.close_while(|_| true);
        calls
            .into_iter()
            .for_each(|(entry, rp)| self.open(entry, rp));
    }

    fn open(&mut self, entry: Address, rp: Address) {
        if self.open.len() < DEEPEST {
            self.open.push(Call { entry, rp });
            let now = (self.cycles, self.time);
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
                tally.thread_cycles += self.cycles - tally.since.0;
                tally.thread_time += self.time - tally.since.1;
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

impl Profile {
    pub fn of(profiler: &Profiler, dictionary: &Dictionary) -> Self {
        let mut closed = profiler.clone();
        closed.close_while(|_| true);
        let tallies = (0..).map(Address::new).zip(&closed.tallies);
        let used = tallies.filter(|(_, tally)| tally.calls > 0 || tally.thread_cycles > 0);
        let mut words = Vec::from_iter(used.map(|(entry, tally)| WordProfile {
            name: dictionary.name_at(entry),
            calls: tally.calls,
            cycles: tally.cycles,
            next_cycles: tally.next_cycles,
            total_cycles: tally.cycles.max(tally.thread_cycles),
            total_time: tally.time.max(tally.thread_time),
        }));
        words.sort_by_key(|word| Reverse(word.cycles));
        Self {
            next_cycles: words.iter().map(|word| word.next_cycles).sum(),
            words,
            cycles: profiler.cycles,
            waiting_cycles: profiler.waiting_cycles,
            estimated: profiler.estimated,
        }
    }
}
