//! What has just happened: the last cycle, its instruction, and the last two words entered.
//!
//! The machine keeps none of this. W, for one, is in AC3 only until a primitive needs AC3.

use crate::forth::{Arrival, Role, Runtime};
use crate::nova::{Address, Counts, Cycle, CycleKind, Nanos, Nova, Signal, Word};

/// How many items from the top of the data stack a primitive may have changed.
const TOP_ITEMS: usize = 6;

#[derive(Clone, Debug, Default)]
pub struct RecentSteps {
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
    pub found: Registers,
    /// Spent so far in the NEXT that ends the visit.
    pub next_cycles: u64,
    pub next_time: Nanos,
    /// Spent waiting for a device.
    pub waiting_cycles: u64,
    pub waiting_time: Nanos,
    /// It found its device not ready, and has let other tasks run.
    pub yielded: bool,
}

/// The Forth's own registers, and the top of its data stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Registers {
    pub ic: Address,
    pub rp: Address,
    pub sp: Word,
    /// Top first.
    pub top: [Word; TOP_ITEMS],
    pub task: Word,
}

/// What must be noted of the processor before a cycle.
#[derive(Clone, Copy)]
pub struct Before {
    counts: Counts,
    carry: bool,
    between_instructions: bool,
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

impl RecentSteps {
    /// All that can be told of a run that was not traced: whether it has just entered a word.
    pub fn guessed(nova: &Nova, forth: Option<&Runtime>) -> Self {
        let visit = |forth: &Runtime| Some(Visit::new(nova, forth, forth.apparent_arrival(nova)?));
        Self {
            current: forth.and_then(visit),
            ..Self::default()
        }
    }

    #[inline]
    pub fn on_cycle(
        &mut self,
        nova: &Nova,
        forth: Option<&Runtime>,
        before: Before,
        cycle: Cycle,
    ) -> Step {
        let (began, carry_before) = (before.counts, before.carry);
        if before.between_instructions || self.operation.is_none() {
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
        self.detect_key_wait(nova, &cycle);
        let role = (self.operation.as_mut()).map_or(Role::Work, |operation| operation.add(cycle));
        let ended = nova.cpu.between_instructions();
        if let Some(visit) = &mut self.current {
            if role.is_next() {
                visit.next_cycles += 1;
                visit.next_time += cycle.time;
            } else if matches!(role, Role::Wait | Role::Retry) {
                visit.yielded = role == Role::Wait;
                visit.waiting_cycles = nova.counts().cycles - visit.began.cycles;
                visit.waiting_time = nova.now() - visit.began.nanoseconds;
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
    pub fn forget_wait(&mut self) {
        (self.needs_key, self.poll) = (false, None);
    }

    /// A program that twice finds no key, and changes nothing in between, will go on doing so.
    #[inline]
    fn detect_key_wait(&mut self, nova: &Nova, cycle: &Cycle) {
        let other_device = cycle.kind == CycleKind::Execute && cycle.read.is_none();
        if cycle.signal == Some(Signal::WantsKey) {
            let registers = (nova.cpu.ac, nova.cpu.carry, nova.cpu.pc);
            self.needs_key = self.poll.replace(registers) == Some(registers) && !nova.cpu.ion;
        } else if cycle.written.is_some() || other_device {
            self.forget_wait();
        }
    }
}

impl Operation {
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
    /// Whether a word that this task entered with this RP has returned.
    pub fn is_after(&self, rp: Address, task: Word) -> bool {
        self.arrival.through_next && self.found.rp >= rp && self.found.task == task
    }

    fn new(nova: &Nova, forth: &Runtime, arrival: Arrival) -> Self {
        Self {
            arrival,
            began: nova.counts(),
            found: Registers::read(nova, forth, arrival.ic),
            next_cycles: 0,
            next_time: Nanos(0),
            waiting_cycles: 0,
            waiting_time: Nanos(0),
            yielded: false,
        }
    }
}

impl Before {
    #[inline]
    pub fn of(nova: &Nova) -> Self {
        Self {
            counts: nova.counts(),
            carry: nova.cpu.carry,
            between_instructions: nova.cpu.between_instructions(),
        }
    }
}

impl Registers {
    /// AC0 is the top of the data stack, and AC2 points at the second item.
    pub fn read(nova: &Nova, forth: &Runtime, ic: Address) -> Self {
        let [top, _, sp, _] = nova.cpu.ac;
        Self {
            ic,
            rp: forth.rp(nova),
            sp,
            top: std::array::from_fn(|below| match below {
                0 => top,
                _ => nova.peek(sp.address().offset(1 - below as i32)),
            }),
            task: forth.task(nova),
        }
    }
}
