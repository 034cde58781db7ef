//! Where a run is to stop.

use super::threading::Arrival;
use super::{Debugger, Pause};
use crate::nova::{Address, Nova, Traps, Word};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Breakpoint {
    /// As the newest word of this name is entered. It need not exist yet.
    Word(String),
    /// Before the instruction here, or as NEXT runs the cell here or enters the entry here.
    Address(Address),
    /// After a write here.
    Watch(Address),
}

#[derive(Clone, Debug, Default)]
pub struct Breakpoints(BTreeSet<Breakpoint>);

/// The breakpoints in the form that a run checks.
#[derive(Default)]
pub(super) struct Armed {
    pub traps: Traps,
    /// A watched word has been written by the instruction in progress.
    pub hit: Option<Pause>,
    /// What each watched word last held.
    pub watched: BTreeMap<Address, Word>,
    /// The entries that the words' names stand for, while the newest entry is `latest`.
    pub words: BTreeMap<Address, Breakpoint>,
    pub latest: Option<Word>,
    /// Some breakpoint may be on a word or a cell.
    pub on_words: bool,
}

impl Armed {
    #[inline]
    pub fn note_write(&mut self, nova: &Nova, address: Address) {
        if let Some(held) = self.watched.get_mut(&address) {
            let new = nova.peek(address);
            let old = std::mem::replace(held, new);
            self.hit
                .get_or_insert(Pause::Watchpoint { address, old, new });
        }
    }
}

impl Breakpoint {
    pub fn word(name: &str) -> Self {
        Self::Word(name.to_ascii_uppercase())
    }
}

impl fmt::Display for Breakpoint {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Word(name) => write!(f, "breakpoint on {name}"),
            Self::Address(address) => write!(f, "breakpoint at {address}"),
            Self::Watch(address) => write!(f, "watchpoint at {address}"),
        }
    }
}

impl Breakpoints {
    pub fn iter(&self) -> impl Iterator<Item = &Breakpoint> {
        self.0.iter()
    }

    pub fn contains(&self, breakpoint: &Breakpoint) -> bool {
        self.0.contains(breakpoint)
    }

    pub fn insert(&mut self, breakpoint: Breakpoint) {
        self.0.insert(breakpoint);
    }

    /// Gives false if it was not set.
    pub fn remove(&mut self, breakpoint: &Breakpoint) -> bool {
        self.0.remove(breakpoint)
    }

    pub fn toggle(&mut self, breakpoint: Breakpoint) {
        if !self.remove(&breakpoint) {
            self.insert(breakpoint);
        }
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub(super) fn any_on_words(&self) -> bool {
        self.iter()
            .any(|breakpoint| !matches!(breakpoint, Breakpoint::Watch(_)))
    }

    pub(super) fn arm(&self, nova: &Nova, has_forth: bool) -> Armed {
        let mut armed = Armed {
            on_words: has_forth && self.any_on_words(),
            ..Armed::default()
        };
        for breakpoint in self.iter() {
            match *breakpoint {
                Breakpoint::Word(_) => {}
                Breakpoint::Address(address) => armed.traps.execute.insert(address),
                Breakpoint::Watch(address) => _ = armed.watched.insert(address, nova.peek(address)),
            }
        }
        armed
    }
}

impl Debugger {
    pub fn breakpoints(&self) -> &Breakpoints {
        &self.breakpoints
    }

    pub fn breakpoints_mut(&mut self) -> &mut Breakpoints {
        &mut self.breakpoints
    }

    /// A breakpoint on the word at W, or if there is none, at PC.
    pub fn breakpoint_here(&self) -> Breakpoint {
        let on_word = self.inspect().and_then(|forth| {
            let entry = forth.dictionary.entry_at(forth.w()?)?;
            let name = forth.dictionary.name(&entry);
            Some(match forth.dictionary.find(&name) == Some(entry) {
                true => Breakpoint::word(&name),
                false => Breakpoint::Address(entry.address),
            })
        });
        on_word.unwrap_or(Breakpoint::Address(self.nova().cpu.instruction_address()))
    }

    /// The breakpoint, if any, on a word that has just been entered or on its cell.
    pub(super) fn breakpoint_on_entry(
        &self,
        armed: &mut Armed,
        arrival: &Arrival,
    ) -> Option<Breakpoint> {
        self.find_words(armed);
        let places = [
            Some(arrival.entry),
            arrival.through_next.then_some(arrival.ic),
        ];
        let place =
            (places.into_iter().flatten()).find(|&place| armed.traps.execute.contains(place));
        (armed.words.get(&arrival.entry).cloned()).or(place.map(Breakpoint::Address))
    }

    /// Looks the breakpoints' names up again, if the dictionary has changed.
    pub(super) fn find_words(&self, armed: &mut Armed) {
        let latest = self.forth().map(|forth| forth.latest(self.nova()));
        if armed.latest != latest
            && let Some(dictionary) = self.dictionary()
        {
            let found = |breakpoint: &Breakpoint| match breakpoint {
                Breakpoint::Word(name) => {
                    Some((dictionary.find(name)?.address, breakpoint.clone()))
                }
                _ => None,
            };
            (armed.words, armed.latest) =
                (self.breakpoints.iter().filter_map(found).collect(), latest);
        }
    }
}
