//! A cursor over one line.

use super::fault::{Fault, Span};
use std::borrow::Cow;

/// Where `@` and `#` were seen. They may stand anywhere between the atoms of a word.
#[derive(Clone, Copy, Default)]
pub struct Modifiers {
    pub indirect: Option<usize>,
    pub no_load: Option<usize>,
}

/// How much of a name counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum NameLength {
    #[default]
    Whole,
    /// The first five characters, as in Data General's assemblers.
    Short,
}

const SHORT_NAME: usize = 5;
/// The assembler's own names that are longer than that, and have no shorter spelling.
const LONG_NAMES: [&str; 6] = [".MACRO", ".NOLOC", ".NOMAC", ".NOCON", ".ARGCT", ".MCALL"];

impl NameLength {
    /// The spelling under which a name is kept: in upper case, and without what does not count.
    pub fn key(self, name: &str) -> Cow<'_, str> {
        // The `$12` that a macro call has put on its own label always counts.
        let (stem, call) = match name.rfind('$') {
            Some(at) if name[at + 1..].parse::<usize>().is_ok() => name.split_at(at),
            _ => (name, ""),
        };
        if self == Self::Short
            && let Some(short) = stem.get(..SHORT_NAME)
        {
            let key = short.to_ascii_uppercase() + call;
            let own = LONG_NAMES.into_iter().find(|own| own.starts_with(&key));
            own.map_or(key.into(), Cow::from)
        } else if name.bytes().any(|byte| byte.is_ascii_lowercase()) {
            name.to_ascii_uppercase().into()
        } else {
            name.into()
        }
    }
}

#[derive(Clone)]
pub struct Scanner<'a> {
    text: &'a str,
    pub name_length: NameLength,
    pub at: usize,
    pub modifiers: Modifiers,
    /// The end of the last atom taken, which blanks do not move.
    taken: usize,
}

/// A name as it was typed.
#[derive(Clone)]
pub struct Name<'a> {
    pub typed: &'a str,
    pub span: Span,
    pub length: NameLength,
}

impl<'a> Name<'a> {
    pub fn key(&self) -> Cow<'a, str> {
        self.length.key(self.typed)
    }
}

pub fn is_name_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '.' | '_' | '?' | '$' | '\\')
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            name_length: NameLength::Whole,
            at: 0,
            modifiers: Modifiers::default(),
            taken: 0,
        }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The very next character, blank or not.
    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn advance(&mut self, bytes: usize) {
        self.at += bytes;
        self.taken = self.at;
    }

    pub fn take_character(&mut self) -> Option<char> {
        self.peek()
            .inspect(|character| self.advance(character.len_utf8()))
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest
            .find(|character| !wanted(character))
            .unwrap_or(rest.len());
        self.advance(length);
        &rest[..length]
    }

    /// Takes `expected` if it comes next, with no blank before it.
    pub fn take(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected);
        if found {
            self.advance(expected.len());
        }
        found
    }

    /// Skips white space alone.
    pub fn skip_spaces(&mut self) {
        self.at = self.text.len() - self.rest().trim_start().len();
    }

    /// Skips white space, `@` and `#`, and gives the character after them.
    pub fn skip_blanks(&mut self) -> Option<char> {
        loop {
            self.skip_spaces();
            match self.peek() {
                Some('@') => self.modifiers.indirect = Some(self.at),
                Some('#') => self.modifiers.no_load = Some(self.at),
                other => return other,
            }
            self.at += 1;
        }
    }

    /// Skips what parts two fields: blanks and commas.
    pub fn skip_separator(&mut self) {
        while self.skip_blanks() == Some(',') {
            self.advance(1);
        }
    }

    /// Moves to the next field, which must be there, and gives its position.
    pub fn start_field(&mut self, what: &str) -> Result<usize, Fault> {
        self.skip_separator();
        if self.at_end_of_word() {
            return Err(self.expected(what));
        }
        Ok(self.at)
    }

    /// Whether a blank stands between the last atom and the cursor.
    pub fn after_blank(&self) -> bool {
        self.at > self.taken
    }

    /// Whether only commas and a comment are left.
    pub fn at_end(&mut self) -> bool {
        self.skip_blanks();
        let rest =
            (self.rest()).trim_start_matches(|next: char| next == ',' || next.is_whitespace());
        rest.is_empty() || rest.starts_with(';')
    }

    /// Whether the word being read is over: it may be in parentheses.
    pub fn at_end_of_word(&mut self) -> bool {
        self.at_end() || self.peek() == Some(')')
    }

    pub fn name(&mut self) -> Option<Name<'a>> {
        self.skip_blanks()
            .filter(|&first| is_name_character(first) && !first.is_ascii_digit())?;
        let start = self.at;
        let typed = self.take_while(is_name_character);
        Some(Name {
            typed,
            span: start..self.at,
            length: self.name_length,
        })
    }

    /// Skips `**`, which hides a line from a period listing, and `[MARK]`, whose name it gives.
    pub fn skip_prefixes(&mut self) -> Option<&'a str> {
        self.skip_spaces();
        self.take("**");
        self.skip_spaces();
        let (mark, _) = self.rest().strip_prefix('[')?.split_once(']')?;
        self.advance(mark.len() + 2);
        Some(mark.trim())
    }

    /// Takes `NAME:` if that comes next.
    pub fn label(&mut self) -> Option<Name<'a>> {
        self.name_before(|rest| rest.starts_with(':'))
    }

    /// Takes `NAME =` if that comes next.
    pub fn assigned_name(&mut self) -> Option<Name<'a>> {
        self.name_before(|rest| rest.starts_with('=') && !rest.starts_with("=="))
    }

    fn name_before(&mut self, sign: impl Fn(&str) -> bool) -> Option<Name<'a>> {
        let mut ahead = self.clone();
        let name = ahead.name()?;
        ahead.skip_spaces();
        sign(ahead.rest()).then(|| {
            ahead.advance(1);
            *self = ahead;
            name
        })
    }

    /// From `start` to the end of the last atom.
    pub fn span_from(&self, start: usize) -> Span {
        start..self.taken.max(start)
    }

    pub fn slice(&self, span: Span) -> &'a str {
        &self.text[span]
    }

    /// A fault at the next atom, or just after the last if there are no more.
    pub fn expected(&mut self, what: &str) -> Fault {
        let span = if self.at_end() {
            self.taken..self.taken
        } else {
            self.at..self.at
        };
        Fault::new(span, format!("expected {what}"))
    }

    /// Checks that the statement has been used up.
    pub fn finish(&mut self) -> Result<(), Fault> {
        if !self.at_end() {
            let extra = self.rest().split(';').next().unwrap_or_default().trim_end();
            let span = self.at..self.at + extra.len();
            let fault = Fault::new(span, "the statement should end before this");
            return Err(fault.with_help("a line holds one word, and a comment begins with `;`"));
        }
        self.check_modifiers_used()
    }

    pub fn check_modifiers_used(&self) -> Result<(), Fault> {
        match self.modifiers.indirect.or(self.modifiers.no_load) {
            Some(at) => {
                let mark = self.slice(at..at + 1);
                Err(Fault::new(
                    at..at,
                    format!("`{mark}` has no meaning in this statement"),
                ))
            }
            None => Ok(()),
        }
    }
}
