//! The comments that tell the runner what a suite needs and what it should print.

use crate::files::{Diagnostic, Source, unescape};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Keys,
    Reader,
    Prints,
    Punches,
    Lists,
    Fails,
}

#[derive(Default)]
pub struct Directives {
    pub machines: Vec<String>,
    pub libraries: Vec<String>,
    /// The files under test.
    pub sources: Vec<PathBuf>,
    /// In order of line.
    texts: Vec<(usize, Kind, Vec<u8>)>,
}

impl Directives {
    /// `comment` is the character that begins one.
    pub fn read(source: &Source, comment: char) -> Result<Self, Diagnostic> {
        let mut directives = Self::default();
        for (number, line) in (1..).zip(source.text.lines()) {
            for (at, _) in line.match_indices(comment) {
                let alone = line[..at].trim().is_empty();
                let result = directives.take(source, number, &line[at + 1..], alone);
                result.map_err(|cause| Diagnostic::at_line(&source.name, number, cause))?;
            }
        }
        Ok(directives)
    }

    fn take(
        &mut self,
        source: &Source,
        line: usize,
        comment: &str,
        alone: bool,
    ) -> Result<(), String> {
        let Some((name, rest)) = comment.split_once(':') else {
            return Ok(());
        };
        let (rest, names) = (rest.trim(), rest.split_whitespace());
        let kind = match &*name.trim().to_lowercase() {
            "machine" if alone => {
                self.machines.extend(names.map(|name| beside(source, name)));
                return Ok(());
            }
            "lib" if alone => {
                self.libraries.extend(names.map(String::from));
                return Ok(());
            }
            "include" if alone => {
                self.sources.push(beside(source, rest).into());
                return Ok(());
            }
            "fails" if !alone => {
                self.texts
                    .push((line, Kind::Fails, rest.trim_matches('"').into()));
                return Ok(());
            }
            "keys" => Kind::Keys,
            "reader" => Kind::Reader,
            "prints" => Kind::Prints,
            "punches" => Kind::Punches,
            "lists" => Kind::Lists,
            _ => return Ok(()),
        };
        // Without its quotes it is an ordinary comment.
        if let Some(text) = rest.strip_prefix('"') {
            self.texts.push((line, kind, unescape(up_to_quote(text)?)?));
        }
        Ok(())
    }

    pub fn on_line(&self, number: usize, wanted: Kind) -> Option<&[u8]> {
        let first = self.texts.partition_point(|(line, ..)| *line < number);
        let mut on_line = self.texts[first..]
            .iter()
            .take_while(|(line, ..)| *line == number);
        on_line.find_map(|(_, kind, text)| (*kind == wanted).then_some(&text[..]))
    }

    /// The first line of this kind, and the texts of them all, joined.
    pub fn joined(&self, wanted: Kind) -> Option<(usize, Vec<u8>)> {
        let texts = self.texts.iter().filter(|(_, kind, _)| *kind == wanted);
        let (line, ..) = texts.clone().next()?;
        Some((*line, texts.flat_map(|(.., text)| text).copied().collect()))
    }
}

fn up_to_quote(text: &str) -> Result<&str, &'static str> {
    let mut escaped = false;
    let end = text.find(|character| {
        let closes = character == '"' && !escaped;
        escaped = character == '\\' && !escaped;
        closes
    });
    end.map(|end| &text[..end])
        .ok_or("the closing quote is missing")
}

/// A file is looked for beside the suite. A name with no extension is a bundled thing's.
fn beside(source: &Source, name: &str) -> String {
    if name.contains('.') {
        let folder = Path::new(&*source.name).parent().unwrap_or(Path::new(""));
        folder.join(name).display().to_string()
    } else {
        name.into()
    }
}
