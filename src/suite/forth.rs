//! Types a Forth suite at the machine, and credits each verdict to the line that gave it.

use super::directives::Kind;
use super::verdicts::{Verdict, VerdictReader};
use super::{Case, Run, Suite, difference, hung, on_paper};
use crate::files::{Diagnostic, bundled};
use crate::forth::{Action, KeyUse, Notice, Phase, SourceFile, causes};
use crate::machine::{Input, Machine, Session};
use crate::nova::{Limits, Stop};
use std::mem;
use std::sync::Arc;

const TESTER: &str = "roms/tester.fth";
/// Enough to explain a failure; it keeps memory bounded.
const MOST_WARNINGS: usize = 20;

pub fn run(
    suite: &Suite,
    machine: Machine,
    libraries: &[String],
    limit: u64,
    run: &mut Run,
) -> Result<Machine, Diagnostic> {
    let name = &suite.source.name;
    let mut session = Session::new(machine, false);
    if session.forth().is_none() {
        let cause = format!(
            "the machine `{}` has no Forth to run this suite",
            run.machine
        );
        return Err(Diagnostic::in_file(name, cause));
    }
    session.traps.wants_key = true;
    // The tester goes first, since a library may change the words that it is written in.
    session.load(SourceFile::text(
        &bundled::get(TESTER).expect("the tester is bundled"),
    ))?;
    for library in libraries.iter().chain(&suite.directives.libraries) {
        session.load(SourceFile::library(library)?)?;
    }
    for path in &suite.directives.sources {
        session.load(SourceFile::open(session.machine.files(), path)?)?;
    }
    session.load(SourceFile::text(&suite.source).into_keyboard())?;

    let mut runner = Runner {
        suite,
        session,
        run,
        paper: VerdictReader::default(),
        line: Line::default(),
        open_case: None,
        keys_given: false,
    };
    runner.type_suite(limit)?;
    if let Some(line) = runner.open_case.take() {
        runner.record(&line, Some(line.error("T{ without }T")));
    }
    if runner.run.cases.is_empty() {
        let failure = Diagnostic::in_file(name, "there is no T{ ... -> ... }T case in this suite");
        runner.record(&Line::default(), Some(failure));
    }
    Ok(runner.session.machine)
}

struct Runner<'a> {
    suite: &'a Suite,
    session: Session,
    run: &'a mut Run,
    paper: VerdictReader,
    /// The line being typed or run.
    line: Line,
    /// Where a case has begun that has had no verdict yet.
    open_case: Option<Line>,
    keys_given: bool,
}

#[derive(Clone, Default, PartialEq, Eq)]
struct Line {
    file: Arc<str>,
    number: usize,
    text: String,
}

impl Line {
    fn error(&self, cause: impl std::fmt::Display) -> Diagnostic {
        Diagnostic::at_line(&self.file, self.number, cause)
    }
}

impl Runner<'_> {
    fn type_suite(&mut self, limit: u64) -> Result<(), Diagnostic> {
        let mut limits = self.allow(limit);
        while !self.session.is_idle() {
            let ran = self.session.advance(&limits)?;
            if ran.phase == Phase::Interpreting {
                ran.printed
                    .iter()
                    .for_each(|printed| self.read(printed.byte));
            }
            let error = self.sort_out(ran.notices);
            let line = self.line_being_typed();
            if line != self.line {
                self.end_line(error);
                (self.line, limits) = (line, self.allow(limit));
            } else if error.is_some() {
                self.end_line(error);
            }
            let cause = match ran.stop {
                Stop::InstructionLimit => hung(limit),
                Stop::Halt(address) if self.session.said_goodbye(address) => {
                    self.end_line(None);
                    break;
                }
                Stop::Halt(address) => format!("the machine halted at {address}"),
                Stop::WantsKey => {
                    self.give_keys();
                    continue;
                }
                _ => continue,
            };
            let failure = self.session.error(cause);
            self.fail_line(failure.with_note("the rest of the suite was not run"));
            break;
        }
        Ok(())
    }

    fn allow(&self, instructions: u64) -> Limits {
        Limits::after(&self.session.machine.nova, instructions)
    }

    fn line_being_typed(&self) -> Line {
        let line = self.session.loader().current().map(SourceFile::line);
        line.map_or_else(Line::default, |line| Line {
            file: line.file,
            number: line.number,
            text: line.text.trim().into(),
        })
    }

    /// Keeps the warnings, and gives the error.
    fn sort_out(&mut self, notices: Vec<Notice>) -> Option<Diagnostic> {
        let mut failure = None;
        for notice in notices {
            match notice {
                Notice::Error(error) => failure = Some(error),
                Notice::Warning(warning) => self.run.warnings.push(warning),
            }
        }
        self.run.warnings.truncate(MOST_WARNINGS);
        failure
    }

    fn read(&mut self, byte: u8) {
        let failure = match self.paper.read(byte) {
            None => return,
            Some(Verdict::Begun) => {
                if let Some(line) = self.open_case.replace(self.line.clone()) {
                    self.record(&line, Some(line.error("T{ without }T")));
                }
                return;
            }
            Some(Verdict::Passed) => None,
            Some(Verdict::Failed(cause)) => Some(cause),
        };
        let line = self.open_case.take().unwrap_or_else(|| self.line.clone());
        self.record(&line, failure.map(|cause| line.error(cause)));
    }

    fn give_keys(&mut self) {
        let keys = self.directive(Kind::Keys).filter(|_| !self.keys_given);
        if let Some(keys) = keys {
            self.keys_given = true;
            self.session.type_keys(&keys);
        } else if self.session.key_use() != KeyUse::Poll {
            self.session.input(&Input::Forth(Action::Recover {
                cause: causes::INTERRUPTED,
                reason: Some(r#"waits for a key; end the line with \ keys: "...""#.into()),
            }));
        }
    }

    /// Checks what the line's comments ask for.
    fn end_line(&mut self, error: Option<Diagnostic>) {
        let line = self.line.clone();
        let printed = on_paper(&self.paper.take_printed());
        self.keys_given = false;
        if let Some(cause) = self.directive(Kind::Fails) {
            let cause = String::from_utf8_lossy(&cause);
            let actual = error.as_ref().map_or("none", Diagnostic::cause);
            let wrong = error.is_none() || !actual.contains(&*cause);
            let failure = format!("expected the error \"{cause}\", actual {actual}");
            self.open_case = None;
            self.record(&line, wrong.then(|| line.error(failure)));
        } else if let Some(error) = error {
            return self.fail_line(error);
        }
        if let Some(expected) = self.directive(Kind::Prints) {
            let difference = difference(&on_paper(&expected), &printed);
            self.record(&line, difference.map(|cause| line.error(cause)));
        }
    }

    fn directive(&self, kind: Kind) -> Option<Vec<u8>> {
        let text = self.suite.directives.on_line(self.line.number, kind);
        text.filter(|_| self.line.file == self.suite.source.name)
            .map(Vec::from)
    }

    fn fail_line(&mut self, failure: Diagnostic) {
        self.open_case = None;
        let line = mem::take(&mut self.line);
        self.record(&line, Some(failure));
        self.line = line;
    }

    fn record(&mut self, line: &Line, failure: Option<Diagnostic>) {
        self.run.record(Case {
            line: line.number,
            text: line.text.clone(),
            failure,
        });
    }
}
