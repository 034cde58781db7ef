//! Names that the period ROM cannot tell apart, since it keeps only a length and three letters.

use super::messages::Scene;
use crate::forth::library;
use std::collections::HashSet;

/// Enough for any real dictionary; it keeps memory bounded.
const MOST_PAIRS: usize = 1000;

/// The pairs that have been warned of.
#[derive(Default)]
pub struct Collisions(HashSet<[String; 2]>);

impl Collisions {
    /// A warning, if the entry that a search has just found has another whole name.
    pub fn check(&mut self, scene: &Scene) -> Option<String> {
        let found = scene.namesake(scene.nova.cpu.ac[3].address())?;
        let sought = scene.last_word().to_ascii_uppercase();
        let mut pair = [sought.clone(), found.to_owned()];
        pair.sort();
        let is_news =
            !library::tells_apart(&pair) && self.0.len() < MOST_PAIRS && self.0.insert(pair);
        is_news.then(|| format!(
            "{sought} and {found} collide: this ROM keeps only a name's length and first three letters"
        ))
    }
}
