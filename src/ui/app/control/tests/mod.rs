//! The window with no display: keys and clicks go in, and the text that was drawn is read back.

mod arranging;
mod debugging;
mod drawing;
mod learning;
mod map;
mod models;
mod opening;
mod teletype;
mod using;

use crate::debug::{Debugger, Goal};
use crate::files::{Files, HostDisk};
use crate::machine::{Machine, Session};
use crate::ui::app::App;
use crate::ui::app::paint::Rect;
use crate::ui::app::shell::{Chord, Event, Key};
use std::time::Duration;

const FRAME: Duration = Duration::from_millis(20);

/// Its files are in memory.
pub fn debugger(machine: &str) -> Debugger {
    running(Machine::bundled(machine).unwrap())
}

pub fn on_disk(machine: &str) -> Debugger {
    running(Machine::open(&Files::new(HostDisk), machine).unwrap())
}

fn running(machine: Machine) -> Debugger {
    let session = Session::new(machine, false);
    let mut debugger = Debugger::new(session);
    if debugger.nova().cpu.running {
        debugger.begin(Goal::Run);
    }
    debugger
}

impl App {
    fn press(&mut self, key: Key) {
        self.handle(Event::Key(Chord::Plain(key)));
    }

    fn shift(&mut self, key: Key) {
        self.handle(Event::Key(Chord::Shift(key)));
    }

    fn types(&mut self, text: &str) {
        text.chars()
            .for_each(|character| self.handle(Event::Character(character)));
    }

    /// Types a line, and lets the machine come to rest.
    pub fn enters(&mut self, line: &str) {
        self.types(line);
        self.press(Key::Enter);
        self.rests();
    }

    pub fn rests(&mut self) {
        let rested = (0..1000).any(|_| {
            self.tick(FRAME);
            self.is_at_rest()
        });
        assert!(rested, "the machine is still busy");
    }

    fn runs(&mut self, frames: u32) {
        (0..frames).for_each(|_| self.tick(FRAME));
    }

    fn written(&mut self) -> Vec<(Rect, String)> {
        self.sampler.invalidate();
        let mut written = self.draw().written.clone();
        written.retain(|(_, text)| !text.trim().is_empty());
        written
    }

    /// Pieces of text that are drawn end to end are joined.
    pub fn shows(&mut self, wanted: &str) -> bool {
        let text: String = self.written().into_iter().map(|(_, text)| text).collect();
        text.contains(wanted)
    }

    /// The middles of all the pieces of text that are just this.
    fn places(&mut self, label: &str) -> Vec<(i32, i32)> {
        let found = self
            .written()
            .into_iter()
            .filter(|(_, text)| text.trim() == label);
        found
            .map(|(place, _)| (place.centre().x, place.centre().y))
            .collect()
    }

    fn place(&mut self, label: &str) -> (i32, i32) {
        *(self.places(label).first()).unwrap_or_else(|| panic!("`{label}` is not shown"))
    }

    fn clicks(&mut self, label: &str) {
        let place = self.place(label);
        self.handle(Event::Press(place));
        self.handle(Event::Release(place));
        self.handle(Event::Mouse(None));
    }

    fn steps_into_square(&mut self) {
        self.enters(": SQUARE DUP * ;");
        self.types("5 SQUARE .");
        self.shift(Key::Enter);
        self.rests();
    }

    /// With NOVAFORTH_PICTURES set to a folder, saves the picture there to be looked at.
    fn is_tidy(&mut self, picture: &str) {
        drawing::assert_tidy(self);
        if let Some(folder) = std::env::var_os("NOVAFORTH_PICTURES") {
            let path = std::path::Path::new(&folder).join(format!("{picture}.png"));
            std::fs::write(path, self.draw().png()).unwrap();
        }
    }

    fn entered(&self) -> String {
        self.debugger.thread().unwrap().entry.unwrap().name
    }
}
