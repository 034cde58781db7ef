//! The loop of frames, and what the window asks of the desktop.

use super::display::Display;
use super::last_state::LastState;
use super::preferences_file::PreferencesFile;
use super::speaker::Speaker;
use super::stopwatch::Stopwatch;
use crate::debug::{Debugger, Pause};
use crate::files::{Diagnostic, HostDisk};
use crate::ui::app::App;
use crate::ui::app::shell::{Event, Request};
use crate::ui::console::on_signals;
use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

const FRAME: Duration = Duration::from_micros(16_667);
/// While nothing is happening but the ticking of the counts.
const IDLE_FRAME: Duration = Duration::from_millis(250);
/// Flat out, the machine has the host for this long between frames.
const FLAT_OUT_TURN: Duration = Duration::from_millis(25);
/// The most work that a crash or a power cut can lose.
const SAVE_EVERY: Duration = Duration::from_secs(20);

/// Whether this launch saves and offers the last state.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LaunchMode {
    /// No program was named: the user is shown what to type, and offered the last state.
    Fresh,
    /// A program was named. The state is saved, but not offered.
    Program,
    /// The machine was made for the moment, and is not saved.
    Temporary,
}

struct Shell {
    app: App,
    last_state: LastState,
    preferences: PreferencesFile,
    /// Opened when first wanted. On X11, what is copied lasts only as long as this does.
    clipboard: Option<arboard::Clipboard>,
    has_quit: bool,
}

/// Shows the app until the window is closed, the process is told to end, or the instruction limit
/// is reached. Gives back the debugger that was then on show, and whether its state could be saved.
pub fn show(
    mut display: Display,
    app: App,
    mode: LaunchMode,
) -> (Debugger, Result<(), Diagnostic>) {
    let killed = on_signals().unwrap_or_default();
    let mut shell = Shell::saving_in(HostDisk::data_folder(), app, mode);
    let mut speaker = Speaker::open();
    (shell.app).set_speaker(speaker.as_ref().map(drop).map_err(|reason| *reason));

    let mut stopwatch = Stopwatch::start(shell.app.debugger().nova().now());
    let [mut ticked, mut drawn, mut saved] = [Instant::now(); 3];
    while display.is_open()
        && !shell.has_quit
        && !killed.load(Ordering::Relaxed)
        && shell.app.debugger().last_pause() != Some(&Pause::InstructionLimit)
    {
        let (app, now) = (&mut shell.app, Instant::now());
        app.tick(now - std::mem::replace(&mut ticked, now));
        while app.is_flat_out() && now.elapsed() < FLAT_OUT_TURN {
            app.run_more();
        }
        if let Ok(speaker) = &mut speaker {
            speaker.play(&app.take_samples());
        }
        let due =
            app.resize(display.size(), 1.0) || app.is_animating() || now - drawn >= IDLE_FRAME;
        if due {
            drawn = now;
        }
        let events = display.exchange(due.then(|| stopwatch.time(|| app.draw())));
        display.set_title(app.title());
        events.into_iter().for_each(|event| shell.handle(event));
        shell.meet_requests();
        if now - saved >= SAVE_EVERY {
            saved = now;
            shell.save().unwrap_or_else(|error| shell.app.say(error));
        }
        if !shell.app.is_flat_out() {
            std::thread::sleep(FRAME.saturating_sub(now.elapsed()));
        }
    }
    stopwatch.report(shell.app.debugger().nova().now(), ticked);
    // A display that has gone ends the process at the next call to it, so this comes first.
    let saved = shell.save();
    display.close();
    (shell.app.into_debugger(), saved)
}

impl Shell {
    fn saving_in(folder: Option<PathBuf>, mut app: App, mode: LaunchMode) -> Self {
        let preferences = PreferencesFile::in_folder(folder.as_deref());
        let last_state = LastState::new(folder.filter(|_| mode != LaunchMode::Temporary));
        match mode {
            LaunchMode::Fresh => app.welcome(),
            LaunchMode::Program => app.expect_program(),
            LaunchMode::Temporary => {}
        }
        match preferences.read() {
            Ok(Some(text)) => app.restore_preferences(&text),
            Ok(None) => {}
            Err(error) => app.say(error),
        }
        app.offer_last_state(last_state.age(app.debugger().machine()));
        Self {
            app,
            last_state,
            preferences,
            clipboard: None,
            has_quit: false,
        }
    }

    /// Requests are met at once, so that a paste comes before the next key.
    fn handle(&mut self, event: Event) {
        self.app.handle(event);
        self.meet_requests();
    }

    fn meet_requests(&mut self) {
        for request in self.app.take_requests() {
            self.meet(request).unwrap_or_else(|why| self.app.say(why));
        }
    }

    fn meet(&mut self, request: Request) -> Result<(), Diagnostic> {
        let failed = |cause| move |_| Diagnostic::new(cause);
        match request {
            Request::ReadClipboard => {
                let text = self.clipboard()?.get_text();
                let text = text.map_err(failed("The clipboard holds no text."))?;
                self.app.handle(Event::Paste(text));
            }
            Request::Copy(text) => {
                let copied = self.clipboard()?.set_text(text);
                copied.map_err(failed("The text could not be copied."))?;
                self.app.say("Copied.");
            }
            Request::ResumeLastState => {
                let path = self.last_state.on_offer(self.app.debugger().machine());
                let none = || Diagnostic::new("no earlier state of this machine is kept");
                self.app.resume(&path.ok_or_else(none)?)?;
            }
            Request::Retire { debugger, unsaved } => {
                self.last_state.retire(debugger.machine(), unsaved)?;
                let age = self.last_state.age(self.app.debugger().machine());
                self.app.offer_last_state(age);
            }
            Request::StorePreferences(text) => self.preferences.write(&text)?,
            Request::Quit => self.has_quit = true,
            // This shell has no editor, and no file dialog but the window's own.
            Request::Edit(_) | Request::ChooseFile => {}
        }
        Ok(())
    }

    fn clipboard(&mut self) -> Result<&mut arboard::Clipboard, Diagnostic> {
        if self.clipboard.is_none() {
            self.clipboard = arboard::Clipboard::new().ok();
        }
        (self.clipboard.as_mut()).ok_or_else(|| Diagnostic::new("The clipboard cannot be opened."))
    }

    /// Saves the machine for the next start, if the user has done anything to it.
    fn save(&mut self) -> Result<(), Diagnostic> {
        if self.app.is_unsaved() {
            self.last_state.save(self.app.debugger().machine())?;
            self.app.mark_saved();
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ui::app::shell::{Chord, Key};
    use crate::ui::app::tests::on_disk;
    use std::path::Path;

    fn visit(folder: &Path, act: impl FnOnce(&mut Shell)) {
        let app = App::new(on_disk("nova1200"));
        let mut shell = Shell::saving_in(Some(folder.into()), app, LaunchMode::Fresh);
        shell.app.rests();
        act(&mut shell);
        shell.save().unwrap();
    }

    #[test]
    fn the_last_state_is_offered_and_outlives_a_fresh_start() {
        let folder = tempfile::tempdir().unwrap();
        visit(folder.path(), |Shell { app, .. }| {
            assert!(!app.shows("You left"));
            app.enters(": LONG-AGO 1969 ;");
        });
        visit(folder.path(), |Shell { app, .. }| {
            assert!(app.shows("You left this machine a moment ago"));
        });
        visit(folder.path(), |shell| {
            shell.app.enters("1 .");
            assert!(shell.app.shows("1 OK") && !shell.app.shows("You left"));
            shell.save().unwrap();
            shell.handle(Event::Key(Chord::Shift(Key::F4)));
            shell.app.enters("LONG-AGO .");
            assert!(shell.app.shows("1969 OK"));
        });
    }

    #[test]
    fn the_zoom_is_remembered_and_a_damaged_file_is_reported() {
        let folder = tempfile::tempdir().unwrap();
        let mut smaller = None;
        visit(folder.path(), |shell| {
            let usual = shell.app.draw().zoom();
            shell.handle(Event::Key(Chord::Control('-')));
            smaller = Some(shell.app.draw().zoom()).filter(|&zoom| zoom != usual);
        });
        visit(folder.path(), |Shell { app, .. }| {
            assert_eq!(Some(app.draw().zoom()), smaller);
        });
        std::fs::write(folder.path().join("preferences.ron"), "(zoom").unwrap();
        visit(folder.path(), |Shell { app, .. }| {
            assert!(app.shows("preferences are unused"));
        });
    }

    #[test]
    fn a_machine_that_is_switched_away_from_is_offered_on_coming_back() {
        let folder = tempfile::tempdir().unwrap();
        visit(folder.path(), |shell| {
            shell.app.enters(": LONG-AGO 1969 ;");
            for (machine, offered) in [("standard", false), ("nova1200", true)] {
                shell.app.switch_machine(machine).unwrap();
                shell.handle(Event::Mouse(None));
                assert_eq!(shell.app.shows("You left"), offered);
            }
            shell.handle(Event::Key(Chord::Shift(Key::F4)));
            shell.app.enters("LONG-AGO .");
            assert!(shell.app.shows("1969 OK"));
        });
    }
}
