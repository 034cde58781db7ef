//! Moments that the user may want to go back to: where lines began, and the causes of errors.

use crate::forth::{Failure, Span, TYPED};
use std::collections::VecDeque;

const MOST_MARKS: usize = 1000;

/// Each list has its oldest first.
#[derive(Default)]
pub struct Marks {
    /// The count of cycles as each line began to be interpreted.
    pub lines: VecDeque<u64>,
    pub errors: VecDeque<ErrorMark>,
    /// How many errors there have been in all.
    pub error_count: usize,
    /// How many times some of the past has been thrown away.
    pub rewrites: usize,
}

pub struct ErrorMark {
    pub report: String,
    pub fault_cycles: u64,
    /// The word at fault, if it is in a file or a definition of the user's.
    pub place: Option<Span>,
    reported_cycles: u64,
}

impl Marks {
    pub fn on_line(&mut self, now: u64) {
        push(&mut self.lines, now);
    }

    pub fn on_error(&mut self, failure: &Failure, now: u64) {
        let place = failure.backtrace.users_call().and_then(|call| {
            let span = call.span.clone();
            span.filter(|span| call.word.is_some() || &*span.line.file != TYPED)
        });
        let mark = ErrorMark {
            report: failure.report().to_string(),
            fault_cycles: failure.cycles,
            place,
            reported_cycles: now,
        };
        push(&mut self.errors, mark);
        self.error_count += 1;
    }

    /// The source that the last error was in has gone.
    pub fn on_restart(&mut self) {
        if let Some(error) = self.errors.back_mut() {
            error.place = None;
        }
    }

    pub fn forget_after(&mut self, now: u64) {
        self.lines.retain(|&began| began <= now);
        self.errors.retain(|error| error.reported_cycles <= now);
    }

    /// The last error, if it has been reported by `now` and no line has begun since.
    pub fn current_error(&self, now: u64) -> Option<&ErrorMark> {
        let last_line = self.lines.back().copied().unwrap_or_default();
        (self.errors.back()).filter(|error| (last_line..=now).contains(&error.reported_cycles))
    }
}

fn push<T>(marks: &mut VecDeque<T>, mark: T) {
    if marks.len() == MOST_MARKS {
        marks.pop_front();
    }
    marks.push_back(mark);
}
