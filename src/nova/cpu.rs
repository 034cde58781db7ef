//! The processor's registers, and the record that it gives of each memory cycle.

use super::{Address, Nanos, Operation, Word};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cpu {
    pub ac: [Word; 4],
    pub carry: bool,
    /// Advanced by each fetch. To change it from outside, use [`super::Nova::set_pc`].
    pub pc: Address,
    /// Interrupts are on.
    pub ion: bool,
    /// The RUN lamp.
    pub running: bool,
    /// The last instruction was INTEN, so one more runs before any interrupt.
    pub(super) interrupt_delayed: bool,
    pub(super) phase: Phase,
}

impl Cpu {
    /// No instruction or interrupt is part done.
    #[inline]
    pub fn between_instructions(&self) -> bool {
        matches!(self.phase, Phase::Between)
    }

    /// The address of the instruction in progress, or else of the next one.
    pub fn instruction_address(&self) -> Address {
        match self.phase {
            Phase::Between | Phase::Defer { then: None, .. } => self.pc,
            _ => self.pc.offset(-1),
        }
    }

    #[inline]
    pub(super) fn accumulator(&mut self, number: u8) -> &mut Word {
        &mut self.ac[usize::from(number & 3)]
    }
}

/// What the next cycle must do to go on with the instruction in progress.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Phase {
    #[default]
    Between,
    Defer {
        pointer: Address,
        /// `None` in the jump through location 1 that ends an interrupt.
        then: Option<Operation>,
        /// How many levels of this chain are done.
        levels: u32,
    },
    Execute(Operation, Address),
    InputOutput(Word),
    /// Fetch the word to be skipped, which takes this long.
    Skip(Nanos),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Counts {
    /// Instructions finished. An interrupt is not one.
    pub instructions: u64,
    pub cycles: u64,
    pub nanoseconds: Nanos,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CycleKind {
    /// Reads an instruction. An ALC, or a JMP or JSR that is not indirect, needs nothing more.
    Fetch,
    /// Reads one level of an indirect address, and writes it back if it auto-indexes.
    Defer,
    /// Reads or writes the operand; in an input-output instruction, talks to the device instead.
    Execute,
    /// Fetches the word that is being skipped and drops it, as the 1200 does.
    Skip,
    /// Stores PC in location 0. A defer through location 1 follows.
    Interrupt,
    /// Moves one word between memory and a device.
    DataChannel,
}

/// What one memory cycle did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cycle {
    pub kind: CycleKind,
    pub address: Address,
    pub read: Option<Word>,
    /// The word sent to memory, whether or not there is core to take it.
    pub written: Option<Word>,
    pub time: Nanos,
    pub signal: Option<Signal>,
}

/// Something an instruction did that whoever runs the machine may want to stop for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    Halt,
    /// It tested the keyboard with no key ready or queued, and with nothing left to print. Only a
    /// [`super::Host`] can know that, and raises it.
    WantsKey,
}

impl Cycle {
    #[inline]
    pub(super) fn new(kind: CycleKind, address: Address, time: Nanos) -> Self {
        Self {
            kind,
            address,
            read: None,
            written: None,
            time,
            signal: None,
        }
    }
}
