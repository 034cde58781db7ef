//! What there is to say of the current line. It is held until the Forth has made its own reply.

use super::collisions::Collisions;
use super::messages::Messages;
use super::{Backtrace, Event, Failure, Notice, causes};
use crate::files::Diagnostic;
use crate::forth::Line;
use crate::nova::{Address, MemoryKind};
use std::fmt::Display;
use std::mem;

/// For one line; it keeps memory bounded.
const MOST_WARNINGS: usize = 1000;

#[derive(Clone, Default)]
pub struct Report {
    /// The line of a file that the host typed last, unless the user has had a turn since.
    pub file_line: Option<Line>,
    /// The host's own words for the error that it has raised.
    pub reason: Option<String>,
    /// The count of cycles and the calls, before the host emptied the stacks.
    pub stopped_at: Option<(u64, Backtrace)>,
    warnings: Vec<Notice>,
    failure: Option<Box<Failure>>,
    // These two outlast the line, so that each warning is given once.
    collisions: Collisions,
    lost_stores: Vec<MemoryKind>,
}

impl Report {
    /// Ends the line.
    pub fn deliver(&mut self) -> Event {
        (self.reason, self.stopped_at) = (None, None);
        Event::Listening {
            warnings: mem::take(&mut self.warnings),
            failure: self.failure.take(),
        }
    }

    pub fn fail(&mut self, cause: i16, messages: &Messages, backtrace: Backtrace) {
        let raised_by_host = [causes::INTERRUPTED, causes::NO_SUCH_FILE].contains(&cause);
        let error = match self.reason.as_ref().filter(|_| raised_by_host) {
            Some(reason) => self.error(messages, reason),
            None => self.placed(messages.error(cause)),
        };
        // The fault is dated a cycle early, since the source tracker now forgets its place in the line.
        let now = (messages.nova.counts().cycles.saturating_sub(1), backtrace);
        let (cycles, backtrace) = self.stopped_at.take().unwrap_or(now);
        self.failure = Some(Box::new(Failure {
            cause,
            error,
            cycles,
            backtrace,
            explanation: None,
        }));
    }

    /// `file:line: word: cause`, as far as those are known.
    pub fn error(&self, messages: &Messages, cause: impl Display) -> Diagnostic {
        match messages.last_word() {
            word if word.is_empty() => self.placed(cause),
            word => self.placed(format!("{word}: {cause}")),
        }
    }

    #[inline]
    pub fn check_store(&mut self, messages: &Messages, address: Address) {
        let kind = messages.nova.memory.kind(address);
        if kind != MemoryKind::Core && !self.lost_stores.contains(&kind) {
            self.lost_stores.push(kind);
            self.warn(messages.lost_store(address));
        }
    }

    pub fn check_for_collision(&mut self, messages: &Messages) {
        if let Some(warning) = self.collisions.check(messages) {
            self.warn(warning);
        }
    }

    pub fn warn(&mut self, message: String) {
        if self.warnings.len() < MOST_WARNINGS {
            let warning = self.placed(format!("warning: {message}"));
            self.warnings.push(Notice::Warning(warning));
        }
    }

    /// Adds the file and line being typed, if any.
    fn placed(&self, message: impl Display) -> Diagnostic {
        match &self.file_line {
            Some(line) => Diagnostic::at_line(&line.file, line.number, message),
            None => Diagnostic::new(message),
        }
    }
}
