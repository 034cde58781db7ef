//! `.TXT /TEXT<15><12>/`: characters packed two to a word and ended by a zero byte.

use super::WordKind;
use super::blocks::Flow;
use super::expression::{LooseSign, ascii};
use super::fault::{Fault, Span};
use super::pass::Pass;
use super::scan::Scanner;

/// What goes in the top bit of each byte.
#[derive(Clone, Copy, PartialEq)]
pub enum Parity {
    Clear,
    Even,
    Odd,
    Set,
}

#[derive(Default)]
pub struct Packing {
    /// `.TXTM 1`: the first character of a pair goes in the left byte.
    pub left_first: bool,
    /// `.TXTN 1`: a text of even length gets no word of zeros after it.
    pub no_empty_word: bool,
}

/// A text whose closing delimiter has not come yet.
pub struct OpenText {
    /// Where the opening delimiter is, in the first line.
    pub span: Span,
    pub delimiter: char,
    parity: Parity,
    /// The first of a pair.
    waiting: Option<u8>,
}

impl Parity {
    pub fn apply(self, code: u8) -> u8 {
        let code = code & 0o177;
        let is_odd = code.count_ones() % 2 == 1;
        let top = match self {
            Self::Clear => false,
            Self::Even => is_odd,
            Self::Odd => !is_odd,
            Self::Set => true,
        };
        code | u8::from(top) << 7
    }
}

impl Pass {
    pub fn begin_text(&mut self, parity: Parity, scanner: &mut Scanner) -> Result<Flow, Fault> {
        scanner.skip_spaces();
        let start = scanner.at;
        let Some(delimiter) = scanner.take_character().filter(|&found| found != ';') else {
            return Err(Fault::new(
                start..start,
                "expected a text between delimiters: /TEXT/",
            ));
        };
        let mut text = OpenText {
            span: start..scanner.at,
            delimiter,
            parity,
            waiting: None,
        };
        Ok(if self.continue_text(&mut text, scanner) {
            Flow::Next
        } else {
            Flow::Text(text)
        })
    }

    /// Emits this line's part of a text, and tells whether that was the last.
    pub fn continue_text(&mut self, text: &mut OpenText, scanner: &mut Scanner) -> bool {
        let is_last = scanner.rest().contains(text.delimiter);
        self.text_line(text, scanner).unwrap_or_else(|fault| {
            self.error(fault);
            is_last
        })
    }

    fn text_line(&mut self, text: &mut OpenText, scanner: &mut Scanner) -> Result<bool, Fault> {
        loop {
            let start = scanner.at;
            let code = match scanner.take_character() {
                None => return Ok(false),
                Some(found) if found == text.delimiter => break,
                Some('<') => self.escape(scanner, start)?,
                Some(character) => ascii(character, start)?,
            };
            self.pack(text, text.parity.apply(code), &scanner.span_from(start))?;
        }
        let span = scanner.span_from(scanner.at - text.delimiter.len_utf8());
        if text.waiting.is_none() && !self.packing.no_empty_word {
            text.waiting = Some(0);
        }
        if text.waiting.is_some() {
            self.pack(text, 0, &span)?;
        }
        scanner.finish().map(|()| true)
    }

    /// What follows `<`. A code that is not known yet still takes its byte.
    fn escape(&mut self, scanner: &mut Scanner, start: usize) -> Result<u8, Fault> {
        let value = self.arithmetic(scanner, LooseSign::Continues);
        if value.is_err() {
            scanner.take_while(|character| character != '>');
        }
        if !scanner.take(">") {
            let fault = Fault::new(start..start, "this `<` has no `>` after its expression");
            return Err(fault.with_help("for the character itself, write `<74>`"));
        }
        Ok(value
            .map_err(|fault| self.error(fault))
            .map_or(0, |value| value.bits as u8))
    }

    fn pack(&mut self, text: &mut OpenText, second: u8, span: &Span) -> Result<(), Fault> {
        let Some(first) = text.waiting.take() else {
            text.waiting = Some(second);
            return Ok(());
        };
        let join = if self.packing.left_first {
            u16::from_be_bytes
        } else {
            u16::from_le_bytes
        };
        self.emit(join([first, second]), WordKind::Data, span)
    }
}
