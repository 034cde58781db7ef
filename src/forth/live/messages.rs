//! What the host can add to the Forth's own replies, from looking at its memory.

use super::{Names, causes, hints};
use crate::forth::{Edition, Kernel, Rom};
use crate::nova::{Address, MemoryKind, Nova, Word};

/// No name or message is longer, whatever a wrecked memory says.
const LONGEST_TEXT: u16 = 256;
/// A negative ALLOT of more than this was most likely meant as a size above 32,767.
const MOST_GIVEN_BACK: u16 = 20_000;

pub struct Messages<'a> {
    pub nova: &'a Nova,
    pub kernel: &'a Kernel,
    pub rom: &'a Rom,
    pub names: &'a Names,
}

impl<'a> Messages<'a> {
    pub fn new(nova: &'a Nova, kernel: &'a Kernel, rom: &'a Rom, names: &'a Names) -> Self {
        Self {
            nova,
            kernel,
            rom,
            names,
        }
    }

    /// The word that the text interpreter last took from its source.
    pub fn last_word(&self) -> String {
        self.text(
            self.nova.peek(self.kernel.word_start),
            self.nova.peek(self.kernel.word_length),
        )
    }

    pub fn text(&self, start: Word, length: Word) -> String {
        let cells =
            (0..length.0.min(LONGEST_TEXT)).map(|index| start.address().offset(index.into()));
        let characters = cells.map(|cell| char::from(self.nova.peek(cell).0 as u8 & 0o177));
        characters
            .map(|character| {
                if character.is_control() {
                    '?'
                } else {
                    character
                }
            })
            .collect()
    }

    /// `word: cause`
    pub fn error(&self, cause: i16) -> String {
        let word = self.last_word();
        let mut words = causes::in_words(cause);
        match cause {
            causes::UNKNOWN_WORD if self.is_numeral(&word) => {
                words = "too big for a 16-bit number".into()
            }
            causes::UNKNOWN_WORD => words.extend(self.hint(&word).map(|hint| format!("; {hint}"))),
            causes::LINE_TOO_LONG => {
                let size = self.rom.symbols.value("LINE_SIZE").unwrap_or_default().0;
                words += &format!(": the input buffer holds {size} characters");
            }
            causes::MEMORY_FULL => {
                let [ceiling, here] =
                    [self.kernel.ceiling, self.kernel.dp].map(|cell| self.nova.peek(cell).0);
                words += &format!(" ({} words are free)", ceiling.saturating_sub(here));
                words = self.too_much_given_back().unwrap_or(words);
            }
            causes::ABORT_MESSAGE => words = self.abort_message().unwrap_or(words),
            _ if self.rom.edition() == Some(Edition::Full) => {
                words = causes::of_full(cause).map_or(words, String::from)
            }
            _ => {}
        }
        if word.is_empty() {
            words
        } else {
            format!("{word}: {words}")
        }
    }

    /// The whole name of the entry just found, if it is not the name that was looked for.
    pub fn namesake(&self, found: Address) -> Option<&str> {
        let in_rom = || self.rom.entry_at(found).map(|entry| entry.name.as_str());
        let name = self.names.get(self.nova, found).or_else(in_rom)?;
        (!name.eq_ignore_ascii_case(&self.last_word())).then_some(name)
    }

    /// For a store that memory has ignored.
    pub fn lost_store(&self, address: Address) -> String {
        let why = match self.nova.memory.kind(address) {
            MemoryKind::Rom => "that is ROM",
            _ => "there is no memory there",
        };
        let decimal = address.get();
        format!("a store to address {decimal} (octal {address}) did nothing: {why}")
    }

    fn hint(&self, word: &str) -> Option<String> {
        let [here, unfinished] =
            [self.kernel.dp, self.kernel.unfinished].map(|cell| self.nova.peek(cell).address());
        let end = if unfinished.get() == 0 {
            here
        } else {
            unfinished
        };
        let in_core = self.names.below(self.nova, end);
        let in_rom = self.rom.entries.iter().filter(|entry| entry.named);
        let defined = Vec::from_iter(in_rom.map(|entry| entry.name.as_str()).chain(in_core));
        hints::hint(word, self.rom.edition()?, self.base(), &defined)
    }

    /// For an ALLOT that would go below the dictionary's start. It has left the HERE that it
    /// wanted on the stack, and has called THROW, which has called FAIL.
    fn too_much_given_back(&self) -> Option<String> {
        let read = |pointer: Word, offset| self.nova.peek(pointer.address().offset(offset));
        let caller = read(self.nova.peek(self.kernel.rp), 1);
        let (wanted, here) = (
            read(self.nova.cpu.ac[2], -1),
            self.nova.peek(self.kernel.dp),
        );
        let given_back = here.0.wrapping_sub(wanted.0);
        let is_the_cause = Some(caller) == self.rom.symbols.value("ALLOT_FAILED")
            && (1..=MOST_GIVEN_BACK).contains(&given_back);
        is_the_cause.then(
            || match here.0.saturating_sub(self.kernel.dictionary.get()) {
                0 => "there is nothing to give back: the dictionary is empty".into(),
                1 => "there is only 1 word to give back".into(),
                used => format!("there are only {used} words to give back"),
            },
        )
    }

    fn base(&self) -> u32 {
        u32::from(self.nova.peek(self.kernel.base).0).clamp(2, 36)
    }

    fn is_numeral(&self, word: &str) -> bool {
        let base = self.base();
        let digits = word.strip_prefix('-').unwrap_or(word);
        digits.chars().all(|digit| digit.is_digit(base))
            && u16::from_str_radix(digits, base).is_err()
    }

    fn abort_message(&self) -> Option<String> {
        let cell = self.rom.symbols.address("ABORT_TEXT")?;
        Some(self.text(self.nova.peek(cell.offset(1)), self.nova.peek(cell)))
    }
}
