//! The Teletype in a raw terminal, paced to the real machine's speed.

use super::raw_screen::RawScreen;
use super::signals::on_signals;
use super::terminal_keys::{Stroke, terminal_strokes};
use super::{Ending, Trouble, halted, limit_reached};
use crate::forth::{Action, Phase};
use crate::machine::{Input, RunResult, Session};
use crate::nova::{DeviceId, Limits, Nanos, Stop, paper_character};
use crate::ui::typing::{EditKey, Keyboard, Reader};
use std::io;
use std::mem;
use std::ops::ControlFlow;
use std::sync::atomic::Ordering;
use std::sync::mpsc::RecvTimeoutError;
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(10);
/// After a longer hold-up, such as a suspended process, the lost time is not made up.
const LONGEST_TICK: Duration = Duration::from_millis(250);
const FLAT_OUT_SLICE: Nanos = Nanos(Nanos::SECOND.0 / 2);
/// A draft goes over the echo, so it waits until the Teletype has been quiet for this long.
const ECHO_DELAY: Nanos = Nanos(Nanos::SECOND.0 / 50);

const CTRL_C: Stroke = Stroke::Key(EditKey::Control('\x03'));
const CTRL_D: Stroke = Stroke::Key(EditKey::Control('\x04'));
const CTRL_RIGHT_BRACKET: Stroke = Stroke::Key(EditKey::Control('\x1d'));

pub fn run_in_terminal(
    session: &mut Session,
    limits: Limits,
    flat_out: bool,
) -> Result<Ending, Trouble> {
    let killed = on_signals()?;
    let mut console = Console::open(session)?;
    let strokes = terminal_strokes();
    let mut last_tick = Instant::now();
    let mut due = console.now();
    while !killed.load(Ordering::Relaxed) && !console.should_leave() {
        let run_fast = console.session.is_loading() || flat_out && !console.is_idle();
        let mut timeout = match run_fast || console.now() < due {
            true => Duration::ZERO,
            false => TICK,
        };
        loop {
            match strokes.recv_timeout(mem::take(&mut timeout)) {
                Ok(stroke) if console.strike(stroke).is_continue() => {}
                Ok(_) | Err(RecvTimeoutError::Disconnected) => return Ok(Ending::Finished),
                Err(RecvTimeoutError::Timeout) => break,
            }
        }
        let elapsed = mem::replace(&mut last_tick, Instant::now()).elapsed();
        due += Nanos(elapsed.min(LONGEST_TICK).as_nanos() as u64);
        let time = match run_fast {
            true => console.now() + FLAT_OUT_SLICE,
            false => due,
        };
        match console.advance(&Limits { time, ..limits })? {
            Stop::Halt(address) => return Ok(halted(console.session, address)),
            Stop::InstructionLimit => return Ok(limit_reached(console.session)),
            _ if run_fast => due = console.now(),
            _ => {}
        }
    }
    Ok(Ending::Finished)
}

struct Console<'a> {
    session: &'a mut Session,
    keyboard: Keyboard,
    screen: RawScreen,
    /// When the echo can be taken to be complete.
    quiet_from: Nanos,
    /// A line of a file has been echoed, and has printed nothing yet.
    after_file_line: bool,
    /// The last key was a Ctrl-D, which takes effect at the prompt unless a program reads it.
    leaving: bool,
}

impl<'a> Console<'a> {
    fn open(session: &'a mut Session) -> io::Result<Self> {
        let mut screen = RawScreen::enter()?;
        screen.note(match session.forth() {
            Some(_) => "Ctrl-C stops a word; Ctrl-D or BYE leaves.",
            None => "Ctrl-C leaves.",
        })?;
        Ok(Self {
            session,
            keyboard: Keyboard::default(),
            screen,
            quiet_from: Nanos(0),
            after_file_line: false,
            leaving: false,
        })
    }

    fn now(&self) -> Nanos {
        self.session.machine.nova.now()
    }

    fn is_idle(&self) -> bool {
        self.session.is_idle() && self.session.machine.nova.keys_waiting() == 0
    }

    fn should_leave(&self) -> bool {
        self.leaving && self.is_idle()
    }

    /// Passes a key on, unless it is the host's own. Breaks if it means to leave.
    fn strike(&mut self, stroke: Stroke) -> ControlFlow<()> {
        self.keyboard.follow(&self.session.machine.nova, true);
        self.leaving = false;
        let input = match (stroke, self.session.forth()) {
            (CTRL_RIGHT_BRACKET, _) | (CTRL_C, None) => return ControlFlow::Break(()),
            (CTRL_D, Some(forth)) if self.keyboard.draft().text.is_empty() => {
                if self.is_idle() {
                    return ControlFlow::Break(());
                }
                self.leaving = true;
                let may_be_read = forth.phase() == Phase::Interpreting;
                may_be_read.then(|| Input::typing("\x04"))
            }
            (CTRL_C, Some(_)) => {
                self.keyboard.abandon_line();
                Some(Input::Forth(Action::INTERRUPT))
            }
            (Stroke::Text(character), _) => self.keyboard.type_text(&character.to_string()),
            (Stroke::Key(key), _) => self.keyboard.press(key),
        };
        if let Some(input) = input {
            self.session.input(&input);
        }
        ControlFlow::Continue(())
    }

    /// Runs the machine, and shows what it prints.
    fn advance(&mut self, limits: &Limits) -> Result<Stop, Trouble> {
        let had_keys = self.session.machine.nova.keys_waiting() > 0;
        let from_file = !self.session.loader().is_empty();
        let ran = self.session.advance(limits)?;
        let nova = &self.session.machine.nova;
        self.keyboard.follow(nova, true);
        // A program has read the last key, so any Ctrl-D was meant for it.
        if had_keys && nova.keys_waiting() == 0 && ran.phase == Phase::Interpreting {
            self.leaving = false;
        }
        if had_keys || !ran.printed.is_empty() || nova.flags(DeviceId::Teleprinter).busy {
            self.quiet_from = nova.now() + ECHO_DELAY;
        }
        self.print(&ran, from_file)?;
        let draft = self.keyboard.draft();
        match draft.is_held && self.now() >= self.quiet_from {
            true => self.screen.show_draft(draft)?,
            false => self.screen.hide_draft()?,
        }
        Ok(ran.stop)
    }

    fn print(&mut self, ran: &RunResult, from_file: bool) -> io::Result<()> {
        let printed = ran.printed.iter().filter(|_| !ran.quiet);
        let text = String::from_iter(printed.filter_map(|it| paper_character(it.byte)));
        if let Some(first) = text.chars().next() {
            // A file's program expects to start at the margin, and not after its own echo.
            let is_output = ran.phase == Phase::Interpreting;
            if self.after_file_line && is_output && !first.is_control() {
                self.screen.end_line()?;
            }
            self.after_file_line = from_file && ran.phase == Phase::Listening;
            // The run may have ended just after the line, when the reader has changed already.
            let is_echo =
                ran.phase == Phase::Listening || matches!(self.keyboard.reader(), Reader::Line(_));
            self.screen.print(&text, is_echo)?;
        }
        (ran.notices.iter()).try_for_each(|notice| self.screen.note(notice))
    }
}
