//! The state of one reading of the program, and the words that it emits.

use super::directive_names::{self, ListingSetting};
use super::fault::{Fault, Faults, KnownNames, LocatedFault, Span};
use super::first_pass::FirstPass;
use super::listing::Listing;
use super::macros::{Call, Macro};
use super::mnemonics::{Form, Mnemonics};
use super::names::{Names, Value};
use super::scan::{NameLength, Scanner};
use super::text::Packing;
use super::{Assembly, Options, Origin, SourceLine, SymbolKind, WordKind, limits};
use crate::files::{Diagnostic, MIB};
use crate::nova::{Address, Word};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

/// The words that every instruction can reach.
pub const PAGE_ZERO: u16 = 0o400;
/// Where `.ZREL` begins: above the auto-index words and those kept for a system.
const ZERO_RELOCATABLE_BASE: u16 = 0o50;

/// A location counter. A tape is absolute, so the relocatable ones have fixed bases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Section {
    #[default]
    Absolute,
    ZeroRelocatable,
    NormalRelocatable,
}

#[derive(Default)]
pub struct Pass {
    /// Counted from 1.
    pub number: usize,
    /// The program has read `.PASS`.
    pub read_pass_number: bool,
    first_pass: Option<FirstPass>,
    pub name_length: NameLength,

    /// The line being read, and the macro calls that led to it, outermost first.
    pub line: SourceLine,
    pub calls: Vec<Call>,
    pub calls_made: usize,
    /// Parentheses and signs that are open.
    pub expression_depth: usize,

    pub names: Names,
    pub mnemonics: Mnemonics,
    pub macros: FxHashMap<String, Macro>,
    pub radix: u32,
    /// Set while reading what is always decimal: a bit number, or a new radix.
    pub decimal: bool,
    pub packing: Packing,
    pub listing_settings: [u16; ListingSetting::INITIAL.len()],
    /// What `.PUSH` has left for `.POP` and `.TOP`.
    pub stack: Vec<Value>,

    pub section: Section,
    locations: [u16; 3],
    words: BTreeMap<Address, (Word, Origin)>,
    /// What `.BLK` has taken of page zero.
    reserved: BTreeSet<u16>,
    /// The values of `=` operands, which go from the top of page zero downward.
    literals: Vec<(u16, SourceLine, Span)>,
    pub start: Option<Address>,
    pub listing: Option<Listing>,

    errors: Faults,
    warnings: Faults,
    lines_read: usize,
    bytes_read: usize,
}

impl Pass {
    /// A fresh pass that knows what this one defined.
    pub fn next(mut self, options: Options) -> Self {
        if self.is_first_of_two() {
            self.first_pass = Some(FirstPass::of(&self));
        }
        let mut next = Self {
            number: self.number + 1,
            name_length: options.name_length,
            names: self.names.for_next_pass(),
            listing: options.listing.then(Listing::default),
            listing_settings: ListingSetting::INITIAL,
            radix: 8,
            locations: [0, ZERO_RELOCATABLE_BASE, PAGE_ZERO],
            lines_read: self.lines_read,
            bytes_read: self.bytes_read,
            ..Self::default()
        };
        for (name, word) in options.defines {
            let (key, value) = (next.name_length.key(name), Value::number(word.0));
            (next.names).define(&key, value, SymbolKind::Value, &SourceLine::default());
        }
        if let Some(first_pass) = &self.first_pass {
            first_pass.restore(&mut next);
        }
        next.first_pass = self.first_pass;
        next
    }

    /// This is the first pass, and the program has seen so in `.PASS`. It cannot be the last.
    pub fn is_first_of_two(&self) -> bool {
        self.number == 1 && self.read_pass_number && self.names.defined(".PASS").is_none()
    }

    pub fn scanner<'a>(&self, line: &'a str) -> Scanner<'a> {
        let mut scanner = Scanner::new(line);
        scanner.name_length = self.name_length;
        scanner
    }

    /// Fails only at a limit. Other errors are kept for [`Self::into_assembly`].
    pub fn read_program(&mut self, files: &[Vec<SourceLine>]) -> Result<(), Diagnostic> {
        for lines in files {
            self.read_lines(lines)?;
        }
        self.emit_literals();
        Ok(())
    }

    pub fn into_assembly(self) -> Result<Assembly, Diagnostic> {
        if !self.errors.is_empty() {
            let errors = self.errors.diagnostics("", &self.known_names());
            if let Some(all) = errors.into_iter().reduce(Diagnostic::and) {
                return Err(all);
            }
        }
        let symbols = self.names.into_symbols();
        Ok(Assembly {
            listing: (self.listing).map_or(String::new(), |listing| listing.finish(&symbols)),
            words: self
                .words
                .iter()
                .map(|(&address, &(word, _))| (address, word))
                .collect(),
            origins: self
                .words
                .into_iter()
                .map(|(address, (_, from))| (address, from))
                .collect(),
            start: self.start,
            symbols,
            warnings: self
                .warnings
                .diagnostics("warning: ", &KnownNames::default()),
        })
    }

    fn known_names(&self) -> KnownNames<'_> {
        let mut known = KnownNames {
            values: self.names.iter().collect(),
            operations: self.macros.keys().map(String::as_str).collect(),
        };
        known
            .operations
            .extend(directive_names::NAMES.iter().map(|&(name, _)| name));
        for (name, form) in self.mnemonics.iter() {
            match form {
                Form::Field => known.values.push(name),
                _ => known.operations.push(name),
            }
        }
        known
    }

    /// The value of `.`
    pub fn location(&self) -> Value {
        Value {
            section: self.section,
            ..Value::number(self.locations[self.section as usize])
        }
    }

    pub fn set_location(&mut self, location: Value) {
        self.section = location.section;
        self.locations[self.section as usize] = location.bits;
    }

    /// Moves the location counter on by `count` words.
    fn advance(&mut self, count: u16, span: &Span) -> Result<(), Fault> {
        let (end, name) = match self.section {
            Section::ZeroRelocatable => (PAGE_ZERO.into(), "page zero"),
            _ => (Address::COUNT, "memory"),
        };
        let location = &mut self.locations[self.section as usize];
        if usize::from(*location) + usize::from(count) > end {
            let cause = format!("this goes past the end of {name}, at {:o}", end - 1);
            return Err(Fault::new(span.clone(), cause));
        }
        *location += count;
        Ok(())
    }

    pub fn reserve(&mut self, count: u16, span: &Span) -> Result<(), Fault> {
        let first = self.location().bits;
        self.advance(count, span)?;
        self.reserved
            .extend(first..self.location().bits.min(PAGE_ZERO));
        Ok(())
    }

    /// Emits the word that `span` of the line stands for.
    pub fn emit(&mut self, bits: u16, kind: WordKind, span: &Span) -> Result<(), Fault> {
        let (address, word) = (Address::new(self.location().bits), Word(bits));
        self.advance(1, span)?;
        let origin = Origin {
            line: self
                .calls
                .first()
                .map_or(&self.line, |call| &call.line)
                .clone(),
            expansion: self.calls.first().map(|_| self.line.text.clone()),
            kind,
        };
        if let Some(listing) = &mut self.listing {
            listing.word(address, word);
        }
        if let Some((_, old)) = self.words.insert(address, (word, origin)) {
            let cause = format!(
                "this replaces the word at {address}, from {}",
                old.line.place()
            );
            self.warn(Fault::new(span.clone(), cause));
        }
        Ok(())
    }

    /// The address of a word in page zero that will hold `bits`.
    pub fn literal(&mut self, bits: u16, span: Span) -> Result<u16, Fault> {
        let known = self.literals.iter().position(|&(other, ..)| other == bits);
        let index = known.unwrap_or(self.literals.len());
        let address = PAGE_ZERO - 1 - index as u16;
        if address < ZERO_RELOCATABLE_BASE {
            return Err(Fault::new(
                span,
                "page zero has no room for another literal",
            ));
        }
        if known.is_none() {
            self.literals.push((bits, self.line.clone(), span));
        }
        Ok(address)
    }

    fn emit_literals(&mut self) {
        let literals = std::mem::take(&mut self.literals);
        for (address, (bits, line, span)) in (0..PAGE_ZERO).rev().zip(literals) {
            self.line = line;
            if let Some(listing) = &mut self.listing {
                listing.line(&self.line.with_text(&self.line.text[span.clone()]), true);
            }
            self.set_location(Value::number(address));
            if self.reserved.contains(&address) || self.words.contains_key(&address.into()) {
                let cause = format!("this literal belongs at {address:o}, which the program uses");
                self.error(Fault::new(span, cause).with_help("literals go from 377 downward"));
            } else if let Err(fault) = self.emit(bits, WordKind::Data, &span) {
                self.error(fault);
            }
        }
    }

    pub fn error(&mut self, fault: Fault) {
        self.errors.push(self.locate(fault));
    }

    pub fn warn(&mut self, fault: Fault) {
        self.warnings.push(self.locate(fault));
    }

    /// The error that ends the assembly at once, because this line has passed a limit.
    pub fn limit_error(&self, cause: String) -> Diagnostic {
        let text = &self.line.text;
        let start = text.len() - text.trim_start().len();
        self.locate(Fault::new(start..start, cause))
            .diagnostic("", &KnownNames::default())
    }

    fn locate(&self, fault: Fault) -> LocatedFault {
        let call = self.calls.first().map(|call| call.line.clone());
        LocatedFault {
            fault,
            line: self.line.clone(),
            call,
        }
    }

    /// Counts a line of `bytes` against the limits.
    pub fn count_line(&mut self, bytes: usize) -> Result<(), Diagnostic> {
        self.lines_read += 1;
        self.bytes_read += bytes;
        let passed = if self.lines_read > limits::LINES_READ {
            format!(
                "expands to more than {} lines in all its passes",
                limits::LINES_READ
            )
        } else if self.bytes_read > limits::BYTES_READ {
            format!(
                "expands to more than {} MiB in all its passes",
                limits::BYTES_READ / MIB
            )
        } else if self
            .names
            .count()
            .max(self.mnemonics.count())
            .max(self.macros.len())
            > limits::NAMES
        {
            format!("has more than {} names", limits::NAMES)
        } else {
            return Ok(());
        };
        Err(self.limit_error(format!("the program {passed}")))
    }
}
