//! What follows a command's name. Each method takes one argument from the front.

use super::stops::split_line;
use super::{Fault, fail};
use crate::files::{Diagnostic, unescape};
use std::path::PathBuf;
use std::str::FromStr;

const COMMENT_MARKS: [char; 2] = ['#', ';'];

pub struct Arguments<'a> {
    rest: &'a str,
    /// The command with its arguments' names, for errors to show.
    usage: String,
}

pub fn is_blank(text: &str) -> bool {
    let text = text.trim_start();
    text.is_empty() || text.starts_with(COMMENT_MARKS)
}

/// The first word, and what follows it.
pub fn split_word(text: &str) -> (&str, &str) {
    let text = text.trim();
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (word, rest.trim_start())
}

pub fn begins_with(line: &str, commands: &[&str]) -> bool {
    commands
        .iter()
        .any(|command| command.eq_ignore_ascii_case(split_word(line).0))
}

impl<'a> Arguments<'a> {
    pub fn new(rest: &'a str, usage: String) -> Self {
        Self { rest, usage }
    }

    /// Anything up to a space, since a Forth word may be spelled like a comment.
    pub fn name(&mut self) -> Result<&'a str, Fault> {
        self.optional_name()
            .ok_or_else(|| self.misuse("an argument is missing"))
    }

    pub fn optional_name(&mut self) -> Option<&'a str> {
        let name;
        (name, self.rest) = split_word(self.rest);
        (!name.is_empty()).then_some(name)
    }

    /// A name, or `FILE:LINE`, whose file may have spaces in it.
    pub fn place(&mut self) -> Option<&'a str> {
        let text = self.rest;
        let mut ends = text
            .match_indices(char::is_whitespace)
            .map(|(at, _)| at)
            .chain([text.len()]);
        let second = split_word(text).1;
        let is_one_word = is_blank(second) || begins_with(second, &["if"]);
        match ends.find(|&end| split_line(&text[..end]).is_some()) {
            Some(end) if !is_one_word => {
                self.rest = text[end..].trim_start();
                Some(&text[..end])
            }
            _ => self.optional_name(),
        }
    }

    /// The next word, unless a comment begins there.
    pub fn optional(&mut self) -> Option<&'a str> {
        if is_blank(self.rest) {
            None
        } else {
            self.optional_name()
        }
    }

    /// A machine word or an address.
    pub fn octal<T: FromStr<Err = String>>(&mut self) -> Result<T, Fault> {
        let text = self.name()?;
        text.parse()
            .or_else(|cause| fail(format!("`{text}`: {cause}")))
    }

    /// A decimal number, if one comes next.
    pub fn count(&mut self) -> Result<Option<u64>, Fault> {
        if !self
            .rest
            .starts_with(|first: char| first.is_ascii_digit() || first == '-')
        {
            return Ok(None);
        }
        let text = self.name()?;
        let refuse = |_| self.misuse(&format!("`{text}` is not a decimal count"));
        text.parse().map(Some).map_err(refuse)
    }

    /// What the next word stands for, in any case, if there is one.
    pub fn choice<T: Copy>(&mut self, choices: &[(&str, T)]) -> Result<Option<T>, Fault> {
        let Some(word) = self.optional() else {
            return Ok(None);
        };
        match choices
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(word))
        {
            Some(&(_, choice)) => Ok(Some(choice)),
            None => Err(self.misuse(&format!("`{word}` was not expected"))),
        }
    }

    /// Takes the next word if it is this one.
    pub fn keyword(&mut self, keyword: &str) -> bool {
        begins_with(self.rest, &[keyword]) && self.optional_name().is_some()
    }

    /// Quoted text with C's escapes.
    pub fn text(&mut self) -> Result<Vec<u8>, Fault> {
        let Some(inside) = self.rest.strip_prefix('"') else {
            return Err(self.misuse("the text must be in double quotes"));
        };
        let mut escaped = false;
        let end = inside.find(|character| {
            let closes = character == '"' && !escaped;
            escaped = character == '\\' && !escaped;
            closes
        });
        let end = end.ok_or_else(|| self.misuse("the text has no closing quote"))?;
        self.rest = inside[end + 1..].trim_start();
        unescape(&inside[..end]).or_else(fail)
    }

    /// The rest of the line, or a name in quotes. A backslash is only a backslash.
    pub fn path(&mut self) -> Result<PathBuf, Fault> {
        let path;
        (path, self.rest) = match self.rest.strip_prefix('"') {
            Some(inside) => (inside.split_once('"'))
                .ok_or_else(|| self.misuse("the file's name has no closing quote"))?,
            None => {
                let mut spaces = self.rest.match_indices(char::is_whitespace);
                let comment = spaces
                    .find(|&(at, space)| self.rest[at + space.len()..].starts_with(COMMENT_MARKS));
                let (path, rest) = self
                    .rest
                    .split_at(comment.map_or(self.rest.len(), |(at, _)| at));
                (path.trim_end(), rest)
            }
        };
        if path.is_empty() {
            return Err(self.misuse("the file's name is missing"));
        }
        Ok(path.into())
    }

    /// Refuses whatever is left. A command calls this before it acts.
    pub fn end(&mut self) -> Result<(), Fault> {
        self.choice::<()>(&[]).map(drop)
    }

    pub fn misuse(&self, cause: &str) -> Fault {
        Diagnostic::new(cause)
            .with_help(format!("the form is `{}`", self.usage))
            .into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn arguments(rest: &str) -> Arguments<'_> {
        Arguments::new(rest, String::new())
    }

    #[test]
    fn text_ends_at_the_first_quote_that_is_not_escaped() {
        let mut rest = arguments(r#"".\" # \\" # why"#);
        assert_eq!(rest.text().unwrap(), br#"." # \"#);
        assert!(rest.end().is_ok());
        assert!(arguments(r#""open\""#).text().is_err());
    }

    #[test]
    fn a_path_may_hold_spaces() {
        for rest in [
            r"my tapes\a#1.ab",
            r"my tapes\a#1.ab  ; why",
            r#""my tapes\a#1.ab""#,
        ] {
            assert_eq!(
                arguments(rest).path().unwrap(),
                PathBuf::from(r"my tapes\a#1.ab")
            );
        }
    }

    #[test]
    fn a_name_may_look_like_a_comment() {
        assert_eq!(arguments("#S # why").name().unwrap(), "#S");
        assert_eq!(arguments("# why").optional(), None);
    }
}
