//! The whole names of the user's words, which the period dictionary has no room for.

use crate::forth::rom::packed_name;
use crate::nova::{Address, Nova, Word};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The bits of an entry's second name word that are letters and not marks.
pub(super) const LETTER_BITS: u16 = 0o77_577;

/// Names in upper case, by code field address, as the host saw them defined.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Names(Arc<BTreeMap<Address, Arc<str>>>);

impl Names {
    /// Notes a new entry. Any that were above it have been forgotten.
    pub fn record(&mut self, code_field: Address, name: &str) {
        let names = Arc::make_mut(&mut self.0);
        names.split_off(&code_field);
        names.insert(code_field, name.to_ascii_uppercase().into());
    }

    /// The name of the entry at `code_field`, if memory still agrees with it.
    pub fn get(&self, nova: &Nova, code_field: Address) -> Option<&str> {
        let name = self.0.get(&code_field)?;
        let [first, second] = [-2, -1].map(|offset| nova.peek(code_field.offset(offset)));
        (packed_name(name) == [first, Word(second.0 & LETTER_BITS)]).then_some(name)
    }

    /// The code field of the newest entry below `end` that memory still agrees with.
    pub fn last_below(&self, nova: &Nova, end: Address) -> Option<Address> {
        let mut entries = self.0.range(..end).map(|(&entry, _)| entry);
        entries.rfind(|&entry| self.get(nova, entry).is_some())
    }

    /// The names of the entries below `end` that memory still agrees with.
    pub fn below(&self, nova: &Nova, end: Address) -> impl Iterator<Item = &str> {
        (self.0.range(..end)).filter_map(|(&entry, _)| self.get(nova, entry))
    }
}
