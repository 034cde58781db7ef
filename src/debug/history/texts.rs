//! The whole text of each file that the Forth has read, as it was then. The source map keeps only
//! the lines that compiled something.

use crate::files::{Files, MIB, Source, bundled};
use crate::forth::{Author, Line, Supervisor};
use crate::machine::Machine;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

/// Of a larger file, only the lines in the source map can be shown.
const MOST_BYTES: usize = 4 * MIB;
/// This many lines on each side help to find a line again after an edit.
const NEIGHBOURS: u8 = 8;

/// In order of loading.
#[derive(Default)]
pub struct SourceTexts(Vec<(Arc<str>, Option<Source>)>);

impl SourceTexts {
    /// For a machine that may have come from a snapshot.
    pub fn of(machine: &Machine) -> Self {
        let mut texts = Self::default();
        let forth = machine.nova.forth().into_iter();
        for line in forth.flat_map(|forth| forth.sources.map().lines()) {
            texts.on_line(line, machine.files());
        }
        texts
    }

    /// The user's files.
    pub fn names(&self) -> impl Iterator<Item = &Arc<str>> {
        self.0.iter().map(|(name, _)| name)
    }

    /// A file is read again when its first line is typed.
    pub fn on_line(&mut self, line: &Line, files: &Files) {
        let known = self.0.iter().position(|(name, _)| *name == line.file);
        match known {
            _ if line.author != Author::User || line.file.starts_with('<') => {}
            Some(index) if line.number == 1 => self.0[index].1 = read(files, &line.file),
            Some(_) => {}
            None => self.0.push((line.file.clone(), read(files, &line.file))),
        }
    }

    /// A file that no longer holds what was loaded from it.
    pub fn changed(&self, files: &Files) -> Option<&Arc<str>> {
        let differs = |name, old: &Source| read(files, name).is_some_and(|new| new != *old);
        let mut texts = self.0.iter();
        let found = texts.find(|(name, text)| text.as_ref().is_some_and(|old| differs(name, old)));
        found.map(|(name, _)| name)
    }

    /// The number that a line has now, in a file that may have been edited since it was loaded.
    pub fn line_now(
        &self,
        is_file: impl Fn(&str) -> bool,
        number: usize,
        files: &Files,
    ) -> Option<usize> {
        let (name, old) = self.0.iter().find(|(name, _)| is_file(name))?;
        let (old, new) = (old.as_ref()?, read(files, name)?);
        let [old, new] = [old, &new].map(|it| Vec::from_iter(it.text.lines().map(str::trim)));
        Some(moved_line(&old, &new, number.checked_sub(1)?)? + 1)
    }

    /// A file's lines, by number. If its text is missing, or is not what the Forth was made from,
    /// there are only the lines that the Forth has kept.
    pub fn lines(
        &self,
        file: &str,
        forth: &Supervisor,
        files: &Files,
    ) -> BTreeMap<usize, Arc<str>> {
        let maps = [&forth.runtime().rom.sources, forth.sources.map()];
        let all = maps.into_iter().flat_map(|map| map.lines());
        let kept = all
            .chain(forth.sources.last_line())
            .filter(|line| *line.file == *file);
        let kept = BTreeMap::from_iter(kept.map(|line| (line.number, line.text.clone())));
        let text = match self.0.iter().find(|(name, _)| **name == *file) {
            Some((_, text)) => text.clone(),
            None => read(files, file),
        };
        let whole = text
            .iter()
            .flat_map(|source| source.text.lines().map(Arc::from));
        let whole: BTreeMap<usize, Arc<str>> = (1..).zip(whole).collect();
        // A file that was edited and included again leaves its old lines in the map too.
        let reloaded = forth
            .sources
            .map()
            .lines()
            .filter(|line| *line.file == *file);
        let numbers = Vec::from_iter(reloaded.map(|line| line.number));
        let agrees = kept
            .iter()
            .all(|(number, text)| whole.get(number) == Some(text));
        match !whole.is_empty() && (agrees || !numbers.is_sorted_by(|a, b| a < b)) {
            true => whole,
            false => kept,
        }
    }
}

/// The index in `new` of the old line at `index`. A line that was itself edited keeps its distance
/// from the nearest one above it that was not.
fn moved_line(old: &[&str], new: &[&str], index: usize) -> Option<usize> {
    (0..=index.min(NEIGHBOURS.into()))
        .find_map(|above| Some(same_line(old, new, index - above)? + above))
}

/// Of the new lines with this old line's text, the one that has kept the most neighbours, and then
/// the nearest.
fn same_line(old: &[&str], new: &[&str], from: usize) -> Option<usize> {
    let (text, reach) = (old.get(from)?, isize::from(NEIGHBOURS));
    let neighbours_kept = |to: usize| {
        let is_kept = |&by: &isize| {
            old.get(from.wrapping_add_signed(by)) == new.get(to.wrapping_add_signed(by))
        };
        (-reach..=reach).filter(is_kept).count()
    };
    let candidates = (0..new.len()).filter(|&to| new[to] == *text);
    candidates.max_by_key(|&to| (neighbours_kept(to), Reverse(to.abs_diff(from))))
}

/// A pipe cannot be read twice, so only a plain file is.
fn read(files: &Files, name: &str) -> Option<Source> {
    let path = Path::new(name);
    match files.is_file(path) {
        true => files.source(path, MOST_BYTES).ok(),
        false => bundled::get(name),
    }
}

#[cfg(test)]
mod tests {
    use super::moved_line;

    #[test]
    fn a_line_is_followed_through_an_edit() {
        let old = [": A", "1", "LOOP ;", ": B", "2", "LOOP ;"];
        let new = [
            "remark", "remark", "remark", ": A", "1", "LOOP ;", ": B", "3", "LOOP ;",
        ];
        let moved = Vec::from_iter((0..old.len()).map(|index| moved_line(&old, &new, index)));
        assert_eq!(moved, [3, 4, 5, 6, 7, 8].map(Some));
        assert_eq!(moved_line(&old, &[], 2), None);
    }
}
