//! The debugger's methods that only look. Most are those of [`Inspector`], which explains them.

use super::control::is_same_file;
use super::view::*;
use super::{Breakpoint, Debugger, ErrorMark, Paper, Pause, Profile, Timeline};
use crate::files::Diagnostic;
use crate::forth::{Backtrace, Supervisor, TYPED};
use crate::nova::Address;
use std::collections::BTreeMap;
use std::sync::Arc;

impl Debugger {
    pub fn inspect(&self) -> Inspector<'_> {
        self.recording.inspect()
    }

    pub fn paper(&self) -> &Paper {
        &self.recording.seen.paper
    }

    pub fn pointers(&self) -> Pointers {
        self.inspect().pointers()
    }

    pub fn thread(&self) -> Option<ThreadView> {
        self.inspect().thread(self.stopped_on_entry())
    }

    pub fn stacks(&self) -> Option<Stacks> {
        Some(self.inspect().forth()?.stacks())
    }

    pub fn sentence(&self) -> Sentence {
        self.inspect().sentence(self.control.topic())
    }

    pub fn locate(&self, name: &str) -> Result<Address, Diagnostic> {
        self.inspect().locate(name)
    }

    pub fn names(&self) -> Vec<String> {
        self.inspect().names()
    }

    /// The profile since the start or the last reset. Stepping back takes nothing out of it, and
    /// running the same steps again adds nothing.
    pub fn profile(&self) -> Option<Profile> {
        self.meters.profile(&self.recording)
    }

    /// As far as [`Self::update_timeline`] has built it.
    pub fn timeline(&self) -> &Timeline {
        &self.timeline
    }

    /// The colon word that the last step ran to its end.
    pub fn stepped_over(&self) -> Option<WholeCall> {
        self.control.stepped_over()
    }

    /// At a breakpoint on a colon word, that word comes first, though it has not begun its thread.
    pub fn backtrace(&self) -> Option<Backtrace> {
        let forth = self.inspect().forth()?;
        let mut backtrace = forth.backtrace();
        let entered = forth.entered_thread().filter(|_| self.stopped_on_entry());
        backtrace.0.splice(..0, entered);
        Some(backtrace)
    }

    /// A breakpoint on the word at W, or if there is none, at PC.
    pub fn breakpoint_here(&self) -> Breakpoint {
        let on_word = self.inspect().forth().and_then(|forth| {
            let entry = forth.dictionary.entry_at(forth.w()?)?;
            let name = forth.dictionary.name(&entry);
            Some(match forth.dictionary.find(&name) == Some(entry) {
                true => Breakpoint::word(&name),
                false => Breakpoint::Address(entry.address),
            })
        });
        on_word.unwrap_or(Breakpoint::Address(self.nova().cpu.instruction_address()))
    }

    /// A breakpoint on this line; or if it has only a comment, on the next line that has a word.
    pub fn line_breakpoint(&self, file: &str, number: usize) -> Result<Breakpoint, Diagnostic> {
        let lines = self.source_lines(file);
        let is_code = |text: &str| match text.split_whitespace().next() {
            None | Some("\\") => false,
            Some("(") => text
                .split_once(')')
                .is_some_and(|(_, rest)| !rest.trim().is_empty()),
            Some(_) => true,
        };
        match lines.range(number..).find(|(_, text)| is_code(text)) {
            _ if number == 0 => Err(Diagnostic::in_file(file, "lines are counted from 1")),
            Some((&number, _)) => Ok(Breakpoint::Line(file.into(), number)),
            // It may be a line that has yet to be typed.
            None if file == TYPED || lines.is_empty() => Ok(Breakpoint::Line(file.into(), number)),
            None => Err(Diagnostic::at_line(
                file,
                number,
                "there is no word on this line or after it",
            )),
        }
    }

    /// The watchpoint that is on this address, or else the one to set there. One on a variable
    /// follows its name.
    pub fn watchpoint_at(&self, address: Address) -> Breakpoint {
        let machine = self.inspect();
        let is_here = |it: &&Breakpoint| machine.watched_address(it) == Some(address);
        let name = || machine.forth()?.data_name(address);
        let named = name().map(Breakpoint::Variable).filter(|it| is_here(&it));
        let set = self.breakpoints().iter().find(is_here).cloned();
        set.or(named).unwrap_or(Breakpoint::Watch(address))
    }

    /// The user's files, in the order in which they were loaded.
    pub fn source_files(&self) -> impl Iterator<Item = &Arc<str>> {
        self.recording.texts.names()
    }

    /// The source that `name` means: one of the user's files, a library or a file of the ROM.
    pub fn source_named(&self, name: &str) -> Option<Arc<str>> {
        let forth = self.nova().forth()?;
        let maps = [forth.sources.map(), &forth.runtime().rom.sources];
        let mapped = maps
            .into_iter()
            .flat_map(|map| map.lines())
            .map(|line| &line.file);
        let with_extension = format!("{name}.fth");
        let mut files = self.source_files().chain(mapped);
        let found =
            files.find(|file| is_same_file(name, file) || is_same_file(&with_extension, file));
        found.cloned().or((name == TYPED).then(|| TYPED.into()))
    }

    /// The lines of a source, by number. Lines that are no longer known are left out.
    pub fn source_lines(&self, file: &str) -> BTreeMap<usize, Arc<str>> {
        let lines = |forth: &Supervisor| {
            self.recording
                .texts
                .lines(file, forth, self.machine().files())
        };
        self.nova().forth().map(lines).unwrap_or_default()
    }

    /// A loaded file that has been changed since. It reads every one of them.
    pub fn changed_file(&self) -> Option<Arc<str>> {
        self.recording
            .texts
            .changed(self.machine().files())
            .cloned()
    }

    /// Whether this text from the paper is part of an error that can be gone back to.
    pub fn is_error(&self, line: &str) -> bool {
        let mut errors = self.recording.marks.errors.iter();
        errors.any(|error| error.report.contains(line))
    }

    /// The error that ended the last line, until another line begins.
    pub fn current_error(&self) -> Option<&ErrorMark> {
        (self.recording.marks).current_error(self.recording.cycles())
    }

    fn stopped_on_entry(&self) -> bool {
        use Breakpoint::{Address, Word};
        matches!(
            self.last_pause(),
            Some(Pause::Breakpoint(Word(_) | Address(_)))
        )
    }
}
