//! Everything that can be done to a machine from outside, as data that can be logged and replayed.

use crate::forth::Action;
use crate::nova::{Address, Nova, Word};
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    /// Keys for the type-ahead, which strikes each when the program is ready for it.
    Keys(Vec<u8>),
    /// A key that cannot wait: it is struck now, and any that were queued are dropped.
    Break(u8),
    Store(Address, Word),
    Register(Register, Word),
    Forth(Action),
    /// Clears core, and starts the Forth afresh.
    Restart,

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
    /// The keys that type `text`. Any line end is a return, and what the Teletype lacks is `?`.
    pub fn typing(text: &str) -> Self {
        let key = |character: char| match character {
            '\n' => b'\r',
            _ if character.is_ascii() => character as u8,
            _ if character.is_whitespace() => b' ',
            _ => b'?',
        };
        Self::Keys(text.replace("\r\n", "\r").chars().map(key).collect())
    }

    pub fn sets_pc(&self) -> bool {
        use Input::*;
        matches!(
            self,
            Register(super::Register::Pc, _)
                | Restart
                | Start(_)
                | Examine
                | ExamineNext
                | DepositNext
                | ProgramLoad
        )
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

    /// The name may be in either case.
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

    pub(super) fn write(self, nova: &mut Nova, word: Word) {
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
