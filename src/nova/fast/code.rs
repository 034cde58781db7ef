//! The traces that have been translated, and the links between them. Both are made when first
//! needed, and all are dropped together.

use super::op::{Link, Op, Site};
use super::place::Place;
use super::premises::Premises;
use super::shortcuts::Shortcuts;
use super::translate::{Exit, Exits, Translator};
use crate::nova::{Address, Memory, Nova, Traps, Word};
use rustc_hash::FxHashMap;

/// With this many operations, about 8 MB, the translations begin afresh. One more trace still
/// leaves every [`Site`] below `OUTSIDE`.
const MOST_OPS: usize = 60_000;

pub struct Code {
    pub premises: Premises,
    ops: Vec<Op>,
    /// For each operation. Their costs are counted from the end of the trace, and so are refunds.
    exits: Vec<Exits>,
    traces: FxHashMap<Place, Link>,
    pub shortcuts: Shortcuts,
}

impl Code {
    pub fn new(nova: &Nova) -> Self {
        Self {
            premises: Premises::new(nova),
            ops: Vec::new(),
            exits: Vec::new(),
            traces: FxHashMap::default(),
            shortcuts: Shortcuts::new(),
        }
    }

    pub fn ops(&self) -> &[Op] {
        &self.ops
    }

    pub fn exits(&self, site: Site) -> &Exits {
        &self.exits[usize::from(site)]
    }

    /// Catches up with whatever has been done to the machine since the last run.
    pub fn revise(&mut self, nova: &Nova, traps: &Traps) {
        if !self.premises.survive(nova, traps) {
            self.clear();
        }
    }

    /// Takes note of a store by the reference core.
    #[inline]
    pub fn stored(&mut self, address: Address) {
        if !self.premises.survive_store(address) {
            self.clear();
        }
    }

    pub fn is_full(&self) -> bool {
        self.ops.len() > MOST_OPS
    }

    pub fn clear(&mut self) {
        self.premises.release_words();
        self.ops.clear();
        self.exits.clear();
        self.traces.clear();
        self.shortcuts.clear();
    }

    /// The trace from `place`, which is where `site` leads when it meets `word`.
    #[inline]
    pub fn look_up(&mut self, site: Site, word: Word, place: Place, memory: &Memory) -> Link {
        self.shortcuts.get(site, word).unwrap_or_else(|| {
            let link = self.trace(place, memory);
            self.shortcuts.insert(site, word, link);
            link
        })
    }

    /// The trace that `site` always leads to, which from now on it is linked to.
    pub fn link(&mut self, site: Site, memory: &Memory) -> Link {
        let Exit { place, spent } = self.exits(site).linked;
        let trace = self.trace(place, memory);
        if let Op::Compare { skip: link, .. }
        | Op::Compute { skip: link, .. }
        | Op::Count { skip: link, .. }
        | Op::Sense { skip: link, .. }
        | Op::Goto(link) = &mut self.ops[usize::from(site)]
        {
            (link.op, link.cost) = (trace.op, trace.cost + spent);
        }
        trace
    }

    fn trace(&mut self, place: Place, memory: &Memory) -> Link {
        if let Some(&link) = self.traces.get(&place) {
            return link;
        }
        let first = self.ops.len() as Site;
        let translator = Translator::new(place, first, &mut self.premises, memory);
        let trace = translator.trace(|place| self.traces.contains_key(place));
        let link = Link {
            op: first,
            cost: trace.cost,
        };
        for (op, mut exits) in trace.ops {
            for exit in [&mut exits.declined, &mut exits.linked] {
                exit.spent = exit.spent - trace.cost;
            }
            self.ops.push(op);
            self.exits.push(exits);
        }
        self.traces.insert(place, link);
        link
    }
}
