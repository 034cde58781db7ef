//! The files that wait to be typed, and what to type each time the Forth asks for a line.

use super::input::{Input, Role};
use crate::files::{Diagnostic, Files, Source};
use crate::forth::Rom;
use crate::nova::Word;
use std::collections::{HashMap, HashSet, VecDeque};
use std::mem;
use std::path::PathBuf;
use std::sync::Arc;

/// Ctrl-D alone on a line, which the standard ROM takes as the end of a file.
const END_OF_FILE: &[u8] = b"\x04\r";

#[derive(Default)]
pub struct Typist {
    /// The first is being typed.
    queue: VecDeque<Loading>,
    included: HashSet<PathBuf>,
    /// The libraries in the dictionary, and where each ends.
    libraries: HashMap<Arc<str>, Word>,
}

struct Loading {
    input: Input,
    /// RP when its first line was asked for. A request from deeper in the return stack comes
    /// from a word that is not done yet, such as `(`.
    depth: Option<Word>,
    end_typed: bool,
    refused: bool,
}

/// The Forth's state when it asks for a line.
pub struct Request<'a> {
    pub rom: &'a Rom,
    pub here: Word,
    pub depth: Word,
    pub defining: bool,
    /// It knows what [`END_OF_FILE`] means.
    pub standard: bool,
}

pub enum Answer {
    Keys(Vec<u8>),
    /// The same, for a line that holds a character which cannot be typed.
    Lossy(Vec<u8>, char),
    /// A file has ended in the middle of something.
    Unfinished,
    Nothing,
}

impl Typist {
    pub fn add(&mut self, input: Input) {
        self.queue.push_back(Loading::from(input));
    }

    /// Puts the file that the Forth has named ahead of the rest; with `once`, an empty one in its
    /// place if it has been included before.
    pub fn include(&mut self, files: &Files, name: &str, once: bool) -> Result<(), Diagnostic> {
        let beside = self.current().map(|input| input.neighbour(name));
        let path = beside
            .filter(|path| files.exists(path))
            .unwrap_or_else(|| name.into());
        let mut input = Input::open(files, &path)?;
        if !self.included.insert(files.storage().resolve(&path)) && once {
            input = Input::text(&Source::new(name, ""));
        }
        input.role = Role::Included;
        self.queue.push_front(Loading::from(input));
        Ok(())
    }

    pub fn current(&self) -> Option<&Input> {
        self.queue.front().map(|loading| &loading.input)
    }

    /// Drops every file, as after an error. What stands in for a person goes on.
    pub fn abandon(&mut self) {
        self.queue
            .retain(|loading| loading.input.role == Role::Keyboard);
    }

    pub fn next_key(&mut self) -> Result<Option<u8>, Diagnostic> {
        let keyboard = self
            .queue
            .iter_mut()
            .find(|loading| loading.input.role == Role::Keyboard);
        keyboard.map_or(Ok(None), |loading| loading.input.next_key())
    }

    pub fn answer(&mut self, request: &Request) -> Result<Answer, Diagnostic> {
        self.libraries.retain(|_, end| *end <= request.here);
        while let Some(loading) = self.queue.front_mut() {
            let is_library = loading.input.role == Role::Library;
            if is_library && self.libraries.contains_key(loading.input.name()) {
                self.queue.pop_front();
                continue;
            }
            loading.input.tailor(request.rom)?;
            let depth = *loading.depth.get_or_insert(request.depth);
            let included = loading.input.role == Role::Included;
            let thrown_out_of = included && request.depth > depth;
            let inside_a_word = request.depth < depth;
            if !thrown_out_of {
                if let Some(keys) = loading.input.next_line()? {
                    let wanted = loading.input.libraries_wanted()?;
                    if !wanted.is_empty() || is_library && keys == b"\r" {
                        for library in wanted.into_iter().rev() {
                            self.queue.push_front(Loading::from(library));
                        }
                        continue;
                    }
                    return Ok(match loading.input.untypable().filter(|_| !inside_a_word) {
                        Some(character) => Answer::Lossy(keys, character),
                        None => Answer::Keys(keys),
                    });
                }
                if inside_a_word && request.standard && !loading.end_typed {
                    loading.end_typed = true;
                    return Ok(Answer::Keys(END_OF_FILE.into()));
                }
                if (inside_a_word || request.defining) && !mem::replace(&mut loading.refused, true)
                {
                    return Ok(Answer::Unfinished);
                }
            }
            if is_library {
                self.libraries
                    .insert(loading.input.name().clone(), request.here);
            }
            self.queue.pop_front();
            if included && !thrown_out_of {
                return Ok(Answer::Keys(END_OF_FILE.into()));
            }
        }
        Ok(Answer::Nothing)
    }
}

impl From<Input> for Loading {
    fn from(input: Input) -> Self {
        Self {
            input,
            depth: None,
            end_typed: false,
            refused: false,
        }
    }
}
