//! A cycle-counted Data General Nova with an indirect threaded Forth in its ROM.

// Each module uses only those before it; docs/architecture.md gives the order.
mod asm;
#[cfg(feature = "cli")]
mod cli;
mod compare;
mod debug;
mod files;
mod forth;
mod lessons;
mod machine;
mod nova;
mod suite;
#[cfg(feature = "app")]
mod ui;

#[cfg(feature = "cli")]
pub use cli::command_line;
