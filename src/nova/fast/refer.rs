//! Translating memory reference instructions, and following threads.
//!
//! A program that jumps by way of an auto-index word is running a thread. From there on that
//! pointer is held, and the cells it passes over are taken to be constant, like instructions. Every
//! address in NEXT is then known, and it needs no operation at all: only its cost is left.

use super::op::{Chain, Link, Op, Register, Value, auto_index};
use super::translate::{Flow, Translator};
use crate::nova::{Address, Instruction, Mode, Operand, Operation, Word};

/// How much of an indirect chain is followed without the reference core.
pub const MOST_LEVELS: usize = 8;

impl Translator<'_> {
    /// The auto-index word that `word`, at PC, uses as a thread pointer: `JMP @20`, or `LDA 3,@20`
    /// before a jump indexed by AC3.
    pub(super) fn thread_pointer(&self, word: Word) -> Option<Address> {
        let pc = self.here.place.pc;
        let Instruction::Memory(operation, operand) = Instruction::decode(word) else {
            return None;
        };
        let pointer = Address::new(operand.displacement as u16);
        let threads = match (
            operation,
            Instruction::decode(self.memory.read(pc.offset(1))),
        ) {
            (Operation::Lda(ac), Instruction::Memory(next, through)) => {
                jumps(next) && index(through) == Some(ac)
            }
            _ => jumps(operation),
        };
        let auto = operand.indirect && operand.mode == Mode::PageZero && auto_index(pointer) != 0;
        (threads && auto && !self.premises.guarded()[pointer.index()]).then_some(pointer)
    }

    pub(super) fn refer(&mut self, operation: Operation, operand: Operand, pc: Address) -> Flow {
        let base = match index(operand) {
            Some(ac) => self.value(ac),
            None if operand.mode == Mode::Relative => Value::constant(pc.word()),
            None => Value::of(Register::Zero),
        };
        let mut address = base.plus(operand.displacement);
        let in_thread = operand.indirect && self.held_at(address).is_some();
        if operand.indirect {
            // A JMP through a fixed word is most often a return, so that word will change.
            let threading = self.here.place.held.is_some();
            let steady = operation == Operation::Jsr || operation == Operation::Jmp && threading;
            match self.defer(address, operation, in_thread || steady) {
                Some(end) => address = end,
                None => return self.decline(),
            }
        }
        match operation {
            Operation::Jmp => return self.jump(address),
            Operation::Jsr => {
                self.here.place.ac[3] = Some(self.here.place.pc.word());
                return self.jump(address);
            }
            Operation::Lda(ac) => self.load(ac, address, in_thread),
            Operation::Sta(ac) => self.store(self.value(ac), address),
            Operation::Isz => self.count(address, 1),
            Operation::Dsz => self.count(address, -1),
        }
        Flow::Onward
    }

    /// Follows a chain now, as far as its words are known or `steady`, and leaves the rest to an
    /// operation. Returns its end, or `None` if it is one for the reference core.
    fn defer(&mut self, mut pointer: Value, operation: Operation, steady: bool) -> Option<Value> {
        for _ in 0..MOST_LEVELS {
            let fixed = pointer.known().map(Word::address);
            if self.is_trapped(pointer) {
                return None;
            }
            let change = fixed.map_or(0, auto_index);
            self.charge(self.extras.defer);
            if change != 0 {
                self.charge(self.extras.auto_index);
            }
            let constant = fixed.filter(|_| steady);
            let known =
                (self.held_at(pointer)).or_else(|| self.premises.rely_on(constant?, self.memory));
            let Some(word) = known else {
                self.emit(Op::Defer(Chain {
                    first: pointer,
                    change,
                    stores: !jumps(operation) && !matches!(operation, Operation::Lda(_)),
                }));
                return Some(Value::of(Register::Pointer));
            };
            pointer = Value::constant(word).plus(change);
            if change != 0 {
                self.here.place.held = fixed.zip(pointer.known());
            }
            if !word.top_bit() {
                return (!self.is_trapped(pointer)).then_some(pointer);
            }
        }
        None
    }

    fn is_trapped(&self, address: Value) -> bool {
        let trapped = &self.premises.traps.indirect;
        address
            .known()
            .is_some_and(|word| trapped.contains(word.address()))
    }

    fn jump(&mut self, address: Value) -> Flow {
        if let Some(target) = address.known() {
            self.here.place.pc = target.address();
            return Flow::Jumped;
        }
        let site = self.site();
        self.end(Op::Jump {
            target: address,
            site,
        })
    }

    fn load(&mut self, ac: u8, address: Value, in_thread: bool) {
        // A branch may read its distance from the next cell without moving the pointer.
        let next_cell = self
            .here
            .place
            .held
            .map(|(_, word)| word.address().offset(1));
        let fixed = address.known().map(Word::address);
        let cell = fixed.filter(|_| in_thread || fixed == next_cell);
        let known = (self.held_at(address)).or_else(|| self.premises.rely_on(cell?, self.memory));
        self.here.place.ac[usize::from(ac)] = known;
        if known.is_none() {
            let (target, from) = (Register::accumulator(ac), self.location(address));
            self.emit(Op::Load { target, from });
        }
    }

    fn store(&mut self, value: Value, address: Value) {
        if self.held_at(address).is_some() {
            self.here.place.held = address.known().map(Word::address).zip(value.known());
            if value.known().is_some() {
                return;
            }
        }
        let to = self.location(address);
        self.emit(Op::Store { value, to });
    }

    fn count(&mut self, address: Value, change: i16) {
        let extra = self.extras.isz_dsz_skip;
        if let Some(word) = self.held_at(address) {
            let count = Value::constant(word).plus(change);
            self.store(count, address);
            if count.offset == 0 {
                self.here = self.skipped(extra);
            }
        } else {
            let (at, skip) = (self.location(address), Link::UNMADE);
            self.emit_skipping(Op::Count { at, change, skip }, extra);
        }
    }

    /// Whether the next instruction stores this accumulator in the held pointer, as a branch does.
    pub(super) fn goes_to_pointer(&self, ac: u8) -> bool {
        let next = Instruction::decode(self.memory.read(self.here.place.pc));
        let Instruction::Memory(Operation::Sta(stored), operand) = next else {
            return false;
        };
        let direct = operand.mode == Mode::PageZero && !operand.indirect;
        let address = Address::new(operand.displacement as u16);
        stored == ac && direct && self.here.place.holding(address).is_some()
    }

    fn held_at(&self, address: Value) -> Option<Word> {
        self.here.place.holding(address.known()?.address())
    }
}

fn jumps(operation: Operation) -> bool {
    matches!(operation, Operation::Jmp | Operation::Jsr)
}

fn index(operand: Operand) -> Option<u8> {
    match operand.mode {
        Mode::PageZero | Mode::Relative => None,
        Mode::Ac2 => Some(2),
        Mode::Ac3 => Some(3),
    }
}
