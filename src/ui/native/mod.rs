//! The window on a desktop: the shell around `ui/app` for Linux, Windows and macOS.
//!
//! ```text
//! shell              the loop of frames, the clipboard, and the ending
//! display            minifb's window: reports in, pixels out
//! system             what minifb leaves undone, a file for each window system
//! translate          turns each window system's reports into the same events
//! speaker            cpal's audio device, or no_speaker
//! last_state         the snapshots that are offered at the next start
//! preferences_file   the theme, the zoom and the finished lessons
//! stopwatch          times the frames, for the benchmark
//! ```

mod display;
mod last_state;
mod preferences_file;
mod shell;
#[cfg_attr(
    all(target_os = "linux", not(feature = "sound")),
    path = "no_speaker.rs"
)]
mod speaker;
mod stopwatch;
mod system;
mod translate;

pub use display::Display;
pub use shell::{LaunchMode, show};
