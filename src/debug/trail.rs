//! What has just happened: the last cycle, its instruction, and the last two words entered.
//!
//! The machine keeps none of this. W, for one, is in AC3 only until a primitive needs AC3.

use super::forth::Forth;
use super::threading::{Arrival, Role};
use crate::machine::System;
use crate::nova::{Address, Counts, Cycle, CycleKind, Nanos, Nova, Signal, Word};

/// How many items from the top of the data stack a primitive may have disturbed.
pub const TOP_ITEMS: usize = 6;

#[derive(Clone, Debug, Default)]
pub struct Trail {
    pub last_cycle: Option<Cycle>,
    /// The instruction, interrupt or data channel transfer that the last cycle belonged to.
    pub operation: Option<Operation>,
    pub current: Option<Visit>,
    pub previous: Option<Visit>,
    /// The program is in a loop that nothing but a key can end.
    pub needs_key: bool,
    /// The registers when the keyboard was last found empty, unless something has happened since.
    poll: Option<([Word; 4], bool, Address)>,
}

#[derive(Clone, Copy, Debug)]
pub struct Operation {
    pub first: Cycle,
    pub role: Role,
    pub began: Counts,
    pub carry_before: bool,
    /// How many defer cycles it has had.
    pub levels: u32,
    pub last_defer: Option<Cycle>,
    pub execute: Option<Cycle>,
}

/// The time from entering one word to entering the next, and how things stood at its start.
#[derive(Clone, Copy, Debug)]
pub struct Visit {
    pub arrival: Arrival,
    pub began: Counts,
    pub found: State,
    /// Spent so far in the NEXT that ends the visit.
    pub next_cycles: u64,
    pub next_time: Nanos,
    /// Spent waiting for a device.
    pub waiting_cycles: u64,
    /// It has found its device not ready, and has not been started again.
    pub gave_way: bool,
}

/// The Forth's own registers, and the top of its data stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State {
    pub ic: Address,
    pub rp: Address,
    pub sp: Word,
    /// Top first.
    pub top: [Word; TOP_ITEMS],
    pub task: Word,
}

/// One cycle, and what it brought to an end.
#[derive(Clone, Copy)]
pub struct Step {
    pub cycle: Cycle,
    pub ended_instruction: bool,
    /// A run may stop here: no instruction is part done, or the one that is will never end.
    pub at_boundary: bool,
    pub entered_word: bool,
}

impl Trail {
    /// All that can be told of a run that was not watched: whether it has just entered a word.
    pub fn taking_up(nova: &Nova, forth: &Forth) -> Self {
        let arrival = forth.seeming_arrival(nova);
        Self {
            current: arrival.map(|arrival| Visit::new(nova, forth, arrival)),
            ..Self::default()
        }
    }

    /// Runs one cycle.
    #[inline]
    pub fn step(&mut self, nova: &mut System, forth: Option<&Forth>) -> Step {
        let (began, carry_before) = (nova.counts(), nova.cpu.carry);
        let begins = nova.cpu.between_instructions();
        let cycle = nova.cycle();
        if begins || self.operation.is_none() {
            let forth = forth.filter(|_| cycle.kind == CycleKind::Fetch);
            let role = forth.map(|forth| forth.threading.role(&nova.memory, cycle.address));
            self.operation = Some(Operation {
                first: cycle,
                role: role.unwrap_or_default(),
                began,
                carry_before,
                levels: 0,
                last_defer: None,
                execute: None,
            });
        }
        self.last_cycle = Some(cycle);
        self.watch_keyboard(nova, &cycle);
        let role = (self.operation.as_mut()).map_or(Role::Work, |operation| operation.add(cycle));
        let ended = nova.cpu.between_instructions();
        if let Some(visit) = &mut self.current {
            if role.is_next() {
                visit.next_cycles += 1;
                visit.next_time += cycle.time;
            } else if matches!(role, Role::Wait | Role::Retry) {
                visit.gave_way = role == Role::Wait;
                visit.waiting_cycles = nova.counts().cycles - visit.began.cycles;
            }
        }
        let mut entered_word = false;
        if let Some(forth) = forth.filter(|_| ended && cycle.kind != CycleKind::DataChannel) {
            let last = self.current.as_ref().map(|visit| &visit.arrival);
            if let Some(arrival) = forth.threading.arrival(nova, role, last) {
                self.previous = self.current.replace(Visit::new(nova, forth, arrival));
                entered_word = role != Role::Retry;
            }
        }
        let ended_instruction = nova.counts().instructions != began.instructions;
        Step {
            cycle,
            ended_instruction,
            at_boundary: ended || ended_instruction,
            entered_word,
        }
    }

    /// The visit that the last cycle began.
    pub fn just_entered(&self, nova: &Nova) -> Option<&Visit> {
        (self.current.as_ref()).filter(|visit| visit.began.cycles == nova.counts().cycles)
    }

    /// Something outside the program has happened, which may end a wait for a key.
    pub fn disturb(&mut self) {
        (self.needs_key, self.poll) = (false, None);
    }

    /// A program that twice finds no key, and changes nothing in between, will go on doing so.
    #[inline]
    fn watch_keyboard(&mut self, nova: &Nova, cycle: &Cycle) {
        let other_device = cycle.kind == CycleKind::Execute && cycle.read.is_none();
        if cycle.signal == Some(Signal::WantsKey) {
            let registers = (nova.cpu.ac, nova.cpu.carry, nova.cpu.pc);
            self.needs_key = self.poll.replace(registers) == Some(registers) && !nova.cpu.ion;
        } else if cycle.written.is_some() || other_device {
            self.disturb();
        }
    }
}

impl Operation {
    /// Where it has written, but for the middle of a long indirect chain.
    #[inline]
    pub fn writes(&self) -> impl Iterator<Item = Address> {
        let cycles = [
            Some(&self.first),
            self.last_defer.as_ref(),
            self.execute.as_ref(),
        ];
        cycles
            .into_iter()
            .flatten()
            .filter_map(|cycle| cycle.written.map(|_| cycle.address))
    }

    #[inline]
    fn add(&mut self, cycle: Cycle) -> Role {
        match cycle.kind {
            CycleKind::Defer => {
                self.levels = self.levels.saturating_add(1);
                self.last_defer = Some(cycle);
            }
            CycleKind::Execute => self.execute = Some(cycle),
            _ => {}
        }
        self.role
    }
}

impl Visit {
    fn new(nova: &Nova, forth: &Forth, arrival: Arrival) -> Self {
        Self {
            arrival,
            began: nova.counts(),
            found: forth.state(nova, arrival.ic),
            next_cycles: 0,
            next_time: Nanos(0),
            waiting_cycles: 0,
            gave_way: false,
        }
    }
}

/// AC0 is the top of the data stack, and AC2 points at the second item.
pub fn top_items(nova: &Nova) -> [Word; TOP_ITEMS] {
    std::array::from_fn(|below| match below {
        0 => nova.cpu.ac[0],
        _ => nova.peek(nova.cpu.ac[2].address().offset(1 - below as i32)),
    })
}
