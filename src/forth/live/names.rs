//! The whole names of the user's words, which the period dictionary has no room for.

use crate::forth::rom::packed_name;
use crate::nova::{Address, Nova, Word};
use std::collections::BTreeMap;

/// The bits of an entry's second name word that are letters and not marks.
pub(super) const LETTER_BITS: u16 = 0o77_577;

/// Names in upper case, by code field address, as the host saw them defined.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names(BTreeMap<Address, String>);

impl Names {
    /// Notes a new entry. Any that were above it have been forgotten.
    pub fn record(&mut self, code_field: Address, name: &str) {
        self.0.split_off(&code_field);
        self.0.insert(code_field, name.to_ascii_uppercase());
    }

    /// The name of the entry at `code_field`, if memory still agrees with it.
    pub fn get(&self, nova: &Nova, code_field: Address) -> Option<&str> {
        let name = self.0.get(&code_field)?;
        let [first, second] = [-2, -1].map(|offset| nova.peek(code_field.offset(offset)));
        (packed_name(name) == [first, Word(second.0 & LETTER_BITS)]).then_some(name)
    }

    pub fn by_code_field(&self) -> &BTreeMap<Address, String> {
        &self.0
    }

    pub fn all(&self) -> impl Iterator<Item = &str> {
        self.0.values().map(String::as_str)
    }
}
