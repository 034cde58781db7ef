//! What the Forth sources say of their words. A word is described on the line that defines it:
//!
//! ```text
//! : SPACES ( n -- ) \ Prints n spaces.
//! ```

use super::{Edition, library};
use crate::files::{Source, bundled};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Description<'a> {
    pub name: &'a str,
    /// Without its parentheses.
    pub stack: &'a str,
    pub summary: &'a str,
}

/// The description on this line, if it has both a stack comment and a summary.
pub fn describe(line: &str) -> Option<Description<'_>> {
    let line = line.strip_prefix("| ").unwrap_or(line);
    if line.starts_with([' ', '\\']) {
        return None;
    }
    let (before, summary) = line.split_once(" ) \\ ")?;
    let (definition, stack) = before.rsplit_once(" ( ")?;
    let name = match definition.split_whitespace().collect::<Vec<_>>()[..] {
        [":" | "PRIMITIVE" | "CODE" | "CREATE", name, ..] | [.., name] => name,
        [] => return None,
    };
    Some(Description {
        name,
        stack,
        summary,
    })
}

/// The words that a source describes, with the line number and `\ --- Heading` of each.
pub fn descriptions(source: &Source) -> Vec<(usize, &str, Description<'_>)> {
    let mut heading = "";
    let mut found = Vec::new();
    for (number, line) in (1..).zip(source.text.lines()) {
        heading = line.strip_prefix("\\ --- ").unwrap_or(heading);
        found.extend(describe(line).map(|description| (number, heading, description)));
    }
    found
}

/// What a library or an example is, from its first line: `\ NAME: summary`.
pub fn summary(source: &Source) -> &str {
    let title = source.line(1).and_then(|line| line.split_once(": "));
    title.map_or("", |(_, summary)| summary)
}

/// Says where else to find a word that the running Forth lacks.
pub fn elsewhere(word: &str, running: Edition) -> Option<String> {
    let has_word = |source: &Source, standard| {
        let mut described = library::lines_for(source, standard).filter_map(describe);
        described.any(|described| described.name.eq_ignore_ascii_case(word))
    };
    let is_in = |folder| (bundled::list(folder).iter()).any(|source| has_word(source, true));
    let is_standard = is_in("roms/nucleus") || is_in("roms/standard");
    let mut places = Vec::new();
    for library in library::all() {
        let name = bundled::stem(&library);
        if has_word(&library, running >= Edition::Standard) {
            places.push(format!("in the library `{name}` (--lib {name})"));
        } else if has_word(&library, true) && !is_standard {
            places.push(format!(
                "in the library `{name}` on the machine `standard` (--machine standard --lib {name})"
            ));
        }
    }
    if running == Edition::Period && is_standard {
        places.push(on_machine("standard"));
    } else if running < Edition::Full && places.is_empty() && is_in("roms/full") {
        places.push(on_machine("full"));
    }
    (!places.is_empty()).then(|| format!("it is {}", places.join(" and ")))
}

pub fn on_machine(name: &str) -> String {
    format!("on the machine `{name}` (--machine {name})")
}
