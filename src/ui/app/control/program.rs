//! Acts for the panes about the user's own program, and keeps them up to date.

use crate::debug::Goal;
use crate::files::Diagnostic;
use crate::ui::app::App;
use crate::ui::app::layout::Pane;
use crate::ui::app::program::ProgramAction;
use crate::ui::app::view::Tab;
use std::time::Duration;

/// How often the loaded files are compared with what is on disk.
const CHECK_INTERVAL: Duration = Duration::from_secs(1);
/// The cycles that one frame replays for the timeline, which take it about two milliseconds.
const TIMELINE_SLICE: u64 = 50_000;

impl App {
    pub(super) fn act_on_program(&mut self, action: ProgramAction) {
        let (program, timeline) = (&mut self.view.program, self.debugger.timeline());
        let done = match action {
            ProgramAction::Step => return self.step(Goal::Words(1)),
            ProgramAction::Back(back) => self.debugger.go_back(back).map(|()| {
                self.view.wide = false;
                self.view.scroll.thread = Default::default();
            }),
            ProgramAction::Reload => self.debugger.reload().map(|()| {
                self.on_restart();
                if self.debugger.machine().loaded.is_empty() {
                    self.say("Restarted. No file was loaded, so there is none to load again.");
                }
            }),
            ProgramAction::Restart => self
                .debugger
                .restart(Vec::new())
                .map(|()| self.on_restart()),
            ProgramAction::ShowFile(file) => {
                return (*program.file.get_mut(), program.source) =
                    (Some(file), Default::default());
            }
            ProgramAction::ZoomTime(steps) => {
                let now = self.debugger.nova().now();
                return program.zoom_time(steps, timeline, self.screen.mouse, now);
            }
            ProgramAction::PanTime(quarters) => return program.pan_time(quarters, timeline),
            ProgramAction::WholeTime => return program.show_whole_time(),
            ProgramAction::ShowProfile => {
                return (self.view.tab, self.view.filled) = (Tab::Profile, Some(Pane::Lists));
            }
            ProgramAction::ToggleEditing => return program.editing = !program.editing,
        };
        done.unwrap_or_else(|error: Diagnostic| self.say(error));
    }

    pub(super) fn update_program(&mut self, elapsed: Duration) {
        let program = &mut self.view.program;
        program.since_check += elapsed;
        if program.since_check >= CHECK_INTERVAL {
            let changed = self.debugger.changed_file();
            program.since_check = Duration::ZERO;
            if std::mem::replace(&mut program.changed, changed) != program.changed {
                self.view.wake();
            }
        }
        let budget = TIMELINE_SLICE * if self.is_at_rest() { 4 } else { 1 };
        let is_wanted =
            self.layout().place_of(Pane::Timeline).is_some() && !self.debugger.loading();
        if is_wanted && self.debugger.update_timeline(budget) {
            self.view.wake();
        }
    }

    pub fn on_restart(&mut self) {
        self.view.teletype.forget_machine();
        self.view.program.changed = None;
        self.mark_changed();
        self.debugger.begin(Goal::Run);
    }
}
