//! What to say of a word that the Forth does not know: where it is to be had, or what was meant.

use crate::files::suggest;
use crate::forth::Edition;
use crate::forth::glossary::{self, on_machine};

/// The standard's File-Access words, and gforth's most common.
const FILE_WORDS: &str = "BIN CLOSE-FILE CREATE-FILE DELETE-FILE EMIT-FILE FILE-POSITION FILE-SIZE \
    FILE-STATUS FLUSH-FILE INCLUDE-FILE OPEN-FILE R/O R/W READ-FILE READ-LINE RENAME-FILE \
    REPOSITION-FILE RESIZE-FILE SLURP-FILE STDERR STDIN STDOUT W/O WRITE-FILE WRITE-LINE";

/// `defined` has the names in the dictionary.
pub fn hint(word: &str, edition: Edition, base: u32, defined: &[&str]) -> Option<String> {
    let is_it = |name: &str| name.eq_ignore_ascii_case(word);
    let plain = match word {
        _ if is_it("T{") => "it begins a case of a suite, which `novaforth test` runs",
        _ if FILE_WORDS.split_whitespace().any(is_it) => {
            "no machine has file access, apart from INCLUDE and blocks"
        }
        _ if edition == Edition::Full && ["W^", "D^", "F^", "C^"].into_iter().any(is_it) => {
            "a local has no address here; use a VARIABLE, or TO"
        }
        _ if edition == Edition::Full && defined.iter().copied().any(is_it) => {
            "its word list is not in the search order"
        }
        _ => {
            return glossary::elsewhere(word, edition)
                .or_else(|| other_number(word, edition, base))
                .or_else(|| missing_space(word))
                .or_else(|| guess(word, defined));
        }
    };
    Some(plain.into())
}

/// For a number in a form that this ROM does not read.
fn other_number(word: &str, edition: Edition, base: u32) -> Option<String> {
    let word = word.to_ascii_uppercase();
    let unsigned = word.strip_prefix('-').unwrap_or(&word);
    let is_number = |text: &str, base| {
        let text = text.strip_prefix('-').unwrap_or(text);
        let digits = text.strip_suffix('.').unwrap_or(text);
        !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(base))
    };
    let has_prefix = |&(prefix, base): &(&str, u32)| {
        (unsigned.strip_prefix(prefix)).is_some_and(|rest| is_number(rest, base))
    };
    let is_decimal = |text: &str| {
        text.contains(|digit: char| digit.is_ascii_digit()) && text.parse::<f64>().is_ok()
    };
    let is_float = word.contains('E') && (is_decimal(&word) || is_decimal(&format!("{word}0")));
    let is_standard = [("", base), ("#", 10), ("$", 16), ("%", 2)]
        .iter()
        .any(has_prefix)
        || matches!(word.as_bytes(), [b'\'', _, b'\'']);
    let (kind, machine) = match edition {
        Edition::Full if is_float => return Some("a float is read only in DECIMAL".into()),
        Edition::Full => return None,
        Edition::Period if is_standard => ("a number is written so".into(), "standard"),
        _ if is_float => ("floating point is".into(), "full"),
        _ if word.contains('.') && is_decimal(&word) => (format!("the float {word}E0 is"), "full"),
        _ if [("&", 10), ("0X", 16)].iter().any(has_prefix) => {
            ("a number is written so".into(), "full")
        }
        _ => return None,
    };
    Some(format!("{kind} {}", on_machine(machine)))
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

/// Forth's names are short, and each digit and mark in them means something. So only a slip among
/// three letters or more is taken for one.
fn guess(word: &str, defined: &[&str]) -> Option<String> {
    let marks = |name: &str| name.replace(char::is_alphabetic, "");
    let alike = (defined.iter())
        .filter(|name| !name.eq_ignore_ascii_case(word) && marks(name) == marks(word));
    let letters = word.len() - marks(word).len();
    let meant = suggest(word, alike).filter(|_| letters >= 3)?;
    Some(format!("did you mean {meant}?"))
}
