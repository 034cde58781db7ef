//! Which lines are read, and how often: conditionals, `.DO`, and statements of several lines.

use super::directive_names::Directive;
use super::fault::{Fault, Span};
use super::macros::{self, Macro};
use super::pass::Pass;
use super::scan::Scanner;
use super::text::OpenText;
use super::{SourceLine, limits};
use crate::files::Diagnostic;

/// The name of a `[MARK]` to skip to, and where it was asked for.
type Mark = (String, Span);

/// What a statement asks of the lines after it.
pub enum Flow {
    Next,
    /// Read up to the matching `.ENDC` this many times.
    Open {
        times: u16,
        span: Span,
    },
    Close {
        span: Span,
        then: Option<Mark>,
    },
    GoTo(Mark),
    /// The lines up to `%` are this macro's.
    Define(String, Span),
    Expand(String, Vec<String>),
    Text(OpenText),
    EndOfFile,
}

#[derive(PartialEq)]
pub enum ReadState {
    Continue,
    Ended,
}

/// A conditional or a loop whose `.ENDC` has not been passed.
struct Block {
    /// The index of the line that opened it.
    opener: usize,
    span: Span,
    times_left: u16,
}

/// A file or a macro's expansion. A block must close in the one that opened it.
struct Input<'a> {
    lines: &'a [SourceLine],
    next: usize,
    open: Vec<Block>,
}

impl Pass {
    pub fn read_lines(&mut self, lines: &[SourceLine]) -> Result<ReadState, Diagnostic> {
        let mut input = Input {
            lines,
            next: 0,
            open: Vec::new(),
        };
        let mut reading = ReadState::Continue;
        while reading == ReadState::Continue
            && let Some(line) = self.take_line(&mut input)?
        {
            self.line = line.clone();
            match self.statement(&mut self.scanner(&line.text)) {
                Ok(flow) => reading = self.apply_flow(flow, &mut input)?,
                Err(fault) => self.error(fault),
            }
        }
        if reading == ReadState::Ended {
            self.warn_of_unread(&lines[input.next..]);
        } else if let Some(block) = input.open.pop() {
            self.line = lines[block.opener].clone();
            self.error(unclosed(block.span));
        }
        Ok(reading)
    }

    fn take_line<'a>(
        &mut self,
        input: &mut Input<'a>,
    ) -> Result<Option<&'a SourceLine>, Diagnostic> {
        let Some(line) = input.lines.get(input.next) else {
            return Ok(None);
        };
        input.next += 1;
        self.count_line(line.text.len())?;
        if let Some(listing) = &mut self.listing {
            listing.line(line, !self.calls.is_empty());
        }
        Ok(Some(line))
    }

    fn apply_flow(&mut self, flow: Flow, input: &mut Input) -> Result<ReadState, Diagnostic> {
        match flow {
            Flow::Next => {}
            Flow::Open { times: 0, span } => self.skip_block(input, span)?,
            Flow::Open { .. } if input.open.len() == limits::NESTING => {
                let cause = format!("conditionals nest more than {} deep", limits::NESTING);
                return Err(self.limit_error(cause));
            }
            Flow::Open { times, span } => {
                input.open.push(Block {
                    opener: input.next - 1,
                    span,
                    times_left: times - 1,
                });
            }
            Flow::Close { span, then } => match (input.open.pop(), then) {
                (None, _) => self.error(Fault::new(span, "there is no .IF or .DO for this to end")),
                (
                    Some(
                        block @ Block {
                            times_left: 1.., ..
                        },
                    ),
                    _,
                ) => {
                    input.next = block.opener + 1;
                    input.open.push(Block {
                        times_left: block.times_left - 1,
                        ..block
                    });
                }
                (Some(_), Some(mark)) => self.skip_to(input, mark)?,
                (Some(_), None) => {}
            },
            Flow::GoTo(mark) => self.skip_to(input, mark)?,
            Flow::Define(name, span) => self.read_macro(input, name, span)?,
            Flow::Expand(name, arguments) => return self.expand(&name, &arguments),
            Flow::Text(text) => self.read_text(input, text)?,
            Flow::EndOfFile => return Ok(ReadState::Ended),
        }
        Ok(ReadState::Continue)
    }

    fn skip_block(&mut self, input: &mut Input, span: Span) -> Result<(), Diagnostic> {
        let mut depth = 0usize;
        while let Some(line) = self.take_line(input)? {
            match self.scanner(&line.text).directive() {
                Some(Directive::If(..) | Directive::Do) => depth += 1,
                Some(Directive::EndCondition) if depth == 0 => return Ok(()),
                Some(Directive::EndCondition) => depth -= 1,
                _ => {}
            }
        }
        self.error(unclosed(span));
        Ok(())
    }

    fn skip_to(&mut self, input: &mut Input, (name, span): Mark) -> Result<(), Diagnostic> {
        let mut depth = 0usize;
        while let Some(line) = input.lines.get(input.next) {
            let mut scanner = self.scanner(&line.text);
            if scanner
                .skip_prefixes()
                .is_some_and(|mark| self.name_length.key(mark) == name)
            {
                return Ok(());
            }
            match scanner.directive() {
                Some(Directive::If(..) | Directive::Do) => depth += 1,
                Some(Directive::EndCondition) if depth == 0 => drop(input.open.pop()),
                Some(Directive::EndCondition) => depth -= 1,
                _ => {}
            }
            self.take_line(input)?;
        }
        self.error(Fault::new(
            span,
            format!("no later line begins with [{name}]"),
        ));
        Ok(())
    }

    fn read_macro(
        &mut self,
        input: &mut Input,
        name: String,
        span: Span,
    ) -> Result<(), Diagnostic> {
        let mut body = Vec::new();
        while let Some(line) = self.take_line(input)? {
            let Some(last) = macros::before_terminator(&line.text) else {
                body.push(line.clone());
                continue;
            };
            if !last.trim().is_empty() {
                body.push(line.with_text(last));
            }
            self.macros
                .insert(name, Macro::new(self.line.clone(), body));
            return Ok(());
        }
        self.error(Fault::new(span, "this macro has no `%` to end it"));
        Ok(())
    }

    fn read_text(&mut self, input: &mut Input, mut text: OpenText) -> Result<(), Diagnostic> {
        // A text may go on over several lines, but a forgotten delimiter looks just the same.
        // So it is taken to go on only if the next delimiter is the last thing in its statement.
        let mut ends = None;
        for line in &input.lines[input.next..] {
            self.count_line(line.text.len())?;
            if let Some((_, after)) = line.text.split_once(text.delimiter) {
                ends = Some(Scanner::new(after).at_end());
                break;
            }
        }
        if ends != Some(true) {
            let cause = format!("this text has no closing {}", text.delimiter);
            self.error(Fault::new(text.span, cause));
            return Ok(());
        }
        while let Some(line) = self.take_line(input)? {
            self.line = line.clone();
            if self.continue_text(&mut text, &mut self.scanner(&line.text)) {
                break;
            }
        }
        Ok(())
    }

    fn warn_of_unread(&mut self, lines: &[SourceLine]) {
        for line in lines {
            let mut scanner = self.scanner(&line.text);
            if !scanner.at_end() && scanner.clone().directive() != Some(Directive::EndCondition) {
                self.line = line.clone();
                let cause = "this comes after .END, and is not assembled";
                return self.warn(Fault::new(scanner.at..scanner.at, cause));
            }
        }
    }
}

fn unclosed(span: Span) -> Fault {
    Fault::new(span, "this has no .ENDC")
}

impl Scanner<'_> {
    /// Takes a line's labels and first name, without obeying them, to see what the line is.
    pub fn directive(&mut self) -> Option<Directive> {
        self.skip_prefixes();
        while self.label().is_some() {}
        let mut ahead = self.clone();
        let directive = Directive::named(&ahead.name()?.key())?;
        *self = ahead;
        Some(directive)
    }
}
