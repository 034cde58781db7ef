//! Names that the period ROM cannot tell apart, since it keeps only a length and three letters.

use super::messages::Messages;
use crate::forth::library;
use std::collections::HashSet;
use std::sync::Arc;

/// Enough for any real dictionary; it keeps memory bounded.
const MOST_PAIRS: usize = 1000;

/// The pairs that the user has been warned of.
#[derive(Clone, Default)]
pub struct Collisions(Arc<HashSet<[String; 2]>>);

impl Collisions {
    /// A warning, if the entry that a search has just found has another whole name.
    pub fn check(&mut self, messages: &Messages) -> Option<String> {
        let found = messages.namesake(messages.nova.cpu.ac[3].address())?;
        let sought = messages.last_word().to_ascii_uppercase();
        let mut pair = [sought.clone(), found.to_owned()];
        pair.sort();
        let is_new = !library::tells_apart(&pair)
            && self.0.len() < MOST_PAIRS
            && Arc::make_mut(&mut self.0).insert(pair);
        is_new.then(|| format!(
            "{sought} and {found} collide: this ROM keeps only a name's length and first three letters"
        ))
    }
}
