//! The Teletype in a raw terminal, paced to the real machine's speed.

use super::raw_screen::RawScreen;
use super::signals::on_signals;
use super::terminal_input::{TerminalInput, is_caught_up};
use super::terminal_keys::terminal_strokes;
use super::{Ending, Trouble, halted, limit_reached};
use crate::forth::Phase;
use crate::machine::{RunResult, Session};
use crate::nova::{DeviceId, Limits, Nanos, Stop, paper_character};
use crate::ui::typing::Reader;
use std::io;
use std::mem;
use std::sync::atomic::Ordering;
use std::sync::mpsc::RecvTimeoutError;
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(10);
/// After a longer hold-up, such as a suspended process, the lost time is not made up.
const LONGEST_TICK: Duration = Duration::from_millis(250);
const FLAT_OUT_SLICE: Nanos = Nanos(Nanos::SECOND.0 / 2);
/// A draft goes over the echo, so it waits until the Teletype has been quiet for this long.
const ECHO_DELAY: Nanos = Nanos(Nanos::SECOND.0 / 50);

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
    while !killed.load(Ordering::Relaxed) && !console.input.should_leave(console.session) {
        let run_fast = console.session.is_loading() || flat_out && !is_caught_up(console.session);
        let mut timeout = match run_fast || console.now() < due {
            true => Duration::ZERO,
            false => TICK,
        };
        loop {
            match strokes.recv_timeout(mem::take(&mut timeout)) {
                Ok(stroke) if console.input.strike(stroke, console.session).is_continue() => {}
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
    input: TerminalInput,
    screen: RawScreen,
    /// When the echo can be taken to be complete.
    quiet_from: Nanos,
    /// A line of a file has been echoed, and has printed nothing yet.
    after_file_line: bool,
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
            input: TerminalInput::default(),
            screen,
            quiet_from: Nanos(0),
            after_file_line: false,
        })
    }

    fn now(&self) -> Nanos {
        self.session.machine.nova.now()
    }

    /// Runs the machine, and shows what it prints.
    fn advance(&mut self, limits: &Limits) -> Result<Stop, Trouble> {
        let had_keys = self.session.machine.nova.keys_waiting() > 0;
        let from_file = !self.session.loader().is_empty();
        let ran = self.input.advance(self.session, limits)?;
        let nova = &self.session.machine.nova;
        if had_keys || !ran.printed.is_empty() || nova.flags(DeviceId::Teleprinter).busy {
            self.quiet_from = nova.now() + ECHO_DELAY;
        }
        self.print(&ran, from_file)?;
        let draft = self.input.keyboard().draft();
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
            let is_echo = ran.phase == Phase::Listening
                || matches!(self.input.keyboard().reader(), Reader::Line(_));
            self.screen.print(&text, is_echo)?;
        }
        (ran.notices.iter()).try_for_each(|notice| self.screen.note(notice))
    }
}
