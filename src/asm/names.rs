//! The program's own symbols while it is being assembled.
//!
//! A name that is used before this pass has defined it gets its value from the pass before.
//! That is a forward reference, and the pass stands only if all of those prove right.

use super::fault::Span;
use super::pass::Section;
use super::{SourceLine, Symbol, SymbolKind, Symbols, WordKind};
use crate::files::Diagnostic;
use crate::nova::Word;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::sync::Arc;

/// A word's worth of bits, and what is known of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value {
    pub bits: u16,
    pub kind: WordKind,
    /// For an address, the location counter that it came from.
    pub section: Section,
}

impl Value {
    pub fn number(bits: u16) -> Self {
        Self {
            bits,
            kind: WordKind::Data,
            section: Section::Absolute,
        }
    }

    pub fn instruction(bits: u16) -> Self {
        Self {
            kind: WordKind::Instruction,
            ..Self::number(bits)
        }
    }
}

pub struct Definition {
    pub value: Value,
    pub kind: SymbolKind,
    pub line: SourceLine,
    order: usize,
}

pub struct ForwardReference {
    value: Option<Value>,
    line: SourceLine,
    span: Span,
    order: usize,
}

#[derive(Default)]
pub struct Names {
    defined: FxHashMap<Arc<str>, Definition>,
    last_pass: FxHashMap<Arc<str>, Definition>,
    forward: FxHashMap<Box<str>, ForwardReference>,
    /// The names that instructions used as addresses in page zero.
    addresses: FxHashMap<u16, Arc<str>>,
}

impl Names {
    pub fn for_next_pass(self) -> Self {
        Self {
            defined: FxHashMap::with_capacity_and_hasher(self.defined.len(), FxBuildHasher),
            forward: FxHashMap::with_capacity_and_hasher(self.forward.len(), FxBuildHasher),
            last_pass: self.defined,
            addresses: FxHashMap::default(),
        }
    }

    /// The definition that this pass has made.
    pub fn defined(&self, name: &str) -> Option<&Definition> {
        self.defined.get(name)
    }

    /// The definition of the name at `span` of `line`, even if it comes later.
    pub fn look_up(&mut self, name: &str, line: &SourceLine, span: &Span) -> Option<&Definition> {
        if let Some(definition) = self.defined.get(name) {
            return Some(definition);
        }
        let definition = self.last_pass.get(name);
        if !self.forward.contains_key(name) {
            let reference = ForwardReference {
                value: definition.map(|definition| definition.value),
                line: line.clone(),
                span: span.clone(),
                order: self.forward.len(),
            };
            self.forward.insert(name.into(), reference);
        }
        definition
    }

    pub fn define(&mut self, name: &str, value: Value, kind: SymbolKind, line: &SourceLine) {
        let definition = Definition {
            value,
            kind,
            line: line.clone(),
            order: self.defined.len(),
        };
        self.defined.insert(name.into(), definition);
    }

    pub fn note_address(&mut self, address: u16, name: &str) {
        self.addresses
            .entry(address)
            .or_insert_with(|| name.to_ascii_uppercase().into());
    }

    /// How many names are held, whether defined or only wanted.
    pub fn count(&self) -> usize {
        self.defined.len().max(self.forward.len())
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.defined.keys().map(|name| &**name)
    }

    /// The symbols that have been set with `=`.
    pub fn values(&self) -> impl Iterator<Item = (&Arc<str>, &Definition)> {
        (self.defined.iter()).filter(|(_, definition)| definition.kind == SymbolKind::Value)
    }

    /// The first forward reference that this pass has proved wrong.
    pub fn wrong_forward_reference(&self) -> Option<&ForwardReference> {
        let wrong = self.forward.iter().filter(|&(name, reference)| {
            reference.value != self.defined(name).map(|definition| definition.value)
        });
        wrong
            .map(|(_, reference)| reference)
            .min_by_key(|reference| reference.order)
    }

    pub fn into_symbols(self) -> Symbols {
        let mut symbols = Symbols::default();
        for (address, name) in self.addresses {
            if self
                .defined
                .get(&name)
                .is_some_and(|found| found.value.bits == address)
            {
                symbols.name_address(address.into(), name);
            }
        }
        let mut defined = Vec::from_iter(self.defined);
        defined.sort_unstable_by_key(|(_, definition)| definition.order);
        for (name, Definition { value, kind, .. }) in defined {
            let value = Word(value.bits);
            if kind == SymbolKind::Label && !value.top_bit() {
                symbols.name_address(value.address(), name.clone());
            }
            symbols.insert(name, Symbol { value, kind });
        }
        symbols
    }
}

impl Definition {
    /// The end of "X is already defined".
    pub fn place_suffix(&self) -> String {
        match self.line.number {
            0 => " outside the source".to_owned(),
            _ => format!(", at {}", self.line.place()),
        }
    }
}

impl ForwardReference {
    pub fn never_settles(&self) -> Diagnostic {
        let SourceLine { file, number, text } = &self.line;
        let cause = format!("the value of {} never settles", &text[self.span.clone()]);
        Diagnostic::in_line(file, *number, text, self.span.clone(), cause)
            .with_help("it is used here before it is defined, and its value depends on such a use")
    }
}
