//! Macros: `.MACRO NAME`, lines in which `^1` stands for the first argument, and `%`.

use super::blocks::{Flow, ReadState};
use super::directive_names::Directive;
use super::fault::{Fault, Span};
use super::pass::Pass;
use super::scan::{Name, Scanner, is_name_character};
use super::{SourceLine, limits};
use crate::files::Diagnostic;
use std::rc::Rc;

#[derive(Clone)]
pub struct Macro {
    /// Its `.MACRO` line.
    pub line: SourceLine,
    body: Rc<[SourceLine]>,
    /// How many arguments the body can use.
    parameters: usize,
    called: bool,
    /// It is left from the first pass, so this pass may define it again.
    inherited: bool,
}

/// A macro that is being expanded.
pub struct Call {
    pub line: SourceLine,
    pub arguments: usize,
    pub is_first: bool,
}

impl Macro {
    pub fn new(line: SourceLine, body: Vec<SourceLine>) -> Self {
        let parameters = |line: &SourceLine| {
            if line.text.to_ascii_uppercase().contains(".ARGCT") {
                return usize::MAX;
            }
            let number = |after: &str| after.chars().next()?.to_digit(10);
            line.text
                .split('^')
                .skip(1)
                .filter_map(number)
                .max()
                .unwrap_or(0) as usize
        };
        let parameters = body.iter().map(parameters).max().unwrap_or(0);
        Self {
            line,
            body: body.into(),
            parameters,
            called: false,
            inherited: false,
        }
    }

    pub fn for_later_pass(&self) -> Self {
        Self {
            called: false,
            inherited: true,
            ..self.clone()
        }
    }
}

impl Pass {
    pub fn begin_macro(&mut self, scanner: &mut Scanner) -> Result<Flow, Fault> {
        let name = scanner
            .name()
            .ok_or_else(|| scanner.expected("the macro's name"))?;
        let key = name.key().into_owned();
        if let Err(fault) = scanner.finish() {
            let help = "a macro's arguments have no names: they are ^1, ^2 and so on";
            self.error(fault.with_help(help));
        }
        if let Err(fault) = self.check_unused(&key, &name) {
            self.error(fault);
        }
        Ok(Flow::Define(key, name.span))
    }

    /// Checks the name of a new macro or instruction.
    pub fn check_unused(&mut self, key: &str, name: &Name) -> Result<(), Fault> {
        let cause = if let Some(old) = self.macros.get(key).filter(|old| !old.inherited) {
            format!("{key} is already a macro, from {}", old.line.place())
        } else if let Some(old) = self.names.defined(key) {
            format!("{key} is already defined{}", old.place_suffix())
        } else if Directive::named(key).is_some() {
            format!("{key} is a pseudo-operation")
        } else {
            self.warn_if_taken(key, name);
            return Ok(());
        };
        Err(Fault::new(name.span.clone(), cause))
    }

    pub fn macro_call(&mut self, name: &str, scanner: &mut Scanner) -> Result<Flow, Fault> {
        let spans = arguments(scanner)?;
        scanner.finish()?;
        let parameters = self.macros[name].parameters;
        if let Some(extra) = spans.get(parameters) {
            let fault = Fault::new(
                extra.clone(),
                format!("{name} makes no use of this argument"),
            );
            self.warn(fault.with_help("a blank parts arguments, as a comma does"));
        }
        let arguments = spans.into_iter().map(|span| scanner.slice(span).to_owned());
        Ok(Flow::Expand(name.to_owned(), arguments.collect()))
    }

    pub fn expand(&mut self, name: &str, arguments: &[String]) -> Result<ReadState, Diagnostic> {
        if self.calls.len() == limits::NESTING {
            let cause = format!("macro calls nest more than {} deep", limits::NESTING);
            return Err(self.limit_error(cause));
        }
        let Some(called) = self.macros.get_mut(name) else {
            return Ok(ReadState::Continue);
        };
        let is_first = !std::mem::replace(&mut called.called, true);
        let body = called.body.clone();
        self.calls_made += 1;
        let mut lines = Vec::with_capacity(body.len());
        for line in body.iter() {
            lines.push(self.with_arguments(line, arguments)?);
        }
        self.calls.push(Call {
            line: self.line.clone(),
            arguments: arguments.len(),
            is_first,
        });
        let reading = self.read_lines(&lines);
        self.calls.pop();
        reading
    }

    /// Replaces `^1` to `^9`, and gives a name that ends in `$` this call's own number.
    /// `_` keeps a following `^`, `%` or `$` as it is, for a macro that defines another.
    fn with_arguments(
        &mut self,
        line: &SourceLine,
        arguments: &[String],
    ) -> Result<SourceLine, Diagnostic> {
        if !line.text.contains(['^', '$', '%']) {
            return Ok(line.clone());
        }
        let holds_text = matches!(
            self.scanner(&line.text).directive(),
            Some(Directive::Text(_))
        );
        let mut text = String::new();
        let mut characters = line.text.chars().peekable();
        while let Some(character) = characters.next() {
            match (character, characters.peek().copied()) {
                ('_', Some('^' | '%' | '$')) => text.extend(characters.next()),
                ('^', Some(digit @ '1'..='9')) => {
                    characters.next();
                    let argument = arguments.get(digit as usize - '1' as usize);
                    text.push_str(argument.map_or("", String::as_str));
                }
                ('$', _) if !holds_text && text.ends_with(is_name_character) => {
                    text.push_str(&format!("${}", self.calls_made));
                }
                _ => text.push(character),
            }
            if text.len() > limits::LINE_BYTES {
                let cause = format!("a line expands to more than {} bytes", limits::LINE_BYTES);
                return Err(self.limit_error(cause));
            }
        }
        self.count_line(text.len())?;
        Ok(line.with_text(&text))
    }
}

/// If `line` ends a macro's definition, the part of it that is before the `%`.
pub fn before_terminator(line: &str) -> Option<&str> {
    let mut scanner = Scanner::new(line);
    if let Some(Directive::Text(_)) = scanner.directive() {
        scanner.skip_spaces();
        let delimiter = scanner.take_character()?;
        scanner.take_while(|character| character != delimiter);
        scanner.take_character();
    }
    loop {
        match scanner.take_character()? {
            ';' => return None,
            '%' => return Some(&line[..scanner.at - 1]),
            '"' => drop(scanner.take_character()),
            '_' => drop(scanner.take("%")),
            _ => {}
        }
    }
}

/// `A,B`, `A B` or `[A,B]`. Parentheses and quotes keep an argument together.
fn arguments(scanner: &mut Scanner) -> Result<Vec<Span>, Fault> {
    scanner.skip_spaces();
    let bracketed = scanner.take("[");
    let mut spans = Vec::new();
    loop {
        scanner.skip_spaces();
        if bracketed && scanner.take("]") {
            return Ok(spans);
        }
        if matches!(scanner.peek(), None | Some(';')) {
            return if bracketed {
                Err(scanner.expected("`]`"))
            } else {
                Ok(spans)
            };
        }
        let start = scanner.at;
        skip_argument(scanner, bracketed);
        spans.push(start..scanner.at);
        scanner.skip_spaces();
        scanner.take(",");
    }
}

fn skip_argument(scanner: &mut Scanner, bracketed: bool) {
    let mut depth = 0usize;
    while let Some(character) = scanner.peek() {
        let parts = character == ',' || character.is_whitespace();
        if character == ';' || depth == 0 && (parts || bracketed && character == ']') {
            return;
        }
        scanner.take_character();
        match character {
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            '"' => skip_quoted(scanner),
            _ => {}
        }
    }
}

/// After `"` comes a whole text for `.TXT`, or one character: `"A,"B` is two arguments.
fn skip_quoted(scanner: &mut Scanner) {
    scanner.take_character();
    let Some((inside, after)) = scanner.rest().split_once('"') else {
        return;
    };
    let ends_argument = after
        .chars()
        .next()
        .is_none_or(|next| " \t,;]".contains(next));
    if ends_argument && !inside.trim_start().starts_with(';') && inside != "," {
        scanner.advance(inside.len() + 1);
    }
}
