//! Commands from a person at a terminal, with line editing, completion and history.

use super::arguments::begins_with;
use super::{Completer, Done, Fault, LINES_REMEMBERED, Monitor};
use crate::files::Diagnostic;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Config, Context, Editor};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

const GREETING: &str = "The machine is paused. Try `help`. Ctrl-C stops a run, and Ctrl-D leaves.";
/// An empty line gives one of these again.
const REPEATED: [&str; 7] = ["cycle", "step", "next", "word", "over", "out", "back"];

impl Monitor<'_> {
    pub fn converse(&mut self) -> Done {
        let unusable = |error| {
            Fault::Input(Diagnostic::new(format!(
                "the terminal cannot be used: {error}"
            )))
        };
        let config = Config::builder()
            .auto_add_history(true)
            .max_history_size(LINES_REMEMBERED);
        let mut editor: Editor<Completer, FileHistory> = config
            .and_then(|config| Editor::with_config(config.build()))
            .map_err(unusable)?;
        let interrupted = Arc::new(AtomicBool::new(false));
        signal_hook::flag::register(signal_hook::consts::SIGINT, interrupted.clone())?;
        self.interrupted = Some(interrupted.clone());
        // History is a convenience: the monitor works without a place to keep it.
        let history = history_file();
        let _ = history.as_ref().map(|path| editor.load_history(path));

        let loaded = self.load_files();
        self.forgive(loaded.map(drop))?;
        self.say(GREETING)?;
        let mut again = String::new();
        while !self.leaving {
            self.end_line()?;
            editor.set_helper(Some(Completer::of(self.debugger)));
            let line = match editor.readline("nova> ") {
                Ok(line) if line.trim().is_empty() => again,
                Ok(line) => line,
                Err(ReadlineError::Interrupted) => continue,
                Err(ReadlineError::Eof) => break,
                Err(error) => return Err(unusable(error)),
            };
            let _ = history.as_ref().map(|path| editor.append_history(path));
            interrupted.store(false, Ordering::Relaxed);
            let done = self.obey(&line);
            self.forgive(done)?;
            again = if begins_with(&line, &REPEATED) {
                line
            } else {
                String::new()
            };
        }
        Ok(())
    }

    fn forgive(&mut self, done: Done) -> Done {
        match done {
            Err(Fault::Command(error)) => self.complain(error),
            other => other,
        }
    }
}

fn history_file() -> Option<PathBuf> {
    let folder = crate::files::HostDisk::data_folder()?;
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("monitor-history"))
}

impl rustyline::completion::Completer for Completer {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let found = self.command(&line[..at]);
        Ok((found.start, found.choices))
    }
}

impl rustyline::hint::Hinter for Completer {
    type Hint = String;
}
impl rustyline::highlight::Highlighter for Completer {}
impl rustyline::validate::Validator for Completer {}
impl rustyline::Helper for Completer {}
