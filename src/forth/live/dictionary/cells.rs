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
                Behaviour::Literal => meanings.push(Meaning::Literal),
                Behaviour::String => {
                    let length = usize::from(operand.0);
                    let room = entry.last.index() - address.index();
                    meanings.push(Meaning::Count(length));
                    meanings.resize(meanings.len() + length.min(room), Meaning::Character);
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
