//! A cycle-counted Data General Nova with an indirect threaded Forth in its ROM.
//!
//! ```
//! let mut machine = novaforth::Machine::bundled("nova1200")?;
//! let printed = machine.evaluate(": SQUARE DUP * ; 12 SQUARE .", 10_000_000)?;
//! assert_eq!(printed, "144 ");
//! # Ok::<(), novaforth::Error>(())
//! ```
//!
//! With `default-features = false` there is no window, terminal or command line, and nothing
//! touches the host. `examples/embed.rs` also assembles, loads and steps a program.

// The program uses all of the crate, and a smaller build only some.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// Each module uses only those before it; docs/architecture.md gives the order.
mod asm;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "app")]
mod compare;
#[cfg(feature = "app")]
mod debug;
mod embed;
mod files;
mod forth;
#[cfg(feature = "app")]
mod lessons;
mod machine;
mod nova;
#[cfg(feature = "app")]
mod suite;
#[cfg(feature = "app")]
mod ui;

#[cfg(feature = "cli")]
pub use cli::command_line;
pub use embed::{Error, Machine, Program, Stop, assemble};
