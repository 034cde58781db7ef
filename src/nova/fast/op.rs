//! The operations that instructions are translated into.

use super::cost::Cost;
use crate::nova::{Address, Alc, CarryBase, Function, Shift, Skip, Word};

/// Where carry sits above a 16-bit result.
pub const CARRY: u32 = 1 << 16;

/// The discriminants are scattered so that a `match` becomes a few comparisons, and not a jump
/// through a table, which processors foresee less well. See docs/performance.md.
#[derive(Clone, Copy)]
#[repr(u16)]
pub enum Op {
    Load {
        target: Register,
        from: Location,
    } = 0,
    /// An [`Op::Add`] of a constant: most are MOV, INC, or NEG and COM.
    Step {
        target: Register,
        source: Register,
        by: u32,
    } = 100,
    /// ISZ or DSZ.
    Count {
        at: Location,
        change: i16,
        skip: Link,
    } = 201,
    Store {
        value: Value,
        to: Location,
    } = 300,
    /// An ALC that neither shifts nor tests.
    Add {
        target: Register,
        sum: Sum,
    } = 400,
    /// Follows an indirect chain, and leaves its end in [`Register::Pointer`].
    Defer(Chain) = 500,
    /// An ALC that only tests.
    Compare {
        sum: Sum,
        test: Test,
        skip: Link,
    } = 600,
    /// Any other ALC.
    Compute {
        target: Option<Register>,
        and: bool,
        shift: Shift,
        sum: Sum,
        test: Test,
        skip: Link,
    } = 700,
    Goto(Link) = 800,
    /// Goes on at the place where PC is this value.
    Jump {
        target: Value,
        site: Site,
    } = 900,
    /// Goes on at the place that holds whatever word is now at `address`.
    Hold {
        address: Address,
        site: Site,
    } = 1000,
    MultiplyDivide {
        divide: bool,
    } = 1100,
    /// An input-output skip, if its answer is at hand.
    Sense {
        test: Word,
        skip: Link,
    } = 1150,
    /// Leaves the instruction to the reference core.
    Decline = 1200,
}

/// The number of an operation.
pub type Site = u16;

#[derive(Clone, Copy)]
pub struct Chain {
    pub first: Value,
    /// What the first word is expected to auto-index by.
    pub change: i16,
    /// The next operation will store at its end.
    pub stores: bool,
}

/// The accumulators, and two more that spare the operations some decisions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Register {
    Ac0,
    Ac1,
    Ac2,
    Ac3,
    Zero,
    Pointer,
}

impl Register {
    pub const COUNT: usize = Self::Pointer as usize + 1;

    pub fn accumulator(number: u8) -> Self {
        [Self::Ac0, Self::Ac1, Self::Ac2, Self::Ac3][usize::from(number)]
    }
}

/// A register plus a constant.
#[derive(Clone, Copy)]
pub struct Value {
    pub base: Register,
    pub offset: u16,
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
            offset: self.offset.wrapping_add_signed(more),
            ..self
        }
    }

    pub fn known(self) -> Option<Word> {
        (self.base == Register::Zero).then_some(Word(self.offset))
    }
}

/// An operand in memory.
#[derive(Clone, Copy)]
pub struct Location {
    pub address: Value,
    /// The address of the held word, which is out of date in memory; or else no address.
    pub stale: u32,
}

impl Location {
    #[inline(always)]
    pub fn is_stale(&self, address: usize) -> bool {
        address as u32 == self.stale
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
            invert: invert ^ source.offset,
            constant: u32::from(addend.offset) + one + flip,
            keep,
        }
    }
}

/// A skip condition, as a range for some of the 17 bits of carry and result.
#[derive(Clone, Copy)]
pub struct Test {
    mask: u32,
    low: u32,
    count: u32,
}

impl Test {
    pub fn of(skip: Skip) -> Self {
        let (result, both) = (CARRY - 1, 2 * CARRY - 1);
        let (mask, range) = match skip {
            // The translator follows a skip that is certain.
            Skip::Never | Skip::Skp => (0, 0..0),
            Skip::Szr => (result, 0..1),
            Skip::Snr => (result, 1..CARRY),
            Skip::Szc => (both, 0..CARRY),
            Skip::Snc => (both, CARRY..2 * CARRY),
            Skip::Sez => (both, 0..CARRY + 1),
            Skip::Sbn => (both, CARRY + 1..2 * CARRY),
        };
        Self {
            mask,
            low: range.start,
            count: range.end - range.start,
        }
    }

    #[inline(always)]
    pub fn passes(&self, bits: u32) -> bool {
        (bits & self.mask).wrapping_sub(self.low) < self.count
    }
}

/// The way into a trace.
#[derive(Clone, Copy)]
pub struct Link {
    pub op: Site,
    /// The cost of that whole trace, less that of what is left undone in this one.
    pub cost: Cost,
}

impl Link {
    /// No burst can afford it, so finding a link unmade takes no test of its own.
    pub const UNMADE: Self = Self {
        op: 0,
        cost: Cost::time(Cost::LONGEST),
    };
}

/// What using the word at `address` as a pointer adds to it.
#[inline(always)]
pub fn auto_index(address: Address) -> i16 {
    match address.get() {
        0o20..=0o27 => 1,
        0o30..=0o37 => -1,
        _ => 0,
    }
}
