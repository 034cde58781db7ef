//! The window in a browser: the shell around `ui/app` that the page in `web/page` calls.
//!
//! The page owns the clock, the canvas and the editor. Files are kept in memory, and the editor's
//! text is one of them. All but `shell` and `suites` is plain Rust, which `cargo test` tests.
//!
//! ```text
//! shell       the class that JavaScript sees
//! keys        which of the browser's key events are ours, and what each means
//! picture     the pixels in a canvas's format, and the rows that have changed
//! downloads   files for the devices to write in, and all that can be downloaded
//! suites      runs the bundled suites, to show that WebAssembly gives the same counts
//! ```

mod downloads;
mod keys;
mod picture;
#[cfg(feature = "web")]
mod shell;
#[cfg(feature = "web")]
mod suites;
