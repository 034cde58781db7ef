//! The window, with no display: events go in, and pixels come out.

pub mod action;
mod control;
mod glow;
pub mod keys;
pub mod layout;
mod line_history;
mod pace;
pub mod paint;
mod panes;
mod prompt;
mod readout;
mod screen;
mod theme;
mod view;

pub use control::App;

use crate::debug::Debugger;
use crate::files::{Content, Diagnostic};
use std::path::Path;

/// Saves a picture of the whole window as a PNG file. It needs no display.
pub fn screenshot(debugger: &mut Debugger, path: &Path) -> Result<(), Diagnostic> {
    let only_the_banner = debugger.paper().lines().len() <= 2;
    let has_rom = debugger.machine().rom().is_some();
    let mut app = App::new(debugger);
    if only_the_banner && has_rom {
        app.welcome();
    }
    let picture = app.draw().png();
    (app.debugger().machine().files()).write(path, Content::Report, picture)
}
