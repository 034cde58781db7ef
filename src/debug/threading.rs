//! All that the debugger knows of one threading model: where NEXT enters a word, where IC is, and
//! how a thread's cells decode. Another model needs only another [`Threading`].

use crate::forth::{Behaviour, Dictionary};
use crate::nova::{Address, Memory, Nova, Word};

pub trait Threading {
    /// The part that the instruction at `address` plays.
    fn role(&self, memory: &Memory, address: Address) -> Role;

    /// The cell that is being run.
    fn ic(&self, nova: &Nova) -> Address;

    /// The entry that an instruction has just entered.
    fn entered(&self, nova: &Nova) -> Address;

    /// The entry that NEXT has fetched, if it has and is yet to enter it.
    fn fetched(&self, _nova: &Nova) -> Option<Address> {
        None
    }

    fn cell(&self, dictionary: &Dictionary, address: Address) -> Cell;
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    /// A word's own work.
    #[default]
    Work,
    /// An instruction of NEXT, other than its last.
    Next,
    /// The last instruction of NEXT, which enters a word.
    Enter,
    /// It enters a word that no cell named, as EXECUTE does.
    Execute,
    /// It starts a word again because a device was not ready.
    Retry,
}

/// One item of a thread: a call, and any data that goes with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub address: Address,
    pub entry: Address,
    pub behaviour: Behaviour,
    pub inline: Inline,
    /// How many words it takes, with its data.
    pub length: usize,
}

/// What follows a call in its thread.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inline {
    Nothing,
    Number(Word),
    /// A count, and that many characters.
    Text(usize),
    /// The offset of a branch that leads here.
    Target(Address),
    /// The two instructions that DOES> compiles, and then more thread.
    Does,
    /// Machine code, to the end of the entry.
    Code,
}

impl Role {
    pub fn is_next(self) -> bool {
        matches!(self, Self::Next | Self::Enter)
    }
}

impl Cell {
    pub fn following(&self) -> Address {
        self.address.offset(self.length as i32)
    }
}

/// Moore's indirect threading, as the ROM does it.
pub struct Indirect {
    pub ic: Address,
    pub retry: Option<Address>,
}

/// `JMP @0,3`
const JUMP_THROUGH_W: Word = Word(0o003_400);
/// `LDA 3,@0`, to which IC's address is added.
const LOAD_W: u16 = 0o036_000;

impl Threading for Indirect {
    fn role(&self, memory: &Memory, address: Address) -> Role {
        let load_w = Word(LOAD_W | self.ic.get());
        match memory.read(address) {
            word if word == load_w => Role::Next,
            JUMP_THROUGH_W if Some(address) == self.retry => Role::Retry,
            JUMP_THROUGH_W if memory.read(address.offset(-1)) == load_w => Role::Enter,
            JUMP_THROUGH_W => Role::Execute,
            _ => Role::Work,
        }
    }

    fn ic(&self, nova: &Nova) -> Address {
        nova.peek(self.ic).address()
    }

    fn entered(&self, nova: &Nova) -> Address {
        nova.cpu.ac[3].address()
    }

    fn fetched(&self, nova: &Nova) -> Option<Address> {
        let role = self.role(&nova.memory, nova.cpu.instruction_address());
        (role == Role::Enter).then(|| self.entered(nova))
    }

    fn cell(&self, dictionary: &Dictionary, address: Address) -> Cell {
        use Behaviour::*;
        let entry = dictionary.read(address).address();
        let behaviour = dictionary.behaviour(entry);
        let after = address.offset(1);
        let data = dictionary.read(after);
        let (inline, words) = match behaviour {
            Literal => (Inline::Number(data), 1),
            String => (Inline::Text(data.0.into()), 1 + usize::from(data.0)),
            Branch | ZeroBranch | QueryDo | Loop | PlusLoop => {
                (Inline::Target(after.offset(data.signed().into())), 1)
            }
            SetCode if dictionary.is_does_part(after) => (Inline::Does, 2),
            SetCode => (Inline::Code, 0),
            _ => (Inline::Nothing, 0),
        };
        Cell {
            address,
            entry,
            behaviour,
            inline,
            length: 1 + words,
        }
    }
}
