//! The ways to use a machine. Only `console`, `native`, `signals` and the monitor's prompt touch
//! the host.
//!
//! ```text
//! sound     the Teletype's noises, for a speaker or a WAV file
//! monitor   the debugger, a command a line
//! app       the window, as events in, and pixels and samples out
//! signals   being told to end
//! console   the Teletype in a terminal, or between pipes
//! native    the window's shell on a desktop
//! ```

pub mod app;
#[cfg(feature = "cli")]
pub mod console;
pub mod monitor;
#[cfg(feature = "cli")]
pub mod native;
#[cfg(feature = "cli")]
mod signals;
pub mod sound;

/// Where the window keeps its last state, and the monitor its history.
#[cfg(feature = "cli")]
fn data_folder() -> Option<std::path::PathBuf> {
    Some(dirs::data_local_dir()?.join("novaforth"))
}
