//! A picture of the window, for the monitor's `screenshot`.

use super::layout::Arrangement;
use super::panes::{self, Subject};
use super::readout::Readout;
use super::screen::Screen;
use super::view::View;
use crate::debug::Debugger;
use crate::files::{Content, Diagnostic};
use crate::forth::LoadedFile;
use std::path::Path;

/// Saves a picture of the whole window as a PNG file. It needs no display.
pub fn screenshot(debugger: &mut Debugger, path: &Path) -> Result<(), Diagnostic> {
    let only_the_banner = debugger.paper().lines().len() <= 2;
    let mut view = View::of(debugger);
    view.hint = only_the_banner && debugger.machine().rom().is_some();
    let is_file = |file: &LoadedFile| matches!(file, LoadedFile::Path(_));
    if debugger.machine().loaded.iter().any(is_file) {
        view.arrangement = Arrangement::Program;
        while debugger.update_timeline(u64::MAX) {}
    }
    let mut screen = Screen::default();
    let subject = Subject {
        readout: &Readout::of(debugger, false),
        view: &view,
        debugger,
    };
    panes::draw(&mut screen, subject);
    (debugger.machine().files()).write(path, Content::Report, screen.png())
}
