//! Where the kernel keeps things, as its symbols tell. `roms/kernel/1-layout.asm` explains each.

use super::Rom;
use crate::nova::{Address, Word};

/// Declares the struct with a field for each symbol, so that the list is written once.
macro_rules! addresses {
    ($($field:ident = $symbol:literal,)*) => {
        #[derive(Clone, Debug)]
        pub struct Kernel {
            /// Names are kept whole, and true is -1.
            pub standard: bool,
            $(#[doc = $symbol] pub $field: Address,)*
        }

        impl Kernel {
            /// `None` if the ROM is not a Forth built on this kernel.
            pub fn of(rom: &Rom) -> Option<Self> {
                Some(Self {
                    standard: rom.symbols.value("STANDARD")? != Word(0),
                    $($field: rom.symbols.value($symbol)?.address(),)*
                })
            }
        }
    };
}

addresses! {
    // Variables.
    ic = "IC",
    rp = "RP",
    r0 = "R0",
    idle_vector = "IDLE_VECTOR",
    task = "TASK",
    dp = "DP",
    ceiling = "CEILING",
    latest = "LATEST",
    newest = "NEWEST",
    unfinished = "UNFINISHED",
    base = "BASE",
    word_start = "WORD_START",
    word_length = "WORD_LENGTH",
    // The rest of core.
    underflow_guard = "UNDERFLOW_GUARD",
    overflow_guard = "OVERFLOW_GUARD",
    return_guard = "RETURN_GUARD",
    return_stack = "RETURN_STACK",
    // Machine code.
    beacon = "BEACON",
    found = "FOUND",
    key = "KEY",
    emit = "EMIT",
    retry = "RETRY",
    goodbye = "GOODBYE",
    recover = "RECOVER",
    fault = "FAULT",
    // Thread cells.
    returning = "RETURNING",
    listening = "LISTENING",
    heard = "HEARD",
    replying = "REPLYING",
    failing = "FAILING",
    named = "NAMED",
}
