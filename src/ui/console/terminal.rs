//! The Teletype in a raw terminal, paced to the real machine's speed.

use super::signals::on_signals;
use super::{Ending, Trouble, halted, limit_reached};
use crate::forth::Action;
use crate::machine::BREAK_KEYS;
use crate::machine::{Input, Session};
use crate::nova::{Limits, Nanos, Stop, paper_character};
use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use crossterm::style::Stylize;
use crossterm::terminal;
use std::fmt::Display;
use std::io::{self, Write};
use std::sync::atomic::Ordering;
use std::sync::mpsc::{Receiver, sync_channel};
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(10);
/// After a longer hold-up, such as a suspended process, the lost time is not made up.
const LONGEST_TICK: Duration = Duration::from_millis(250);
const FLAT_OUT_SLICE: Nanos = Nanos(Nanos::SECOND.0 / 2);
/// Beyond these, the keys of a long paste wait in the terminal.
const EVENTS_AHEAD: usize = 4096;

const CTRL_C: u8 = 0o3;
const CTRL_D: u8 = 0o4;
const CTRL_RIGHT_BRACKET: u8 = 0o35;
const RUBOUT: u8 = 0o177;

pub fn run_in_terminal(
    session: &mut Session,
    limits: Limits,
    flat_out: bool,
) -> Result<Ending, Trouble> {
    let killed = on_signals()?;
    let mut screen = RawScreen::enter()?;
    screen.note(match session.forth() {
        Some(_) => "Ctrl-C stops a word; Ctrl-D or BYE leaves.",
        None => "Ctrl-C leaves.",
    })?;
    let events = terminal_events();
    let mut last_tick = Instant::now();
    let mut due = session.machine.nova.now();
    while !killed.load(Ordering::Relaxed) {
        let (loading, idle) = (session.is_loading(), is_idle(session));
        let run_fast = loading || flat_out && !idle;
        let behind = session.machine.nova.now() < due;
        let mut timeout = if run_fast || behind {
            Duration::ZERO
        } else {
            TICK
        };
        while let Ok(event) = events.recv_timeout(std::mem::take(&mut timeout)) {
            if let Event::Key(event) = event?
                && let Some(key) = teletype_key(event)
                && !strike(session, key)
            {
                return Ok(Ending::Finished);
            }
        }
        let elapsed = std::mem::replace(&mut last_tick, Instant::now())
            .elapsed()
            .min(LONGEST_TICK);
        due += Nanos(elapsed.as_nanos() as u64);
        let time = if run_fast {
            session.machine.nova.now() + FLAT_OUT_SLICE
        } else {
            due
        };
        let ran = session.advance(&Limits { time, ..limits })?;
        if run_fast {
            due = session.machine.nova.now();
        }
        if !ran.quiet {
            screen.print(
                ran.printed
                    .iter()
                    .filter_map(|printed| paper_character(printed.byte)),
            )?;
        }
        ran.notices
            .iter()
            .try_for_each(|notice| screen.note(notice))?;
        match ran.stop {
            Stop::Halt(address) => return Ok(halted(session, address)),
            Stop::InstructionLimit => return Ok(limit_reached(session)),
            _ => {}
        }
    }
    Ok(Ending::Finished)
}

/// Passes a key on, unless it is the host's own. False if it means to leave.
fn strike(session: &mut Session, key: u8) -> bool {
    match (key, session.forth()) {
        (CTRL_RIGHT_BRACKET, _) | (CTRL_C, None) => return false,
        (CTRL_D, _) if is_idle(session) => return false,
        (CTRL_C, Some(_)) => _ = session.input(&Input::Forth(Action::INTERRUPT)),
        (_, None) if BREAK_KEYS.contains(&key) => session.machine.nova.strike_key(key),
        _ => session.type_keys(&[key]),
    }
    true
}

fn is_idle(session: &Session) -> bool {
    session.is_idle() && session.machine.nova.keys_waiting() == 0
}

fn teletype_key(event: KeyEvent) -> Option<u8> {
    // AltGr arrives as Control and Alt together.
    let control =
        event.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT) == KeyModifiers::CONTROL;
    Some(match event.code {
        _ if event.kind == KeyEventKind::Release => return None,
        // Crossterm's names for the four control codes above ESC.
        KeyCode::Char(digit @ '4'..='7') if control => 0o34 + (digit as u8 - b'4'),
        KeyCode::Char('j') if control => b'\r',
        KeyCode::Char(character) if !character.is_ascii() => b'?',
        KeyCode::Char(character) if control => character as u8 & 0o37,
        KeyCode::Char(character) => character as u8,
        KeyCode::Enter => b'\r',
        KeyCode::Tab => b'\t',
        KeyCode::Esc => 0o33,
        KeyCode::Backspace | KeyCode::Delete => RUBOUT,
        _ => return None,
    })
}

/// The terminal is read on a thread of its own, because crossterm never returns from reading one
/// that has hung up.
fn terminal_events() -> Receiver<io::Result<Event>> {
    let (sender, receiver) = sync_channel(EVENTS_AHEAD);
    std::thread::spawn(move || while sender.send(event::read()).is_ok() {});
    receiver
}

/// The terminal in raw mode. Dropping it restores the terminal, after a panic too.
struct RawScreen {
    mid_line: bool,
}

impl RawScreen {
    fn enter() -> io::Result<Self> {
        terminal::enable_raw_mode()?;
        Ok(Self { mid_line: false })
    }

    fn print(&mut self, characters: impl Iterator<Item = char>) -> io::Result<()> {
        let text = String::from_iter(characters);
        if !text.is_empty() {
            self.mid_line = !text.ends_with('\n');
            io::stdout().write_all(text.as_bytes())?;
        }
        io::stdout().flush()
    }

    /// The host's words, which must not be taken for the Nova's.
    fn note(&mut self, note: impl Display) -> io::Result<()> {
        self.end_line()?;
        for line in note.to_string().lines() {
            write!(io::stderr(), "{}\r\n", format!("[{line}]").dim())?;
        }
        Ok(())
    }

    fn end_line(&mut self) -> io::Result<()> {
        if self.mid_line {
            self.print("\r\n".chars())
        } else {
            Ok(())
        }
    }
}

impl Drop for RawScreen {
    fn drop(&mut self) {
        let _ = self.end_line();
        let _ = terminal::disable_raw_mode();
    }
}
