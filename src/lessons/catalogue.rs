//! The bundled lessons, and finding a lesson by its name, its number or its path.

use super::format::Script;
use crate::files::{Diagnostic, Files, KIB, Source, bundled};
use std::path::Path;

const FOLDER: &str = "lessons";
const MAX_BYTES: usize = 64 * KIB;

pub struct Listing {
    pub name: String,
    pub title: String,
}

/// The bundled lessons, in the order in which they are to be taken.
pub fn listings() -> Vec<Listing> {
    let listing = |source: &Source| {
        Some(Listing {
            name: name_of(source).into(),
            title: Script::parse(source).ok()?.title,
        })
    };
    bundled::list(FOLDER).iter().filter_map(listing).collect()
}

/// Gives the lesson's name, which for a file of the user's is its path, and its text.
pub fn find(files: &Files, wanted: &str) -> Result<(String, Source), Diagnostic> {
    let all = bundled::list(FOLDER);
    let is_wanted = |(number, source): &(usize, &Source)| {
        name_of(source).eq_ignore_ascii_case(wanted) || wanted.parse() == Ok(*number)
    };
    if let Some((_, source)) = (1..).zip(&all).find(is_wanted) {
        return Ok((name_of(source).into(), source.clone()));
    }
    let path = Path::new(wanted);
    if files.exists(path) || wanted.contains(['.', '/', '\\']) {
        return Ok((wanted.into(), files.source(path, MAX_BYTES)?));
    }
    let names = Vec::from_iter(all.iter().map(name_of));
    Err(Diagnostic::new(format!("there is no lesson `{wanted}`"))
        .with_suggestion(wanted, &names)
        .with_note(format!("give one of {}, or a file", names.join(", "))))
}

/// `next` for `lessons/02-next.lesson`.
fn name_of(source: &Source) -> &str {
    let name = source.name.trim_end_matches(".lesson");
    name.split_once('-').map_or(name, |(_, name)| name)
}
