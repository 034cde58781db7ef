//! Expressions. `B` binds tightest and comparisons loosest; `+ - * / & !` are all equal, and go
//! from left to right.

use super::directive_names::ListingSetting;
use super::fault::Fault;
use super::names::Value;
use super::pass::{Pass, Section};
use super::scan::{Name, Scanner};
use super::{limits, number};
use std::borrow::Cow;

type Parser = fn(&mut Pass, &mut Scanner) -> Result<Value, Fault>;
type Comparison = fn(&i16, &i16) -> bool;

const COMPARISONS: [(&str, Comparison); 6] = [
    ("==", i16::eq),
    ("<>", i16::ne),
    ("<=", i16::le),
    (">=", i16::ge),
    ("<", i16::lt),
    (">", i16::gt),
];

/// What a sign means when there is a blank before it and none after.
#[derive(Clone, Copy, PartialEq)]
pub enum LooseSign {
    /// `JMP TABLE +1`
    Continues,
    /// `LDA 0 -1 3`, where another field must follow.
    StartsNextField,
}

impl Pass {
    pub fn expression(&mut self, scanner: &mut Scanner) -> Result<Value, Fault> {
        let mut left = self.arithmetic(scanner, LooseSign::Continues)?;
        while let Some((_, holds)) = COMPARISONS.iter().find(|(sign, _)| scanner.take(sign)) {
            let right = self.arithmetic(scanner, LooseSign::Continues)?;
            left = Value::number(holds(&(left.bits as i16), &(right.bits as i16)).into());
        }
        Ok(left)
    }

    pub fn arithmetic(&mut self, scanner: &mut Scanner, sign: LooseSign) -> Result<Value, Fault> {
        let mut left = self.term(scanner)?;
        while let Some(operator @ ('+' | '-' | '*' | '/' | '&' | '!')) = scanner.skip_blanks() {
            let is_loose = matches!(operator, '+' | '-')
                && scanner.after_blank()
                && !scanner.rest()[1..].starts_with(char::is_whitespace);
            if is_loose && sign == LooseSign::StartsNextField {
                break;
            }
            let start = scanner.at;
            scanner.advance(1);
            let right = self.term(scanner)?;
            left.bits = match operator {
                '+' => left.bits.wrapping_add(right.bits),
                '-' => left.bits.wrapping_sub(right.bits),
                '*' => left.bits.wrapping_mul(right.bits),
                '&' => left.bits & right.bits,
                '!' => left.bits | right.bits,
                _ => (left.bits.checked_div(right.bits))
                    .ok_or_else(|| Fault::new(scanner.span_from(start), "division by zero"))?,
            };
            left.section = match (left.section, right.section) {
                (Section::Absolute, section) | (section, Section::Absolute) => section,
                // The distance between two addresses.
                _ => Section::Absolute,
            };
        }
        Ok(left)
    }

    /// An expression whose numbers are decimal whatever the radix.
    pub fn in_decimal(&mut self, scanner: &mut Scanner, read: Parser) -> Result<Value, Fault> {
        let outer = std::mem::replace(&mut self.decimal, true);
        let value = read(self, scanner);
        self.decimal = outer;
        value
    }

    fn term(&mut self, scanner: &mut Scanner) -> Result<Value, Fault> {
        self.nested(scanner, Self::atom)
    }

    /// Reads something that may hold another of its kind.
    pub fn nested(&mut self, scanner: &mut Scanner, read: Parser) -> Result<Value, Fault> {
        if self.expression_depth == limits::NESTING {
            let cause = format!("the expression nests more than {} deep", limits::NESTING);
            return Err(Fault::new(scanner.at..scanner.at, cause));
        }
        self.expression_depth += 1;
        let value = read(self, scanner);
        self.expression_depth -= 1;
        value
    }

    fn atom(&mut self, scanner: &mut Scanner) -> Result<Value, Fault> {
        if let Some(name) = scanner.name() {
            return self.value_of(&name);
        }
        let start = scanner.at;
        let value = if scanner.take("+") {
            return self.term(scanner);
        } else if scanner.take("-") {
            return Ok(Value::number(self.term(scanner)?.bits.wrapping_neg()));
        } else if scanner.take("\"") {
            return character(scanner, start).map(Value::number);
        } else if scanner.take("'") {
            return character_pair(scanner, start).map(Value::number);
        } else if scanner.take("(") {
            let value = self.inner_word(scanner)?;
            if !scanner.take(")") {
                return Err(scanner.expected("`)`"));
            }
            value
        } else if scanner.peek().is_some_and(|first| first.is_ascii_digit()) {
            let radix = if self.decimal { 10 } else { self.radix };
            Value::number(number::single(scanner, radix)?)
        } else {
            return Err(scanner.expected("a number, a name or `(`"));
        };
        if scanner.take("B") || scanner.take("b") {
            return self.aligned(value, scanner, start);
        }
        Ok(value)
    }

    /// `3B7`: the value moved so that its lowest bit is bit 7.
    fn aligned(
        &mut self,
        value: Value,
        scanner: &mut Scanner,
        start: usize,
    ) -> Result<Value, Fault> {
        let bit = self.in_decimal(scanner, Self::term)?.bits;
        let fault = |cause| Fault::new(scanner.span_from(start), cause);
        let shift = 15u16
            .checked_sub(bit)
            .ok_or_else(|| fault("bits are numbered 0 to 15"))?;
        let bits = value.bits << shift;
        if bits >> shift != value.bits && bits as i16 >> shift != value.bits as i16 {
            return Err(fault("the value does not fit to the left of that bit"));
        }
        Ok(Value::number(bits))
    }

    fn value_of(&mut self, name: &Name) -> Result<Value, Fault> {
        let key = self.key(name)?;
        if key == "." {
            return Ok(self.location());
        }
        if let Some(definition) = self.names.look_up(&key, &self.line, &name.span) {
            return Ok(definition.value);
        }
        let arguments = self.calls.last().map_or(0, |call| call.arguments);
        Ok(Value::number(match &*key {
            ".LOC" => return Ok(self.location()),
            ".RDX" => self.radix as u16,
            ".TXTM" => self.packing.left_first.into(),
            ".TXTN" => self.packing.no_empty_word.into(),
            ".PASS" => {
                self.read_pass_number = true;
                (self.number > 1).into()
            }
            ".POP" | ".TOP" => {
                let top = self.stack.last().copied();
                self.stack.pop_if(|_| key == ".POP");
                let cause = format!("{key} has no value, since nothing has been left by .PUSH");
                return top.ok_or_else(|| Fault::new(name.span.clone(), cause));
            }
            ".ARGCT" => arguments as u16,
            ".MCALL" => self.calls.last().is_some_and(|call| !call.is_first).into(),
            _ => match (self.mnemonics.get(&key), ListingSetting::named(&key)) {
                (Some(mnemonic), _) => mnemonic.bits,
                (None, Some(setting)) => self.listing_settings[setting as usize],
                (None, None) => return Err(Fault::undefined(name.span.clone())),
            },
        }))
    }

    /// The spelling under which a name is kept: as [`Name::key`], with `\I` replaced by the last
    /// three digits of the value of I, which is how loops make labels.
    pub fn key<'a>(&mut self, name: &Name<'a>) -> Result<Cow<'a, str>, Fault> {
        let Some((stem, counter)) = name.typed.split_once('\\') else {
            return Ok(name.key());
        };
        let span = name.span.start + stem.len() + 1..name.span.end;
        if counter.is_empty() || counter.contains('\\') {
            return Err(Fault::new(span, "expected one name after `\\`"));
        }
        let value = u32::from(
            self.value_of(&Name {
                typed: counter,
                span,
                length: name.length,
            })?
            .bits,
        );
        let digit =
            |place| char::from_digit(value / self.radix.pow(place) % self.radix, self.radix);
        let digits = [2, 1, 0].into_iter().filter_map(digit);
        let whole = String::from_iter(stem.chars().chain(digits));
        Ok(name.length.key(&whole).into_owned().into())
    }
}

/// The code of a character that the Nova can hold, taken from the line at `at`.
pub fn ascii(character: char, at: usize) -> Result<u8, Fault> {
    if character.is_ascii() {
        return Ok(character as u8);
    }
    Err(Fault::new(
        at..at + character.len_utf8(),
        format!("{character} is not an ASCII character"),
    ))
}

/// What follows `"`. Editors trim a space from the end of a line, so nothing at all is one.
fn character(scanner: &mut Scanner, start: usize) -> Result<u16, Fault> {
    let code = ascii(scanner.take_character().unwrap_or(' '), start + 1)?;
    if scanner.take("\"") {
        let fault = Fault::new(scanner.span_from(start), "a character has no closing quote");
        return Err(fault.with_help(format!("write `\"{}`", char::from(code))));
    }
    Ok(code.into())
}

/// What follows `'`: up to two characters, the first in the left byte.
fn character_pair(scanner: &mut Scanner, start: usize) -> Result<u16, Fault> {
    let text = scanner.take_while(|character| character != '\'');
    if !scanner.take("'") || text.len() > 2 || !text.is_ascii() {
        let cause = "expected up to two ASCII characters between single quotes";
        return Err(Fault::new(scanner.span_from(start), cause));
    }
    let byte = |index| text.as_bytes().get(index).copied().unwrap_or(0);
    Ok(u16::from_be_bytes([byte(0), byte(1)]))
}
