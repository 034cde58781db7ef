//! The files that wait to be typed, and what to type each time the Forth asks for a line.

use super::source_file::{Kind, SourceFile};
use super::{Action, Notice, Supervisor, causes};
use crate::files::{Diagnostic, Files, Source};
use crate::nova::{Nova, Word};
use std::collections::{HashMap, HashSet, VecDeque};
use std::mem;
use std::path::PathBuf;
use std::sync::Arc;

/// Ctrl-D alone on a line, which the standard ROM takes as the end of a file.
const END_OF_FILE: &[u8] = b"\x04\r";

#[derive(Default)]
pub struct Loader {
    /// The first is being typed.
    queue: VecDeque<Loading>,
    /// Lines that were typed in a future that the debugger has dropped. They come first.
    retype: VecDeque<Action>,
    included: HashSet<PathBuf>,
    /// The libraries in the dictionary, and where each ends.
    libraries: HashMap<Arc<str>, Word>,
    /// About the line last typed.
    warning: Option<Notice>,
}

struct Loading {
    file: SourceFile,
    /// RP when its first line was asked for. A request from deeper in the return stack comes
    /// from a word that is not done yet, such as `(`.
    rp: Option<Word>,
    end_typed: bool,
    /// The Forth has been told that the file ended too soon.
    error_raised: bool,
}

impl Loader {
    pub fn add(&mut self, file: SourceFile) {
        self.queue.push_back(Loading::from(file));
    }

    pub fn is_empty(&self) -> bool {
        self.queue.is_empty() && self.retype.is_empty()
    }

    pub fn current(&self) -> Option<&SourceFile> {
        self.queue.front().map(|loading| &loading.file)
    }

    /// Has these lines typed again, in this order, before any that are waiting.
    pub fn retype(&mut self, actions: impl DoubleEndedIterator<Item = Action>) {
        let is_line =
            |action: &Action| matches!(action, Action::Type { keys, .. } if !keys.is_empty());
        (actions.filter(is_line).rev()).for_each(|action| self.retype.push_front(action));
    }

    /// Puts the file that the Forth has named ahead of the rest; with `once`, an empty one in its
    /// place if it has been included before.
    pub fn include(&mut self, files: &Files, name: &str, once: bool) -> Result<(), Diagnostic> {
        if !self.retype.is_empty() {
            // The file's lines are among those.
            return Ok(());
        }
        let beside = self.current().map(|file| file.neighbour(name));
        let path = beside
            .filter(|path| files.exists(path))
            .unwrap_or_else(|| name.into());
        let mut file = SourceFile::open(files, &path)?;
        if !self.included.insert(files.storage().resolve(&path)) && once {
            file = SourceFile::text(&Source::new(name, ""));
        }
        file.kind = Kind::Included;
        self.queue.push_front(Loading::from(file));
        Ok(())
    }

    /// Drops every file, as after an error. One that stands in for the keyboard goes on.
    pub fn abandon(&mut self) {
        self.retype.clear();
        (self.queue).retain(|loading| loading.file.kind == Kind::Keyboard);
    }

    /// The next key of the file that stands in for the keyboard, for a program that waits for one.
    pub fn next_key(&mut self) -> Result<Option<u8>, Diagnostic> {
        let mut files = self.queue.iter_mut().map(|loading| &mut loading.file);
        let keyboard = files.find(|file| file.kind == Kind::Keyboard);
        keyboard.map_or(Ok(None), SourceFile::next_key)
    }

    pub fn take_warning(&mut self) -> Option<Notice> {
        self.warning.take()
    }

    /// What to do for a Forth that has asked for a line. If a file cannot be read, all are dropped.
    pub fn answer(&mut self, nova: &Nova, forth: &Supervisor) -> Result<Action, Diagnostic> {
        match self.retype.pop_front() {
            Some(action) => Ok(action),
            None => (self.next_line(nova, forth)).inspect_err(|_| *self = Self::default()),
        }
    }

    fn next_line(&mut self, nova: &Nova, forth: &Supervisor) -> Result<Action, Diagnostic> {
        let kernel = forth.kernel();
        let [here, rp, unfinished] =
            [kernel.dp, kernel.rp, kernel.unfinished].map(|cell| nova.peek(cell));
        let line_size = forth.runtime().rom.symbols.value("LINE_SIZE");
        let line_size = line_size.map_or(usize::MAX, |size| size.0.into());
        self.libraries.retain(|_, end| *end <= here);
        while let Some(loading) = self.queue.front_mut() {
            let file = &mut loading.file;
            let is_library = file.kind == Kind::Library;
            if is_library && self.libraries.contains_key(file.name()) {
                self.queue.pop_front();
                continue;
            }
            file.link(&forth.runtime().rom)?;
            let first_rp = *loading.rp.get_or_insert(rp);
            let included = file.kind == Kind::Included;
            let left_by_throw = included && rp > first_rp;
            let inside_a_word = rp < first_rp;
            if !left_by_throw {
                if let Some(keys) = file.next_line(line_size, inside_a_word)? {
                    let wanted = file.libraries_wanted()?;
                    if !wanted.is_empty() || is_library && keys == b"\r" {
                        for library in wanted.into_iter().rev() {
                            self.queue.push_front(Loading::from(library));
                        }
                        continue;
                    }
                    self.warning = file.untypable().filter(|_| !inside_a_word).map(|character| {
                        Notice::Warning(file.about_line(format!(
                            "warning: the Teletype has no `{character}`, so `?` is typed in its place"
                        )))
                    });
                    return Ok(self.typing(keys));
                }
                if inside_a_word && kernel.standard && !mem::replace(&mut loading.end_typed, true) {
                    return Ok(self.typing(END_OF_FILE.into()));
                }
                let too_soon = inside_a_word || unfinished.0 != 0;
                if too_soon && !mem::replace(&mut loading.error_raised, true) {
                    return Ok(Action::recover(causes::UNEXPECTED_END));
                }
            }
            if is_library {
                self.libraries.insert(file.name().clone(), here);
            }
            self.queue.pop_front();
            if included && !left_by_throw {
                return Ok(self.typing(END_OF_FILE.into()));
            }
        }
        Ok(Action::NO_LINE)
    }

    fn typing(&self, keys: Vec<u8>) -> Action {
        let line = self.current().map(SourceFile::line);
        let first = self
            .current()
            .is_none_or(|file| file.kind != Kind::Keyboard);
        Action::Type { keys, line, first }
    }
}

impl From<SourceFile> for Loading {
    fn from(file: SourceFile) -> Self {
        Self {
            file,
            rp: None,
            end_typed: false,
            error_raised: false,
        }
    }
}
