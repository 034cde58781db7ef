//! The window: the debugger's other face.
//!
//! It is drawn afresh each frame into a plain pixel buffer, so all of it but `host` works, and is
//! tested, with no display.
//!
//! ```text
//! host     the window system: events in, pixels out
//! desk     what each event does; uses keys, action, pace, recall, prompt and last_state
//! panes    draw a scene (the machine) and a view (the user's choices), placed by layout
//! screen   buttons, and what is under the mouse
//! paint    shapes and type
//! ```

mod action;
mod afterglow;
mod desk;
mod host;
mod keys;
mod last_state;
mod layout;
mod pace;
mod paint;
mod panes;
mod prompt;
mod recall;
mod scene;
mod screen;
mod stopwatch;
mod theme;
mod view;

pub use host::Display;

use crate::debug::{Debugger, Pause};
use crate::files::{Diagnostic, write_atomically};
use desk::Desk;
use last_state::LastState;
use std::path::Path;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};
use stopwatch::Stopwatch;

const FRAME: Duration = Duration::from_micros(16_667);
/// While nothing is happening but the ticking of the counts.
const IDLE_FRAME: Duration = Duration::from_millis(250);
/// The most work that a crash or a power cut can lose.
const KEEP_EVERY: Duration = Duration::from_secs(20);

/// Whom the window opens for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Occasion {
    /// Someone with no program in mind, who is shown what to type and offered the last state.
    Fresh,
    /// Someone who has named a program. The state is kept all the same.
    Program,
    /// A machine made for the moment, whose state is not worth keeping.
    Passing,
}

/// Saves a picture of the whole window as a PNG file. It needs no display.
pub fn screenshot(debugger: &mut Debugger, path: &Path) -> Result<(), Diagnostic> {
    let only_the_banner = debugger.paper().lines().len() <= 2;
    let has_rom = debugger.machine().rom().is_some();
    let mut desk = Desk::new(debugger);
    if only_the_banner && has_rom {
        desk.welcome();
    }
    write_atomically(path, desk.draw().png())
}

impl Display {
    /// Shows a debugger, running or paused as it is, until the window is closed, the process is
    /// told to end, or the instruction limit is reached. The error is from keeping the last state.
    pub fn show(mut self, debugger: &mut Debugger, occasion: Occasion) -> Result<(), Diagnostic> {
        let killed = super::console::on_signals().unwrap_or_default();
        let machine = debugger.machine().description().name.clone();
        let mut desk = Desk::new(debugger);
        desk.connect_speaker();
        match occasion {
            Occasion::Fresh => desk.welcome(),
            Occasion::Program => desk.make_room_for_a_program(),
            Occasion::Passing => {}
        }
        if let Some(state) =
            LastState::in_data_folder(&machine).filter(|_| occasion != Occasion::Passing)
        {
            desk.remember_in(state);
        }

        let mut stopwatch = Stopwatch::start(desk.debugger().nova().now());
        let [mut ticked, mut drawn, mut kept] = [Instant::now(); 3];
        while self.is_open()
            && !killed.load(Ordering::Relaxed)
            && desk.debugger().last_pause() != Some(&Pause::InstructionLimit)
        {
            let now = Instant::now();
            desk.tick(now - std::mem::replace(&mut ticked, now));
            let due = desk.resize(self.size()) || desk.is_lively() || now - drawn >= IDLE_FRAME;
            if due {
                drawn = now;
            }
            let events = self.exchange(due.then(|| stopwatch.time(|| desk.draw())));
            self.set_title(desk.title());
            events.into_iter().for_each(|event| desk.handle(event));
            if now - kept >= KEEP_EVERY {
                kept = now;
                desk.keep_state().unwrap_or_else(|error| desk.say(error));
            }
            if !desk.is_in_a_hurry() {
                std::thread::sleep(FRAME.saturating_sub(now.elapsed()));
            }
        }
        stopwatch.report(desk.debugger().nova().now(), ticked);
        self.close();
        desk.keep_state()
    }
}
