//! Typing at the Teletype.

use crate::ui::app::App;

impl App {
    /// Keys wait while the machine is paused, until the end of a line sets it running.
    pub(super) fn type_text(&mut self, text: &str) {
        self.mark_changed();
        self.view.scroll.paper = Default::default();
        self.lines.note(text);
        self.debugger.type_text(text);
        if text.contains(['\r', '\n']) && self.debugger.goal().is_none() {
            self.run_unless_stopped();
        }
    }

    pub(super) fn recall_earlier(&mut self) {
        if let Some(keys) = self.lines.earlier() {
            self.type_text(&keys);
        }
    }

    pub(super) fn recall_later(&mut self) {
        if let Some(keys) = self.lines.later() {
            self.type_text(&keys);
        }
    }

    /// Puts `line` in place of the line so far.
    pub(super) fn retype(&mut self, line: &str) {
        self.type_text(&self.lines.keys_to_make(line));
    }

    pub(super) fn interrupt(&mut self) {
        self.lines.abandon_line();
        self.debugger.interrupt();
        self.run_unless_stopped();
    }

    /// Brings the Teletype pane's state up to date with the machine.
    pub(super) fn update_teletype(&mut self) {
        let line = self.lines.line();
        let unread = (line.len()).saturating_sub(self.debugger.nova().keys_waiting());
        self.view.unread = line[unread..].replace('\t', " ");
        self.view.teletype = Default::default();
    }
}
