//! What each word of an entry means: header, code field, call, operand, code or data.

use super::{Behaviour, Dictionary, Entry};
use crate::nova::Address;

#[derive(Clone, Copy)]
pub struct Cell {
    pub address: Address,
    pub meaning: Meaning,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    /// A letter of a whole name.
    Letter,
    Link,
    /// The length and first letter, and then the other two with the marks.
    Name {
        first: bool,
    },
    CodeField,
    Call(Address),
    Literal,
    /// The count of a string.
    Count(usize),
    Character,
    /// The first word of a float. The other three are data.
    Float,
    /// It points at a local's declaration.
    Local,
    Offset(Address),
    Code,
    Data,
    /// Part of a listed word's thread.
    Listed,
}

impl Dictionary<'_> {
    /// Every word of the entry, in order.
    pub fn cells(&self, entry: &Entry) -> Vec<Cell> {
        let mut meanings = Vec::new();
        if entry.has_header() {
            meanings.resize(entry.link().index() - entry.start.index(), Meaning::Letter);
            meanings.push(Meaning::Link);
            meanings.extend([true, false].map(|first| Meaning::Name { first }));
        }
        let listed = self.runtime.listed(entry.address);
        if listed.is_none_or(|word| {
            word.code != entry.address
                && word
                    .items
                    .first()
                    .is_none_or(|item| item.address > entry.address)
        }) {
            meanings.push(Meaning::CodeField);
        }
        let rest = match self.behaviour(entry.address) {
            Behaviour::Colon if listed.is_some() => Meaning::Listed,
            Behaviour::Constant => Meaning::Data,
            Behaviour::Float => {
                meanings.push(Meaning::Float);
                Meaning::Data
            }
            _ if listed.is_some() => Meaning::Code,
            Behaviour::Colon | Behaviour::SetCode => self.read_thread(entry, &mut meanings),
            _ if self.read(entry.address) == entry.address.offset(1).word() => Meaning::Code,
            _ => Meaning::Data,
        };
        meanings.resize(entry.last.index() + 1 - entry.start.index(), rest);
        let addresses = (entry.start.get()..=u16::MAX).map(Address::new);
        let cells = addresses.zip(meanings);
        cells
            .map(|(address, meaning)| Cell { address, meaning })
            .collect()
    }

    /// Adds the meanings of a thread's words, and returns the meaning of whatever follows it.
    fn read_thread(&self, entry: &Entry, meanings: &mut Vec<Meaning>) -> Meaning {
        let mut may_end = false;
        while entry.start.index() + meanings.len() <= entry.last.index() {
            let address = entry.start.offset(meanings.len() as i32);
            let after = address.offset(1);
            let (called, operand) = (self.read(address).address(), self.read(after));
            if may_end && self.entry_at(called).is_none() {
                break;
            }
            let behaviour = self.behaviour(called);
            may_end = behaviour == Behaviour::Exit;
            meanings.push(Meaning::Call(called));
            match behaviour {
                Behaviour::Literal | Behaviour::Release => meanings.push(Meaning::Literal),
                Behaviour::String => self.read_string(entry, meanings),
                Behaviour::FloatLiteral => {
                    meanings.push(Meaning::Float);
                    meanings.extend([Meaning::Data; 3]);
                }
                Behaviour::Local => meanings.push(Meaning::Local),
                Behaviour::Declare => {
                    meanings.resize(meanings.len() + self.offset_of("LOCAL_NAME"), Meaning::Data);
                    self.read_string(entry, meanings);
                }
                // A quotation's code field follows the branch that jumps over it.
                Behaviour::Branch if self.behaviour(after.offset(1)) == Behaviour::Colon => {
                    let end = Meaning::Offset(after.offset(operand.signed().into()));
                    meanings.extend([end, Meaning::CodeField]);
                }
                _ if behaviour.branches() => {
                    meanings.push(Meaning::Offset(after.offset(operand.signed().into())))
                }
                Behaviour::SetCode if self.is_does_part(after) => {
                    meanings.extend([Meaning::Code; 2])
                }
                Behaviour::SetCode => return Meaning::Code,
                _ => {}
            }
        }
        Meaning::Data
    }

    /// Adds the meanings of a count and its characters.
    fn read_string(&self, entry: &Entry, meanings: &mut Vec<Meaning>) {
        let count = entry.start.offset(meanings.len() as i32);
        let length = usize::from(self.read(count).0);
        let room = entry.last.index().saturating_sub(count.index());
        meanings.push(Meaning::Count(length));
        meanings.resize(meanings.len() + length.min(room), Meaning::Character);
    }

    /// The place of a field in one of the ROM's records.
    pub fn offset_of(&self, field: &str) -> usize {
        self.rom.symbols.value(field).unwrap_or_default().0.into()
    }

    /// Each call in an entry's thread: its cell, and the word called.
    pub fn calls(&self, entry: &Entry) -> Vec<(Address, Address)> {
        let call = |cell: Cell| match cell.meaning {
            Meaning::Call(called) => Some((cell.address, called)),
            _ => None,
        };
        match self.runtime.listed(entry.address) {
            Some(word) => (word.items.iter())
                .map(|item| (item.address, item.called))
                .collect(),
            None => self.cells(entry).into_iter().filter_map(call).collect(),
        }
    }
}
