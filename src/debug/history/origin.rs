//! Finds the instruction that made a value, by following its copies backward.
//!
//! A load, a store and a plain MOV only copy a value, so every stack word is followed with no
//! knowledge of what it does. Each piece of the past is traced forward, tagging every accumulator
//! and stored word with where its value came from. If the value was there all through the piece,
//! the search goes on in the piece before.

use super::search::{Pieces, last_write};
use super::state::SavedState;
use super::store::History;
use crate::nova::{Address, CycleKind, Function, Instruction, Operation, Shift, Transfer};
use rustc_hash::FxHashMap;

/// The search gives up after tracing this many cycles, which takes a few seconds.
const LONGEST_SEARCH: u64 = 100_000_000;

#[derive(Clone, Copy)]
pub enum Location {
    Ac(u8),
    Memory(Address),
}

#[derive(Clone, Copy)]
pub struct Origin {
    /// The count of cycles at the end of the instruction that made the value.
    pub cycles: u64,
    /// Where it was read, if it was fetched and not computed.
    pub fetched_from: Option<Address>,
}

#[derive(Clone, Copy)]
enum Tag {
    /// It was here as the piece began.
    Earlier(Location),
    Made(Origin),
}

struct Tags {
    ac: [Tag; 4],
    /// Each with the count of cycles at which the word that stored it was entered.
    memory: FxHashMap<Address, (Tag, Option<u64>)>,
}

/// The origin of the value that was at `location` after `end` cycles, if history reaches it.
pub fn origin(history: &History, mut end: u64, mut location: Location) -> Option<Origin> {
    let (mut pieces, mut searched) = (Pieces::default(), 0);
    while searched < LONGEST_SEARCH {
        if let Location::Memory(address) = location {
            end = last_write(history, end, address)?;
        }
        let mut replay = pieces.before(history, end)?;
        let start = replay.cycles();
        let mut tags = Tags {
            ac: [0, 1, 2, 3].map(|number| Tag::Earlier(Location::Ac(number))),
            memory: FxHashMap::default(),
        };
        replay.run_traced(history, end, |step, state| {
            if step.ended_instruction {
                tags.follow(state);
            }
        });
        match tags.get(location) {
            Tag::Made(origin) => return Some(origin),
            Tag::Earlier(earlier) => location = earlier,
        }
        (searched, end) = (searched + end - start, start);
    }
    None
}

impl Tags {
    fn get(&self, location: Location) -> Tag {
        match location {
            Location::Ac(number) => self.ac[usize::from(number)],
            Location::Memory(address) => {
                (self.memory.get(&address)).map_or(Tag::Earlier(location), |&(tag, _)| tag)
            }
        }
    }

    /// Moves the tags as the instruction that has just ended moved the values.
    fn follow(&mut self, state: &SavedState) {
        let recent = &state.seen.recent;
        let Some(done) = recent
            .operation
            .filter(|done| done.first.kind == CycleKind::Fetch)
        else {
            return;
        };
        let operand = done.execute.unwrap_or(done.first).address;
        let word = recent.current.map(|visit| visit.began.cycles);
        let made = |fetched_from| {
            let cycles = state.cycles();
            Tag::Made(Origin {
                cycles,
                fetched_from,
            })
        };
        let (location, tag) = match Instruction::decode(done.first.read.unwrap_or_default()) {
            Instruction::Memory(Operation::Lda(number), _) => {
                // A primitive may park a value in page zero, and take it back before it ends.
                let parked = self.memory.get(&operand).is_some_and(|&(_, by)| by == word);
                match parked || is_on_a_stack(state, operand) {
                    true => (Location::Ac(number), self.get(Location::Memory(operand))),
                    false => (Location::Ac(number), made(Some(operand))),
                }
            }
            Instruction::Memory(Operation::Sta(number), _) => {
                (Location::Memory(operand), self.get(Location::Ac(number)))
            }
            Instruction::Memory(Operation::Isz | Operation::Dsz, _) => {
                (Location::Memory(operand), made(None))
            }
            Instruction::Memory(Operation::Jsr, _) => (Location::Ac(3), made(None)),
            Instruction::Alc(alc) if !alc.no_load => match (alc.function, alc.shift) {
                (Function::Mov, Shift::None) => (
                    Location::Ac(alc.destination),
                    self.get(Location::Ac(alc.source)),
                ),
                _ => (Location::Ac(alc.destination), made(None)),
            },
            Instruction::Io {
                transfer: Transfer::In(_),
                ac,
                ..
            } => (Location::Ac(ac), made(None)),
            // The hardware's MUL and DIV.
            Instruction::Io { device: 1, .. } => {
                self.ac[0] = made(None);
                (Location::Ac(1), made(None))
            }
            _ => return,
        };
        match location {
            Location::Ac(number) => self.ac[usize::from(number)] = tag,
            Location::Memory(address) => _ = self.memory.insert(address, (tag, word)),
        }
    }
}

/// A task's two stacks lie together, with the data stack below.
fn is_on_a_stack(state: &SavedState, address: Address) -> bool {
    let nova = &state.nova;
    state.seen.runtime(nova).is_some_and(|forth| {
        forth.depth(nova, address.word()) >= 0 && address < forth.return_bottom(nova)
    })
}
