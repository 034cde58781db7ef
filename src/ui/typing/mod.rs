//! Editing a line before it is sent: for the window's Teletype, its command box, and the console.
//!
//! ```text
//! key        the keys that type no text, and their ANSI codes
//! editor     a line with a cursor, and the earlier lines
//! reader     who in the machine is reading keys, and what it has so far
//! keyboard   turns edits into keys for the Nova, which still reads and echoes every line itself
//! ```

mod editor;
mod key;
mod keyboard;
mod reader;
#[cfg(test)]
mod tests;

pub use editor::{History, LineEditor};
pub use key::EditKey;
pub use keyboard::{Draft, Keyboard, printable, shared_start};
pub use reader::{Reader, rub_out};
