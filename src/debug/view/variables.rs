//! The user's variables, values and arrays.

use super::ForthInspector;
use super::floats_and_locals::FLOAT_CELLS;
use crate::forth::{Behaviour, Entry};
use crate::nova::{Address, Word};

/// Of a longer array, only so many cells are read.
const MOST_CELLS: usize = 1024;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    pub name: String,
    /// Of its first cell.
    pub address: Address,
    pub length: usize,
    /// Each cell in BASE, or else the one float that they hold.
    pub values: Vec<String>,
}

impl ForthInspector<'_> {
    /// Oldest first. One that has been redefined is left out.
    pub fn variables(&self) -> Vec<Variable> {
        let (dictionary, base) = (&self.dictionary, self.base());
        let variable = |entry: &Entry| {
            let (name, address) = (dictionary.name(entry), entry.address.offset(1));
            let length = entry.last.index() - entry.address.index();
            let cell = |index| base.number(dictionary.read(address.offset(index as i32)));
            (length > 0 && dictionary.find(&name) == Some(*entry)).then(|| Variable {
                name,
                address,
                length,
                values: match self.is_float(address) {
                    true => vec![self.float_at(address)],
                    false => (0..length.min(MOST_CELLS)).map(cell).collect(),
                },
            })
        };
        let own = dictionary.in_core().iter();
        own.filter(|entry| self.holds_data(entry) && self.is_users(entry.address))
            .filter_map(variable)
            .collect()
    }

    /// Whether the value of an FVARIABLE or an FVALUE begins here.
    pub fn is_float(&self, address: Address) -> bool {
        self.dictionary.owner(address).is_some_and(|entry| {
            entry.address.offset(1) == address
                && entry.address.offset(FLOAT_CELLS as i32) == entry.last
                && self.holds_float(&entry)
        })
    }

    /// `FEET+1`, if this is an address in a variable or an array, or just past one.
    pub fn data_name(&self, address: Address) -> Option<String> {
        let owner = match self.dictionary.owner(address) {
            Some(next) if next.start == address => self.dictionary.owner(address.offset(-1)),
            owner => owner,
        };
        let entry = owner.filter(|entry| entry.address < address && self.holds_data(entry))?;
        let name = self.dictionary.name(&entry);
        Some(match address.index() - entry.address.index() - 1 {
            0 => name,
            offset => format!("{name}+{offset}"),
        })
    }

    /// What a stack item points at, if it is the address of some data or of a word in core.
    pub fn item_name(&self, item: Word) -> Option<String> {
        let address = Some(item.address()).filter(|_| !item.top_bit())?;
        let mut in_core = self.dictionary.in_core().iter();
        let word = in_core.find(|entry| entry.address == address);
        (word.map(|entry| format!("' {}", self.dictionary.name(entry))))
            .or_else(|| self.data_name(address))
    }

    fn holds_data(&self, entry: &Entry) -> bool {
        let code = self.dictionary.read(entry.address).address();
        match self.dictionary.behaviour(entry.address) {
            Behaviour::Variable | Behaviour::Value => true,
            // What the ROM and the libraries keep in such words, a marker or a task, is their own.
            Behaviour::Does => self.is_users(code),
            _ => self.has_code(entry, "DO2VALUE") || self.has_code(entry, "DOFVALUE"),
        }
    }

    /// An FVARIABLE has the code of any variable, so only its source tells.
    fn holds_float(&self, entry: &Entry) -> bool {
        let maker = self.span(entry.address).map(|span| span.text());
        self.has_code(entry, "DOFVALUE")
            || maker.is_some_and(|it| it.eq_ignore_ascii_case("FVARIABLE"))
    }

    fn has_code(&self, entry: &Entry, label: &str) -> bool {
        let code = self.dictionary.read(entry.address).address();
        self.runtime.rom.symbols.address(label) == Some(code)
    }
}
