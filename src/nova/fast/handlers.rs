//! What the instructions do. [`Do`] is compiled once for each shape of instruction, so all its
//! tests of the shape are made by the compiler, and a handler is a few host instructions.

use super::burst::{Burst, Exit, Registers, decline};
use super::cost::Cost;
use super::shape::auto_index;
use crate::nova::devices::multiply_divide::{self, MUL};
use crate::nova::{Address, Alc, Cpu, Instruction, Mode, Operand, Operation, Skip, Word};
use std::marker::PhantomData;

/// A longer indirect chain is left to the reference core.
const MOST_LEVELS: usize = 8;

pub trait Step {
    fn run(burst: &mut Burst, at: Registers) -> Exit;
}

/// A step in the form that a slot holds.
#[inline(never)]
pub fn handler<S: Step>(burst: &mut Burst, pc: usize, a: Word, b: Word, c: Word, d: Word) -> Exit {
    let ac = [a, b, c, d];
    S::run(burst, Registers { pc, ac })
}

/// Goes on with whatever the slot holds.
pub struct Dispatch;

impl Step for Dispatch {
    #[inline(always)]
    fn run(burst: &mut Burst, at: Registers) -> Exit {
        burst.dispatch(at)
    }
}

/// An instruction of one shape and, unless it jumps or skips, `Then`.
pub struct Do<const SHAPE: u16, Then = Dispatch>(PhantomData<Then>);

impl<const SHAPE: u16, Then: Step> Step for Do<SHAPE, Then> {
    #[inline(always)]
    fn run(burst: &mut Burst, at: Registers) -> Exit {
        if const { matches!(Instruction::decode(Word(SHAPE)), Instruction::Alc(_)) } {
            Self::compute(burst, at)
        } else {
            Self::refer(burst, at)
        }
    }
}

impl<const SHAPE: u16, Then: Step> Do<SHAPE, Then> {
    const INSTRUCTION: Instruction = Instruction::decode(Word(SHAPE));

    #[inline(always)]
    fn compute(burst: &mut Burst, mut at: Registers) -> Exit {
        let Instruction::Alc(alc) = Self::INSTRUCTION else {
            unreachable!()
        };
        let Alc {
            source,
            destination,
            ..
        } = alc;
        let [source, destination] = [source as usize, destination as usize];
        let options = burst.slot(at).options;
        let plain = matches!(alc.skip, Skip::Never);
        let base = if plain {
            burst.carry
        } else {
            options.base(burst.carry)
        };
        let outcome = alc.evaluate(at.ac[source], at.ac[destination], base);
        if !alc.no_load {
            (at.ac[destination], burst.carry) = (outcome.result, outcome.carry);
        }
        if !plain && options.skips(outcome.result, outcome.carry) {
            return skip(burst, at, burst.extras.alc_skip);
        }
        Then::run(burst, at.next())
    }

    #[inline(always)]
    fn refer(burst: &mut Burst, at: Registers) -> Exit {
        let Instruction::Memory(operation, operand) = Self::INSTRUCTION else {
            unreachable!()
        };
        let first = first_address(burst, at, operand);
        if !operand.indirect {
            return finish::<Then>(burst, at, operation, first, None);
        }
        let pointer = burst.read(first);
        let change = auto_index(Address::new(operand.displacement as u16));
        let indexed = !matches!(operand.mode, Mode::PageZero);
        if pointer.top_bit()
            || change != 0 && burst.guarded(first)
            || indexed && auto_index(first) != 0
        {
            return burst.call(handler::<Chain<SHAPE>>, at);
        }
        let pointer = Word(pointer.0.wrapping_add_signed(change));
        let update = if change != 0 {
            Some((first, pointer))
        } else {
            None
        };
        finish::<Then>(burst, at, operation, pointer.address(), update)
    }
}

/// An indirect instruction that costs more than was paid for it: it has further levels, or an index
/// register has led it to a word that auto-indexes.
struct Chain<const SHAPE: u16>;

impl<const SHAPE: u16> Step for Chain<SHAPE> {
    #[inline(always)]
    fn run(burst: &mut Burst, at: Registers) -> Exit {
        let Instruction::Memory(operation, operand) = Do::<SHAPE>::INSTRUCTION else {
            unreachable!()
        };
        let first = first_address(burst, at, operand);
        let change = auto_index(first);
        let mut pointer = burst.read(first);
        let moved = Word(pointer.0.wrapping_add_signed(change));
        let mut address = moved.address();
        let mut extra = match operand.mode {
            Mode::Ac2 | Mode::Ac3 if change != 0 => burst.extras.auto_index,
            _ => Cost::NOTHING,
        };
        for _ in 1..MOST_LEVELS {
            if !pointer.top_bit() || auto_index(address) != 0 {
                break;
            }
            pointer = burst.read(address);
            address = pointer.address();
            extra = extra + burst.extras.defer;
        }
        if pointer.top_bit()
            || change != 0 && burst.guarded(first)
            || stores(operation) && burst.guarded(address)
        {
            return burst.call(decline, at);
        }
        burst.charge(extra);
        let update = (change != 0).then_some((first, moved));
        finish::<Recheck>(burst, at, operation, address, update)
    }
}

/// Goes on if there is still time for the rest of the block.
struct Recheck;

impl Step for Recheck {
    #[inline(always)]
    fn run(burst: &mut Burst, at: Registers) -> Exit {
        burst.refund(at);
        burst.enter(at)
    }
}

/// MUL or DIV.
pub struct MultiplyDivide;

impl Step for MultiplyDivide {
    #[inline(always)]
    fn run(burst: &mut Burst, mut at: Registers) -> Exit {
        let mut cpu = Cpu {
            ac: at.ac,
            carry: burst.carry,
            ..Cpu::default()
        };
        if burst.read(at.address()) == MUL {
            multiply_divide::multiply(&mut cpu);
        } else {
            multiply_divide::divide(&mut cpu);
        }
        (at.ac, burst.carry) = (cpu.ac, cpu.carry);
        burst.dispatch(at.next())
    }
}

/// The effective address before any indirection.
#[inline(always)]
fn first_address(burst: &Burst, at: Registers, operand: Operand) -> Address {
    let base = match operand.mode {
        Mode::PageZero | Mode::Relative => Word(0),
        Mode::Ac2 => at.ac[2],
        Mode::Ac3 => at.ac[3],
    };
    Address::new(base.0.wrapping_add(burst.slot(at).offset))
}

#[inline(always)]
fn stores(operation: Operation) -> bool {
    matches!(
        operation,
        Operation::Sta(_) | Operation::Isz | Operation::Dsz
    )
}

/// Does `operation` at its effective address. The auto-indexed pointer in `update` is stored only
/// here, when it is certain that the reference core will not be doing the instruction over.
#[inline(always)]
fn finish<Then: Step>(
    burst: &mut Burst,
    mut at: Registers,
    operation: Operation,
    address: Address,
    update: Option<(Address, Word)>,
) -> Exit {
    if stores(operation) && burst.guarded(address) {
        return burst.call(decline, at);
    }
    if let Some((pointer, word)) = update {
        burst.write(pointer, word);
    }
    match operation {
        Operation::Jmp => return burst.enter(at.at(address)),
        Operation::Jsr => {
            at.ac[3] = at.next().address().word();
            return burst.enter(at.at(address));
        }
        Operation::Lda(ac) => at.ac[ac as usize] = burst.read(address),
        Operation::Sta(ac) => burst.write(address, at.ac[ac as usize]),
        Operation::Isz | Operation::Dsz => {
            let change = if matches!(operation, Operation::Isz) {
                1
            } else {
                -1
            };
            let count = burst.read(address).0.wrapping_add_signed(change);
            burst.write(address, Word(count));
            if count == 0 {
                return skip(burst, at, burst.extras.isz_dsz_skip);
            }
        }
    }
    Then::run(burst, at.next())
}

/// A skip is a jump out of the middle of a block.
#[inline(always)]
fn skip(burst: &mut Burst, at: Registers, extra: Cost) -> Exit {
    burst.charge(extra);
    burst.refund(at.next());
    burst.enter(at.next().next())
}
