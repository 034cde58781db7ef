//! The parts that operations are made of. Each turns a choice in the instruction into numbers, so
//! that running it takes no branch.

use crate::nova::{Alc, CarryBase, Function, Shift, Skip, Word};

/// Where carry sits above a 16-bit result.
pub const CARRY: u32 = 1 << 16;
const RESULT: u32 = CARRY - 1;

/// The accumulators, and two more registers that spare the operations special cases.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Register {
    Ac0,
    Ac1,
    Ac2,
    Ac3,
    /// Always zero, so that a constant is a register plus an offset like any other value.
    Zero,
    /// Takes the result of an AND that is not to be loaded as it is.
    Scratch,
}

impl Register {
    pub const COUNT: usize = Self::Scratch as usize + 1;

    pub fn accumulator(number: u8) -> Self {
        [Self::Ac0, Self::Ac1, Self::Ac2, Self::Ac3][usize::from(number)]
    }
}

/// A register plus a constant.
#[derive(Clone, Copy)]
pub struct Value {
    pub base: Register,
    pub offset: u32,
}

impl Value {
    pub fn of(base: Register) -> Self {
        Self { base, offset: 0 }
    }

    pub fn constant(word: Word) -> Self {
        Self::of(Register::Zero).plus(word.signed())
    }

    pub fn plus(self, more: i16) -> Self {
        Self {
            offset: self.offset.wrapping_add_signed(more.into()) & RESULT,
            ..self
        }
    }

    pub fn known(self) -> Option<Word> {
        (self.base == Register::Zero).then_some(Word(self.offset as u16))
    }
}

/// `(source ^ invert) + addend + constant`, and then the old carry if it is kept. That is every
/// ALC function but AND, with every carry base.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Sum {
    pub source: Register,
    pub addend: Register,
    pub invert: u16,
    pub constant: u32,
    /// [`CARRY`] or zero.
    pub keep: u32,
}

impl Sum {
    /// Leaves carry alone, unless the addition carries.
    pub fn offset(source: Register, constant: u32) -> Self {
        Self {
            source,
            addend: Register::Zero,
            invert: 0,
            constant,
            keep: CARRY,
        }
    }

    /// The result, and whether it complements carry, if no register has a part in them.
    pub fn known(self) -> Option<u32> {
        let fixed = self.source == Register::Zero && self.addend == Register::Zero;
        (fixed && self.keep == CARRY).then_some(u32::from(self.invert) + self.constant)
    }

    /// One sum for this, left in `target`, and then `next` on that alone. The Nova has to subtract
    /// one by NEG and COM, and this makes the pair one operation.
    pub fn followed_by(self, next: Self, target: Register) -> Option<Self> {
        let alone = next.source == target && next.addend == Register::Zero && next.keep == CARRY;
        let first = match next.invert {
            0 => self,
            // The complement of x + n is the complement of x, minus n; and it carries alike.
            _ if self.addend == Register::Zero => Self {
                invert: !self.invert,
                constant: self.constant.wrapping_neg(),
                ..self
            },
            _ => return None,
        };
        let constant = first.constant.wrapping_add(next.constant);
        alone.then_some(Self { constant, ..first })
    }

    pub fn of(alc: Alc, source: Value, destination: Value) -> Self {
        let zero = Value::of(Register::Zero);
        let (invert, addend, one) = match alc.function {
            Function::Com => (u16::MAX, zero, 0),
            Function::Neg => (u16::MAX, zero, 1),
            Function::Mov => (0, zero, 0),
            Function::Inc => (0, zero, 1),
            Function::Adc => (u16::MAX, destination, 0),
            Function::Sub => (u16::MAX, destination, 1),
            Function::Add | Function::And => (0, destination, 0),
        };
        let (keep, flip) = match alc.carry {
            CarryBase::Current => (CARRY, 0),
            CarryBase::Zero => (0, 0),
            CarryBase::One => (0, CARRY),
            CarryBase::Complement => (CARRY, CARRY),
        };
        Self {
            source: source.base,
            addend: addend.base,
            // A known source is Zero, so this makes its value.
            invert: invert ^ source.offset as u16,
            constant: addend.offset + one + flip,
            keep,
        }
    }
}

/// A skip condition: whether some of the 17 bits, taken as a number, are below a limit or are not.
#[derive(Clone, Copy)]
pub struct Test {
    mask: u32,
    /// Adding it gives a negative number if the test passes.
    bias: i32,
}

impl Test {
    pub const NEVER: Self = Self { mask: 0, bias: 0 };

    /// The test to make before `shift` that is the same as `skip` after it. There is none for SEZ
    /// or SBN after a rotation.
    pub fn before(shift: Shift, skip: Skip) -> Option<Self> {
        let carry = match shift {
            Shift::Left => CARRY >> 1,
            Shift::Right => 1,
            Shift::None | Shift::Swap => CARRY,
        };
        let all = CARRY | RESULT;
        let below = |mask, limit: u32| Self {
            mask,
            bias: -(limit as i32),
        };
        let from = |mask, limit: u32| Self {
            mask,
            bias: i32::MIN.wrapping_sub(limit as i32),
        };
        match skip {
            // The translator itself follows a skip that is certain.
            Skip::Never | Skip::Skp => Some(Self::NEVER),
            Skip::Szr => Some(below(all ^ carry, 1)),
            Skip::Snr => Some(from(all ^ carry, 1)),
            Skip::Szc => Some(below(carry, 1)),
            Skip::Snc => Some(from(carry, 1)),
            Skip::Sez => (carry == CARRY).then(|| below(all, CARRY + 1)),
            Skip::Sbn => (carry == CARRY).then(|| from(all, CARRY + 1)),
        }
    }

    #[inline(always)]
    pub fn passes(&self, bits: u32) -> bool {
        ((bits & self.mask) as i32).wrapping_add(self.bias) < 0
    }
}
