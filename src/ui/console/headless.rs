//! A run at full speed, with standard input for keys and standard output for paper.

use super::host_text::HostText;
use super::piped_keys::PipedKeys;
use super::progress::Progress;
use super::{Ending, Trouble, failed, halted, limit_reached};
use crate::forth::{KeyUse, Notice, Phase};
use crate::machine::{RunResult, Session};
use crate::nova::{Limits, Nanos, Stop};
use std::io::{self, Write};
use std::mem;

/// How often, in emulated time, the paper and the keys are seen to.
pub(super) const SLICE: Nanos = Nanos(Nanos::SECOND.0 / 4);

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
        text: HostText::new(&session.machine.nova.equipment().terminal),
        session,
        limits,
        showing,
        keys: (!stdin_is_source).then(PipedKeys::default),
        progress: Progress::new(),
    };
    if run.session.forth().is_some() {
        run.forth()
    } else {
        run.native()
    }
}

pub(super) struct Headless<'a> {
    pub(super) session: &'a mut Session,
    pub(super) limits: Limits,
    pub(super) showing: Showing,
    pub(super) keys: Option<PipedKeys>,
    text: HostText,
    progress: Progress,
}

impl Headless<'_> {
    fn forth(&mut self) -> Result<Ending, Trouble> {
        let mut blank_line_given = false;
        self.session.traps.wants_key = true;
        while !self.session.is_idle() {
            let ran = self.advance(SLICE)?;
            for notice in ran.notices {
                self.progress.clear();
                match notice {
                    Notice::Error(error) if self.showing == Showing::Program => {
                        return Ok(Ending::Failed(error));
                    }
                    notice => _ = writeln!(io::stderr(), "{notice}"),
                }
            }
            match ran.stop {
                Stop::Halt(address) => return Ok(halted(self.session, address)),
                Stop::InstructionLimit => return Ok(limit_reached(self.session)),
                Stop::WantsKey => match self.next_key()? {
                    Ok(key) => self.session.type_keys(&[key]),
                    Err(KeyUse::Poll) => {}
                    // ACCEPT finds an empty line at the end of the input, as on other Forths.
                    Err(KeyUse::Line) if !mem::replace(&mut blank_line_given, true) => {
                        self.session.type_keys(b"\r");
                    }
                    Err(_) if self.showing == Showing::Paper => break,
                    Err(_) => {
                        return Ok(failed(
                            self.session,
                            "waits for a key, and the input has ended".into(),
                        ));
                    }
                },
                _ => {}
            }
        }
        Ok(Ending::Finished)
    }

    /// The next key for a Forth program, or if there is none, what it was wanted for.
    fn next_key(&mut self) -> Result<Result<u8, KeyUse>, Trouble> {
        self.progress.clear();
        let key = match &mut self.keys {
            Some(keys) if self.session.key_use() == KeyUse::Poll => keys.poll(),
            Some(keys) => keys.wait_for_key(),
            None => self.session.loader_mut().next_key()?,
        };
        Ok(key.ok_or_else(|| self.session.key_use()))
    }

    /// Runs for a slice, and prints what is to be seen of it.
    pub(super) fn advance(&mut self, slice: Nanos) -> Result<RunResult, Trouble> {
        let time = self.session.machine.nova.now() + slice;
        let ran = self.session.advance(&Limits {
            time,
            ..self.limits
        })?;
        let shown = self.showing == Showing::Paper || ran.phase == Phase::Interpreting;
        if shown && !ran.quiet && !ran.printed.is_empty() {
            let text = self.text.convert(&ran.printed);
            self.progress.before_printing(&text);
            let mut stdout = io::stdout().lock();
            stdout.write_all(text.as_bytes())?;
            stdout.flush()?;
        }
        self.progress.show(self.session.machine.nova.counts());
        Ok(ran)
    }
}
