//! The Teletype on standard input and output: at a terminal, or between pipes.
//!
//! ```text
//! terminal   at a terminal, in real time: terminal_keys go in by terminal_input, and raw_screen
//!            comes out
//! headless   between pipes, at full speed: piped_keys go in, and host_text comes out
//! progress   shows that such a run is alive
//! native     runs a program that is not the Forth, between pipes
//! signals    being told to end
//! ```

mod headless;
mod host_text;
mod native;
mod piped_keys;
mod progress;
mod raw_screen;
mod signals;
mod terminal;
mod terminal_input;
mod terminal_keys;

pub use headless::{Showing, run_headless};
pub use signals::on_signals;
pub use terminal::run_in_terminal;

use crate::files::Diagnostic;
use crate::machine::Session;
use crate::nova::Address;
use std::io;

/// How a run came to an end.
pub enum Ending {
    /// The input was used up, or the user left.
    Finished,
    /// A program that is not the Forth did a HALT here.
    Halted(Address),
    Failed(Diagnostic),
}

/// What can go wrong on the host's side.
#[derive(Debug, thiserror::Error)]
pub enum Trouble {
    #[error(transparent)]
    File(#[from] Diagnostic),
    #[error(transparent)]
    Output(#[from] io::Error),
}

/// A Forth halts only for BYE, unless something is wrong.
fn halted(session: &Session, address: Address) -> Ending {
    match session.forth() {
        None => Ending::Halted(address),
        Some(_) if session.said_goodbye(address) => Ending::Finished,
        Some(_) => failed(session, format!("the machine halted at {address}")),
    }
}

fn limit_reached(session: &Session) -> Ending {
    let address = session.machine.nova.cpu.instruction_address();
    failed(
        session,
        format!("stopped by the instruction limit, at {address}"),
    )
}

fn failed(session: &Session, cause: String) -> Ending {
    Ending::Failed(session.error(cause))
}
