//! Everything that a person can do to the machine, as data that history can keep.

use crate::machine::System;
use crate::nova::{Address, Nova, Word};
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    /// Keys for the typist, who strikes each when the program is ready for it.
    Keys(Vec<u8>),
    /// A key that cannot wait: it is struck now, and any that were queued are dropped.
    Break(u8),
    Store(Address, Word),
    Register(Register, Word),

    // The front panel.
    Switches(Word),
    Reset,
    Stop,
    Start(Address),
    Continue,
    Examine,
    ExamineNext,
    Deposit,
    DepositNext,
    ExamineAccumulator(usize),
    DepositAccumulator(usize),
    ProgramLoad,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Register {
    Pc,
    Ac(usize),
    Carry,
}

impl Input {
    pub(super) fn sets_pc(&self) -> bool {
        use Input::*;
        matches!(
            self,
            Register(super::Register::Pc, _)
                | Start(_)
                | Examine
                | ExamineNext
                | DepositNext
                | ProgramLoad
        )
    }

    /// Does it, and gives the word that it leaves in the data lamps, if it leaves one.
    pub(super) fn apply(&self, nova: &mut System) -> Option<Word> {
        match *self {
            Self::Keys(ref keys) => nova.queue_keys(keys),
            Self::Break(key) => {
                nova.clear_keys();
                nova.strike_key(key);
            }
            Self::Store(address, word) => nova.memory.write(address, word),
            Self::Register(register, word) => register.write(nova, word),
            Self::Switches(word) => nova.switches = word,
            Self::Reset => nova.reset(),
            Self::Stop => nova.stop(),
            Self::Start(address) => nova.start(address),
            Self::Continue => nova.resume(),
            Self::ProgramLoad => nova.program_load(),
            Self::Examine => return Some(nova.examine()),
            Self::ExamineNext => return Some(nova.examine_next()),
            Self::Deposit => return Some(nova.deposit()),
            Self::DepositNext => return Some(nova.deposit_next()),
            Self::ExamineAccumulator(number) => return Some(nova.examine_accumulator(number)),
            Self::DepositAccumulator(number) => return Some(nova.deposit_accumulator(number)),
        }
        None
    }
}

impl Register {
    pub const ALL: [Self; 6] = [
        Self::Pc,
        Self::Ac(0),
        Self::Ac(1),
        Self::Ac(2),
        Self::Ac(3),
        Self::Carry,
    ];

    /// In any case.
    pub fn named(name: &str) -> Option<Self> {
        (Self::ALL.into_iter()).find(|register| register.to_string().eq_ignore_ascii_case(name))
    }

    pub fn read(self, nova: &Nova) -> Word {
        match self {
            Self::Pc => nova.cpu.pc.word(),
            Self::Ac(number) => nova.cpu.ac[number],
            Self::Carry => Word(nova.cpu.carry.into()),
        }
    }

    fn write(self, nova: &mut Nova, word: Word) {
        match self {
            Self::Pc => nova.set_pc(word.address()),
            Self::Ac(number) => nova.cpu.ac[number] = word,
            Self::Carry => nova.cpu.carry = word.0 != 0,
        }
    }
}

impl fmt::Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Pc => f.write_str("PC"),
            Self::Ac(number) => write!(f, "AC{number}"),
            Self::Carry => f.write_str("CARRY"),
        }
    }
}
