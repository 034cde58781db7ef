//! The debugger's methods that change the machine without running it.

use super::control::{Control, is_same_file};
use super::history::Recording;
use super::{Debugger, Event, Input};
use crate::files::Diagnostic;
use crate::forth::{Action, SourceFile};
use crate::nova::{DeviceUnit, Printed};
use std::path::Path;

const CONTROL_C: u8 = 3;

impl Debugger {
    /// An input given after stepping back drops the future that was undone.
    pub fn input(&mut self, input: Input) {
        self.meters.forget_from(self.recording.cycles());
        self.control.input(input, &mut self.recording);
    }

    /// Queues the keys of [`Input::typing`].
    pub fn type_text(&mut self, text: &str) {
        self.input(Input::typing(text));
    }

    /// Stops a runaway word, leaving the dictionary whole. Any other program is sent Ctrl-C.
    pub fn interrupt(&mut self) {
        self.input(match self.nova().forth() {
            Some(_) => Input::Forth(Action::INTERRUPT),
            None => Input::Break(CONTROL_C),
        });
    }

    /// Puts a line of the host's own on the paper.
    pub fn note(&mut self, text: &str) {
        self.recording.seen.paper.note(text);
    }

    /// Adds a Forth file to those waiting to be typed.
    pub fn load_source(&mut self, file: SourceFile) -> Result<(), Diagnostic> {
        self.meters.forget_from(self.recording.cycles());
        self.recording.load(file)
    }

    /// Starts the Forth afresh, and loads the same files again. A breakpoint on a line follows its
    /// text. If a file cannot be opened, nothing is changed.
    pub fn reload(&mut self) -> Result<(), Diagnostic> {
        let (machine, texts) = (&self.recording.session.machine, &self.recording.texts);
        let files = machine.loaded.iter().map(|file| file.open(machine.files()));
        let files = files.collect::<Result<_, _>>()?;
        self.control.breakpoints.renumber(|file, number| {
            texts.line_now(|name| is_same_file(file, name), number, machine.files())
        });
        self.restart(files)
    }

    /// Starts the Forth afresh with these files. The stops, the media and history stay.
    pub fn restart(&mut self, files: Vec<SourceFile>) -> Result<(), Diagnostic> {
        if !self.has_forth_rom() {
            return Err(Diagnostic::new(
                "this machine has no Forth in its ROM to restart",
            ));
        }
        self.input(Input::Restart);
        self.recording.forget_files();
        self.reset_profile();
        (files.into_iter()).try_for_each(|file| self.load_source(file))
    }

    /// History begins again here.
    pub fn attach(&mut self, unit: impl Into<DeviceUnit>, path: &Path) -> Result<(), Diagnostic> {
        self.recording.session.machine.attach(unit, path)?;
        self.forget_past();
        Ok(())
    }

    /// Loads an absolute binary tape. History begins again here.
    pub fn load_tape(&mut self, path: &Path) -> Result<(), Diagnostic> {
        let tape = self.recording.session.machine.load_tape(path)?;
        if let Some(warning) = tape.warning.map(|warning| warning.to_string()) {
            self.note(&warning);
            self.recording.events.push(Event::Notice(warning));
        }
        if let Some(start) = tape.start {
            self.input(Input::Start(start));
        }
        self.forget_past();
        Ok(())
    }

    /// Becomes the machine in a snapshot, paused. The paper and the breakpoints stay.
    pub fn restore(&mut self, path: &Path) -> Result<(), Diagnostic> {
        let instructions = |recording: &Recording| recording.nova().counts().instructions;
        let allowed =
            (self.control.instruction_limit).saturating_sub(instructions(&self.recording));
        self.recording.restore(path)?;
        let mut control = Control::new(&self.recording);
        control.breakpoints = std::mem::take(&mut self.control.breakpoints);
        if self.has_instruction_limit() {
            control.instruction_limit = instructions(&self.recording).saturating_add(allowed);
        }
        self.control = control;
        self.reset_profile();
        Ok(())
    }

    /// Completes the machine's files, and returns what was still being printed.
    pub fn finish(&mut self) -> Result<Vec<Printed>, Diagnostic> {
        self.recording.session.machine.finish()
    }

    fn forget_past(&mut self) {
        self.meters.forget_from(0);
        self.recording.forget_past();
    }
}
