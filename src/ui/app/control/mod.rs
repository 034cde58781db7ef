//! A debugger with someone sitting at it: the whole window, less the display.
//!
//! Each frame, pass it the user's events with [`App::handle`], let time pass with
//! [`App::tick`], and show the picture that [`App::draw`] gives.

mod actions;
mod commands;
mod events;
#[cfg(test)]
#[path = "../tests/mod.rs"]
mod tests;

use super::layout::{Arrangement, Layout, USUAL_SIZE, zoom_for};
use super::line_history::LineHistory;
use super::pace::{self, Pacer, Speed};
use super::paint::{Canvas, Zoom};
use super::panes::{self, Subject};
use super::readout::Readout;
use super::screen::{PADDING, Screen};
use super::view::{Sound, Tab, View};
use crate::debug::{Debugger, Event, Goal, Pause, ThreadView};
use crate::files::Diagnostic;
use crate::ui::native::last_state::LastState;
use crate::ui::sound::Speaker;
use std::time::Duration;

/// How often a machine that is running at speed is looked at.
const GLIMPSE: Duration = Duration::from_millis(200);
/// How long a spark takes to cross the thread pane.
const SPARK: Duration = Duration::from_millis(300);
/// After the last thing happens, the glow needs this long to die away.
const SETTLING: Duration = Duration::from_secs(1);

pub struct App<'a> {
    debugger: &'a mut Debugger,
    view: View,
    readout: Readout,
    screen: Screen,
    pacer: Pacer,
    recall: LineHistory,
    speaker: Option<Speaker>,
    /// Opened when first wanted. On X11, what is copied lasts only as long as this does.
    clipboard: Option<arboard::Clipboard>,
    last_state: Option<LastState>,
    /// The user has changed the machine since its state was last kept.
    unkept: bool,
    /// The Teletype is to widen itself, once, if a program prints past its edge.
    may_widen: bool,
    /// The machine may differ from the readout in a way that the user is waiting to see.
    stale: bool,
    since_look: Duration,
    since_change: Duration,
    /// A digest of memory, if the readout is of a machine waiting for a key.
    idle_at: Option<u64>,
}

impl<'a> App<'a> {
    pub fn new(debugger: &'a mut Debugger) -> Self {
        let mut view = View::default();
        view.glow.add(&debugger.take_activity(), SETTLING);
        // With nothing run in between, the lamps are as they stand.
        view.glow.lamps = debugger.take_activity().lamps;
        Self {
            readout: Readout::of(debugger, false),
            screen: Screen::new(Canvas::new(USUAL_SIZE.0, USUAL_SIZE.1, Zoom::NORMAL)),
            debugger,
            view,
            pacer: Pacer::default(),
            recall: LineHistory::default(),
            speaker: None,
            clipboard: None,
            last_state: None,
            unkept: false,
            may_widen: false,
            stale: false,
            since_look: Duration::ZERO,
            since_change: Duration::ZERO,
            idle_at: None,
        }
    }

    pub fn debugger(&self) -> &Debugger {
        self.debugger
    }

    /// For the title bar: the machine, and where it is paused.
    pub fn title(&self) -> String {
        let place = match &self.readout.thread {
            _ if self.debugger.goal().is_some() => String::new(),
            Some(ThreadView {
                name,
                caller: None,
                entry: Some(entry),
                ..
            }) => {
                format!(", paused at {} in {name}", entry.name)
            }
            Some(thread) => format!(", paused in {}", thread.name),
            None => format!(", paused at {}", self.readout.pointers.pc),
        };
        let title = format!(
            "novaforth: {}{place}",
            self.debugger.machine().description().name
        );
        title.replace(char::is_control, "")
    }

    /// Shows a newcomer what to type.
    pub fn welcome(&mut self) {
        self.view.hint = true;
    }

    /// A program that is named on the command line may draw pictures, which folding would spoil.
    pub fn make_room_for_a_program(&mut self) {
        self.may_widen = self.debugger.has_forth();
    }

    pub fn connect_speaker(&mut self) {
        match Speaker::open() {
            Ok(speaker) => self.speaker = Some(speaker),
            Err(reason) => self.view.sound = Sound::Unavailable(reason),
        }
    }

    /// Offers the state that the last run left, and keeps this run's.
    pub fn remember_in(&mut self, last_state: LastState) {
        self.view.offer = last_state.age().filter(|_| self.view.hint);
        self.last_state = Some(last_state);
    }

    /// Keeps the machine's state for the next start, if the user has done anything to it.
    pub fn keep_state(&mut self) -> Result<(), Diagnostic> {
        match (&mut self.last_state, self.unkept) {
            (Some(last_state), true) => last_state.keep(self.debugger)?,
            _ => return Ok(()),
        }
        // What the user began may still be changing the machine.
        self.unkept = !self.is_at_rest();
        Ok(())
    }

    pub fn say(&mut self, message: impl ToString) {
        self.view.message = message.to_string().lines().next().map(String::from);
    }

    /// Gives whether that was a change.
    pub fn resize(&mut self, (width, height): (usize, usize)) -> bool {
        let changed = self.screen.size() != (width, height);
        if changed {
            self.screen = Screen::new(Canvas::new(width, height, zoom_for(width, height)));
        }
        changed
    }

    /// Runs the machine for its share of `elapsed`, and lets the lights fade.
    pub fn tick(&mut self, elapsed: Duration) {
        self.since_look += elapsed;
        self.since_change += elapsed;
        let spark = self
            .view
            .spark
            .map(|spark| spark + elapsed.div_duration_f32(SPARK));
        self.view.spark = spark.filter(|&spark| spark < 1.0);

        let (speed, before) = (self.view.speed, self.debugger.nova().now());
        let crawling = matches!(speed.in_effect(self.debugger), Speed::Steps(_));
        let column = (!self.debugger.between_lines()).then(|| self.debugger.paper().column());
        let pause = self.pacer.run(self.debugger, speed, elapsed);
        if let Some(column) = column.filter(|_| self.may_widen && !self.debugger.between_lines()) {
            self.widen_if_outgrown(column);
        }
        if crawling && self.debugger.nova().now() != before {
            self.stepped();
        }
        self.on_pause(pause);
        self.sound_printing();
        if !self.is_at_rest() {
            self.since_change = Duration::ZERO;
        }
        (self.view.glow).add(&self.debugger.take_activity(), elapsed);
    }

    /// Whether the picture is changing enough to be drawn at every frame.
    pub fn is_lively(&self) -> bool {
        self.since_change < SETTLING
    }

    /// Whether the machine wants all the time that the host can give it.
    pub fn is_in_a_hurry(&self) -> bool {
        self.debugger.goal().is_some() && self.view.speed.in_effect(self.debugger) == Speed::FlatOut
    }

    pub fn draw(&mut self) -> &Canvas {
        self.look();
        let line = self.recall.line();
        let unread = line
            .len()
            .saturating_sub(self.debugger.nova().keys_waiting());
        self.view.unread = line[unread..].replace('\t', " ");
        let subject = Subject {
            debugger: self.debugger,
            readout: &self.readout,
            view: &self.view,
        };
        panes::draw(&mut self.screen, subject);
        &self.screen
    }

    fn is_at_rest(&self) -> bool {
        self.debugger.goal().is_none() || self.debugger.waiting_for_key()
    }

    /// Renews the readout if it is due. PC's dance in a wait for a key is not worth following.
    fn look(&mut self) {
        let interval = match self.view.speed.in_effect(self.debugger) {
            Speed::Fraction(_) => GLIMPSE / 4,
            _ => GLIMPSE,
        };
        if !self.stale && (self.debugger.goal().is_none() || self.since_look < interval) {
            return;
        }
        let idle_at =
            (self.debugger.waiting_for_key()).then(|| self.debugger.nova().memory.digest());
        if self.stale || idle_at.is_none() || idle_at != self.idle_at {
            let pause = pace::settle(self.debugger);
            self.on_pause(pause);
            self.readout = Readout::of(self.debugger, self.view.tab == Tab::Profile);
        }
        (self.idle_at, self.stale, self.since_look) = (idle_at, false, Duration::ZERO);
    }

    fn widen_if_outgrown(&mut self, column_before: usize) {
        let pane = Layout::new(self.screen.bounds(), Arrangement::Forth).teletype;
        let edge = pane.inset(PADDING, 0).columns();
        if column_before <= edge && self.debugger.paper().column() > edge {
            (self.view.wide, self.may_widen) = (true, false);
            self.say("The program prints long lines. F2 brings the thread back.");
        }
    }

    fn stepped(&mut self) {
        self.stale = true;
        self.view.spark = Some(0.0);
        self.view.scroll.thread = Default::default();
    }

    fn on_pause(&mut self, pause: Option<Pause>) {
        let Some(pause) = pause else { return };
        self.stale = true;
        self.since_change = Duration::ZERO;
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

    fn sound_printing(&mut self) {
        let events = self.debugger.take_events().into_iter();
        let printed = events.filter_map(|event| match event {
            Event::Printed(printed) => Some(printed),
            Event::Notice(_) => None,
        });
        let printed: Vec<_> = printed.collect();
        if !printed.is_empty() {
            self.since_change = Duration::ZERO;
        }
        if let (Some(speaker), Sound::On) = (&self.speaker, self.view.sound) {
            speaker.play(&printed);
        }
    }
}
