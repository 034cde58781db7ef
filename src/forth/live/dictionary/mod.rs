//! The dictionary of a running Forth, read from emulated memory.
//!
//! Nothing in core is trusted. A link is followed only downward, so a wrecked or circular chain
//! cannot be endless. The ROM's entries come from its build, which also knows the headerless ones.
//!
//! `behaviour` tells what an entry does, and `cells` what each of its words means.

mod behaviour;
mod cells;

pub use behaviour::{Behaviour, Behaviours};
pub use cells::{Cell, Meaning};

use super::Runtime;
use super::names::{LETTER_BITS, Names};
use crate::forth::rom::packed_name;
use crate::forth::{Kernel, Rom, RomEntry, glossary};
use crate::nova::{Address, MemoryKind, Nova, Word};

/// The link and the two words of the name.
const HEADER_WORDS: i32 = 3;

pub struct Dictionary<'a> {
    pub nova: &'a Nova,
    pub rom: &'a Rom,
    pub runtime: &'a Runtime,
    names: &'a Names,
    whole_names: bool,
    /// In order of address.
    in_core: Vec<Entry>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    /// Its first word. A headerless entry starts at its code field.
    pub start: Address,
    /// Its code field.
    pub address: Address,
    pub last: Address,
}

impl Entry {
    pub fn has_header(&self) -> bool {
        self.start < self.address
    }

    pub fn link(&self) -> Address {
        self.address.offset(-HEADER_WORDS)
    }
}

impl From<&RomEntry> for Entry {
    fn from(entry: &RomEntry) -> Self {
        Self {
            start: entry.start,
            address: entry.code_field,
            last: entry.last,
        }
    }
}

impl<'a> Dictionary<'a> {
    pub fn new(nova: &'a Nova, runtime: &'a Runtime, names: &'a Names) -> Self {
        let kernel = runtime.kernel.as_ref();
        let mut dictionary = Self {
            nova,
            rom: &runtime.rom,
            runtime,
            names,
            whole_names: kernel.is_some_and(|kernel| kernel.standard),
            in_core: Vec::new(),
        };
        if let Some(kernel) = kernel {
            dictionary.follow_links(kernel, kernel.dictionary, nova.peek(kernel.dp).address());
        }
        dictionary
    }

    pub fn read(&self, address: Address) -> Word {
        self.nova.peek(address)
    }

    /// Oldest first.
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = Entry> {
        let in_rom = self.rom.entries.iter().map(Entry::from);
        in_rom.chain(self.in_core.iter().copied())
    }

    /// The entries that the Nova has made, oldest first.
    pub fn in_core(&self) -> &[Entry] {
        &self.in_core
    }

    /// The entry that `address` is part of.
    pub fn owner(&self, address: Address) -> Option<Entry> {
        let index = self.in_core.partition_point(|entry| entry.last < address);
        let in_core = (self.in_core.get(index)).filter(|entry| entry.start <= address);
        (in_core.copied()).or_else(|| self.rom.entry_at(address).map(Entry::from))
    }

    /// The entry whose code field is at `address`.
    pub fn entry_at(&self, address: Address) -> Option<Entry> {
        self.owner(address).filter(|entry| entry.address == address)
    }

    /// The newest entry of this name, in any case. Headerless entries in the ROM count.
    pub fn find(&self, name: &str) -> Option<Entry> {
        let packed = packed_name(name);
        self.entries()
            .rev()
            .find(|entry| match self.rom_entry(entry) {
                Some(in_rom) => in_rom.name.eq_ignore_ascii_case(name),
                None if self.packed(entry.address) != packed => false,
                None => {
                    (self.whole_name(entry)).is_none_or(|whole| whole.eq_ignore_ascii_case(name))
                }
            })
    }

    pub fn name(&self, entry: &Entry) -> String {
        match self.rom_entry(entry) {
            Some(in_rom) => in_rom.name.clone(),
            None if self.kept_name(entry).0 == 0 => format!(":NONAME@{}", entry.address),
            None => (self.whole_name(entry)).unwrap_or_else(|| {
                let (length, letters) = self.kept_name(entry);
                format!("{letters:_<length$}")
            }),
        }
    }

    /// The name of the entry at `address`, or if there is none, the address.
    pub fn name_at(&self, address: Address) -> String {
        (self.entry_at(address)).map_or_else(|| address.to_string(), |entry| self.name(&entry))
    }

    /// `SQUARE+2`, counted from the code field.
    pub fn place(&self, address: Address) -> Option<String> {
        let entry = self.owner(address)?;
        Some(
            match i32::from(address.get()) - i32::from(entry.address.get()) {
                0 => self.name(&entry),
                offset => format!("{}{offset:+}", self.name(&entry)),
            },
        )
    }

    /// What a header keeps of a name: its length, and up to three letters.
    pub fn kept_name(&self, entry: &Entry) -> (usize, String) {
        let [[length, first], [second, third]] =
            self.packed(entry.address).map(|word| word.0.to_be_bytes());
        let letters = [first, second, third].into_iter().take(length.into());
        (length.into(), letters.map(printable).collect())
    }

    pub fn is_immediate(&self, entry: &Entry) -> bool {
        entry.has_header() && self.read(entry.address.offset(-1)).top_bit()
    }

    /// The stack comment and summary that the ROM's source gives.
    pub fn summary(&self, entry: &Entry) -> Option<String> {
        let described = glossary::describe(&self.rom_entry(entry)?.line.text)?;
        Some(format!("( {} ) {}", described.stack, described.summary))
    }

    pub fn behaviour(&self, entry: Address) -> Behaviour {
        self.runtime.behaviour(self.nova, entry)
    }

    pub fn is_does_part(&self, address: Address) -> bool {
        (self.runtime.behaviours).is_does_part(&self.nova.memory, address)
    }

    /// Characters that are stored one to a word.
    pub fn text(&self, start: Address, length: usize) -> String {
        let words = (0..length as i32).map(|index| self.read(start.offset(index)));
        words.map(|word| printable(word.0 as u8)).collect()
    }

    fn rom_entry(&self, entry: &Entry) -> Option<&RomEntry> {
        self.rom.entry_at(entry.address)
    }

    fn packed(&self, entry: Address) -> [Word; 2] {
        let [first, second] = [-2, -1].map(|offset| self.read(entry.offset(offset)));
        [first, Word(second.0 & LETTER_BITS)]
    }

    fn whole_name(&self, entry: &Entry) -> Option<String> {
        if self.whole_names {
            Some(self.text(entry.start, entry.link().index() - entry.start.index()))
        } else {
            self.names.get(self.nova, entry.address).map(str::to_owned)
        }
    }

    fn follow_links(&mut self, kernel: &Kernel, floor: Address, here: Address) {
        let [latest, newest] = [kernel.latest, kernel.newest].map(|cell| self.read(cell).address());
        // An entry that is still being compiled is linked to the rest, but nothing leads to it.
        let hidden = self.read(kernel.unfinished).0 != 0
            && self.read(newest.offset(-HEADER_WORDS)).address() == latest
            && (floor..here).contains(&newest);
        let mut address = if hidden { newest } else { latest };
        let mut end = here.index().max(address.index() + 1);
        while address.index() < end && self.nova.memory.kind(address) == MemoryKind::Core {
            let letters = self.packed(address)[0].0 >> 8;
            let header = HEADER_WORDS as u16 + if self.whole_names { letters } else { 0 };
            let start = Address::new(address.get().saturating_sub(header));
            if start < floor {
                break;
            }
            let entry = Entry {
                start,
                address,
                last: Address::new(end as u16 - 1),
            };
            self.in_core.push(entry);
            (address, end) = (self.read(entry.link()).address(), start.index());
            // A store just past an array spoils the next link. The host saw what came before it.
            if !(floor..start).contains(&address) && self.rom.entry_at(address).is_none() {
                address = self.names.last_below(self.nova, start).unwrap_or(address);
            }
        }
        self.in_core.reverse();
    }
}

fn printable(byte: u8) -> char {
    let character = char::from(byte & 0o177);
    if character.is_control() {
        '?'
    } else {
        character
    }
}
