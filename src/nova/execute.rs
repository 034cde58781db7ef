//! The reference processor, one memory cycle at a time.
//!
//! ```text
//!              +--> data channel
//!              |
//! between -----+--> interrupt --> defer...
//! instructions |
//!              +--> fetch --> [defer...] --> [execute] --> [skip]
//! ```
//!
//! Devices catch up with the clock only between instructions, so nothing outside the processor
//! changes while one is in progress.

use super::cpu::Phase;
use super::{
    Address, Alc, Cycle, CycleKind, Host, Instruction, Mode, Nanos, Nova, Operand, Operation, Word,
};

/// An indirect chain may never end. After this many levels, each further one counts as an
/// instruction, so that whatever waits for instructions to finish is not kept waiting.
pub const RUNAWAY_LEVELS: u32 = 1 << 17;

impl Nova {
    /// What the next call of [`Nova::cycle`] will do.
    #[inline]
    pub fn next_cycle(&self) -> CycleKind {
        match self.cpu.phase {
            Phase::Between if self.bus.channel_requested() => CycleKind::DataChannel,
            Phase::Between if self.interrupt_due() => CycleKind::Interrupt,
            Phase::Between => CycleKind::Fetch,
            Phase::Defer { .. } => CycleKind::Defer,
            Phase::Execute(..) | Phase::InputOutput(_) => CycleKind::Execute,
            Phase::Skip(_) => CycleKind::Skip,
        }
    }

    /// Advances one memory cycle. Like MEMORY STEP, it works on a stopped machine too.
    #[inline]
    pub fn cycle_with(&mut self, host: &mut dyn Host) -> Cycle {
        let cycle = match self.cpu.phase {
            Phase::Between if self.bus.channel_requested() => self.data_channel(),
            Phase::Between if self.interrupt_due() => self.interrupt(host),
            Phase::Between => self.fetch(),
            Phase::Defer {
                pointer,
                then,
                levels,
            } => self.defer(pointer, then, levels),
            Phase::Execute(operation, address) => self.execute(operation, address),
            Phase::InputOutput(instruction) => self.input_output(instruction, host),
            Phase::Skip(time) => self.fetch_skipped_word(time),
        };
        self.counts.cycles += 1;
        self.counts.nanoseconds += cycle.time;
        if self.now() >= self.bus.next_event() && self.at_boundary() {
            self.catch_up(host);
        }
        cycle
    }

    /// Between instructions, or in a runaway chain: where devices act and a run may stop.
    #[inline]
    pub fn at_boundary(&self) -> bool {
        match self.cpu.phase {
            Phase::Between => true,
            Phase::Defer { levels, .. } => levels > RUNAWAY_LEVELS,
            _ => false,
        }
    }

    #[inline]
    fn interrupt_due(&self) -> bool {
        self.cpu.ion && self.bus.interrupt_requested() && !self.cpu.interrupt_delayed
    }

    fn data_channel(&mut self) -> Cycle {
        let now = self.now();
        self.bus.data_channel(now, &mut self.memory, &self.timing)
    }

    fn interrupt(&mut self, host: &mut dyn Host) -> Cycle {
        host.on_interrupt(self);
        self.cpu.ion = false;
        self.cpu.phase = Phase::Defer {
            pointer: Address::new(1),
            then: None,
            levels: 0,
        };
        let time = self.timing.interrupt - self.timing.plus_indirect;
        let mut cycle = Cycle::new(CycleKind::Interrupt, Address::new(0), time);
        self.write(&mut cycle, self.cpu.pc.word());
        cycle
    }

    #[inline]
    fn fetch(&mut self) -> Cycle {
        let mut cycle = Cycle::new(CycleKind::Fetch, self.cpu.pc, self.timing.jmp);
        let word = self.read(&mut cycle);
        self.cpu.pc = self.cpu.pc.offset(1);
        self.cpu.interrupt_delayed = false;
        match Instruction::decode(word) {
            Instruction::Memory(operation, operand) => self.begin(&mut cycle, operation, operand),
            Instruction::Alc(alc) => self.compute(&mut cycle, alc),
            Instruction::Io { .. } | Instruction::IoSkip { .. } => {
                self.cpu.phase = Phase::InputOutput(word);
            }
        }
        cycle
    }

    /// The part of a memory reference instruction that is done in its fetch cycle.
    #[inline]
    fn begin(&mut self, fetch: &mut Cycle, operation: Operation, operand: Operand) {
        let base = match operand.mode {
            Mode::PageZero => Address::new(0),
            Mode::Relative => fetch.address,
            Mode::Ac2 => self.cpu.ac[2].address(),
            Mode::Ac3 => self.cpu.ac[3].address(),
        };
        let address = base.offset(operand.displacement.into());
        if operation == Operation::Jsr {
            fetch.time = self.timing.jsr;
        }
        fetch.time += self.timing.indexing(operand.mode);
        if operand.indirect {
            self.cpu.phase = Phase::Defer {
                pointer: address,
                then: Some(operation),
                levels: 0,
            };
        } else {
            self.arrive(operation, address);
        }
    }

    #[inline]
    fn defer(&mut self, pointer: Address, then: Option<Operation>, levels: u32) -> Cycle {
        let mut cycle = Cycle::new(CycleKind::Defer, pointer, self.timing.plus_indirect);
        let word = self.read(&mut cycle);
        let indexed = match pointer.get() {
            0o20..=0o27 => Some(Word(word.0.wrapping_add(1))),
            0o30..=0o37 => Some(Word(word.0.wrapping_sub(1))),
            _ => None,
        };
        if let Some(indexed) = indexed {
            self.write(&mut cycle, indexed);
            cycle.time += self.timing.plus_auto_index;
        }
        // The address is the word after auto-indexing, but the indirect bit is the one before.
        let address = indexed.unwrap_or(word).address();
        if word.top_bit() {
            self.counts.instructions += u64::from(levels >= RUNAWAY_LEVELS);
            self.cpu.phase = Phase::Defer {
                pointer: address,
                then,
                levels: levels.saturating_add(1),
            };
        } else if let Some(operation) = then {
            self.arrive(operation, address);
        } else {
            self.cpu.pc = address;
            self.cpu.phase = Phase::Between;
        }
        cycle
    }

    /// The effective address is known: a jump is done, and anything else needs another cycle.
    #[inline]
    fn arrive(&mut self, operation: Operation, address: Address) {
        match operation {
            Operation::Jmp => self.cpu.pc = address,
            Operation::Jsr => self.cpu.ac[3] = std::mem::replace(&mut self.cpu.pc, address).word(),
            _ => {
                self.cpu.phase = Phase::Execute(operation, address);
                return;
            }
        }
        self.finish_instruction();
    }

    #[inline]
    fn execute(&mut self, operation: Operation, address: Address) -> Cycle {
        let time = self.timing.memory_reference(operation) - self.timing.jmp;
        let mut cycle = Cycle::new(CycleKind::Execute, address, time);
        match operation {
            Operation::Lda(ac) => *self.cpu.accumulator(ac) = self.read(&mut cycle),
            Operation::Sta(ac) => {
                let word = *self.cpu.accumulator(ac);
                self.write(&mut cycle, word);
            }
            Operation::Isz | Operation::Dsz => {
                let change = if operation == Operation::Isz { 1 } else { -1 };
                let count = self.read(&mut cycle).0.wrapping_add_signed(change);
                self.write(&mut cycle, Word(count));
                if count == 0 {
                    self.skip(&mut cycle, self.timing.plus_isz_dsz_skip);
                    return cycle;
                }
            }
            Operation::Jmp | Operation::Jsr => {}
        }
        self.finish_instruction();
        cycle
    }

    #[inline]
    fn compute(&mut self, fetch: &mut Cycle, alc: Alc) {
        let source = *self.cpu.accumulator(alc.source);
        let destination = *self.cpu.accumulator(alc.destination);
        let outcome = alc.evaluate(source, destination, self.cpu.carry);
        if !alc.no_load {
            *self.cpu.accumulator(alc.destination) = outcome.result;
            self.cpu.carry = outcome.carry;
        }
        fetch.time = self.timing.alc(alc);
        if outcome.skips {
            self.skip(fetch, self.timing.plus_alc_skip);
        } else {
            self.finish_instruction();
        }
    }

    /// Ends an ALC, ISZ or DSZ that skips, at a cost of `time`.
    #[inline]
    fn skip(&mut self, cycle: &mut Cycle, time: Nanos) {
        if self.timing.skip_fetches {
            self.cpu.phase = Phase::Skip(time);
        } else {
            cycle.time += time;
            self.cpu.pc = self.cpu.pc.offset(1);
            self.finish_instruction();
        }
    }

    #[inline]
    fn fetch_skipped_word(&mut self, time: Nanos) -> Cycle {
        let mut cycle = Cycle::new(CycleKind::Skip, self.cpu.pc, time);
        self.read(&mut cycle);
        self.cpu.pc = self.cpu.pc.offset(1);
        self.finish_instruction();
        cycle
    }

    #[inline]
    pub(super) fn finish_instruction(&mut self) {
        self.cpu.phase = Phase::Between;
        self.counts.instructions += 1;
    }

    #[inline]
    fn read(&self, cycle: &mut Cycle) -> Word {
        *cycle.read.insert(self.memory.read(cycle.address))
    }

    #[inline]
    fn write(&mut self, cycle: &mut Cycle, word: Word) {
        cycle.written = Some(word);
        self.memory.write(cycle.address, word);
    }
}
