//! The breakpoints as addresses, which is how a run checks them. Names and lines are looked up
//! again whenever the dictionary changes.
//!
//! NEXT reads a cell and a code field by indirect addressing. So the fast core can trap those two
//! addresses, and a breakpoint on a word costs nothing until that word is called.

use super::condition::Test;
use super::{Breakpoint, Breakpoints, Pause, is_same_file};
use crate::debug::trace::Step;
use crate::debug::view::{ForthInspector, Inspector};
use crate::forth::{Arrival, Behaviour};
use crate::nova::{Address, Traps, Word};
use std::collections::BTreeMap;

pub struct Armed<'a> {
    pub traps: Traps,
    breakpoints: &'a Breakpoints,
    targets: Vec<Target<'a>>,
    /// What each watched word last held.
    watched: BTreeMap<Address, Word>,
    /// A watched word has been written by the instruction in progress.
    hit: Option<Pause>,
}

struct Target<'a> {
    breakpoint: &'a Breakpoint,
    test: Option<Test>,
    places: Vec<Place>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Instruction(Address),
    Entry(Address),
    Cell(Address),
    /// The text interpreter's EXECUTE, as it runs the first word of the breakpoint's line.
    Interpreter(Address),
}

impl<'a> Armed<'a> {
    pub fn new(breakpoints: &'a Breakpoints, machine: &Inspector) -> Self {
        let (mut traps, mut targets, mut watched) = (Traps::default(), Vec::new(), BTreeMap::new());
        let forth = breakpoints.iter().next().and_then(|_| machine.forth());
        for breakpoint in breakpoints.iter() {
            let condition = breakpoints.condition(breakpoint);
            let address = machine.watched_address(breakpoint);
            watched.extend(address.map(|address| (address, machine.nova.peek(address))));
            if let Ok(test) = condition.map(|it| it.look_up(machine)).transpose() {
                targets.push(Target {
                    breakpoint,
                    test,
                    places: places_of(breakpoint, forth.as_ref()),
                });
            }
        }
        for &place in targets.iter().flat_map(|target| &target.places) {
            match place {
                Place::Instruction(address) => traps.execute.insert(address),
                Place::Entry(address) | Place::Cell(address) | Place::Interpreter(address) => {
                    traps.indirect.insert(address);
                }
            }
        }
        let kernel = forth.and_then(|forth| forth.runtime.kernel.as_ref());
        traps.write.extend(watched.keys().copied());
        traps.write.extend(kernel.map(|kernel| kernel.latest));
        Self {
            traps,
            breakpoints,
            targets,
            watched,
            hit: None,
        }
    }

    /// Some breakpoint is on a word or a cell.
    pub fn stops_on_words(&self) -> bool {
        self.traps.indirect.iter().next().is_some()
    }

    #[inline]
    pub fn on_write(&mut self, address: Address, machine: &Inspector) {
        if !self.traps.write.contains(address) {
            return;
        }
        if let Some(held) = self.watched.get_mut(&address) {
            let new = machine.nova.peek(address);
            let old = std::mem::replace(held, new);
            (self.hit).get_or_insert(Pause::Watchpoint { address, old, new });
        }
        if (machine.nova.forth()).is_some_and(|forth| forth.kernel().latest == address) {
            let hit = self.hit.take();
            *self = Self::new(self.breakpoints, machine);
            self.hit = hit;
        }
    }

    /// The stop, if any, at the end of a traced cycle.
    #[inline]
    pub fn after(&mut self, step: &Step, machine: &Inspector) -> Option<Pause> {
        (self.hit.take())
            .or_else(|| step.entered_word.then(|| self.on_entry(machine))?)
            .or_else(|| self.at_instruction(machine))
    }

    pub fn take_hit(&mut self) -> Option<Pause> {
        self.hit.take()
    }

    #[inline]
    pub fn at_instruction(&mut self, machine: &Inspector) -> Option<Pause> {
        let address = machine.nova.execute_trap(&self.traps)?;
        self.find(machine, |place| place == Place::Instruction(address))
    }

    /// The breakpoint, if any, on the word that has just been entered or on its cell.
    #[inline]
    pub fn on_entry(&mut self, machine: &Inspector) -> Option<Pause> {
        let arrival = machine.recent.just_entered(machine.nova)?.arrival;
        let Arrival { entry, ic, .. } = arrival;
        if !self.traps.indirect.contains(entry) && !self.traps.indirect.contains(ic) {
            return None;
        }
        self.find(machine, |place| place == Place::Entry(entry))
            .or_else(|| {
                let caller = caller_of(&arrival, machine)?;
                self.find(machine, |place| place == caller)
            })
    }

    /// Whether the fast core's stop at this indirect address may be a breakpoint. Only tracing
    /// the instructions around it can settle that.
    pub fn may_stop(&mut self, address: Address, machine: &Inspector) -> bool {
        let places = [Place::Entry, Place::Cell, Place::Interpreter].map(|place| place(address));
        self.find(machine, |place| places.contains(&place))
            .is_some()
    }

    fn find(&mut self, machine: &Inspector, wanted: impl Fn(Place) -> bool) -> Option<Pause> {
        self.targets.iter_mut().find_map(|target| {
            let is_met = target.places.iter().any(|&place| match place {
                Place::Interpreter(_) => wanted(place) && starts_line(target.breakpoint, machine),
                _ => wanted(place),
            });
            (is_met && target.test.as_mut().is_none_or(|test| test.holds(machine)))
                .then(|| Pause::Breakpoint(target.breakpoint.clone()))
        })
    }
}

impl Inspector<'_> {
    /// `None` for a breakpoint, or for a variable that does not exist at present.
    pub fn watched_address(&self, breakpoint: &Breakpoint) -> Option<Address> {
        match breakpoint {
            Breakpoint::Watch(address) => Some(*address),
            Breakpoint::Variable(name) if self.is_word_in_core(name) => self.locate_data(name).ok(),
            _ => None,
        }
    }
}

/// The place that called for the word just entered, if a breakpoint can be there.
fn caller_of(arrival: &Arrival, machine: &Inspector) -> Option<Place> {
    if arrival.through_next {
        return Some(Place::Cell(arrival.ic));
    }
    let (nova, forth) = (machine.nova, machine.nova.forth()?);
    // A line that begins a definition is stopped at when the definition runs.
    let begins_definition = || {
        forth.runtime().behaviour(nova, arrival.entry) == Behaviour::Colon
            && machine.name_at(arrival.entry).starts_with(':')
    };
    (forth.is_users_word(nova, arrival) && !begins_definition())
        .then_some(Place::Interpreter(arrival.ic))
}

fn places_of(breakpoint: &Breakpoint, forth: Option<&ForthInspector>) -> Vec<Place> {
    match (breakpoint, forth) {
        (&Breakpoint::Address(address), None) => vec![Place::Instruction(address)],
        (&Breakpoint::Address(address), Some(_)) => {
            Vec::from([Place::Instruction, Place::Entry, Place::Cell].map(|place| place(address)))
        }
        (Breakpoint::Word(name), Some(forth)) => Vec::from_iter(
            forth
                .dictionary
                .find(name)
                .map(|entry| Place::Entry(entry.address)),
        ),
        (Breakpoint::Line(file, number), Some(forth)) => {
            let cells = forth.first_cells(|name| is_same_file(file, name), *number);
            let interpreter = forth.runtime.kernel.as_ref().map(|kernel| kernel.executing);
            (cells.into_iter().map(Place::Cell))
                .chain(interpreter.map(Place::Interpreter))
                .collect()
        }
        _ => Vec::new(),
    }
}

/// Whether the text interpreter is on the breakpoint's line, and has met only numbers on it so far.
fn starts_line(breakpoint: &Breakpoint, machine: &Inspector) -> bool {
    let span = machine
        .nova
        .forth()
        .and_then(|forth| forth.sources.current());
    let (Breakpoint::Line(file, number), Some(span)) = (breakpoint, span) else {
        return false;
    };
    let before = || String::from_iter(span.line.text.chars().take(span.start));
    span.line.number == *number
        && is_same_file(file, &span.line.file)
        && machine.forth().is_some_and(|forth| {
            let is_word = |word| {
                forth
                    .dictionary
                    .find(word)
                    .is_some_and(|it| it.has_header())
            };
            let before = before();
            // What comes before a comment's end is taken for the comment.
            let code = before.rsplit(')').next().unwrap_or_default();
            !code.split_whitespace().any(is_word)
        })
}
