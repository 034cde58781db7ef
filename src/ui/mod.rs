//! The ways to use a machine. Only `console`, `native` and the monitor's prompt touch the host.
//!
//! ```text
//! sound     the Teletype's noises, for a speaker or a WAV file
//! typing    edits a line before it is sent, for the window and the console
//! monitor   the debugger, a command a line
//! app       the window, as events in, and pixels and samples out
//! console   the Teletype in a terminal, or between pipes
//! native    the window's shell on a desktop
//! web       its shell in a browser
//! ```

pub mod app;
#[cfg(feature = "cli")]
pub mod console;
pub mod monitor;
#[cfg(feature = "cli")]
pub mod native;
pub mod sound;
mod typing;
#[cfg(any(test, feature = "web"))]
mod web;
