//! Files, text, and errors that point into them.
//!
//! Every reader states a limit, so that no file can exhaust memory, and all text goes through
//! one decoder, so that a file works however it was saved.
//!
//! ```text
//! storage          the trait for somewhere that keeps files; disk and memory are its two forms
//! access           `Files`, through which the layers above read and write
//! uses             which files a run has read, so that it never writes over one
//! bundled          `roms/` and `machines/`, embedded in the binary
//! lines, source    decoding text, a line at a time or whole
//! diagnostic       errors with a place; suggest finds the name that was meant
//! escapes          C's escapes, in scripts and suites
//! ```

mod access;
pub mod bundled;
mod diagnostic;
#[cfg(feature = "disk")]
mod disk;
mod escapes;
mod lines;
mod memory;
mod source;
mod storage;
mod suggest;
#[cfg(test)]
mod tests;
mod uses;

pub use access::{Files, OutputHandle};
pub use diagnostic::Diagnostic;
#[cfg(feature = "disk")]
pub use disk::HostDisk;
pub use escapes::unescape;
pub use lines::LineReader;
pub use source::Source;
pub use storage::folder_of;
pub use suggest::suggest;
pub use uses::{Clash, Content};

/// Units for size limits.
pub const KIB: usize = 1 << 10;
pub const MIB: usize = 1 << 20;
