//! Typing at the Teletype, and selecting its text.

use crate::debug::Input;
use crate::ui::app::App;
use crate::ui::app::shell::Request;
use crate::ui::typing::{EditKey, Keyboard};

impl App {
    pub(super) fn type_text(&mut self, text: &str) {
        self.use_keyboard(|keyboard| keyboard.type_text(text));
    }

    pub(super) fn press_key(&mut self, key: EditKey) {
        self.use_keyboard(|keyboard| keyboard.press(key));
    }

    /// Puts `line` in place of the line so far.
    pub(super) fn retype(&mut self, line: &str) {
        self.use_keyboard(|keyboard| keyboard.retype(line));
    }

    pub(super) fn interrupt(&mut self) {
        self.view.teletype.keyboard.abandon_line();
        self.debugger.interrupt();
        self.run_unless_stopped();
    }

    /// Gives false if nothing is selected. The selection goes, so that a second Ctrl+C is a stop.
    pub(super) fn copy_selection(&mut self) -> bool {
        let selection = self.view.teletype.selection.take();
        let text = selection.map(|selection| selection.text(self.debugger.paper()));
        let request = text.filter(|text| !text.is_empty()).map(Request::Copy);
        let copied = request.is_some();
        self.outbox.requests.extend(request);
        copied
    }

    /// Brings the Teletype pane's state up to date with the machine.
    pub(super) fn update_teletype(&mut self) {
        let (teletype, running) = (&mut self.view.teletype, self.debugger.goal().is_some());
        teletype.follow(&self.debugger);
        self.view.scroll.paper.add(teletype.overshoot.take());
        if running && teletype.wants_widening() && !self.view.wide {
            self.view.wide = true;
            self.say("The program draws on a wide screen. F2 brings the thread back.");
        }
        self.report_loading();
    }

    /// Keys wait while the machine is paused, until the end of a line sets it running.
    fn use_keyboard(&mut self, act: impl FnOnce(&mut Keyboard) -> Option<Input>) {
        let teletype = &mut self.view.teletype;
        teletype.follow(&self.debugger);
        let input = act(&mut teletype.keyboard);
        (teletype.selection, self.view.message) = (None, None);
        self.view.scroll.paper = Default::default();
        let Some(input) = input else { return };
        let ends_a_line = matches!(&input, Input::Keys(keys) if keys.contains(&b'\r'));
        self.mark_changed();
        self.debugger.input(input);
        if ends_a_line && self.debugger.goal().is_none() {
            self.run_unless_stopped();
        }
    }
}
