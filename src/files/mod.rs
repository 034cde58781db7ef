//! The one place where host files are read and written, and where bad input is described.
//!
//! Every reader states a limit, so that no file can exhaust memory, and all text goes through
//! one decoder, so that a file works however it was saved.

pub mod bundled;
mod diagnostic;
mod escapes;
mod lines;
mod read;
mod suggest;
#[cfg(test)]
mod tests;
mod write;

pub use diagnostic::Diagnostic;
pub use escapes::unescape;
pub use lines::LineReader;
pub use read::{KIB, MIB, Source, entries_in, open, read_bytes, sources_in};
pub use suggest::suggest;
pub use write::{is_same_file, write_atomically};
