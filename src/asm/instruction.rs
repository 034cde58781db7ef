//! The value of a word: an instruction with its fields, or an expression.
//!
//! ```text
//!   0   1   2   3   4   5   6   7   8   9  10  11  12  13  14  15
//! | 0 | 0   0 | jump  | @ | index |          displacement         |  JMP JSR ISZ DSZ
//! | 0 |  op   |  ac   | @ | index |          displacement         |  LDA STA
//! | 0 | 1   1 |  ac   | transfer  | pulse |        device         |  I/O
//! | 1 |source | dest. | function  | shift | carry | # |   skip    |  arithmetic
//! ```

use super::SymbolKind;
use super::expression::LooseSign;
use super::fault::{Fault, Span};
use super::mnemonics::{Form, Mnemonic};
use super::names::Value;
use super::pass::{PAGE_ZERO, Pass};
use super::scan::{Name, Scanner};

const INDIRECT_POINTER: u16 = 0o100_000;
const INDIRECT_INSTRUCTION: u16 = 0o2_000;
const NO_LOAD: u16 = 0o10;
const RELATIVE: u16 = 1;

/// A field that holds a small number.
struct Field {
    name: &'static str,
    largest: u16,
    sign: LooseSign,
}

const ACCUMULATOR: Field = Field {
    name: "an accumulator",
    largest: 3,
    sign: LooseSign::StartsNextField,
};
const INDEX: Field = Field {
    name: "an index",
    largest: 3,
    sign: LooseSign::Continues,
};
const SKIP: Field = Field {
    name: "a skip",
    largest: 7,
    sign: LooseSign::Continues,
};
const DEVICE: Field = Field {
    name: "a device code",
    largest: 0o77,
    sign: LooseSign::Continues,
};

impl Pass {
    /// Reads a word, and uses up the `@` and `#` that belong to it.
    pub fn word(&mut self, scanner: &mut Scanner) -> Result<Value, Fault> {
        if let Some(mnemonic) = self.mnemonic(scanner)? {
            return Ok(Value::instruction(
                mnemonic.bits | self.fields(mnemonic.form, scanner)?,
            ));
        }
        let mut value = self.expression(scanner)?;
        if scanner.modifiers.indirect.take().is_some() {
            value.bits |= INDIRECT_POINTER;
        }
        if scanner.modifiers.no_load.take().is_some() {
            value.bits |= NO_LOAD;
        }
        Ok(value)
    }

    /// A word inside another, which has its own `@` and `#`.
    pub fn inner_word(&mut self, scanner: &mut Scanner) -> Result<Value, Fault> {
        let outer = std::mem::take(&mut scanner.modifiers);
        let value = self.word(scanner)?;
        scanner.skip_blanks();
        scanner.check_modifiers_used()?;
        scanner.modifiers = outer;
        Ok(value)
    }

    /// Takes the mnemonic that begins an instruction, if one does.
    fn mnemonic(&mut self, scanner: &mut Scanner) -> Result<Option<Mnemonic>, Fault> {
        let mut ahead = scanner.clone();
        let Some(name) = ahead.name() else {
            return Ok(None);
        };
        let key = self.key(&name)?;
        let Some(mnemonic) = self
            .mnemonics
            .get(&key)
            .filter(|found| found.form != Form::Field)
        else {
            return Ok(None);
        };
        if ahead.rest().starts_with(['+', '-', '*', '/', '&', '!']) {
            return Ok(None);
        }
        // With no operands, this may be the program's own symbol of the same name.
        if ahead.at_end_of_word()
            && let Some(own) = self.names.look_up(&key, &self.line, &name.span)
        {
            if mnemonic.form != Form::Complete || own.kind == SymbolKind::Value {
                return Ok(None);
            }
            if own.line != self.line {
                let cause = format!("{key} could be the instruction or the label");
                let help = format!("rename the label at {}", own.line.place());
                return Err(Fault::new(name.span, cause).with_help(help));
            }
        }
        *scanner = ahead;
        Ok(Some(mnemonic))
    }

    fn fields(&mut self, form: Form, scanner: &mut Scanner) -> Result<u16, Fault> {
        Ok(match form {
            Form::Complete | Form::Field => 0,
            Form::Accumulator => self.field(scanner, ACCUMULATOR)? << 11,
            Form::Device => self.field(scanner, DEVICE)?,
            Form::AccumulatorDevice => {
                self.field(scanner, ACCUMULATOR)? << 11 | self.field(scanner, DEVICE)?
            }
            Form::Memory => self.memory_operand(scanner)?,
            Form::AccumulatorMemory => {
                self.field(scanner, ACCUMULATOR)? << 11 | self.memory_operand(scanner)?
            }
            Form::Arithmetic => {
                self.field(scanner, ACCUMULATOR)? << 13
                    | self.field(scanner, ACCUMULATOR)? << 11
                    | self.optional_field(scanner, SKIP)?
                    | scanner.modifiers.no_load.take().map_or(0, |_| NO_LOAD)
            }
        })
    }

    fn optional_field(&mut self, scanner: &mut Scanner, field: Field) -> Result<u16, Fault> {
        if scanner.at_end_of_word() {
            Ok(0)
        } else {
            self.field(scanner, field)
        }
    }

    fn field(&mut self, scanner: &mut Scanner, field: Field) -> Result<u16, Fault> {
        let start = scanner.start_field(field.name)?;
        if let Some(bits) = self.field_name_under_label(scanner, &field) {
            return Ok(bits);
        }
        let bits = self.arithmetic(scanner, field.sign)?.bits;
        if bits > field.largest {
            let Field { name, largest, .. } = field;
            let cause = format!("{name} is 0 to {largest:o}, but this is {}", signed(bits));
            return Err(Fault::new(scanner.span_from(start), cause));
        }
        Ok(bits)
    }

    /// In `DIA 0,PTR` the device is meant, even if the program has a label `PTR`.
    fn field_name_under_label(&mut self, scanner: &mut Scanner, field: &Field) -> Option<u16> {
        let mut ahead = scanner.clone();
        let name = ahead.name().filter(|_| ahead.at_end_of_word())?;
        let key = name.key();
        let standard = self
            .mnemonics
            .get(&key)
            .filter(|found| found.bits <= field.largest)?;
        let own = self.names.look_up(&key, &self.line, &name.span)?;
        (standard.form == Form::Field && own.kind == SymbolKind::Label).then(|| {
            *scanner = ahead;
            standard.bits
        })
    }

    /// The indirect bit, the index and the displacement.
    fn memory_operand(&mut self, scanner: &mut Scanner) -> Result<u16, Fault> {
        let start = scanner.start_field("an address")?;
        let operand = if scanner.take("=") {
            let value = self.nested(scanner, Self::inner_word)?;
            self.literal(value.bits, scanner.span_from(start))?
        } else {
            let name = scanner.clone().name();
            let address = self.arithmetic(scanner, LooseSign::Continues)?.bits;
            let span = scanner.span_from(start);
            match self.optional_field(scanner, INDEX)? {
                0 => self.page_zero_or_relative(address, span, name)?,
                index => {
                    index << 8 | displacement(address).ok_or_else(|| too_far(address, span))?
                }
            }
        };
        Ok(operand
            | scanner
                .modifiers
                .indirect
                .take()
                .map_or(0, |_| INDIRECT_INSTRUCTION))
    }

    /// Addresses a word through page zero if it is there, and otherwise relative to this one.
    fn page_zero_or_relative(
        &mut self,
        address: u16,
        span: Span,
        name: Option<Name>,
    ) -> Result<u16, Fault> {
        if address < PAGE_ZERO {
            if let Some(name) = name.filter(|name| name.span == span) {
                self.names.note_address(address, &name.key());
            }
            return Ok(address);
        }
        let here = self.location().bits;
        let bits = displacement(address.wrapping_sub(here)).ok_or_else(|| {
            Fault::new(
                span,
                format!("address {address:o} is out of reach from {here:o}"),
            )
            .with_help(
                "an instruction reaches page zero, and from 200 words before itself to 177 after; \
                 go through a nearby pointer with `@`",
            )
        })?;
        Ok(RELATIVE << 8 | bits)
    }
}

/// The eight bits of a signed displacement, if it fits them.
fn displacement(distance: u16) -> Option<u16> {
    i8::try_from(distance as i16).ok().map(|_| distance & 0o377)
}

fn too_far(bits: u16, span: Span) -> Fault {
    Fault::new(
        span,
        format!(
            "a displacement is -200 to 177, but this is {}",
            signed(bits)
        ),
    )
}

/// In octal, with a sign if it is negative.
pub fn signed(bits: u16) -> String {
    let sign = if (bits as i16) < 0 { "-" } else { "" };
    format!("{sign}{:o}", (bits as i16).unsigned_abs())
}
