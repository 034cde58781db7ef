//! A finished program's symbols, by name and by address.

use crate::nova::{Address, Word};
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub value: Word,
    pub kind: SymbolKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    /// `NAME:`
    Label,
    /// `NAME = ...`
    Value,
}

/// Names are kept in upper case, and found in any case.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Symbols {
    by_name: BTreeMap<Arc<str>, Symbol>,
    by_address: BTreeMap<Address, Arc<str>>,
}

impl Symbols {
    pub fn get(&self, name: &str) -> Option<Symbol> {
        self.by_name
            .get(name.to_ascii_uppercase().as_str())
            .copied()
    }

    pub fn value(&self, name: &str) -> Option<Word> {
        Some(self.get(name)?.value)
    }

    /// The value of `name`, as an address.
    pub fn address(&self, name: &str) -> Option<Address> {
        Some(self.value(name)?.address())
    }

    /// In order of name.
    pub fn iter(&self) -> impl Iterator<Item = (&str, Symbol)> {
        self.by_name.iter().map(|(name, symbol)| (&**name, *symbol))
    }

    /// The last label of `address`, or else a value that an instruction used as that address,
    /// as `IC` is after `IC = 20` and `LDA 3,@IC`.
    pub fn name_at(&self, address: Address) -> Option<&str> {
        self.by_address.get(&address).map(|name| &**name)
    }

    /// The nearest name at or below `address`, and the address that it names.
    pub fn name_before(&self, address: Address) -> Option<(&str, Address)> {
        let (&found, name) = self.by_address.range(..=address).next_back()?;
        Some((name, found))
    }

    pub fn insert(&mut self, name: Arc<str>, symbol: Symbol) {
        self.by_name.insert(name, symbol);
    }

    /// All that [`Symbols::name_at`] knows.
    pub fn address_names(&self) -> &BTreeMap<Address, Arc<str>> {
        &self.by_address
    }

    pub fn name_address(&mut self, address: Address, name: Arc<str>) {
        self.by_address.insert(address, name);
    }
}
