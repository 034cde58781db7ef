//! What each pseudo-operation does.

use super::blocks::Flow;
use super::directive_names::Directive;
use super::fault::{Fault, Span};
use super::instruction::signed;
use super::mnemonics::{Form, Mnemonic};
use super::names::Value;
use super::pass::Pass;
use super::scan::Scanner;
use crate::nova::{Address, Word};

impl Pass {
    /// Obeys the pseudo-operation whose name is at `span`.
    pub fn directive(
        &mut self,
        directive: Directive,
        span: Span,
        scanner: &mut Scanner,
    ) -> Result<Flow, Fault> {
        match directive {
            Directive::Location => self.move_location(scanner)?,
            Directive::Section(section) => {
                self.section = section;
                // `.NREL 1` asks for shared code, which a tape does not tell apart.
                if !scanner.at_end() {
                    self.operand(scanner)?;
                }
            }
            Directive::Block => {
                let (count, span) = self.operand(scanner)?;
                if let Some(listing) = self.listing.as_mut() {
                    listing.value(Word(count));
                }
                self.reserve(count, &span)?;
            }
            Directive::Radix => self.set_radix(scanner)?,
            Directive::Text(parity) => return self.begin_text(parity, scanner),
            Directive::TextOrder => self.packing.left_first = self.operand(scanner)?.0 != 0,
            Directive::TextEnding => self.packing.no_empty_word = self.operand(scanner)?.0 != 0,
            Directive::DefineValue => {
                let name = scanner
                    .assigned_name()
                    .ok_or_else(|| scanner.expected("`NAME =`"))?;
                self.assignment(&name, scanner)?;
            }
            Directive::DefineInstruction(form) => self.define_instruction(form, scanner)?,
            Directive::Expunge => {
                self.mnemonics.expunge();
                self.macros.clear();
            }
            Directive::If(order, wanted) => {
                let holds = |bits| ((bits as i16).cmp(&0) == order) == wanted;
                let times = self.condition(scanner).is_some_and(holds).into();
                return Ok(Flow::Open { times, span });
            }
            Directive::Do => {
                let times = self
                    .condition(scanner)
                    .map_or(0, |bits| (bits as i16).max(0) as u16);
                return Ok(Flow::Open { times, span });
            }
            Directive::EndCondition => {
                let then = scanner
                    .name()
                    .map(|name| (name.key().into_owned(), name.span));
                if let Err(fault) = scanner.finish() {
                    self.error(fault);
                }
                return Ok(Flow::Close { span, then });
            }
            Directive::GoTo => {
                let name = scanner.name().ok_or_else(|| scanner.expected("a name"))?;
                scanner.finish()?;
                return Ok(Flow::GoTo((name.key().into_owned(), name.span)));
            }
            Directive::Macro => return self.begin_macro(scanner),
            Directive::End => {
                if let Err(fault) = self.set_start(scanner) {
                    self.error(fault);
                }
                return Ok(Flow::EndOfFile);
            }
            // Tapes that were joined into one file still have this between them.
            Directive::EndOfTape => {}
            Directive::Push => {
                scanner.start_field("a value")?;
                // A wrong value still takes its place, so that its `.POP` is not a second error.
                let value = self.word(scanner);
                self.stack
                    .push(*value.as_ref().unwrap_or(&Value::number(0)));
                value?;
            }
            // The operand may be `.POP`, so it is read. It makes no word, so it cannot be wrong.
            Directive::Listing(setting) => {
                if let Ok((bits, _)) = self.operand(scanner) {
                    self.listing_settings[setting as usize] = bits;
                }
                return Ok(Flow::Next);
            }
            Directive::Ignored => return Ok(Flow::Next),
            Directive::NeedsLinker => {
                return Err(Fault::new(
                    span,
                    "this needs a linker, and the tape is absolute",
                ));
            }
        }
        scanner.finish().map(|()| Flow::Next)
    }

    fn operand(&mut self, scanner: &mut Scanner) -> Result<(u16, Span), Fault> {
        let start = scanner.start_field("a value")?;
        Ok((self.expression(scanner)?.bits, scanner.span_from(start)))
    }

    /// A wrong condition still opens its block, so that its `.ENDC` is not a second error.
    fn condition(&mut self, scanner: &mut Scanner) -> Option<u16> {
        let value = self
            .operand(scanner)
            .and_then(|(bits, _)| scanner.finish().map(|()| bits));
        value.map_err(|fault| self.error(fault)).ok()
    }

    pub fn move_location(&mut self, scanner: &mut Scanner) -> Result<(), Fault> {
        let start = scanner.start_field("an address")?;
        let location = self.expression(scanner)?;
        let address = address(location.bits, scanner.span_from(start))?;
        if let Some(listing) = &mut self.listing {
            listing.value(address.word());
        }
        self.set_location(location);
        scanner.finish()
    }

    fn set_start(&mut self, scanner: &mut Scanner) -> Result<(), Fault> {
        if !scanner.at_end() {
            let (bits, span) = self.operand(scanner)?;
            self.start = Some(address(bits, span)?);
        }
        scanner.finish()
    }

    fn set_radix(&mut self, scanner: &mut Scanner) -> Result<(), Fault> {
        let start = scanner.start_field("a radix")?;
        match self.in_decimal(scanner, Self::expression)?.bits {
            radix @ 2..=20 => self.radix = radix.into(),
            _ => {
                return Err(Fault::new(
                    scanner.span_from(start),
                    "a radix is 2 to 20, in decimal",
                ));
            }
        }
        Ok(())
    }

    fn define_instruction(&mut self, form: Form, scanner: &mut Scanner) -> Result<(), Fault> {
        let name = scanner
            .assigned_name()
            .ok_or_else(|| scanner.expected("`NAME =`"))?;
        let key = self.key(&name)?;
        let mnemonic = Mnemonic {
            bits: self.word(scanner)?.bits,
            form,
        };
        if self.mnemonics.get(&key) != Some(mnemonic) {
            self.check_unused(&key, &name)?;
            self.mnemonics.add(&key, mnemonic);
        }
        Ok(())
    }
}

fn address(bits: u16, span: Span) -> Result<Address, Fault> {
    if Word(bits).top_bit() {
        let cause = format!(
            "an address is 0 to 77777, but this is {bits:o} ({})",
            signed(bits)
        );
        return Err(Fault::new(span, cause));
    }
    Ok(Address::new(bits))
}
