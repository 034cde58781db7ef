//! Errors and warnings, kept as spans until the end. Every forward reference is an error in the
//! first pass, so only those of the last pass are formatted.

use super::scan::NameLength;
use super::{SourceLine, limits};
use crate::files::Diagnostic;
use std::ops::Range;

/// Bytes of a line.
pub type Span = Range<usize>;

/// Something wrong in the line being read.
#[derive(Debug)]
pub struct Fault {
    pub span: Span,
    cause: Cause,
    help: Option<String>,
}

#[derive(Debug)]
enum Cause {
    Stated(String),
    Undefined,
    UnknownOperation,
}

impl Fault {
    pub fn new(span: Span, cause: impl Into<String>) -> Self {
        Self {
            span,
            cause: Cause::Stated(cause.into()),
            help: None,
        }
    }

    /// The name at `span` has no value.
    pub fn undefined(span: Span) -> Self {
        Self {
            span,
            cause: Cause::Undefined,
            help: None,
        }
    }

    /// The name at `span` stands where only an instruction, pseudo-operation or macro can.
    pub fn unknown_operation(span: Span) -> Self {
        Self {
            span,
            cause: Cause::UnknownOperation,
            help: None,
        }
    }

    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self {
            help: Some(help.into()),
            ..self
        }
    }
}

/// A fault with its line, and the line of the outermost macro call that led there.
pub struct LocatedFault {
    pub fault: Fault,
    pub line: SourceLine,
    pub call: Option<SourceLine>,
}

/// The names that a mistyped one may have been meant for.
#[derive(Default)]
pub struct KnownNames<'a> {
    pub values: Vec<&'a str>,
    pub operations: Vec<&'a str>,
}

impl KnownNames<'_> {
    /// A name that Data General's assemblers would not tell from this one.
    fn same_when_short(&self, name: &str) -> Option<&str> {
        let key = NameLength::Short.key(name);
        let all = self.values.iter().chain(&self.operations).copied();
        let alike = all.filter(|other| NameLength::Short.key(other) == key);
        alike
            .filter(|other| !other.eq_ignore_ascii_case(name))
            .min()
    }
}

impl LocatedFault {
    pub fn diagnostic(&self, prefix: &str, known: &KnownNames) -> Diagnostic {
        let Self { fault, line, call } = self;
        let name = line.text.get(fault.span.clone()).unwrap_or_default();
        let at = |cause: &str| {
            let cause = format!("{prefix}{cause}");
            Diagnostic::in_line(
                &line.file,
                line.number,
                &line.text,
                fault.span.clone(),
                cause,
            )
        };
        let mut diagnostic = match &fault.cause {
            Cause::Stated(cause) => at(cause),
            Cause::Undefined => {
                let diagnostic = at(&format!("{name} is not defined"));
                match name.to_ascii_uppercase().as_bytes() {
                    [b'A', b'C', digit @ b'0'..=b'3'] => diagnostic.with_help(format!(
                        "an accumulator is written as its number: {}",
                        char::from(*digit)
                    )),
                    _ => diagnostic
                        .with_suggestion(name, known.values.iter().chain(&known.operations)),
                }
            }
            Cause::UnknownOperation => at(&format!(
                "{name} is not an instruction, a pseudo-operation or a macro"
            ))
            .with_suggestion(name, &known.operations),
        };
        if !matches!(fault.cause, Cause::Stated(_))
            && let Some(other) = known.same_when_short(name)
        {
            diagnostic = diagnostic.with_help(format!(
                "it begins as {other} does; with `novaforth asm --short-names`, only five characters count"
            ));
        }
        if let Some(help) = &fault.help {
            diagnostic = diagnostic.with_help(help);
        }
        match call {
            Some(call) => diagnostic.with_note(format!("in the macro called at {}", call.place())),
            None => diagnostic,
        }
    }
}

/// The first few faults of a pass, and a count of the rest.
#[derive(Default)]
pub struct Faults {
    shown: Vec<LocatedFault>,
    more: usize,
}

impl Faults {
    pub fn push(&mut self, new: LocatedFault) {
        // A line in a loop or a macro is wrong only once.
        let same = |old: &LocatedFault| old.fault.span == new.fault.span && old.line == new.line;
        if self.shown.iter().any(same) {
            return;
        }
        if self.shown.len() < limits::MESSAGES {
            self.shown.push(new);
        } else {
            self.more += 1;
        }
    }

    pub fn is_empty(&self) -> bool {
        self.shown.is_empty()
    }

    pub fn diagnostics(&self, prefix: &str, known: &KnownNames) -> Vec<Diagnostic> {
        let shown = self
            .shown
            .iter()
            .map(|fault| fault.diagnostic(prefix, known));
        let more = (self.more > 0).then(|| Diagnostic::new(format!("and {} more", self.more)));
        shown.chain(more).collect()
    }
}
