//! One frame: the machine runs, the lights fade, and the panes are drawn.

use crate::debug::{Event, Goal, Pause, Position};
use crate::ui::app::App;
use crate::ui::app::layout::{Arrangement, Layout, Pane};
use crate::ui::app::pace::{self, Speed};
use crate::ui::app::paint::Canvas;
use crate::ui::app::panes::{self, Subject};
use crate::ui::app::screen::PADDING;
use crate::ui::app::view::{Sound, Tab};
use std::time::Duration;

/// After a longer delay, such as a suspended process, the lost time is not made up.
const LONGEST_TICK: Duration = Duration::from_millis(500);

impl App {
    /// Runs the machine for its share of `elapsed`, and lets the lights fade. The work is bounded,
    /// whatever the program does.
    pub fn tick(&mut self, elapsed: Duration) {
        let elapsed = elapsed.min(LONGEST_TICK);
        self.sampler.wait(elapsed);
        self.view.animate(elapsed);
        self.run_machine(elapsed);
        self.update_program(elapsed);
        self.run_models(elapsed);
        self.demonstrate(elapsed);
        self.play_printing(elapsed);
        if !self.is_at_rest() {
            self.view.wake();
        }
        (self.view.glow).add(&self.debugger.take_activity(), elapsed);
    }

    /// Whether the machine wants all the time that the host can give it. A shell then calls
    /// [`Self::run_more`] until it is time for the next frame.
    pub fn is_flat_out(&self) -> bool {
        self.debugger.goal().is_some() && self.speed() == Speed::FlatOut
    }

    /// Runs flat out for about a millisecond of the host's time.
    pub fn run_more(&mut self) {
        self.run_machine(Duration::ZERO);
    }

    /// Whether the picture is changing enough to be drawn at every frame.
    pub fn is_animating(&self) -> bool {
        self.view.is_animating()
    }

    /// The machine is paused, or is waiting for a key.
    pub fn is_at_rest(&self) -> bool {
        self.debugger.goal().is_none() || self.debugger.waiting_for_key()
    }

    pub fn draw(&mut self) -> &Canvas {
        if self.sampler.is_due(&self.debugger, self.speed()) {
            let pause = pace::settle(&mut self.debugger);
            self.on_pause(pause);
            (self.sampler).sample(&self.debugger, self.view.tab == Tab::Profile);
            self.check_step();
        }
        self.update_teletype();
        self.prepare_models();
        let subject = Subject {
            debugger: &self.debugger,
            readout: self.sampler.readout(),
            view: &self.view,
        };
        panes::draw(&mut self.screen, subject);
        &self.screen
    }

    pub(super) fn layout(&self) -> Layout {
        Layout::new(self.screen.bounds(), self.view.plan(&self.debugger))
    }

    fn speed(&self) -> Speed {
        self.view.speed.in_effect(&self.debugger)
    }

    fn run_machine(&mut self, elapsed: Duration) {
        let before = self.debugger.nova().now();
        let step_by_step = matches!(self.speed(), Speed::Steps(_));
        let head = (!self.debugger.between_lines()).then(|| self.debugger.paper().head());
        self.pacer.by_word = self.view.arrangement == Arrangement::Program;
        let pause = (self.pacer).run(&mut self.debugger, self.view.speed, elapsed);
        if let Some(head) = head.filter(|_| self.view.may_widen) {
            self.widen_if_outgrown(head);
        }
        if step_by_step && self.debugger.nova().now() != before {
            self.on_step();
        }
        self.on_pause(pause);
    }

    fn widen_if_outgrown(&mut self, head_before: Position) {
        let Some(pane) = self.layout().place_of(Pane::Teletype) else {
            return;
        };
        let edge = pane.inset(PADDING, 0).columns();
        // The line may have ended since.
        let paper = self.debugger.paper();
        let line = (paper.lines()).nth_back(paper.head().line.saturating_sub(head_before.line));
        let outgrown = line.is_some_and(|line| line.text.len() > edge);
        if head_before.column <= edge && outgrown {
            (self.view.wide, self.view.may_widen) = (true, false);
            self.say("The program prints long lines. F2 brings the thread back.");
        }
    }

    pub(super) fn on_step(&mut self) {
        self.sampler.invalidate();
        self.view.spark = Some(0.0);
        self.view.scroll.thread = Default::default();
    }

    pub(super) fn on_pause(&mut self, pause: Option<Pause>) {
        let Some(pause) = pause else { return };
        self.sampler.invalidate();
        self.view.wake();
        self.view.message = None;
        match pause {
            Pause::NoWord => {
                self.say("That line had no word to pause in.");
                self.debugger.begin(Goal::Run);
            }
            Pause::Failed(error) => self.debugger.note(&error.to_string()),
            Pause::Breakpoint(_) | Pause::Watchpoint { .. } => self.view.wide = false,
            _ => {}
        }
    }

    fn play_printing(&mut self, elapsed: Duration) {
        let events = self.debugger.take_events().into_iter();
        let mut printed = Vec::from_iter(events.filter_map(|event| match event {
            Event::Printed(printed) => Some(printed),
            Event::Notice(_) => None,
        }));
        if !printed.is_empty() {
            self.view.wake();
        }
        if self.view.sound != Sound::On {
            printed.clear();
        }
        if let Some(player) = &mut self.outbox.player {
            player.advance(elapsed, &printed);
        }
    }
}
