//! What the host knows of the Forth: how to build its ROM, and how to read it as it runs.
//!
//! The Forth itself is in `roms/`, and runs on the Nova. Nothing here does any of its work.
//!
//! ```text
//! rom, kernel         a built ROM, and the labels by which the host finds things in it
//! source_map          which word of the source each cell came from
//! library, glossary   the bundled libraries, and what the sources say of each word
//! build/              from sources to a ROM, or to an image under another threading model
//! live/               reading a running Forth: its dictionary, its errors, the lines it asks for
//! ```

mod build;
pub mod glossary;
mod kernel;
pub mod library;
mod live;
mod rom;
mod source_map;

pub use build::{RomPlan, build_rom, threading};
pub use kernel::Kernel;
pub use live::*;
pub use rom::{Edition, Rom, RomEntry};
pub use source_map::{Author, Line, SourceMap, Span};
