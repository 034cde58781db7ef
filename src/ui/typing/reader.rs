//! Who in the machine is reading keys. It is found by looking at memory, so it is still right after
//! a step back or a snapshot, or when a program has taken some of what was typed.

use super::key::RUBOUT;
use crate::forth::Phase;
use crate::machine::System;
use crate::nova::{Address, Nova};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Reader {
    /// The Forth is at its prompt, or in ACCEPT. It holds this much of the line, which can be told
    /// only before it begins, and while it waits for a key.
    Line(Option<String>),
    /// A Forth program waits in KEY.
    Key,
    /// A Forth program is at work, and may look for a key at any time.
    Busy,
    /// The program is not the Forth, or it has several tasks.
    #[default]
    Unknown,
}

impl Reader {
    pub(super) fn of(nova: &System) -> Self {
        let Some(forth) = nova.forth() else {
            return Self::Unknown;
        };
        let (kernel, rom) = (forth.kernel(), &forth.runtime().rom);
        let between_lines = forth.phase() != Phase::Interpreting;
        let pointer = |variable| nova.peek(variable).address();
        let in_read_line = |cell| (rom.entry_at(cell)).is_some_and(|it| it.name == "READ-LINE");
        let (ic, top_of_returns) = (pointer(kernel.ic), pointer(pointer(kernel.rp)));
        // KEY's test of the keyboard, its WAIT, and the jump back to the test.
        let waiting = [kernel.key, kernel.key_wait, kernel.retry];
        let at = nova.cpu.instruction_address();
        let in_key = waiting.contains(&at) && pointer(nova.cpu.ac[3].address()) == kernel.key;
        match (in_read_line(ic), in_key) {
            (true, true) => Self::Line(line_so_far(nova, top_of_returns)),
            (true, false) => Self::Line(None),
            // Any keys read so far were a program's, and are no part of the next line.
            _ if forth.phase() == Phase::Replying => Self::Line(Some(String::new())),
            // READ-LINE calls SPACE, which is a colon word.
            _ if between_lines || in_read_line(top_of_returns) => Self::Line(None),
            (false, true) => Self::Key,
            _ if pointer(kernel.idle_vector) == kernel.retry => Self::Busy,
            _ => Self::Unknown,
        }
    }
}

/// READ-LINE calls KEY with `( addr n )` on the stack. What is past its room is not stored.
fn line_so_far(nova: &Nova, room: Address) -> Option<String> {
    let (start, length) = (nova.peek(nova.cpu.ac[2].address()), nova.cpu.ac[0].0);
    let character = |index| {
        let cell = nova.peek(start.address().offset(i32::from(index)));
        char::from(cell.0 as u8 & 0o177)
    };
    (length <= room.get()).then(|| (0..length).map(character).collect())
}

/// What is left of `keys` once each rubout has taken back the key before it.
pub fn rub_out(keys: impl IntoIterator<Item = char>) -> String {
    let mut line = String::new();
    for key in keys {
        match key {
            RUBOUT | '\x08' => _ = line.pop(),
            _ => line.push(key),
        }
    }
    line
}
