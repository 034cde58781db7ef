//! What machine files and timing files share: the syntax, the version, and errors with a place.

use crate::files::{Diagnostic, KIB, Source};
use ron::extensions::Extensions;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::fmt::Display;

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

/// An error that points at a field, for faults that show only after parsing.
pub fn error_at(source: &Source, field: &str, cause: impl Display) -> Diagnostic {
    for (number, line) in (1..).zip(source.text.lines()) {
        let code = line.split("//").next().unwrap_or_default();
        for (start, _) in code.match_indices(field) {
            let (before, after) = (&code[..start], &code[start + field.len()..]);
            let begins_name = !before.ends_with(|c: char| c.is_alphanumeric() || c == '_');
            let quoted = before.matches('"').count() % 2 == 1;
            if begins_name && !quoted && after.trim_start().starts_with(':') {
                let span = start..start + field.len();
                return Diagnostic::in_line(&source.name, number, line, span, cause);
            }
        }
    }
    Diagnostic::in_file(&source.name, cause)
}
