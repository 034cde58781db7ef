//! The window on a desktop.

mod display;
mod keyboard;
pub mod last_state;
mod stopwatch;
#[cfg(target_os = "linux")]
mod x11;

pub use display::{Display, Event, Pixel};

use super::app::App;
use crate::debug::{Debugger, Pause};
use crate::files::Diagnostic;
use last_state::LastState;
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
pub enum LaunchMode {
    /// Someone with no program in mind, who is shown what to type and offered the last state.
    Fresh,
    /// Someone who has named a program. The state is kept all the same.
    Program,
    /// A machine made for the moment, whose state is not worth keeping.
    Temporary,
}

impl Display {
    /// Shows a debugger, running or paused as it is, until the window is closed, the process is
    /// told to end, or the instruction limit is reached. The error is from keeping the last state.
    pub fn show(mut self, debugger: &mut Debugger, mode: LaunchMode) -> Result<(), Diagnostic> {
        let killed = super::console::on_signals().unwrap_or_default();
        let machine = debugger.machine().description().name.clone();
        let mut app = App::new(debugger);
        app.connect_speaker();
        match mode {
            LaunchMode::Fresh => app.welcome(),
            LaunchMode::Program => app.make_room_for_a_program(),
            LaunchMode::Temporary => {}
        }
        if let Some(state) =
            LastState::in_data_folder(&machine).filter(|_| mode != LaunchMode::Temporary)
        {
            app.remember_in(state);
        }

        let mut stopwatch = Stopwatch::start(app.debugger().nova().now());
        let [mut ticked, mut drawn, mut kept] = [Instant::now(); 3];
        while self.is_open()
            && !killed.load(Ordering::Relaxed)
            && app.debugger().last_pause() != Some(&Pause::InstructionLimit)
        {
            let now = Instant::now();
            app.tick(now - std::mem::replace(&mut ticked, now));
            let due = app.resize(self.size()) || app.is_lively() || now - drawn >= IDLE_FRAME;
            if due {
                drawn = now;
            }
            let events = self.exchange(due.then(|| stopwatch.time(|| app.draw())));
            self.set_title(app.title());
            events.into_iter().for_each(|event| app.handle(event));
            if now - kept >= KEEP_EVERY {
                kept = now;
                app.keep_state().unwrap_or_else(|error| app.say(error));
            }
            if !app.is_in_a_hurry() {
                std::thread::sleep(FRAME.saturating_sub(now.elapsed()));
            }
        }
        stopwatch.report(app.debugger().nova().now(), ticked);
        self.close();
        app.keep_state()
    }
}
