//! The text monitor: the debugger, one command a line. docs/monitor.md is its manual.
//!
//! ```text
//! script, prompt   where lines come from
//! commands         the table of commands, and help
//! complete         finishes a line from that table
//! arguments        the rest of a line
//! operate          commands that change the machine without running it
//! stops            commands for breakpoints and watchpoints
//! step             commands that run it, forward or back
//! program          commands about the user's files, source and variables
//! show             commands that only look
//! ```

mod arguments;
mod commands;
mod complete;
mod operate;
mod program;
#[cfg(feature = "cli")]
mod prompt;
mod script;
mod show;
mod step;
mod stops;

pub use complete::Completer;
pub use script::Script;

use crate::debug::{Debugger, Event};
use crate::files::Diagnostic;
use crate::nova::{Printed, paper_text};
use std::collections::VecDeque;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

const LINES_REMEMBERED: usize = 1000;

/// Saves a picture of the window. It is handed in, since the window itself uses the monitor.
pub type Camera = fn(&mut Debugger, &Path) -> Result<(), Diagnostic>;

pub struct Monitor<'a> {
    debugger: &'a mut Debugger,
    camera: Camera,
    /// The answer so far, if it is for the window and not for standard output.
    reply: Option<String>,
    /// `--max-instructions` was given.
    limited: bool,
    /// Set by Ctrl-C. Only a person at the prompt has one.
    interrupted: Option<Arc<AtomicBool>>,
    /// The Teletype has printed part of a line.
    mid_line: bool,
    /// Files have been loaded, and no keys sent since. The first keys sent are not to be taken
    /// as answered by what the loading printed.
    only_loaded: bool,
    /// The text sent and not yet all read, in which a word may be about to be defined.
    sent: String,
    history: VecDeque<String>,
    has_run: bool,
    leaving: bool,
}

#[derive(Debug, thiserror::Error)]
pub enum Fault {
    #[error(transparent)]
    Command(#[from] Diagnostic),
    /// The script or the terminal cannot be read.
    #[error(transparent)]
    Input(Diagnostic),
    #[error(transparent)]
    Output(#[from] io::Error),
}

type Done = Result<(), Fault>;

/// What a command given in the window comes to.
pub enum Answer {
    Text(String),
    Quit,
}

/// Obeys a line for the window. A command that runs only sets its goal.
pub fn obey(debugger: &mut Debugger, camera: Camera, line: &str) -> Result<Answer, Diagnostic> {
    let mut monitor = Monitor::new(debugger, camera);
    monitor.reply = Some(String::new());
    monitor.obey(line).map_err(Fault::into_diagnostic)?;
    Ok(match monitor.leaving {
        true => Answer::Quit,
        false => Answer::Text(monitor.reply.unwrap_or_default()),
    })
}

impl Fault {
    fn into_diagnostic(self) -> Diagnostic {
        match self {
            Self::Command(error) | Self::Input(error) => error,
            Self::Output(error) => Diagnostic::new(error),
        }
    }
}

impl<'a> Monitor<'a> {
    pub fn new(debugger: &'a mut Debugger, camera: Camera) -> Self {
        Self {
            limited: debugger.has_instruction_limit(),
            debugger,
            camera,
            reply: None,
            interrupted: None,
            mid_line: false,
            only_loaded: false,
            sent: String::new(),
            history: VecDeque::new(),
            has_run: false,
            leaving: false,
        }
    }

    /// Whether anything has been run.
    pub fn has_run(&self) -> bool {
        self.has_run
    }

    /// Lets the printers finish, and completes the machine's files.
    pub fn finish(&mut self) -> Done {
        let last = self.debugger.finish()?;
        self.print_paper(&last)?;
        if io::stdout().is_terminal() {
            self.end_line()?;
        }
        Ok(())
    }

    /// Prints a line of the monitor's own.
    fn say(&mut self, line: impl Display) -> Done {
        let line = format!("{}\n", line.to_string().trim_end());
        if let Some(reply) = &mut self.reply {
            reply.push_str(&line);
            return Ok(());
        }
        self.end_line()?;
        Ok(io::stdout().write_all(line.as_bytes())?)
    }

    fn complain(&mut self, message: impl Display) -> Done {
        if io::stdout().is_terminal() {
            self.end_line()?;
        }
        let _ = writeln!(io::stderr(), "{message}");
        Ok(())
    }

    fn end_line(&mut self) -> io::Result<()> {
        if std::mem::take(&mut self.mid_line) {
            writeln!(io::stdout())?;
        }
        Ok(())
    }

    /// Passes on what the Teletype has printed, and the host's notices, in order.
    fn relay(&mut self) -> Done {
        if self.reply.is_some() {
            return Ok(());
        }
        let mut paper = Vec::new();
        for event in self.debugger.take_events() {
            match event {
                Event::Printed(printed) => paper.push(printed),
                Event::Notice(notice) => {
                    self.print_paper(&std::mem::take(&mut paper))?;
                    self.complain(notice)?;
                }
            }
        }
        Ok(self.print_paper(&paper)?)
    }

    fn print_paper(&mut self, paper: &[Printed]) -> io::Result<()> {
        let text = paper_text(paper.iter().map(|printed| printed.byte));
        if text.is_empty() {
            return Ok(());
        }
        self.mid_line = !text.ends_with('\n');
        let mut stdout = io::stdout().lock();
        stdout.write_all(text.as_bytes())?;
        stdout.flush()
    }
}

fn fail<T>(cause: impl Display) -> Result<T, Fault> {
    Err(Diagnostic::new(cause).into())
}
