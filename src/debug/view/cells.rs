//! The words of an entry, as text.

use super::ForthInspector;
use crate::asm::{WordKind, disassemble};
use crate::forth::{Cell, Entry, ListedWord, Meaning};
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

impl CellKind {
    pub fn of(meaning: Meaning) -> Self {
        match meaning {
            Meaning::Link => Self::Link,
            Meaning::Letter | Meaning::Name { .. } => Self::Name,
            Meaning::CodeField => Self::CodeField,
            Meaning::Call(_) | Meaning::Listed => Self::Call,
            Meaning::Literal | Meaning::Float | Meaning::Local => Self::Literal,
            Meaning::Count(_) | Meaning::Character => Self::Text,
            Meaning::Offset(_) => Self::Offset,
            Meaning::Code => Self::Code,
            Meaning::Data => Self::Data,
        }
    }
}

impl ForthInspector<'_> {
    pub fn line(&self, entry: &Entry, cell: &Cell) -> CellLine {
        let (dictionary, address) = (&self.dictionary, cell.address);
        let word = dictionary.read(address);
        let text = match cell.meaning {
            Meaning::Letter | Meaning::Character => format!("'{}'", dictionary.text(address, 1)),
            Meaning::Link => match dictionary.entry_at(word.address()) {
                Some(older) => format!("link to {}", dictionary.name(&older)),
                None => "link to nothing".into(),
            },
            Meaning::Name { first } => self.name_word(entry, first),
            Meaning::CodeField => self.code_name(word.address()),
            Meaning::Call(entry) => dictionary.name_at(entry),
            Meaning::Literal | Meaning::Data => self.number(word),
            Meaning::Float => self.float_at(address),
            Meaning::Local => self.local_name(word.address()),
            Meaning::Listed => {
                let items = self
                    .runtime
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
            kind: CellKind::of(cell.meaning),
            target: match cell.meaning {
                Meaning::Offset(target) => Some(target),
                _ => None,
            },
        }
    }

    /// A listed word's thread, an item to a line.
    pub fn item_lines(&self, word: &ListedWord) -> Vec<CellLine> {
        let lines = word.items.iter().map(|item| CellLine {
            address: item.address,
            word: self.nova.peek(item.address),
            text: item.text.clone(),
            kind: CellKind::Call,
            target: item.target,
        });
        lines.collect()
    }

    /// What to call the machine code that a code field points at.
    pub fn code_name(&self, code: Address) -> String {
        let dictionary = &self.dictionary;
        match (dictionary.owner(code), dictionary.rom.symbols.name_at(code)) {
            (_, Some(label)) if self.runtime.kernel.is_none() => label.into(),
            (Some(owner), _) if self.runtime.kernel.is_none() => {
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
