//! What machine files and timing files share: the syntax, the version, and errors with a place.

use crate::files::{Diagnostic, KIB, Source};
use ron::extensions::Extensions;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::fmt::Display;
use std::ops::Range;

pub const MAX_BYTES: usize = 64 * KIB;

/// The `version` field, which can only hold a version that we read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
pub struct Version;

impl TryFrom<u32> for Version {
    type Error = String;

    fn try_from(version: u32) -> Result<Self, String> {
        match version {
            1 => Ok(Self),
            _ => Err(format!(
                "the file is version {version}, and this novaforth reads version 1"
            )),
        }
    }
}

impl From<Version> for u32 {
    fn from(_: Version) -> Self {
        1
    }
}

pub fn parse<T: DeserializeOwned>(source: &Source) -> Result<T, Diagnostic> {
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    options.from_str(&source.text).map_err(|error| {
        let place = error.span.start;
        let at = |cause: &dyn Display| Diagnostic::at(source, place.line, place.col, cause);
        let unknown = |what, found: &str, known: &[&str]| {
            at(&format_args!("unknown {what} `{found}`"))
                .with_suggestion(found, known)
                .with_note(format_args!("the choices are {}", known.join(", ")))
        };
        match &error.code {
            ron::Error::NoSuchStructField {
                expected, found, ..
            } => unknown("field", found, expected),
            ron::Error::NoSuchEnumVariant {
                expected, found, ..
            } => unknown("name", found, expected),
            ron::Error::MissingStructField { field, .. } => {
                at(&format_args!("the field `{field}` is missing"))
            }
            other => at(other),
        }
    })
}

/// An error for a fault that shows only after parsing. It points at the last of the fields in
/// `place`, each of which is the next of its name after the one before.
pub fn error_at(source: &Source, place: &[&str], cause: impl Display) -> Diagnostic {
    let mut fields = fields(&source.text);
    let mut found = None;
    for &name in place {
        found = fields
            .find(|span| source.text[span.clone()] == *name)
            .or(found);
    }
    match found {
        Some(span) => Diagnostic::at_span(source, span, cause),
        None => Diagnostic::in_file(&source.name, cause),
    }
}

/// Where each name is that has a colon after it, outside comments and strings.
fn fields(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let (start, rest) = (at, &text[at..]);
            let past = |end: &str| rest[2..].find(end).map(|found| 2 + found + end.len());
            let name = rest.find(|c: char| !c.is_alphanumeric() && c != '_');
            let length = match rest.chars().next()? {
                '/' if rest.starts_with("//") => past("\n"),
                '/' if rest.starts_with("/*") => past("*/"),
                '"' => string_length(rest),
                other => name.map(|name| name.max(other.len_utf8())),
            };
            at += length?;
            if name != Some(0) && text[at..].trim_start().starts_with(':') {
                return Some(start..at);
            }
        }
    })
}

fn string_length(text: &str) -> Option<usize> {
    let mut quotes = text.match_indices('"').skip(1);
    let (end, _) = quotes.find(|&(at, _)| !text[..at].ends_with('\\'))?;
    Some(end + 1)
}
