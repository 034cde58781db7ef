//! The pseudo-operations.

use super::blocks::Flow;
use super::fault::{Fault, Span};
use super::instruction::signed;
use super::mnemonics::{Form, Mnemonic};
use super::pass::{Pass, Section};
use super::scan::Scanner;
use super::text::Parity;
use crate::nova::{Address, Word};
use std::cmp::Ordering;

#[derive(Clone, Copy, PartialEq)]
pub enum Directive {
    Location,
    Section(Section),
    Block,
    Radix,
    Text(Parity),
    TextOrder,
    TextEnding,
    DefineValue,
    DefineInstruction(Form),
    Expunge,
    /// Holds when the value's order against zero is, or is not, this one.
    If(Ordering, bool),
    Do,
    EndCondition,
    GoTo,
    Macro,
    End,
    EndOfTape,
    /// Speaks to a listing or a linker, and changes no word.
    Ignored,
    NeedsLinker,
}

pub const NAMES: [(&str, Directive); 49] = [
    (".LOC", Directive::Location),
    (".ZREL", Directive::Section(Section::ZeroRelocatable)),
    (".NREL", Directive::Section(Section::NormalRelocatable)),
    (".BLK", Directive::Block),
    (".RDX", Directive::Radix),
    (".TXT", Directive::Text(Parity::Clear)),
    (".TXTE", Directive::Text(Parity::Even)),
    (".TXTO", Directive::Text(Parity::Odd)),
    (".TXTF", Directive::Text(Parity::Set)),
    (".TXTM", Directive::TextOrder),
    (".TXTN", Directive::TextEnding),
    (".DUSR", Directive::DefineValue),
    (".DALC", Directive::DefineInstruction(Form::Arithmetic)),
    (".DMR", Directive::DefineInstruction(Form::Memory)),
    (
        ".DMRA",
        Directive::DefineInstruction(Form::AccumulatorMemory),
    ),
    (".DIO", Directive::DefineInstruction(Form::Device)),
    (
        ".DIOA",
        Directive::DefineInstruction(Form::AccumulatorDevice),
    ),
    (".DIAC", Directive::DefineInstruction(Form::Accumulator)),
    (".XPNG", Directive::Expunge),
    (".IFE", Directive::If(Ordering::Equal, true)),
    (".IFN", Directive::If(Ordering::Equal, false)),
    (".IFG", Directive::If(Ordering::Greater, true)),
    (".IFL", Directive::If(Ordering::Less, true)),
    (".DO", Directive::Do),
    (".ENDC", Directive::EndCondition),
    (".GOTO", Directive::GoTo),
    (".MACRO", Directive::Macro),
    (".END", Directive::End),
    (".EOT", Directive::EndOfTape),
    (".EOF", Directive::EndOfTape),
    (".TITL", Directive::Ignored),
    (".TITLE", Directive::Ignored),
    (".REV", Directive::Ignored),
    (".EJEC", Directive::Ignored),
    (".EJECT", Directive::Ignored),
    (".NOLOC", Directive::Ignored),
    (".NOMAC", Directive::Ignored),
    (".NOCON", Directive::Ignored),
    (".RDXO", Directive::Ignored),
    (".ENT", Directive::Ignored),
    (".EXTN", Directive::Ignored),
    (".EXTD", Directive::Ignored),
    (".EXTU", Directive::Ignored),
    (".ENTO", Directive::NeedsLinker),
    (".COMM", Directive::NeedsLinker),
    (".CSIZ", Directive::NeedsLinker),
    (".GADD", Directive::NeedsLinker),
    (".GLOC", Directive::NeedsLinker),
    (".GREF", Directive::NeedsLinker),
];

impl Directive {
    /// `name` is in upper case.
    pub fn named(name: &str) -> Option<Self> {
        if !name.starts_with('.') {
            return None;
        }
        NAMES
            .iter()
            .find(|(known, _)| *known == name)
            .map(|&(_, directive)| directive)
    }
}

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
                    .map(|name| (name.upper_case().into_owned(), name.span));
                if let Err(fault) = scanner.finish() {
                    self.error(fault);
                }
                return Ok(Flow::Close { span, then });
            }
            Directive::GoTo => {
                let name = scanner.name().ok_or_else(|| scanner.expected("a name"))?;
                scanner.finish()?;
                return Ok(Flow::GoTo((name.upper_case().into_owned(), name.span)));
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
