//! All that decides how a run goes on: the hardware, the keys that wait to be typed on it, and the
//! supervisor of its Forth.
//!
//! [`System::run`] and [`System::cycle`] show the supervisor the same moments, so a run is the
//! same however it is stepped. A copy, given the same inputs, does the same things at the same
//! emulated times.

use super::Input;
use super::type_ahead::TypeAhead;
use crate::forth::{Action, Event, Rom, Supervisor};
use crate::nova::{
    Address, Cycle, CycleKind, Host, Limits, MemoryKind, Nanos, Nova, Stop, Traps, Word,
};
use std::fmt;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

#[derive(Clone)]
pub struct System {
    nova: Nova,
    pub(super) type_ahead: TypeAhead,
    /// `None` unless the ROM is a Forth.
    pub(super) supervisor: Option<Box<Supervisor>>,
    /// False while some other program is running, which the supervisor must leave alone.
    supervised: bool,
    /// What the last run or cycle ended with.
    event: Option<Event>,
}

impl System {
    pub(super) fn new(nova: Nova, rom: Option<&Arc<Rom>>) -> Self {
        Self {
            supervisor: rom.and_then(|rom| Supervisor::new(rom, &nova).map(Box::new)),
            nova,
            type_ahead: TypeAhead::default(),
            supervised: false,
            event: None,
        }
    }

    /// `None` unless the ROM's Forth is the program that is running.
    #[inline]
    pub fn forth(&self) -> Option<&Supervisor> {
        self.supervisor.as_deref().filter(|_| self.supervised)
    }

    pub fn has_forth_rom(&self) -> bool {
        self.supervisor.is_some()
    }

    /// Supervises the Forth if that seems to be running. After PC has been set by hand, only a PC
    /// in the ROM counts: page zero may still look like the Forth's.
    pub fn detect_forth(&mut self, pc_was_set: bool) {
        let in_rom = self.memory.kind(self.cpu.pc) == MemoryKind::Rom;
        let is_set_up = |forth: &Supervisor| forth.runtime().is_set_up(&self.nova);
        self.supervised =
            in_rom || !pc_was_set && self.supervisor.as_deref().is_some_and(is_set_up);
    }

    #[inline]
    pub fn cycle(&mut self) -> Cycle {
        let cycle = self.nova.cycle_with(&mut self.type_ahead);
        let written = cycle.written.map(|_| cycle.address);
        self.supervise(written);
        cycle
    }

    /// As [`Nova::run_with`]. It also returns when the supervisor has an event, for which the
    /// stop may be a trap that the caller did not set.
    pub fn run(&mut self, limits: &Limits, traps: &Traps) -> Stop {
        self.event = None;
        let Some(forth) = self.forth() else {
            return self.nova.run_with(limits, traps, &mut self.type_ahead);
        };
        let mut all_traps = traps.clone();
        forth.arm(&mut all_traps);
        let mut run = Nova::run_with as fn(&mut Nova, &Limits, &Traps, &mut dyn Host) -> Stop;
        loop {
            let check = self.forth().map_or(limits.time, Supervisor::next_check);
            let slice = Limits {
                time: limits.time.min(check.max(self.now() + Nanos(1))),
                ..*limits
            };
            let before = self.counts().cycles;
            let stop = run(&mut self.nova, &slice, &all_traps, &mut self.type_ahead);
            // The supervisor only reads memory, so the next turn need not look for changes.
            run = Nova::continue_run;
            if self.counts().cycles > before {
                self.supervise(match stop {
                    Stop::Write(address) => Some(address),
                    _ => None,
                });
            }
            let is_callers = match stop {
                Stop::Write(address) => traps.write.contains(address),
                Stop::Execute(_) => false,
                Stop::TimeLimit => self.now() >= limits.time,
                _ => true,
            };
            if is_callers {
                return stop;
            } else if self.execute_trap(traps).is_some() || self.event.is_some() || traps.printed {
                return Stop::Execute(self.cpu.pc);
            }
        }
    }

    #[inline]
    pub fn take_event(&mut self) -> Option<Event> {
        self.event.take()
    }

    /// Returns the word that it leaves in the front panel's data lamps, if it leaves one.
    pub fn apply(&mut self, input: &Input) -> Option<Word> {
        let mut lamps = None;
        match *input {
            Input::Keys(ref keys) => self.queue_keys(keys),
            Input::Break(key) => {
                self.clear_keys();
                self.strike_key(key);
            }
            Input::Store(address, word) => self.memory.write(address, word),
            Input::Register(register, word) => register.write(self, word),
            Input::Forth(ref action) => self.act(action),
            Input::Restart => self.restart(),
            Input::Switches(word) => self.switches = word,
            Input::Reset => self.reset(),
            Input::Stop => self.stop(),
            Input::Start(address) => self.start(address),
            Input::Continue => self.resume(),
            Input::ProgramLoad => self.program_load(),
            Input::Examine => lamps = Some(self.examine()),
            Input::ExamineNext => lamps = Some(self.examine_next()),
            Input::Deposit => lamps = Some(self.deposit()),
            Input::DepositNext => lamps = Some(self.deposit_next()),
            Input::ExamineAccumulator(number) => lamps = Some(self.examine_accumulator(number)),
            Input::DepositAccumulator(number) => lamps = Some(self.deposit_accumulator(number)),
        }
        if input.sets_pc() {
            self.detect_forth(true);
        }
        lamps
    }

    /// The STOP switch.
    pub fn stop(&mut self) {
        self.nova.stop_with(&mut self.type_ahead);
    }

    /// The RESET switch.
    pub fn reset(&mut self) {
        self.nova.reset();
        let now = self.now();
        self.type_ahead.update(&mut self.nova, now);
    }

    /// Adds keys to those waiting to be typed. None is ever lost: each is struck only when the
    /// last has been read and the printer has gone quiet.
    pub fn queue_keys(&mut self, keys: &[u8]) {
        self.type_ahead.queue(&mut self.nova, keys);
    }

    /// Strikes a key now, ahead of the queue and whatever the program is doing. A key that the
    /// program has not yet read goes back to the front of the queue.
    pub fn strike_key(&mut self, key: u8) {
        self.type_ahead.strike(&mut self.nova, key);
    }

    /// Forgets the keys that have not been struck.
    pub fn clear_keys(&mut self) {
        self.type_ahead.clear(&mut self.nova);
    }

    /// How many keys the program has yet to read.
    pub fn keys_waiting(&self) -> usize {
        self.type_ahead.waiting()
    }

    /// The program has read every key, and has looked for another since.
    pub fn has_used_up_keys(&self) -> bool {
        self.type_ahead.is_used_up()
    }

    /// The keys that the program has yet to read, in order.
    pub fn unread_keys(&self) -> impl DoubleEndedIterator<Item = u8> {
        self.type_ahead.unread()
    }

    /// The host memory taken by the keys and sectors that a copy does not share with `earlier`.
    pub fn bytes_not_shared_with(&self, earlier: &Self) -> usize {
        self.image_bytes_not_in(earlier) + self.keys_waiting()
    }

    /// Shows the supervisor the end of a cycle, and restarts a Forth that has run away.
    #[inline]
    fn supervise(&mut self, written: Option<Address>) {
        let Some(forth) = self.supervisor.as_mut().filter(|_| self.supervised) else {
            return;
        };
        let nova = &self.nova;
        if let Some(address) = written {
            forth.on_write(address);
        }
        if !nova.at_boundary() {
            return;
        }
        match forth.on_boundary(nova, || nova.next_cycle() == CycleKind::Fetch) {
            Some(Event::Runaway(cause)) => {
                self.act(&Action::recover(cause));
                self.event = Some(Event::Runaway(cause));
            }
            Some(event) => self.event = Some(event),
            None => {}
        }
    }

    fn act(&mut self, action: &Action) {
        self.nova.finish_output();
        let Some(forth) = &mut self.supervisor else {
            return;
        };
        forth.on_action(&self.nova, action);
        if self.nova.equipment().terminal.video {
            self.type_ahead.drop_cursor_keys(&mut self.nova);
        }
        let (entry, cause) = match *action {
            Action::Type {
                ref keys,
                first: true,
                ..
            } => return self.type_ahead.queue_first(&mut self.nova, keys),
            Action::Type { ref keys, .. } => return self.queue_keys(keys),
            Action::Recover { cause, .. } => (forth.kernel().recover, cause),
            Action::Throw { cause, .. } => (forth.kernel().fault, cause),
        };
        self.reset();
        self.clear_keys();
        self.cpu.ac[0] = Word(cause as u16);
        self.start(entry);
    }

    fn restart(&mut self) {
        let Some(rom) = (self.supervisor.as_ref()).map(|forth| forth.runtime().rom.clone()) else {
            return;
        };
        self.nova.finish_output();
        self.reset();
        self.clear_keys();
        for address in (0..=self.memory.top().get()).map(Address::new) {
            self.memory.write(address, Word(0));
        }
        self.start(rom.start);
        self.supervisor = Supervisor::new(&rom, &self.nova).map(Box::new);
    }
}

/// The supervisor is left out, since it only follows the hardware.
impl PartialEq for System {
    fn eq(&self, other: &Self) -> bool {
        (&self.nova, &self.type_ahead) == (&other.nova, &other.type_ahead)
    }
}

impl fmt::Debug for System {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        (&self.nova, &self.type_ahead).fmt(f)
    }
}

impl Deref for System {
    type Target = Nova;

    fn deref(&self) -> &Nova {
        &self.nova
    }
}

impl DerefMut for System {
    fn deref_mut(&mut self) -> &mut Nova {
        &mut self.nova
    }
}
