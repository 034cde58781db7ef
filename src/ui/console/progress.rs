//! A line on standard error that shows a long, silent run to be alive. Only on a terminal.

use crate::nova::{Counts, Nanos};
use crossterm::terminal::{Clear, ClearType};
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

const SILENCE: Duration = Duration::from_secs(2);
const REFRESH: Duration = Duration::from_millis(250);

pub struct Progress {
    /// When to draw next; `None` if the line cannot be drawn now.
    due: Option<Instant>,
    on_terminal: bool,
    shares_screen: bool,
    has_escapes: bool,
    drawn: bool,
}

impl Progress {
    pub fn new() -> Self {
        let on_terminal = io::stderr().is_terminal();
        Self {
            due: on_terminal.then(|| Instant::now() + SILENCE),
            on_terminal,
            shares_screen: io::stdout().is_terminal(),
            has_escapes: false,
            drawn: false,
        }
    }

    pub fn show(&mut self, counts: Counts) {
        if self.due.is_some_and(|due| Instant::now() >= due) {
            let millions = counts.instructions / 1_000_000;
            let seconds = counts.nanoseconds.0 / Nanos::SECOND.0;
            let _ = write!(
                io::stderr(),
                "\rrunning: {millions} million instructions, {seconds} s of Nova time"
            );
            (self.due, self.drawn) = (Some(Instant::now() + REFRESH), true);
        }
    }

    /// Gets out of the way of `text`, and stays away while its last line is unfinished.
    pub fn before_printing(&mut self, text: &str) {
        if self.on_terminal && self.shares_screen {
            self.clear();
            // A program that moves the cursor may have anything anywhere on the screen.
            self.has_escapes |= text.contains('\x1b');
            let is_free = text.ends_with('\n') && !self.has_escapes;
            self.due = is_free.then(|| Instant::now() + SILENCE);
        }
    }

    pub fn clear(&mut self) {
        if std::mem::take(&mut self.drawn) {
            let _ = write!(io::stderr(), "\r{}", Clear(ClearType::CurrentLine));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.clear();
    }
}
