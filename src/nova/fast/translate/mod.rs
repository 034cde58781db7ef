//! Translating a trace: the instructions from one key onward, along the path on which nothing
//! skips, through every jump whose target is known.

mod alc;
mod memory;

use super::assumptions::Assumptions;
use super::cost::{Cost, Extras};
use super::guards::auto_index;
use super::key::TraceKey;
use super::ops::{Fixed, Op, Rare, Register, Store, Switch, Value};
use crate::nova::devices::multiply_divide::{DIV, MUL};
use crate::nova::{Address, Instruction, Memory, Word};

/// A trace ends at the first jump or cut after this many instructions. Longer ones would be
/// quicker, but the reference core runs up to a trace's worth before each event.
const LONG_ENOUGH: u16 = 24;
/// A shorter trace goes on even into code that has a trace already, since a link takes time too.
const WORTH_A_LINK: u16 = 6;
/// Straight code is cut at the multiples of this, or just after if one is skipped, so that traces
/// which begin at different words soon join.
const CUT_EVERY: u16 = 32;

/// A point in a trace.
#[derive(Clone, Copy)]
pub struct Point {
    pub key: TraceKey,
    /// The cost of the trace from its start to here.
    pub spent: Cost,
}

/// The ways out of a trace at one operation.
#[derive(Clone, Copy)]
pub struct Exits {
    /// Where the reference core takes over, if the instruction is declined.
    pub before: Point,
    /// Where it skips or goes to.
    pub after: Point,
    /// What the word stands for, if it leaves by a lookup.
    pub unknown: Unknown,
}

/// The part of the next trace's key that is not known at translation.
#[derive(Clone, Copy)]
pub enum Unknown {
    Pc,
    /// PC, but from a pointer, which may have its indirect bit set.
    PcPointer,
    /// The word to pin at this address.
    Pinned(Address),
}

pub struct Trace {
    pub ops: Vec<Op>,
    /// For each operation. Their costs are less the trace's own, and so are refunds.
    pub exits: Vec<Exits>,
    /// The most that a pass through it can cost.
    pub cost: Cost,
}

/// What comes after an instruction.
enum Flow {
    Onward,
    Jumped,
    Ended,
}

pub struct Translator<'a> {
    start: TraceKey,
    assumptions: &'a mut Assumptions,
    memory: &'a Memory,
    extras: Extras,
    /// PC is already past the instruction being translated.
    here: Point,
    /// The same before that instruction.
    before: Point,
    ops: Vec<Op>,
    exits: Vec<Exits>,
    /// The most that long indirect addresses can add to the meter as the trace runs.
    reserve: Cost,
}

impl<'a> Translator<'a> {
    pub fn new(start: TraceKey, assumptions: &'a mut Assumptions, memory: &'a Memory) -> Self {
        let here = Point {
            key: start,
            spent: Cost::NOTHING,
        };
        Self {
            start,
            extras: assumptions.extras,
            exits: Vec::new(),
            assumptions,
            memory,
            here,
            before: here,
            ops: Vec::new(),
            reserve: Cost::NOTHING,
        }
    }

    /// `translated` tells whether a key has a trace already.
    pub fn translate(mut self, translated: impl Fn(&TraceKey) -> bool) -> Trace {
        loop {
            self.before = self.here;
            let flow = self.instruction();
            let (key, length) = (&self.here.key, self.here.spent.instructions());
            let may_end = match flow {
                Flow::Ended => break,
                Flow::Onward => key.pc.get() % CUT_EVERY < 2,
                Flow::Jumped => true,
            };
            if may_end && (length >= LONG_ENOUGH || length >= WORTH_A_LINK && translated(key)) {
                self.emit(Op::Goto);
                break;
            }
        }
        let cost = self.here.spent + self.reserve + self.extras.longest_skip;
        for Exits { before, after, .. } in &mut self.exits {
            (before.spent, after.spent) = (before.spent - cost, after.spent - cost);
        }
        Trace {
            ops: self.ops,
            exits: self.exits,
            cost,
        }
    }

    fn instruction(&mut self) -> Flow {
        let pc = self.here.key.pc;
        // Code among the auto-index words could be mistaken for a pinned pointer.
        if self.assumptions.traps.execute.contains(pc) || auto_index(pc) != 0 {
            return self.decline();
        }
        if let Some(word) = self.here.key.pinned_at(pc) {
            self.here.key.pinned = None;
            return self.word(word);
        }
        match self.constant(pc) {
            Some(word) => match self.thread_pointer(word) {
                Some(pointer) if self.here.key.pinned_at(pointer).is_none() => self.pin(pointer),
                _ => self.word(word),
            },
            None => self.pin(pc),
        }
    }

    fn word(&mut self, word: Word) -> Flow {
        let instruction = Instruction::decode(word);
        let address = self.here.key.pc;
        self.here.key.pc = address.offset(1);
        self.charge(Cost::of(instruction, &self.assumptions.timing));
        match instruction {
            Instruction::Memory(operation, operand) => {
                self.memory_reference(operation, operand, address)
            }
            Instruction::Alc(alc) => self.alc(alc),
            _ if self.assumptions.multiply_divide && (word == MUL || word == DIV) => {
                self.multiply_divide(word)
            }
            Instruction::IoSkip { .. } => self.poll(word),
            Instruction::Io { .. } => self.decline(),
        }
    }

    fn poll(&mut self, test: Word) -> Flow {
        self.charge(Cost::of_input_output(self.assumptions.timing.io_skip));
        self.emit_skip(Op::Rare(Rare::Poll(test)), self.extras.io_skip);
        Flow::Onward
    }

    fn multiply_divide(&mut self, word: Word) -> Flow {
        let timing = &self.assumptions.timing;
        let (op, time) = match word {
            MUL => (Rare::Multiply, timing.multiply),
            _ => (Rare::Divide, timing.divide),
        };
        self.charge(Cost::of_input_output(time));
        (0..3).for_each(|ac| self.load_if_known(ac));
        self.emit(Op::Rare(op));
        Flow::Onward
    }

    /// Ends the trace by reading the word at `address`, for the next trace to take as known.
    fn pin(&mut self, address: Address) -> Flow {
        if let Some((to, word)) = self.here.key.pinned.take() {
            let value = Value::constant(word);
            self.emit(Op::Store(Store {
                value,
                to: Fixed(to),
            }));
        }
        self.look_up(Op::Switch(Switch(Fixed(address))), Unknown::Pinned(address))
    }

    fn look_up(&mut self, op: Op, unknown: Unknown) -> Flow {
        self.push(op, self.here, unknown);
        Flow::Ended
    }

    fn decline(&mut self) -> Flow {
        self.here = self.before;
        self.emit(Op::Decline);
        Flow::Ended
    }

    fn emit(&mut self, op: Op) {
        self.push(op, self.here, Unknown::Pc);
    }

    /// An operation that may skip, at a cost of `extra`.
    fn emit_skip(&mut self, op: Op, extra: Cost) {
        self.push(op, self.skipped(extra), Unknown::Pc);
    }

    fn push(&mut self, op: Op, after: Point, unknown: Unknown) {
        let before = self.before;
        self.ops.push(op);
        self.exits.push(Exits {
            before,
            after,
            unknown,
        });
    }

    /// The point after this instruction, if it skips.
    fn skipped(&self, extra: Cost) -> Point {
        let mut point = self.here;
        point.key.pc = point.key.pc.offset(1);
        point.spent = point.spent + extra;
        point
    }

    fn charge(&mut self, cost: Cost) {
        self.here.spent = self.here.spent + cost;
    }

    fn constant(&mut self, address: Address) -> Option<Word> {
        self.assumptions.constant(address, self.memory, self.start)
    }

    fn value(&self, ac: u8) -> Value {
        let known = self.here.key.ac[usize::from(ac)];
        known.map_or(Value::of(Register::accumulator(ac)), Value::constant)
    }

    /// An accumulator that is about to get a value that is not known.
    fn overwrite(&mut self, ac: u8) -> Register {
        self.here.key.ac[usize::from(ac)] = None;
        Register::accumulator(ac)
    }
}
