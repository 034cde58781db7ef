//! A run at full speed, with standard input for keys and standard output for paper.

use super::piped_keys::PipedKeys;
use super::progress::Progress;
use super::{Ending, Trouble, failed, halted, limit_reached};
use crate::forth::{Notice, Phase, Wanting};
use crate::machine::{Pause, Session, Stretch};
use crate::nova::{Limits, Nanos, Word, paper_text};
use std::io::{self, IsTerminal, Write};
use std::mem;
use std::time::Duration;

/// How often, in emulated time, the paper and the keys are seen to.
const SLICE: Nanos = Nanos(Nanos::SECOND.0 / 4);
/// A native program that has changed nothing for this many slices is only waiting.
const IDLE_SLICES: u32 = 20;
/// Input that is already in a file or a pipe arrives well within this, so it is typed at the same
/// emulated time in every run.
const FIRST_INPUT: Duration = Duration::from_millis(200);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Showing {
    /// Only what the program prints. The first error ends the run.
    Program,
    /// The banner, the echo and the replies too. The run ends with the input.
    Paper,
}

/// With `stdin_is_source`, the session is already reading standard input, keys and all.
pub fn run_headless(
    session: &mut Session,
    limits: Limits,
    showing: Showing,
    stdin_is_source: bool,
) -> Result<Ending, Trouble> {
    let mut run = Headless {
        session,
        limits,
        showing,
        keys: (!stdin_is_source).then(PipedKeys::default),
        progress: Progress::new(),
    };
    if run.session.operator.is_some() {
        run.forth()
    } else {
        run.native()
    }
}

struct Headless<'a> {
    session: &'a mut Session,
    limits: Limits,
    showing: Showing,
    keys: Option<PipedKeys>,
    progress: Progress,
}

impl Headless<'_> {
    fn forth(&mut self) -> Result<Ending, Trouble> {
        let mut blank_line_given = false;
        self.session.pause_for_keys(true);
        while let Some(operator) = &self.session.operator
            && !operator.idle()
        {
            let stretch = self.advance()?;
            for notice in stretch.notices {
                self.progress.clear();
                match notice {
                    Notice::Error(error) if self.showing == Showing::Program => {
                        return Ok(Ending::Failed(error));
                    }
                    notice => _ = writeln!(io::stderr(), "{notice}"),
                }
            }
            match stretch.pause {
                Some(Pause::Halted(address)) => return Ok(halted(self.session, address)),
                Some(Pause::InstructionLimit) => return Ok(limit_reached(self.session)),
                Some(Pause::WantsKey) => match self.next_key()? {
                    Ok(key) => self.session.machine.nova.queue_keys(&[key]),
                    Err(Wanting::Nothing) => {}
                    // ACCEPT finds an empty line at the end of the input, as on other Forths.
                    Err(Wanting::Line) if !mem::replace(&mut blank_line_given, true) => {
                        self.session.machine.nova.queue_keys(b"\r");
                    }
                    Err(_) if self.showing == Showing::Paper => break,
                    Err(_) => {
                        return Ok(failed(
                            self.session,
                            "waits for a key, and the input has ended".into(),
                        ));
                    }
                },
                Some(Pause::TimeLimit) | None => {}
            }
        }
        Ok(Ending::Finished)
    }

    /// The next key for a Forth program, or if there is none, what it was wanted for.
    fn next_key(&mut self) -> Result<Result<u8, Wanting>, Trouble> {
        let Some(operator) = &mut self.session.operator else {
            return Ok(Err(Wanting::Nothing));
        };
        self.progress.clear();
        let key = match &mut self.keys {
            Some(keys) => keys.wait_for_key(),
            None => operator.next_key()?,
        };
        Ok(key.ok_or_else(|| operator.wanting(&self.session.machine.nova)))
    }

    /// A native program may take its keys by interrupt, and never ask. So they are all queued,
    /// and it is known to have finished with them only when it comes to rest.
    fn native(&mut self) -> Result<Ending, Trouble> {
        let mut keys = self.keys.take().unwrap_or_default();
        let mut patience = if io::stdin().is_terminal() {
            Duration::ZERO
        } else {
            FIRST_INPUT
        };
        let (mut state, mut idle_slices) = (None, 0);
        let mut polled = false;
        loop {
            if self.session.machine.nova.keys_waiting() == 0 {
                self.session
                    .machine
                    .nova
                    .queue_keys(&keys.take_ready(mem::take(&mut patience)));
            }
            // Once a slice is often enough to hear that it is looking.
            self.session.pause_for_keys(!polled);
            let stretch = self.advance()?;
            match stretch.pause {
                Some(Pause::Halted(address)) => return Ok(Ending::Halted(address)),
                Some(Pause::InstructionLimit) => return Ok(limit_reached(self.session)),
                Some(Pause::WantsKey) => {
                    (polled, idle_slices) = (
                        true,
                        if stretch.printed.is_empty() {
                            idle_slices
                        } else {
                            0
                        },
                    );
                    continue;
                }
                Some(Pause::TimeLimit) | None => {}
            }
            let now = Some(self.fingerprint());
            let resting = stretch.printed.is_empty() && mem::replace(&mut state, now) == now;
            idle_slices = if resting { idle_slices + 1 } else { 0 };
            let wants_key = mem::take(&mut polled);
            if idle_slices < IDLE_SLICES {
                continue;
            }
            if keys.ended() && self.showing == Showing::Paper {
                return Ok(Ending::Finished);
            } else if self.limits != Limits::NONE {
                // The limit will end it, at the count that was asked for.
            } else if keys.ended() && wants_key {
                return Ok(failed(
                    self.session,
                    "the program waits for a key, and the input has ended".into(),
                ));
            } else if !keys.ended() {
                patience = FIRST_INPUT;
            }
        }
    }

    fn fingerprint(&self) -> (u64, [Word; 4], usize, usize, u64, u64) {
        let nova = &self.session.machine.nova;
        let (tape, keys) = (nova.tape_progress().0, nova.keys_waiting());
        (
            nova.memory.digest(),
            nova.cpu.ac,
            tape,
            keys,
            nova.punched_count(),
            nova.line_printer_count(),
        )
    }

    /// Runs for a stretch, and prints what is to be seen of it.
    fn advance(&mut self) -> Result<Stretch, Trouble> {
        let time = self.session.machine.nova.now() + SLICE;
        let stretch = self.session.advance(&Limits {
            time,
            ..self.limits
        })?;
        let shown = self.showing == Showing::Paper || stretch.phase == Phase::Interpreting;
        if shown && !stretch.quiet && !stretch.printed.is_empty() {
            let text = paper_text(stretch.printed.iter().map(|printed| printed.byte));
            self.progress.before_printing(&text);
            let mut stdout = io::stdout().lock();
            stdout.write_all(text.as_bytes())?;
            stdout.flush()?;
        }
        self.progress.show(self.session.machine.nova.counts());
        Ok(stretch)
    }
}
