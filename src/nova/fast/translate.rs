//! Translating a trace: the instructions from one place onward, along the path on which nothing
//! skips, through every jump whose target is known.

use super::cost::{Cost, Extras};
use super::op::{Link, Location, Op, Register, Site, Value, auto_index};
use super::place::Place;
use super::premises::Premises;
use crate::nova::devices::multiply_divide::{DIV, MUL};
use crate::nova::{Address, Instruction, Memory, Word};

/// A trace ends at the first jump or milestone after this many instructions. Longer ones would be
/// quicker, but the reference core runs up to a trace's worth before each event.
const LONG_ENOUGH: u16 = 24;
/// Straight code is cut at the multiples of this, or just after if one is skipped, so that traces
/// which begin at different words soon join.
const MILESTONE: u16 = 32;

/// A way out of a trace.
#[derive(Clone, Copy, Default)]
pub struct Exit {
    pub place: Place,
    /// The cost of the trace as far as here.
    pub spent: Cost,
}

/// The ways out of a trace at one operation.
#[derive(Clone, Copy, Default)]
pub struct Exits {
    /// Before its instruction, if the operation finds that it cannot do it.
    pub declined: Exit,
    /// Where its link leads.
    pub linked: Exit,
}

pub struct Trace {
    pub ops: Vec<(Op, Exits)>,
    pub cost: Cost,
}

/// What comes after an instruction.
pub(super) enum Flow {
    Onward,
    Jumped,
    Ended,
}

pub struct Translator<'a> {
    pub(super) premises: &'a mut Premises,
    pub(super) memory: &'a Memory,
    pub(super) extras: Extras,
    /// The place and the cost so far. PC is already past the instruction being translated.
    pub(super) here: Exit,
    /// The same before that instruction.
    pub(super) before: Exit,
    pub(super) ops: Vec<(Op, Exits)>,
    /// The number that the first of `ops` will have.
    first: Site,
}

impl<'a> Translator<'a> {
    pub fn new(start: Place, first: Site, premises: &'a mut Premises, memory: &'a Memory) -> Self {
        let here = Exit {
            place: start,
            spent: Cost::NOTHING,
        };
        Self {
            extras: Extras::new(&premises.timing),
            premises,
            memory,
            here,
            before: here,
            ops: Vec::new(),
            first,
        }
    }

    /// The trace stops short of any place that is `translated` already.
    pub fn trace(mut self, translated: impl Fn(&Place) -> bool) -> Trace {
        loop {
            self.before = self.here;
            let flow = self.instruction();
            let (place, length) = (&self.here.place, self.here.spent.instructions());
            let may_end = match flow {
                Flow::Ended => break,
                Flow::Onward => place.pc.get() % MILESTONE < 2,
                Flow::Jumped => true,
            };
            if may_end && (length >= LONG_ENOUGH || translated(place)) {
                self.emit(Op::Goto(Link::UNMADE));
                break;
            }
        }
        Trace {
            ops: self.ops,
            cost: self.here.spent,
        }
    }

    fn instruction(&mut self) -> Flow {
        let pc = self.here.place.pc;
        // Code among the auto-index words could be mistaken for a held pointer.
        if self.premises.traps.execute.contains(pc) || auto_index(pc) != 0 {
            return self.decline();
        }
        if let Some(word) = self.here.place.holding(pc) {
            // There may be many translations of a changeable word, so each is kept short.
            self.here.place.held = None;
            return match self.word(word) {
                Flow::Ended => Flow::Ended,
                Flow::Onward | Flow::Jumped => self.end(Op::Goto(Link::UNMADE)),
            };
        }
        match self.premises.rely_on(pc, self.memory) {
            Some(word) => match self.thread_pointer(word) {
                Some(pointer) if self.here.place.holding(pointer).is_none() => self.hold(pointer),
                _ => self.word(word),
            },
            None => self.hold(pc),
        }
    }

    fn word(&mut self, word: Word) -> Flow {
        let instruction = Instruction::decode(word);
        let address = self.here.place.pc;
        self.here.place.pc = address.offset(1);
        self.charge(Cost::of(instruction, &self.premises.timing));
        match instruction {
            Instruction::Memory(operation, operand) => self.refer(operation, operand, address),
            Instruction::Alc(alc) => self.compute(alc),
            _ if self.premises.multiply_divide && (word == MUL || word == DIV) => {
                self.multiply_divide(word == DIV)
            }
            Instruction::IoSkip { .. } => self.sense(word),
            Instruction::Io { .. } => self.decline(),
        }
    }

    fn sense(&mut self, test: Word) -> Flow {
        self.charge(Cost::of_input_output(self.premises.timing.io_skip));
        let (skip, extra) = (Link::UNMADE, Cost::time(self.premises.timing.plus_io_skip));
        self.emit_skipping(Op::Sense { test, skip }, extra);
        Flow::Onward
    }

    fn multiply_divide(&mut self, divide: bool) -> Flow {
        let timing = &self.premises.timing;
        let time = if divide {
            timing.divide
        } else {
            timing.multiply
        };
        self.charge(Cost::of_input_output(time));
        (0..3).for_each(|ac| self.settle_accumulator(ac));
        self.emit(Op::MultiplyDivide { divide });
        Flow::Onward
    }

    /// Ends the trace by finding out the word at `address`, for the next to take as known.
    fn hold(&mut self, address: Address) -> Flow {
        if let Some((held, word)) = self.here.place.held.take() {
            let (value, to) = (Value::constant(word), Value::constant(held.word()));
            let to = self.location(to);
            self.emit(Op::Store { value, to });
        }
        let site = self.site();
        self.end(Op::Hold { address, site })
    }

    /// The number that the next operation will have.
    pub(super) fn site(&self) -> Site {
        self.first + self.ops.len() as Site
    }

    pub(super) fn decline(&mut self) -> Flow {
        self.here = self.before;
        self.end(Op::Decline)
    }

    pub(super) fn end(&mut self, op: Op) -> Flow {
        self.emit(op);
        Flow::Ended
    }

    pub(super) fn emit(&mut self, op: Op) {
        let (declined, linked) = (self.before, self.here);
        self.ops.push((op, Exits { declined, linked }));
    }

    pub(super) fn emit_skipping(&mut self, op: Op, extra: Cost) {
        let (declined, linked) = (self.before, self.skipped(extra));
        self.ops.push((op, Exits { declined, linked }));
    }

    pub(super) fn skipped(&self, extra: Cost) -> Exit {
        let mut exit = self.here;
        exit.place.pc = exit.place.pc.offset(1);
        exit.spent = exit.spent + extra;
        exit
    }

    pub(super) fn charge(&mut self, cost: Cost) {
        self.here.spent = self.here.spent + cost;
    }

    pub(super) fn value(&self, ac: u8) -> Value {
        let known = self.here.place.ac[usize::from(ac)];
        known.map_or(Value::of(Register::accumulator(ac)), Value::constant)
    }

    /// An accumulator that is about to get a value unknown until then.
    pub(super) fn overwrite(&mut self, ac: u8) -> Register {
        self.here.place.ac[usize::from(ac)] = None;
        Register::accumulator(ac)
    }

    pub(super) fn location(&self, address: Value) -> Location {
        let stale = self
            .here
            .place
            .held
            .map_or(u32::MAX, |(held, _)| held.get().into());
        Location { address, stale }
    }
}
