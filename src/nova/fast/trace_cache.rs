//! The traces that have been translated, and the links between them. Both are made when first
//! needed.

use super::assumptions::Assumptions;
use super::jump_cache::{JumpCache, OUTSIDE};
use super::key::TraceKey;
use super::link::{Link, Step, StepId};
use super::translate::{Exits, Point, Translator};
use crate::nova::{Address, Cycle, Memory, Nova, Traps, Word};
use rustc_hash::{FxHashMap, FxHashSet};

/// With this many steps the cache is emptied. One more trace still leaves every [`StepId`] within
/// 16 bits.
const CAPACITY: usize = 60_000;

pub struct TraceCache {
    pub assumptions: Assumptions,
    pub jumps: JumpCache,
    pub steps: Vec<Step>,
    /// For each step. Their costs are counted from the end of the trace, and so are refunds.
    exits: Vec<Exits>,
    traces: FxHashMap<TraceKey, Link>,
    /// The steps whose links have been made.
    linked: Vec<StepId>,
}

impl TraceCache {
    pub fn new(nova: &Nova, traps: &Traps) -> Self {
        Self {
            assumptions: Assumptions::new(nova, traps),
            jumps: JumpCache::new(),
            steps: Vec::new(),
            exits: Vec::new(),
            traces: FxHashMap::default(),
            linked: Vec::new(),
        }
    }

    pub fn exits(&self, step: StepId) -> &Exits {
        &self.exits[usize::from(step)]
    }

    /// The trace that a burst begins with.
    #[inline]
    pub fn entry(&mut self, pc: Address, memory: &Memory) -> Link {
        self.jumps.get(OUTSIDE, pc.word()).unwrap_or_else(|| {
            let trace = self.trace(TraceKey::at(pc), memory);
            self.jumps.insert(OUTSIDE, pc.word(), trace);
            trace
        })
    }

    /// The trace for `key`, which is translated if there is none.
    fn trace(&mut self, key: TraceKey, memory: &Memory) -> Link {
        if let Some(&link) = self.traces.get(&key) {
            return link;
        }
        let translator = Translator::new(key, &mut self.assumptions, memory);
        let trace = translator.translate(|key| self.traces.contains_key(key));
        let link = Link {
            first: self.steps.len() as StepId,
            cost: trace.cost,
        };
        for op in trace.ops {
            let link = Link::unmade(self.steps.len() as StepId);
            self.steps.push(Step { op, link });
        }
        self.exits.extend(trace.exits);
        self.traces.insert(key, link);
        link
    }

    /// The trace that `step` always leads to, which from now on it is linked to.
    pub fn link(&mut self, step: StepId, memory: &Memory) -> Link {
        let Point { key, spent } = self.exits(step).after;
        let trace = self.trace(key, memory);
        let link = &mut self.steps[usize::from(step)].link;
        if !link.is_made() {
            self.linked.push(step);
        }
        *link = Link {
            cost: trace.cost + spent,
            ..trace
        };
        trace
    }

    /// The trace for `key`, which from now on is where `step` leads when it finds `word`.
    pub fn link_by(&mut self, step: StepId, word: Word, key: TraceKey, memory: &Memory) -> Link {
        let trace = self.trace(key, memory);
        let cost = trace.cost + self.exits(step).after.spent;
        self.jumps.insert(step, word, Link { cost, ..trace });
        trace
    }

    /// Drops the traces that a change to the machine since the last run has made wrong.
    pub fn check(&mut self, nova: &Nova, traps: &Traps) {
        if !self.assumptions.same_model(nova) {
            *self = Self::new(nova, traps);
        }
        if !self.assumptions.adopt_traps(traps) {
            self.clear();
        }
        self.drop_dependents(&self.assumptions.changed_words(&nova.memory));
    }

    /// Drops the traces that a cycle of the reference core has made wrong.
    #[inline]
    pub fn observe(&mut self, cycle: &Cycle) {
        if cycle.written.is_some() && self.assumptions.is_broken_by(cycle) {
            self.drop_dependents(&[cycle.address]);
        }
    }

    /// A dropped trace keeps its steps, but nothing leads to them any more.
    fn drop_dependents(&mut self, words: &[Address]) {
        let keys = words
            .iter()
            .flat_map(|&word| self.assumptions.release(word));
        let dropped: FxHashSet<_> = keys
            .filter_map(|key| Some(self.traces.remove(&key)?.first))
            .collect();
        if dropped.is_empty() {
            return;
        }
        self.jumps.retain(|link| !dropped.contains(&{ link.first }));
        self.linked.retain(|&step| {
            let link = &mut self.steps[usize::from(step)].link;
            let cut = dropped.contains(&{ link.first });
            if cut {
                *link = Link::unmade(step);
            }
            !cut
        });
    }

    pub fn is_full(&self) -> bool {
        self.steps.len() > CAPACITY
    }

    pub fn clear(&mut self) {
        self.assumptions.release_all();
        self.jumps.retain(|_| false);
        self.steps.clear();
        self.exits.clear();
        self.traces.clear();
        self.linked.clear();
    }
}
