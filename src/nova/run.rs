//! Running for more than a cycle: until a limit or a trap.

use super::fast::FastCore;
use super::{Address, Core, Cycle, CycleKind, Host, MemoryKind, Nanos, Nova, Signal};

/// Where a run must end. Both are totals since power-on, like [`super::Counts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub instructions: u64,
    /// The run ends at the first boundary between instructions at or after this time.
    pub time: Nanos,
}

impl Limits {
    pub const NONE: Self = Self {
        instructions: u64::MAX,
        time: Nanos::NEVER,
    };

    /// Allows this many more instructions.
    pub fn after(nova: &Nova, instructions: u64) -> Self {
        Self {
            instructions: nova.counts.instructions.saturating_add(instructions),
            ..Self::NONE
        }
    }
}

/// What a run stops to report. Traps only watch: they never change what the machine does.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Traps {
    pub execute: AddressSet,
    pub write: AddressSet,
    /// Words that an indirect address passes through or ends at. NEXT is `LDA 3,@IC` and
    /// `JMP @0,3`, so this catches a thread cell at the LDA and a code field at the JMP.
    pub indirect: AddressSet,
    /// A store to ROM or to absent memory, which does nothing. It stops as `Write` does.
    pub lost_writes: bool,
    pub printed: bool,
    pub wants_key: bool,
}

impl Traps {
    /// The trapped address, if this cycle followed an indirect address through one or to one.
    #[inline]
    pub fn indirect_in(&self, cycle: &Cycle) -> Option<Address> {
        let word = cycle.read.filter(|_| cycle.kind == CycleKind::Defer)?;
        let end = (!word.top_bit()).then(|| cycle.written.unwrap_or(word).address());
        let trapped = |address: &Address| self.indirect.contains(*address);
        Some(cycle.address).filter(trapped).or(end.filter(trapped))
    }
}

/// Why a run ended. Of several reasons at one moment, the first in this list is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The address of the HALT itself.
    Halt(Address),
    /// An instruction, interrupt or data channel cycle has just written here. The next
    /// instruction may be trapped as well: ask [`Nova::execute_trap`] before running on.
    Write(Address),
    /// An instruction has just followed an indirect address through here or to here. So may an
    /// interrupt, which ends as `JMP @1`. The next instruction may be trapped, as for `Write`.
    Indirect(Address),
    /// The instruction here is about to be fetched. Running again goes on with it.
    Execute(Address),
    /// See [`Signal::WantsKey`].
    WantsKey,
    /// The Teletype has printed a character since the run began.
    Printed,
    InstructionLimit,
    TimeLimit,
}

impl Nova {
    /// Runs to a HALT, a trap or a limit. A machine that is already stopped stays so.
    pub fn run_with(&mut self, limits: &Limits, traps: &Traps, host: &mut dyn Host) -> Stop {
        if let Some(mut fast) = self.choice.fast.take() {
            fast.check_for_changes(self, traps);
            self.choice.fast = Some(fast);
        }
        self.continue_run(limits, traps, host)
    }

    /// As [`Self::run_with`], but quicker to start. Memory and the traps must be just as the last
    /// run left them.
    pub fn continue_run(&mut self, limits: &Limits, traps: &Traps, host: &mut dyn Host) -> Stop {
        if self.core() == Core::Reference {
            return self.run_by(limits, traps, |nova| {
                nova.run_to_boundary(traps, host, |_| {})
            });
        }
        let fast = self.choice.fast.take();
        let mut fast = fast.unwrap_or_else(|| Box::new(FastCore::new(self, traps)));
        fast.prepare(self);
        let stop = self.run_by(limits, traps, |nova| {
            fast.advance(nova, limits, traps, host)
        });
        self.choice.fast = Some(fast);
        stop
    }

    /// Each call of `advance` goes on to a later boundary between instructions.
    fn run_by(
        &mut self,
        limits: &Limits,
        traps: &Traps,
        mut advance: impl FnMut(&mut Self) -> Option<Stop>,
    ) -> Stop {
        let printed_before = self.bus.printed.len();
        loop {
            if !self.cpu.running {
                return Stop::Halt(self.cpu.pc.offset(-1));
            }
            if let Some(stop) = self.reached(limits).or_else(|| advance(self)) {
                return stop;
            }
            if traps.printed && self.bus.printed.len() > printed_before {
                return Stop::Printed;
            }
        }
    }

    #[inline]
    pub(super) fn reached(&self, limits: &Limits) -> Option<Stop> {
        if self.counts.instructions >= limits.instructions {
            return Some(Stop::InstructionLimit);
        }
        (self.now() >= limits.time).then_some(Stop::TimeLimit)
    }

    /// The trapped address, if the next cycle would fetch an instruction from one.
    #[inline]
    pub fn execute_trap(&self, traps: &Traps) -> Option<Address> {
        let trapped = traps.execute.contains(self.cpu.pc) && self.next_cycle() == CycleKind::Fetch;
        trapped.then_some(self.cpu.pc)
    }

    /// Does one instruction, interrupt or data channel cycle, showing `observe` each cycle.
    #[inline]
    pub(super) fn run_to_boundary(
        &mut self,
        traps: &Traps,
        host: &mut dyn Host,
        mut observe: impl FnMut(&Cycle),
    ) -> Option<Stop> {
        let (mut written, mut followed) = (None, None);
        let last = loop {
            let cycle = self.cycle_with(host);
            observe(&cycle);
            let is_lost =
                || traps.lost_writes && self.memory.kind(cycle.address) != MemoryKind::Core;
            if cycle.written.is_some() && (traps.write.contains(cycle.address) || is_lost()) {
                written = written.or(Some(cycle.address));
            }
            followed = followed.or_else(|| traps.indirect_in(&cycle));
            if self.at_boundary() {
                break cycle;
            }
        };
        if last.signal == Some(Signal::Halt) {
            return Some(Stop::Halt(last.address));
        }
        let wants_key = traps.wants_key && last.signal == Some(Signal::WantsKey);
        (written.map(Stop::Write))
            .or(followed.map(Stop::Indirect))
            .or(self.execute_trap(traps).map(Stop::Execute))
            .or(wants_key.then_some(Stop::WantsKey))
    }
}

/// A set of addresses, one bit each.
#[derive(Clone, PartialEq, Eq)]
pub struct AddressSet(Box<[u64; Address::COUNT / 64]>);

impl AddressSet {
    #[inline]
    pub fn contains(&self, address: Address) -> bool {
        self.0[address.index() / 64] >> (address.index() % 64) & 1 != 0
    }

    pub fn insert(&mut self, address: Address) {
        self.0[address.index() / 64] |= 1 << (address.index() % 64);
    }

    pub fn remove(&mut self, address: Address) {
        self.0[address.index() / 64] &= !(1 << (address.index() % 64));
    }

    pub fn iter(&self) -> impl Iterator<Item = Address> {
        let occupied = (0..).zip(self.0.iter()).filter(|(_, bits)| **bits != 0);
        occupied
            .flat_map(|(group, _)| (0..64).map(move |bit| Address::new(group * 64 + bit)))
            .filter(|&address| self.contains(address))
    }
}

impl Default for AddressSet {
    fn default() -> Self {
        Self(Box::new([0; Address::COUNT / 64]))
    }
}

impl Extend<Address> for AddressSet {
    fn extend<I: IntoIterator<Item = Address>>(&mut self, addresses: I) {
        for address in addresses {
            self.insert(address);
        }
    }
}

impl FromIterator<Address> for AddressSet {
    fn from_iter<I: IntoIterator<Item = Address>>(addresses: I) -> Self {
        let mut set = Self::default();
        set.extend(addresses);
        set
    }
}

impl std::fmt::Debug for AddressSet {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
