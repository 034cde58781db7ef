//! What a program that reads `.PASS` keeps from its first pass.
//!
//! A period assembler makes two passes with one symbol table, so a program may define things in the
//! first alone. Every pass after our first stands for that second one, and starts from the same table.

use super::SourceLine;
use super::SymbolKind;
use super::macros::Macro;
use super::mnemonics::Mnemonics;
use super::names::Value;
use super::pass::Pass;
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub struct FirstPass {
    values: Vec<(Arc<str>, Value, SourceLine)>,
    macros: FxHashMap<String, Macro>,
    mnemonics: Mnemonics,
}

impl FirstPass {
    pub fn of(pass: &Pass) -> Self {
        let values = pass.names.values();
        let macros = pass.macros.iter();
        Self {
            values: Vec::from_iter(
                values.map(|(name, it)| (name.clone(), it.value, it.line.clone())),
            ),
            macros: FxHashMap::from_iter(
                macros.map(|(name, it)| (name.clone(), it.for_later_pass())),
            ),
            mnemonics: pass.mnemonics.clone(),
        }
    }

    pub fn restore(&self, pass: &mut Pass) {
        for (name, value, line) in &self.values {
            pass.names.define(name, *value, SymbolKind::Value, line);
        }
        pass.macros = self.macros.clone();
        pass.mnemonics = self.mnemonics.clone();
    }
}
