//! How a command ends, and the exit status that says so.

use crate::files::Diagnostic;
use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

pub type Outcome = Result<Status, Failure>;

/// The end of a command that did its work and has said all it has to say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Status 0.
    Success,
    /// Status 1: the guest program or a test failed, or a limit was hit.
    Failed,
}

/// What stopped a command short.
#[derive(Debug)]
pub enum Failure {
    /// Status 1: the guest program failed, or a limit was hit.
    Guest(Diagnostic),
    /// Status 2: bad usage or a bad file.
    Input(Diagnostic),
    /// Status 2: standard output cannot be written. A closed pipe is a quiet success.
    Output(io::Error),
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Input(diagnostic)
    }
}

/// Files are handled by `crate::files`, so a bare I/O error can only be standard output's.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Prints a line on standard error. Unlike `eprintln!`, it survives that being closed.
pub fn report(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Makes a write past the limit on a file's size fail as on a full disk, and not kill the process.
pub fn survive_file_size_limit() {
    #[cfg(unix)]
    {
        use std::sync::{Arc, atomic::AtomicBool};
        let unread = Arc::new(AtomicBool::new(false));
        let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, unread);
    }
}

/// A reader that has closed its pipe has had all that it wants, and must not change the status.
pub fn unless_closed(written: io::Result<()>) -> io::Result<()> {
    match written {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}

/// Reports any failure, and gives the status to exit with.
pub fn exit_code(outcome: Outcome) -> ExitCode {
    let flushed = unless_closed(io::stdout().flush());
    let (status, diagnostic) = match outcome.and_then(|status| Ok(flushed.map(|()| status)?)) {
        Ok(Status::Success) => return ExitCode::SUCCESS,
        Ok(Status::Failed) => return ExitCode::FAILURE,
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Guest(diagnostic)) => (1, diagnostic),
        Err(Failure::Input(diagnostic)) => (2, diagnostic),
        Err(Failure::Output(error)) => (
            2,
            Diagnostic::io(Path::new("standard output"), "write", &error),
        ),
    };
    report(diagnostic);
    ExitCode::from(status)
}
