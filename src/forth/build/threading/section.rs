//! Cuts assembly source into the pieces that can be linked or left out, each on its own.
//!
//! A macro is one piece, and so is each `NAME = ...` and each line of a list of named words. The
//! rest parts at blank lines, except where the code above runs on into the code below.

use crate::asm::SourceLine;
use crate::files::{Diagnostic, Source};
use std::collections::{BTreeSet, HashMap};

#[derive(Clone, Debug, Default)]
pub struct Section {
    pub lines: Vec<SourceLine>,
    /// In order of appearance.
    pub defines: Vec<String>,
    pub mentions: BTreeSet<String>,
    /// It has labels, and so takes room.
    pub is_code: bool,
    /// One of its own instructions, not a macro's, has a use for AC3.
    pub uses_ac3: bool,
}

/// A line, without its comment and in upper case.
struct Statement {
    labels: Vec<String>,
    fields: Vec<String>,
    /// The name before `=`.
    sets: Option<String>,
}

/// Remembers whether each macro seen so far runs on. `None` is for one that holds no code.
#[derive(Default)]
pub struct Cutter(HashMap<String, Option<bool>>);

impl Cutter {
    pub fn cut(&mut self, source: &Source) -> Result<Vec<Section>, Diagnostic> {
        let mut sections = Vec::new();
        let mut piece: Vec<(SourceLine, Statement)> = Vec::new();
        let (mut conditionals, mut in_macro) = (0usize, false);
        for line in SourceLine::all_of(source)? {
            let statement = Statement::of(&line.text);
            match statement.operation() {
                ".MACRO" => in_macro = true,
                "%" => in_macro = false,
                _ if in_macro => {}
                ".IFE" | ".IFN" | ".IFG" | ".IFL" | ".DO" => conditionals += 1,
                ".ENDC" => conditionals = conditionals.saturating_sub(1),
                _ => {}
            }
            let ends_macro = statement.operation() == "%";
            let is_blank = line.text.trim().is_empty();
            if !statement.is_empty() {
                piece.push((line, statement));
            }
            let parts = || ends_macro || is_blank && self.runs_on(&piece) != Some(true);
            if conditionals == 0 && !in_macro && parts() {
                self.finish(std::mem::take(&mut piece), &mut sections);
            }
        }
        self.finish(piece, &mut sections);
        Ok(sections)
    }

    fn finish(&mut self, piece: Vec<(SourceLine, Statement)>, sections: &mut Vec<Section>) {
        let stands_alone = |statement: &Statement| {
            let is_word =
                statement.fields.len() == 1 && !self.0.contains_key(statement.operation());
            statement.sets.is_some() || !statement.labels.is_empty() && is_word
        };
        if piece.iter().all(|(_, statement)| stands_alone(statement)) {
            sections.extend(piece.chunks(1).map(Section::new));
            return;
        }
        let section = Section::new(&piece);
        if piece
            .last()
            .is_some_and(|(_, last)| last.operation() == "%")
        {
            let runs_on = self.runs_on(&piece[..piece.len() - 1]);
            self.0
                .extend(section.defines.first().map(|name| (name.clone(), runs_on)));
        }
        sections.push(section);
    }

    /// Whether control can leave these lines at the bottom. `None` if they hold no code.
    fn runs_on(&self, piece: &[(SourceLine, Statement)]) -> Option<bool> {
        let statements = piece.iter().rev().map(|(_, statement)| statement);
        let mut code = statements.filter(|statement| {
            let operation = statement.operation();
            let is_silent = operation.is_empty() || operation.starts_with(['.', '[']);
            statement.sets.is_none() && !is_silent && self.0.get(operation) != Some(&None)
        });
        let last = code.next()?;
        Some(match (last.operation(), self.0.get(last.operation())) {
            (_, Some(runs_on)) => *runs_on == Some(true),
            ("JMP", _) => code.next().is_some_and(Statement::may_skip),
            _ => last.fields.len() > 1,
        })
    }
}

impl Section {
    fn new(piece: &[(SourceLine, Statement)]) -> Self {
        let mut section = Self::default();
        let mut in_macro = false;
        for (line, statement) in piece {
            if statement.operation() == ".MACRO" {
                section.defines.extend(statement.fields.get(1).cloned());
                in_macro = true;
            } else if !in_macro {
                section.is_code |= !statement.labels.is_empty();
                section.defines.extend(statement.labels.iter().cloned());
                section.defines.extend(statement.sets.clone());
            }
            section.mentions.extend(names_in(&line.text));
            section.uses_ac3 |=
                statement.operation() == "JSR" || statement.fields.iter().any(|field| field == "3");
            section.lines.push(line.clone());
        }
        section
    }
}

impl Statement {
    fn of(line: &str) -> Self {
        let code = without_comment(line).to_ascii_uppercase();
        let mut labels: Vec<_> = code.split(':').map(|part| part.trim().to_owned()).collect();
        let rest = labels.pop().unwrap_or_default();
        let fields = rest
            .split([' ', '\t', ','])
            .filter(|field| !field.is_empty());
        let before_equals = rest.split_once('=').map(|(name, _)| name.trim());
        let is_name = |name: &&str| name.chars().all(|c| is_name_character(c) || c == '^');
        Self {
            labels,
            fields: fields.map(str::to_owned).collect(),
            sets: before_equals.filter(is_name).map(str::to_owned),
        }
    }

    fn is_empty(&self) -> bool {
        self.labels.is_empty() && self.fields.is_empty()
    }

    fn operation(&self) -> &str {
        self.fields.first().map_or("", String::as_str)
    }

    fn may_skip(&self) -> bool {
        let ends_with_skip = self.fields.len() == 4 && self.fields[3].starts_with('S');
        ends_with_skip
            || ["ISZ", "DSZ", "SKP"]
                .iter()
                .any(|skip| self.operation().starts_with(skip))
    }
}

/// Everything on a line that could be a symbol or a macro, in upper case.
pub fn names_in(line: &str) -> impl Iterator<Item = String> {
    let words = without_comment(line).split(|character| !is_name_character(character));
    words
        .filter(|word| !word.is_empty())
        .map(str::to_ascii_uppercase)
}

fn without_comment(line: &str) -> &str {
    line.split(';').next().unwrap_or(line)
}

fn is_name_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || "._?$".contains(character)
}
