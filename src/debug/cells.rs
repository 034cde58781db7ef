//! An entry, word by word: what each word is, and what it says.

use super::forth::Inspection;
use crate::asm::{WordKind, disassemble};
use crate::forth::{Behaviour, Entry};
use crate::nova::{Address, Word};

/// The most of a string that one line shows.
const LONGEST_TEXT: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellKind {
    Link,
    Name,
    CodeField,
    Call,
    Literal,
    Text,
    Offset,
    Code,
    Data,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CellLine {
    pub address: Address,
    pub word: Word,
    pub text: String,
    pub kind: CellKind,
    /// Where a branch leads.
    pub target: Option<Address>,
}

/// A word of an entry, known but not yet put into text.
#[derive(Clone, Copy)]
pub struct Part {
    pub address: Address,
    pub meaning: Meaning,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    /// Of a whole name.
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

impl Meaning {
    pub fn kind(self) -> CellKind {
        match self {
            Self::Link => CellKind::Link,
            Self::Letter | Self::Name { .. } => CellKind::Name,
            Self::CodeField => CellKind::CodeField,
            Self::Call(_) | Self::Listed => CellKind::Call,
            Self::Literal => CellKind::Literal,
            Self::Count(_) | Self::Character => CellKind::Text,
            Self::Offset(_) => CellKind::Offset,
            Self::Code => CellKind::Code,
            Self::Data => CellKind::Data,
        }
    }
}

impl Inspection<'_> {
    /// Every word of the entry, in order.
    pub fn parts(&self, entry: &Entry) -> Vec<Part> {
        let mut meanings = Vec::new();
        if entry.has_header() {
            meanings.resize(entry.link().index() - entry.start.index(), Meaning::Letter);
            meanings.push(Meaning::Link);
            meanings.extend([true, false].map(|first| Meaning::Name { first }));
        }
        let listed = self.forth.listed(entry.address);
        if listed.is_none_or(|word| {
            word.code != entry.address
                && word
                    .items
                    .first()
                    .is_none_or(|item| item.address > entry.address)
        }) {
            meanings.push(Meaning::CodeField);
        }
        let rest = match self.dictionary.behaviour(entry.address) {
            Behaviour::Colon if listed.is_some() => Meaning::Listed,
            Behaviour::Constant => Meaning::Data,
            _ if listed.is_some() => Meaning::Code,
            Behaviour::Colon | Behaviour::SetCode => self.read_thread(entry, &mut meanings),
            _ if self.dictionary.read(entry.address) == entry.address.offset(1).word() => {
                Meaning::Code
            }
            _ => Meaning::Data,
        };
        meanings.resize(entry.last.index() + 1 - entry.start.index(), rest);
        let addresses = (entry.start.get()..=u16::MAX).map(Address::new);
        let parts = addresses.zip(meanings);
        parts
            .map(|(address, meaning)| Part { address, meaning })
            .collect()
    }

    /// Adds the meanings of a thread's words, and gives that of whatever follows it.
    fn read_thread(&self, entry: &Entry, meanings: &mut Vec<Meaning>) -> Meaning {
        let mut may_end = false;
        while entry.start.index() + meanings.len() <= entry.last.index() {
            let address = entry.start.offset(meanings.len() as i32);
            let (dictionary, after) = (&self.dictionary, address.offset(1));
            let (called, operand) = (dictionary.read(address).address(), dictionary.read(after));
            if may_end && dictionary.entry_at(called).is_none() {
                break;
            }
            let behaviour = dictionary.behaviour(called);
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
                Behaviour::SetCode if dictionary.is_does_part(after) => {
                    meanings.extend([Meaning::Code; 2])
                }
                Behaviour::SetCode => return Meaning::Code,
                _ => {}
            }
        }
        Meaning::Data
    }

    pub fn line(&self, entry: &Entry, part: &Part) -> CellLine {
        let (dictionary, address) = (&self.dictionary, part.address);
        let word = dictionary.read(address);
        let text = match part.meaning {
            Meaning::Letter | Meaning::Character => format!("'{}'", dictionary.text(address, 1)),
            Meaning::Link => match dictionary.entry_at(word.address()) {
                Some(older) => format!("link to {}", dictionary.name(&older)),
                None => "link to nothing".into(),
            },
            Meaning::Name { first } => self.name_word(entry, first),
            Meaning::CodeField => self.code_name(word.address()),
            Meaning::Call(entry) => dictionary.name_at(entry),
            Meaning::Literal | Meaning::Data => self.number(word),
            Meaning::Listed => {
                let items = self
                    .forth
                    .listed(entry.address)
                    .into_iter()
                    .flat_map(|word| &word.items);
                let here: Vec<_> = items
                    .filter(|item| item.address == address)
                    .map(|item| item.text.as_str())
                    .collect();
                match dictionary
                    .rom
                    .origins
                    .get(&address)
                    .map(|origin| origin.kind)
                {
                    Some(WordKind::Instruction) if here.is_empty() => {
                        disassemble(word, address, &dictionary.rom.symbols)
                    }
                    _ => here.join(" "),
                }
            }
            Meaning::Count(length) => {
                let text = dictionary.text(address.offset(1), length.min(LONGEST_TEXT));
                format!(
                    "\"{text}{}\"",
                    if length > LONGEST_TEXT { "..." } else { "" }
                )
            }
            Meaning::Offset(target) => format!("-> {target}"),
            Meaning::Code => disassemble(word, address, &dictionary.rom.symbols),
        };
        CellLine {
            address,
            word,
            text,
            kind: part.meaning.kind(),
            target: match part.meaning {
                Meaning::Offset(target) => Some(target),
                _ => None,
            },
        }
    }

    /// Each call in an entry's thread: its cell, and the word called.
    pub fn calls(&self, entry: &Entry) -> Vec<(Address, Address)> {
        let call = |part: Part| match part.meaning {
            Meaning::Call(called) => Some((part.address, called)),
            _ => None,
        };
        match self.forth.listed(entry.address) {
            Some(word) => (word.items.iter())
                .map(|item| (item.address, item.called))
                .collect(),
            None => self.parts(entry).into_iter().filter_map(call).collect(),
        }
    }

    /// What to call the machine code that a code field points at.
    pub fn code_name(&self, code: Address) -> String {
        let dictionary = &self.dictionary;
        match (dictionary.owner(code), dictionary.rom.symbols.name_at(code)) {
            (_, Some(label)) if self.forth.kernel.is_none() => label.into(),
            (Some(owner), _) if self.forth.kernel.is_none() => {
                format!("the code of {}", dictionary.name(&owner))
            }
            (Some(owner), _) if code == owner.address.offset(1) => "its own code".into(),
            (Some(owner), _) if dictionary.is_does_part(code) => {
                format!("DOES> in {}", dictionary.name(&owner))
            }
            (Some(owner), _) => format!(";CODE in {}", dictionary.name(&owner)),
            (None, Some(label)) => label.into(),
            (None, None) => format!("code at {code}"),
        }
    }

    fn name_word(&self, entry: &Entry, first: bool) -> String {
        let (length, letters) = self.dictionary.kept_name(entry);
        let (initial, rest) = letters.split_at(letters.len().min(1));
        match first {
            true => format!("{length} {initial}"),
            false if self.dictionary.is_immediate(entry) => format!("  {rest} immediate"),
            false => format!("  {rest}"),
        }
    }

    /// In decimal, with the name of the entry that has this address, if one has.
    fn number(&self, word: Word) -> String {
        match self
            .dictionary
            .entry_at(word.address())
            .filter(|_| !word.top_bit())
        {
            Some(entry) => format!("{} (' {})", word.0, self.dictionary.name(&entry)),
            None => word.signed().to_string(),
        }
    }
}
