//! A headless run of a program that is not the Forth.
//!
//! Such a program may take its keys by interrupt, and never ask for one. So keys are queued as
//! they come, and the program is known to be waiting only when it has come to rest.

use super::headless::{Headless, SLICE, Showing};
use super::piped_keys::PipedKeys;
use super::{Ending, Trouble, failed, limit_reached};
use crate::machine::System;
use crate::nova::{DeviceId, DeviceUnit, Limits, Memory, Nanos, Nova, Stop, Word};
use std::io::{self, IsTerminal};
use std::mem;
use std::time::Duration;

/// Slices begin short, so that a program which turns interrupts on soon has its keys.
const FIRST_SLICE: Nanos = Nanos(1_000_000);
/// A program that has changed nothing for this many slices is probably waiting,
const SETTLED_SLICES: u32 = 2;
/// and after this many, will not stir by itself.
const RESTING_SLICES: u32 = 20;
/// Input that is already in a file or a pipe arrives well within this, so it is typed at the same
/// emulated time in every run.
const INPUT_AT_HAND: Duration = Duration::from_millis(200);
/// How long a resting program is held for more input, before it runs on towards any limit.
const INPUT_TO_COME: Duration = Duration::from_secs(2);

impl Headless<'_> {
    pub(super) fn native(&mut self) -> Result<Ending, Trouble> {
        let mut feeder = Feeder::new(self.keys.take().unwrap_or_default());
        let mut rest = Rest::default();
        let mut slice = FIRST_SLICE;
        let mut polled = false;
        loop {
            // Once a slice is often enough to hear that it is looking.
            self.session.traps.wants_key = !polled;
            let ran = self.advance(slice)?;
            let nova = &mut self.session.machine.nova;
            if !ran.printed.is_empty() {
                rest = Rest::default();
            }
            match ran.stop {
                Stop::Halt(address) => return Ok(Ending::Halted(address)),
                Stop::InstructionLimit => return Ok(limit_reached(self.session)),
                Stop::WantsKey => {
                    polled = true;
                    feeder.feed(nova);
                    continue;
                }
                _ => slice = (slice * 2).min(SLICE),
            }
            let polling = mem::take(&mut polled);
            let listening = polling || nova.cpu.ion;
            let shows_paper = self.showing == Showing::Paper;
            let unlimited = self.limits == Limits::NONE;
            let wait = Wait::of(nova, polling || listening && feeder.has_fed);
            // Most programs are neither listening nor waiting, and need not be slowed by looking.
            if !listening && !shows_paper && wait.is_none() {
                continue;
            }
            let slices = rest.observe(nova);
            if listening && (slices == SETTLED_SLICES || slices > RESTING_SLICES && unlimited) {
                feeder.patience = INPUT_TO_COME;
            }
            feeder.feed(nova);
            let ended = feeder.keys.ended();
            match wait {
                _ if slices < RESTING_SLICES || listening && !ended => {}
                _ if shows_paper && ended => return Ok(Ending::Finished),
                // With a limit, the run goes on to the count that was asked for.
                Some(wait) if unlimited => return Ok(failed(self.session, wait.cause().into())),
                _ => {}
            }
        }
    }
}

/// What a program may be waiting for that only the host can give.
#[derive(Clone, Copy)]
enum Wait {
    Tape,
    Key,
}

impl Wait {
    fn of(nova: &Nova, takes_keys: bool) -> Option<Self> {
        let out_of_tape = nova.flags(DeviceId::Reader).busy && !nova.is_moving(DeviceId::Reader);
        (out_of_tape.then_some(Self::Tape)).or(takes_keys.then_some(Self::Key))
    }

    fn cause(self) -> &'static str {
        match self {
            Self::Tape => "the program waits for the tape reader, and there is no more tape",
            Self::Key => "the program waits for a key, and the input has ended",
        }
    }
}

/// Passes standard input on to the keyboard, a little at a time.
struct Feeder {
    keys: PipedKeys,
    /// How long to wait, the next time, for keys that have not yet come.
    patience: Duration,
    from_terminal: bool,
    has_fed: bool,
}

impl Feeder {
    fn new(keys: PipedKeys) -> Self {
        let from_terminal = io::stdin().is_terminal();
        Self {
            keys,
            patience: INPUT_AT_HAND * u32::from(!from_terminal),
            from_terminal,
            has_fed: false,
        }
    }

    fn feed(&mut self, nova: &mut System) {
        if nova.keys_waiting() > 0 {
            return;
        }
        let keys = self.keys.take_ready(mem::take(&mut self.patience));
        nova.queue_keys(&keys);
        self.has_fed |= !keys.is_empty();
        if self.keys.more_at_hand() && !self.from_terminal {
            self.patience = INPUT_AT_HAND;
        }
    }
}

/// Tells how long the machine has stayed the same.
#[derive(Default)]
struct Rest {
    state: Option<State>,
    slices: u32,
    /// The last slice ended outside the idle loop.
    was_busy: bool,
}

#[derive(PartialEq)]
struct State {
    /// The accumulators and memory, unless an operating system is idle.
    program: Option<([Word; 4], Memory)>,
    bytes_moved: u64,
    keys_waiting: usize,
}

impl Rest {
    fn observe(&mut self, nova: &System) -> u32 {
        // A disk operating system keeps the time even when it is idle, so its memory never settles.
        let has_pack = nova.image(DeviceId::Pack.into()).is_some();
        let idles = has_pack && is_in_idle_loop(nova);
        if has_pack && !idles && !mem::replace(&mut self.was_busy, true) {
            // It may only be in the clock's handler.
            return self.slices;
        }
        self.was_busy &= !idles;
        let state = Some(State {
            program: (!idles).then(|| (nova.cpu.ac, nova.memory.clone())),
            bytes_moved: nova.bytes_moved(),
            keys_waiting: nova.keys_waiting(),
        });
        let same = mem::replace(&mut self.state, state) == self.state;
        let turning = |unit: DeviceUnit| nova.image(unit).is_some() && nova.is_moving(unit.device);
        self.slices = match same && !DeviceUnit::all().any(turning) {
            true => self.slices.saturating_add(1),
            false => 0,
        };
        self.slices
    }
}

/// At a jump to itself, relative or in page zero, which only an interrupt can end.
fn is_in_idle_loop(nova: &Nova) -> bool {
    let (pc, word) = (nova.cpu.pc.get(), nova.peek(nova.cpu.pc).0);
    nova.cpu.ion && (word == 0o400 || word == pc && pc < 0o400)
}
