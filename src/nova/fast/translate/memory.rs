//! Translating memory reference instructions, and following threads.
//!
//! A program that jumps by way of an auto-index word is running a thread. From there on that
//! pointer is pinned, and the cells it passes over are assumed to be constant, like instructions.
//! Every address in NEXT is then known, and it needs no operation at all: only its cost is left.

use super::{Flow, Translator, Unknown};
use crate::nova::fast::guards::{Access, auto_index};
use crate::nova::fast::ops::{
    Count, EXTRA_LEVELS, Fixed, Indexed, Indirect, Jump, Load, Op, Register, Store, Switch, Value,
};
use crate::nova::{Address, Instruction, Mode, Operand, Operation, Word};

/// How many levels of an indirect address are followed at translation.
const MOST_LEVELS: usize = 8;

/// An effective address, as far as it can be worked out at translation.
#[derive(Clone, Copy)]
enum Target {
    Fixed(Address),
    Indexed(Value),
    /// The address of a pointer whose word is not known.
    Indirect(Value),
}

impl Translator<'_> {
    /// The auto-index word that `word`, at PC, uses as a thread pointer: `JMP @20`, or `LDA 3,@20`
    /// before a jump indexed by AC3.
    pub(super) fn thread_pointer(&self, word: Word) -> Option<Address> {
        let Instruction::Memory(operation, operand) = Instruction::decode(word) else {
            return None;
        };
        let pointer = Address::new(operand.displacement as u16);
        let next = Instruction::decode(self.memory.read(self.here.key.pc.offset(1)));
        let threads = match (operation, next) {
            (Operation::Lda(ac), Instruction::Memory(next, through)) => {
                jumps(next) && index(through) == Some(ac)
            }
            _ => jumps(operation),
        };
        let auto = operand.indirect && operand.mode == Mode::PageZero && auto_index(pointer) != 0;
        let guarded = self.assumptions.guards.stop(Access::STORE, pointer.index());
        (threads && auto && !guarded).then_some(pointer)
    }

    pub(super) fn memory_reference(
        &mut self,
        operation: Operation,
        operand: Operand,
        pc: Address,
    ) -> Flow {
        let base = match index(operand) {
            Some(ac) => self.value(ac),
            None if operand.mode == Mode::Relative => Value::constant(pc.word()),
            None => Value::of(Register::Zero),
        };
        let address = base.plus(operand.displacement);
        let in_thread = operand.indirect
            && fixed(address).is_some_and(|at| self.here.key.pinned_at(at).is_some());
        let target = match operand.indirect {
            true => self.follow(address, in_thread || jumps(operation)),
            false => Some(fixed(address).map_or(Target::Indexed(address), Target::Fixed)),
        };
        let Some(target) = target else {
            return self.decline();
        };
        match operation {
            Operation::Jmp => return self.jump(target),
            Operation::Jsr => {
                self.here.key.ac[3] = Some(self.here.key.pc.word());
                return self.jump(target);
            }
            Operation::Lda(ac) => self.load(ac, target, in_thread),
            Operation::Sta(ac) => self.store(self.value(ac), target),
            Operation::Isz => self.count(target, 1),
            Operation::Dsz => self.count(target, -1),
        }
        Flow::Onward
    }

    /// Follows an indirect address through the words that are known. Returns `None` if it is one
    /// for the reference core.
    fn follow(&mut self, mut pointer: Value, leads_to_code: bool) -> Option<Target> {
        for _ in 0..MOST_LEVELS {
            self.charge(self.extras.defer);
            let Some(address) = fixed(pointer) else {
                return Some(Target::Indirect(pointer));
            };
            if self.assumptions.traps.indirect.contains(address) {
                return None;
            }
            let change = auto_index(address);
            if change != 0 {
                self.charge(self.extras.auto_index);
            }
            let Some(word) = self.known_word(address, leads_to_code) else {
                return Some(Target::Indirect(pointer));
            };
            let changed = Word(word.0.wrapping_add_signed(change));
            if change != 0 {
                self.here.key.pinned = Some((address, changed));
            }
            if !word.top_bit() {
                let trapped = self.assumptions.traps.indirect.contains(changed.address());
                return (!trapped).then_some(Target::Fixed(changed.address()));
            }
            pointer = Value::constant(changed);
        }
        None
    }

    /// The word at `address`, if it is pinned or can be assumed constant. Knowing a word that leads
    /// to code saves more than knowing data, so that is assumed even of a word that gets stored.
    fn known_word(&mut self, address: Address, leads_to_code: bool) -> Option<Word> {
        let worth_assuming = leads_to_code || !self.assumptions.is_variable(address);
        let pinned = self.here.key.pinned_at(address);
        pinned.or_else(|| worth_assuming.then(|| self.constant(address))?)
    }

    fn jump(&mut self, target: Target) -> Flow {
        let (op, unknown) = match target {
            Target::Fixed(pc) => {
                self.here.key.pc = pc;
                return Flow::Jumped;
            }
            Target::Indexed(address) => (Op::Jump(Jump(self.indexed(address))), Unknown::Pc),
            Target::Indirect(pointer) => match fixed(pointer) {
                // Most often a return through a saved address.
                Some(at) if auto_index(at) == 0 => {
                    (Op::Switch(Switch(Fixed(at))), Unknown::PcPointer)
                }
                _ => (Op::JumpIndirect(Jump(self.indirect(pointer))), Unknown::Pc),
            },
        };
        self.look_up(op, unknown)
    }

    fn load(&mut self, ac: u8, from: Target, in_thread: bool) {
        let target = self.overwrite(ac);
        let op = match from {
            Target::Fixed(address) => {
                // A branch may read its distance from the next cell without moving the pointer.
                let next_cell = (self.here.key.pinned).map(|(_, word)| word.address().offset(1));
                if let Some(word) =
                    self.known_word(address, in_thread || Some(address) == next_cell)
                {
                    self.here.key.ac[usize::from(ac)] = Some(word);
                    return;
                }
                Op::Load(Load {
                    target,
                    from: Fixed(address),
                })
            }
            Target::Indexed(address) => Op::LoadIndexed(Load {
                target,
                from: self.indexed(address),
            }),
            Target::Indirect(pointer) => Op::LoadIndirect(Load {
                target,
                from: self.indirect(pointer),
            }),
        };
        self.emit(op);
    }

    fn store(&mut self, value: Value, to: Target) {
        let op = match to {
            Target::Fixed(address) => {
                self.assumptions.expect_store(address);
                if self.here.key.pinned_at(address).is_some() {
                    self.here.key.pinned = Some(address).zip(value.known());
                    if self.here.key.pinned.is_some() {
                        return;
                    }
                }
                Op::Store(Store {
                    value,
                    to: Fixed(address),
                })
            }
            Target::Indexed(address) => Op::StoreIndexed(Store {
                value,
                to: self.indexed(address),
            }),
            Target::Indirect(pointer) => Op::StoreIndirect(Store {
                value,
                to: self.indirect(pointer),
            }),
        };
        self.emit(op);
    }

    fn count(&mut self, at: Target, change: i16) {
        let extra = self.extras.isz_dsz_skip;
        let op = match at {
            Target::Fixed(address) => {
                self.assumptions.expect_store(address);
                if let Some(word) = self.here.key.pinned_at(address) {
                    let count = Word(word.0.wrapping_add_signed(change));
                    self.here.key.pinned = Some((address, count));
                    if count == Word(0) {
                        self.here = self.skipped(extra);
                    }
                    return;
                }
                Op::Count(Count {
                    at: Fixed(address),
                    change,
                })
            }
            Target::Indexed(address) => Op::CountIndexed(Count {
                at: self.indexed(address),
                change,
            }),
            Target::Indirect(pointer) => Op::CountIndirect(Count {
                at: self.indirect(pointer),
                change,
            }),
        };
        self.emit_skip(op, extra);
    }

    /// Whether the next instruction stores this accumulator in the pinned pointer, as a branch does.
    pub(super) fn is_stored_in_pointer_next(&self, ac: u8) -> bool {
        let next = Instruction::decode(self.memory.read(self.here.key.pc));
        let Instruction::Memory(Operation::Sta(stored), operand) = next else {
            return false;
        };
        let direct = operand.mode == Mode::PageZero && !operand.indirect;
        let address = Address::new(operand.displacement as u16);
        stored == ac && direct && self.here.key.pinned_at(address).is_some()
    }

    fn indexed(&self, address: Value) -> Indexed {
        Indexed::new(address, self.here.key.pinned.map(|(pinned, _)| pinned))
    }

    fn indirect(&mut self, pointer: Value) -> Indirect {
        for _ in 0..EXTRA_LEVELS {
            self.reserve = self.reserve + self.extras.defer;
        }
        Indirect::new(pointer)
    }
}

/// The address, if it is known at translation.
fn fixed(address: Value) -> Option<Address> {
    address.known().map(Word::address)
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
