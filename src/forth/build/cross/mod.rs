//! The cross-compiler's front end: Forth source to a [`Program`], with no thread laid down yet.
//!
//! It cannot run what it has compiled, so the words that would run at compile time are its own:
//! `outside` has those used between definitions, and `colon` those used within one.

mod colon;
mod outside;
mod program;
mod scanner;
#[cfg(test)]
mod tests;

pub use program::{Body, Definition, Id, Jump, Label, Op, Program, Value};

use crate::asm::{SourceLine, Symbols};
use crate::files::{Diagnostic, Source};
use crate::nova::Word;
use rustc_hash::FxHashMap;
use scanner::Scanner;

pub struct Compiler<'a> {
    /// The kernel's, for `PRIMITIVE` and `{SYMBOL}`.
    symbols: &'a Symbols,
    program: Program,
    meanings: FxHashMap<String, Meaning>,
    stack: Vec<Value>,
    /// `|` has been read, and its definition has not.
    nameless: bool,
    /// Likewise EXTEND.
    extending: bool,
    newest: Option<Id>,
}

#[derive(Clone, Copy)]
enum Meaning {
    Definition(Id),
    /// Made by EQU.
    Number(Value),
}

impl<'a> Compiler<'a> {
    pub fn new(symbols: &'a Symbols) -> Self {
        Self {
            symbols,
            program: Program::default(),
            meanings: FxHashMap::default(),
            stack: Vec::new(),
            nameless: false,
            extending: false,
            newest: None,
        }
    }

    /// Compiles one more file.
    pub fn read(&mut self, source: &Source) -> Result<(), Diagnostic> {
        // Refuses long lines, with whose length the scanner's work would grow.
        SourceLine::all_of(source)?;
        let mut scanner = Scanner::new(source);
        while let Some(word) = next_word(&mut scanner)? {
            self.interpret(&word, &mut scanner)?;
        }
        Ok(())
    }

    pub fn finish(self) -> Result<Program, Diagnostic> {
        let definitions = &self.program.definitions;
        match definitions
            .iter()
            .find(|definition| matches!(definition.body, Body::Forward))
        {
            None => Ok(self.program),
            Some(Definition { name, line, .. }) => Err(Diagnostic::at_line(
                &line.file,
                line.number,
                format!("{name}: never defined"),
            )),
        }
    }

    fn definition(&self, name: &str) -> Option<Id> {
        match self.meanings.get(name)? {
            Meaning::Definition(id) => Some(*id),
            Meaning::Number(_) => None,
        }
    }

    /// The definition whose name comes next in the source.
    fn tick(&self, scanner: &mut Scanner) -> Result<Id, Diagnostic> {
        let name = scanner.name()?.to_uppercase();
        self.definition(&name)
            .ok_or_else(|| self.unknown(&name, scanner))
    }

    /// What a word that is no definition stands for: an EQU, a `{SYMBOL}` or a decimal number.
    fn number(&self, word: &str, scanner: &Scanner) -> Result<Value, Diagnostic> {
        if let Some(Meaning::Number(value)) = self.meanings.get(word) {
            return Ok(*value);
        }
        if let Some(name) = word
            .strip_prefix('{')
            .and_then(|rest| rest.strip_suffix('}'))
        {
            return self.symbol(name, scanner).map(Value::Number);
        }
        match word.parse::<i32>() {
            Ok(number @ -0xFFFF..=0xFFFF) => Ok(Value::Number(Word(number as u16))),
            Ok(_) => Err(scanner.error("too big for a 16-bit number")),
            Err(_) => Err(self.unknown(word, scanner)),
        }
    }

    fn symbol(&self, name: &str, scanner: &Scanner) -> Result<Word, Diagnostic> {
        self.symbols
            .value(name)
            .ok_or_else(|| scanner.error("the kernel has no such symbol"))
    }

    fn unknown(&self, word: &str, scanner: &Scanner) -> Diagnostic {
        scanner
            .error("unknown word")
            .with_suggestion(word, self.meanings.keys())
    }
}

/// The next word that is not a comment, in upper case.
fn next_word(scanner: &mut Scanner) -> Result<Option<String>, Diagnostic> {
    loop {
        match scanner.word() {
            Some("\\") => scanner.skip_line(),
            Some("(") => scanner.skip_comment()?,
            word => return Ok(word.map(str::to_uppercase)),
        }
    }
}
