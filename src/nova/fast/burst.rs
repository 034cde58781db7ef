//! A stretch of running in which the accumulators stay in the host's registers.
//!
//! Each handler ends by calling the next, and the compiler makes those calls jumps. Rust does not
//! promise that, so a burst is kept short enough for the stack to hold it even if they stay calls.

use super::code::{Code, Slot};
use super::cost::{Cost, Extras};
use crate::nova::{Address, Limits, Nova, Word};

/// The most instructions in a burst. At three cycles each they still fit a [`Cost`].
const LONGEST: u64 = if cfg!(debug_assertions) { 512 } else { 4096 };

/// Six arguments are as many as x86-64 passes in registers.
pub type Handler = fn(&mut Burst, usize, Word, Word, Word, Word) -> Exit;

/// Why a burst ended before the instruction at PC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// Its block would not end in time.
    OutOfTime,
    Undecoded,
    /// It is one for the reference core.
    Declined,
}

/// The part of the state that is passed from handler to handler.
#[derive(Clone, Copy)]
pub struct Registers {
    /// The address of the instruction to do. Only its low 15 bits count.
    pub pc: usize,
    pub ac: [Word; 4],
}

pub struct Burst<'a> {
    slots: &'a [Slot; Address::COUNT],
    guarded: &'a [bool; Address::COUNT],
    words: &'a mut [Word; Address::COUNT],
    /// Starts at minus the time allowed, and always includes the rest of the current block.
    meter: Cost,
    pub extras: Extras,
    pub carry: bool,
    last: Registers,
}

impl Burst<'_> {
    /// Runs instructions that all begin before the next event and within `limits`.
    #[inline]
    pub fn run(nova: &mut Nova, code: &Code, limits: &Limits) -> Exit {
        // Only time is watched, so a number of instructions becomes the least time they can take.
        let instructions = (limits.instructions - nova.counts.instructions).min(LONGEST);
        let allowed = (code.shortest_step() * instructions).min(nova.time_left(limits));
        let start = Cost::NOTHING - Cost::time(allowed.min(Cost::LONGEST));
        let first = Registers {
            pc: nova.cpu.pc.index(),
            ac: nova.cpu.ac,
        };
        let mut burst = Burst {
            slots: code.slots(),
            guarded: code.guarded(),
            words: &mut nova.memory.words,
            meter: start,
            extras: code.extras(),
            carry: nova.cpu.carry,
            last: first,
        };
        let exit = burst.enter(first);
        (burst.meter - start).add_to(&mut nova.counts);
        nova.cpu.pc = burst.last.address();
        (nova.cpu.ac, nova.cpu.carry) = (burst.last.ac, burst.carry);
        exit
    }

    #[inline(always)]
    pub fn slot(&self, at: Registers) -> &Slot {
        &self.slots[at.address().index()]
    }

    #[inline(always)]
    pub fn read(&self, address: Address) -> Word {
        self.words[address.index()]
    }

    /// Whether a store here must be left to the reference core.
    #[inline(always)]
    pub fn guarded(&self, address: Address) -> bool {
        self.guarded[address.index()]
    }

    #[inline(always)]
    pub fn write(&mut self, address: Address, word: Word) {
        self.words[address.index()] = word;
    }

    #[inline(always)]
    pub fn charge(&mut self, cost: Cost) {
        self.meter = self.meter + cost;
    }

    /// Takes back what was paid for the instructions from `at` to the end of their block.
    #[inline(always)]
    pub fn refund(&mut self, at: Registers) {
        self.meter = self.meter - self.slot(at).cost;
    }

    /// Does an instruction that has been paid for.
    #[inline(always)]
    pub fn dispatch(&mut self, at: Registers) -> Exit {
        self.call(self.slot(at).handler, at)
    }

    /// Pays for the block at `at` and runs it, if there is time for all of it.
    #[inline(always)]
    pub fn enter(&mut self, at: Registers) -> Exit {
        let Slot { handler, cost, .. } = *self.slot(at);
        self.charge(cost);
        if self.meter.is_negative() {
            self.call(handler, at)
        } else {
            self.call(out_of_time, at)
        }
    }

    #[inline(always)]
    pub fn call(&mut self, handler: Handler, at: Registers) -> Exit {
        let [ac0, ac1, ac2, ac3] = at.ac;
        handler(self, at.pc, ac0, ac1, ac2, ac3)
    }
}

impl Registers {
    #[inline(always)]
    pub fn address(self) -> Address {
        Address::new(self.pc as u16)
    }

    #[inline(always)]
    pub fn next(self) -> Self {
        Self {
            pc: self.pc.wrapping_add(1),
            ..self
        }
    }

    #[inline(always)]
    pub fn at(self, address: Address) -> Self {
        Self {
            pc: address.index(),
            ..self
        }
    }
}

macro_rules! exit_handler {
    ($name:ident, $exit:expr) => {
        #[cold]
        #[inline(never)]
        pub fn $name(burst: &mut Burst, pc: usize, a: Word, b: Word, c: Word, d: Word) -> Exit {
            let ac = [a, b, c, d];
            burst.last = Registers { pc, ac };
            burst.refund(burst.last);
            // Were the result known to the caller, it would make a call here and not a jump.
            std::hint::black_box($exit)
        }
    };
}

exit_handler!(out_of_time, Exit::OutOfTime);
exit_handler!(undecoded, Exit::Undecoded);
exit_handler!(decline, Exit::Declined);
