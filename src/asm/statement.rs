//! One line: its labels, and then an assignment, a pseudo-operation, a macro call or a word.

use super::blocks::Flow;
use super::directive_names::Directive;
use super::fault::Fault;
use super::mnemonics::Form;
use super::names::Value;
use super::pass::Pass;
use super::scan::{Name, Scanner, is_name_character};
use super::{SymbolKind, WordKind, number};
use crate::nova::Word;

impl Pass {
    pub fn statement(&mut self, scanner: &mut Scanner) -> Result<Flow, Fault> {
        scanner.skip_prefixes();
        scanner.skip_separator();
        if scanner.at_end() {
            return scanner.finish().map(|()| Flow::Next);
        }
        while let Some(name) = scanner.label() {
            if let Err(fault) = self.define(&name, self.location(), SymbolKind::Label) {
                self.error(fault);
            }
        }
        let mut ahead = scanner.clone();
        if let Some(name) = ahead.name() {
            let key = name.key();
            // `JSR =ROUTINE` has a literal; `JSR=` and `JSR = 1` are assignments.
            let has_literal = ahead
                .rest()
                .trim_start()
                .strip_prefix('=')
                .is_some_and(|rest| {
                    ahead.peek() != Some('=')
                        && !rest.starts_with(char::is_whitespace)
                        && (self.macros.contains_key(&*key)
                            || self
                                .mnemonics
                                .get(&key)
                                .is_some_and(|it| it.form == Form::Memory))
                });
            if !has_literal && let Some(name) = scanner.assigned_name() {
                self.assignment(&name, scanner)?;
                return Ok(Flow::Next);
            }
            if let Some(directive) = Directive::named(&key) {
                *scanner = ahead;
                return self.directive(directive, name.span, scanner);
            }
            if self.macros.contains_key(&*key) {
                *scanner = ahead;
                return self.macro_call(&key, scanner);
            }
            if let Some(directive) = Directive::unreserved(&key)
                && self.mnemonics.get(&key).is_none()
                && self.names.look_up(&key, &self.line, &name.span).is_none()
            {
                *scanner = ahead;
                return self.directive(directive, name.span, scanner);
            }
        }
        if !scanner.at_end() {
            self.storage(scanner)?;
        }
        scanner.finish().map(|()| Flow::Next)
    }

    /// What follows `NAME =`.
    pub fn assignment(&mut self, name: &Name, scanner: &mut Scanner) -> Result<(), Fault> {
        if name.typed == "." {
            return self.move_location(scanner);
        }
        let value = self.word(scanner)?;
        scanner.finish()?;
        if let Some(listing) = &mut self.listing {
            listing.value(Word(value.bits));
        }
        self.define(name, value, SymbolKind::Value)
    }

    fn define(&mut self, name: &Name, value: Value, kind: SymbolKind) -> Result<(), Fault> {
        let key = self.key(name)?;
        let refuse = |cause| Err(Fault::new(name.span.clone(), cause));
        if key == "." {
            return refuse("`.` is the location counter, and cannot be a label".to_owned());
        }
        if let Some(existing) = self.macros.get(&*key) {
            return refuse(format!(
                "{key} is already a macro, from {}",
                existing.line.place()
            ));
        }
        match self.names.defined(&key) {
            Some(old) if old.kind == SymbolKind::Label || kind == SymbolKind::Label => {
                return refuse(format!("{key} is already defined{}", old.place_suffix()));
            }
            Some(_) => {}
            None => {
                let restated = kind == SymbolKind::Value
                    && self
                        .mnemonics
                        .get(&key)
                        .is_some_and(|it| it.bits == value.bits);
                if !restated {
                    self.warn_if_taken(&key, name);
                }
            }
        }
        self.names.define(&key, value, kind, &self.line);
        Ok(())
    }

    /// Warns that a new name is one that the assembler already had a use for.
    pub fn warn_if_taken(&mut self, key: &str, name: &Name) {
        let meaning = match self.mnemonics.get(key) {
            Some(mnemonic) if mnemonic.form == Form::Field => "a device or a skip",
            Some(_) => "an instruction",
            None if Directive::named(key).is_some() => "a pseudo-operation",
            None => return,
        };
        self.warn(Fault::new(
            name.span.clone(),
            format!("{key} is also the name of {meaning}"),
        ));
    }

    /// An instruction, an expression or a two-word number.
    fn storage(&mut self, scanner: &mut Scanner) -> Result<(), Fault> {
        let start = scanner.at;
        if let Some(words) = number::double(scanner, self.radix) {
            let span = scanner.span_from(start);
            return words?
                .into_iter()
                .try_for_each(|bits| self.emit(bits, WordKind::Data, &span));
        }
        let whole = scanner.clone();
        let value = self
            .word(scanner)
            .and_then(|value| scanner.finish().map(|()| value));
        // A wrong word still takes its place, so that the labels after it are right.
        let Value { bits, kind, .. } = *value.as_ref().unwrap_or(&Value::number(0));
        let emitted = self.emit(bits, kind, &scanner.span_from(start));
        value
            .map_err(|fault| self.explain(fault, whole))
            .and(emitted)
    }

    /// Finds a likelier cause for a fault in a statement that begins with an unknown name.
    fn explain(&self, fault: Fault, mut statement: Scanner) -> Fault {
        let Some(name) = statement.name().filter(|name| name.span == fault.span) else {
            return fault;
        };
        let has_operands = statement.skip_blanks().is_some_and(is_name_character);
        let is_operation = |next: Name| {
            let key = next.key();
            self.mnemonics
                .get(&key)
                .is_some_and(|found| found.form != Form::Field)
                || Directive::named(&key).is_some()
        };
        if !has_operands {
            fault
        } else if statement.name().is_some_and(is_operation) {
            let help = format!("a label ends with a colon: `{}:`", name.typed);
            Fault::new(name.span, format!("{} is not an instruction", name.typed)).with_help(help)
        } else {
            Fault::unknown_operation(name.span)
        }
    }
}
