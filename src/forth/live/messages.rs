//! What the host can add to the Forth's own replies, from looking at its memory.

use super::{Names, causes};
use crate::files::suggest;
use crate::forth::{Edition, Kernel, Rom, glossary};
use crate::nova::{Address, Nova, Word};

/// No name or message is longer, whatever a wrecked memory says.
const LONGEST_TEXT: u16 = 256;

pub struct Messages<'a> {
    pub nova: &'a Nova,
    pub kernel: &'a Kernel,
    pub rom: &'a Rom,
    pub names: &'a Names,
}

impl Messages<'_> {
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

    fn rom_or_user_names(&self) -> impl Iterator<Item = &str> {
        let in_rom = self.rom.entries.iter().filter(|entry| entry.named);
        in_rom
            .map(|entry| entry.name.as_str())
            .chain(self.names.all())
    }

    fn hint(&self, word: &str) -> Option<String> {
        if word.eq_ignore_ascii_case("T{") {
            return Some("it begins a case of a suite, which `novaforth test` runs".into());
        }
        let elsewhere = glossary::elsewhere(word, self.rom.edition()?);
        elsewhere.or_else(|| missing_space(word)).or_else(|| {
            let others = self
                .rom_or_user_names()
                .filter(|name| !name.eq_ignore_ascii_case(word));
            suggest(word, others).map(|name| format!("did you mean {name}?"))
        })
    }

    fn is_numeral(&self, word: &str) -> bool {
        let base = u32::from(self.nova.peek(self.kernel.base).0).clamp(2, 36);
        let digits = word.strip_prefix('-').unwrap_or(word);
        digits.chars().all(|digit| digit.is_digit(base))
            && u16::from_str_radix(digits, base).is_err()
    }

    fn abort_message(&self) -> Option<String> {
        let cell = self.rom.symbols.address("ABORT_TEXT")?;
        Some(self.text(self.nova.peek(cell.offset(1)), self.nova.peek(cell)))
    }
}

/// Newcomers take these for punctuation, but they are words.
fn missing_space(word: &str) -> Option<String> {
    let opening = [":", ".\"", "S\"", "(", "\\"]
        .into_iter()
        .find(|opening| word.starts_with(opening));
    match opening {
        Some(opening) => Some(format!("{opening} is a word, and needs a space after it")),
        None => word
            .ends_with(';')
            .then(|| "; is a word, and needs a space before it".into()),
    }
}
