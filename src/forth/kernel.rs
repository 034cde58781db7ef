//! The labels by which the host finds things in a Forth ROM. docs/machines.md lists them.

use super::Rom;
use crate::nova::{Address, Word};

/// Declares the struct with a field for each label, so that the list is written once.
macro_rules! labels {
    ($($field:ident = $label:literal,)*) => {
        #[derive(Clone, Debug)]
        pub struct Kernel {
            /// Names are kept whole, and true is -1.
            pub standard: bool,
            $(#[doc = $label] pub $field: Address,)*
        }

        impl Kernel {
            #[cfg(test)]
            const LABELS: &[&str] = &[$($label),*];

            /// `None` if the ROM is not a Forth built on this kernel.
            pub fn of(rom: &Rom) -> Option<Self> {
                let find = |label| rom.symbols.address(label).or_else(|| unlabelled(rom, label));
                Some(Self {
                    standard: rom.symbols.value("STANDARD")? != Word(0),
                    $($field: find($label)?,)*
                })
            }
        }
    };
}

labels! {
    // Variables.
    ic = "IC",
    rp = "RP",
    r0 = "R0",
    s0 = "S0",
    idle_vector = "IDLE_VECTOR",
    task = "TASK",
    dp = "DP",
    ceiling = "CEILING",
    latest = "LATEST",
    newest = "NEWEST",
    unfinished = "UNFINISHED",
    base = "BASE",
    source_start = "SOURCE_START",
    source_length = "SOURCE_LENGTH",
    to_in = "TO_IN",
    word_start = "WORD_START",
    word_length = "WORD_LENGTH",
    // The rest of core.
    underflow_guard = "UNDERFLOW_GUARD",
    overflow_guard = "OVERFLOW_GUARD",
    return_guard = "RETURN_GUARD",
    return_stack = "RETURN_STACK",
    dictionary = "DICTIONARY",
    // Machine code.
    dodoes = "DODOES",
    beacon = "BEACON",
    parse_name = "PARSE_NAME",
    found = "FOUND",
    key = "KEY",
    key_wait = "KEY_WAIT",
    emit_send = "EMIT_SEND",
    retry = "RETRY",
    goodbye = "GOODBYE",
    recover = "RECOVER",
    fault = "FAULT",
    throw_entry = "THROW_ENTRY",
    // Thread cells.
    returning = "RETURNING",
    listening = "LISTENING",
    heard = "HEARD",
    parsing = "PARSING",
    executing = "EXECUTING",
    replying = "REPLYING",
    failing = "FAILING",
    named = "NAMED",
}

/// `SKPDN TTI`
const TEST_KEYBOARD: Word = Word(0o063_610);
/// `DOAS 0,TTO`
const PRINT: Word = Word(0o061_111);

/// Release 0.1's sources lack three labels, and live on in copied folders and in snapshots. There
/// each place is found by what it holds.
fn unlabelled(rom: &Rom, label: &str) -> Option<Address> {
    let label_of = |label| rom.symbols.address(label);
    let first_from = |start: Address, word: Word| {
        let found = rom.words.range(start..).find(|&(_, &held)| held == word);
        found.map_or(start, |(&address, _)| address)
    };
    Some(match label {
        "KEY_WAIT" => first_from(label_of("KEY")?, TEST_KEYBOARD).offset(1),
        "EMIT_SEND" => first_from(label_of("EMIT")?, PRINT),
        "PARSING" => {
            let interpret = rom.entry_at(label_of("EXECUTING")?)?;
            let parse_name = rom.entries.iter().find(|entry| entry.name == "PARSE-NAME");
            first_from(interpret.code_field, parse_name?.code_field.word())
        }
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_manual_lists_every_label() {
        let manual = include_str!("../../docs/machines.md");
        for label in super::Kernel::LABELS {
            assert!(manual.contains(&format!("`{label}`")), "{label}");
        }
    }
}
