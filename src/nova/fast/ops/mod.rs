//! The operations that instructions are translated into, and what each does.
//!
//! ```text
//! processor        the registers, memory and meter that they work on
//! operands         values, sums and skip conditions
//! addressing       the three ways to find an address
//! memory, alu      the operations for memory reference and for arithmetic instructions
//! control          those that end a trace, and the rare ones
//! ```

mod addressing;
mod alu;
mod control;
mod memory;
mod operands;
mod processor;

pub use addressing::{EXTRA_LEVELS, Fixed, Indexed, Indirect};
pub use alu::{Add, And, Compare, Compute, Offset};
pub use control::{Jump, Rare, Switch};
pub use memory::{Count, Load, Store};
pub use operands::{CARRY, Register, Sum, Test, Value};
pub use processor::{Processor, Registers};

use crate::nova::Word;

/// The discriminants are spread out so that a `match` compiles to comparisons. The host CPU
/// predicts those far better than a jump through a table: see docs/performance.md.
#[derive(Clone, Copy)]
#[repr(u16)]
pub enum Op {
    Load(Load<Fixed>) = 0,
    LoadIndexed(Load<Indexed>) = 101,
    Store(Store<Fixed>) = 202,
    StoreIndexed(Store<Indexed>) = 303,
    Offset(Offset) = 404,
    Add(Add) = 505,
    Left(Compute) = 606,
    Right(Compute) = 707,
    Compare(Compare) = 808,
    Unshifted(Compute) = 909,
    And(And) = 1010,
    Swap(Compute) = 1111,
    Count(Count<Fixed>) = 1212,
    Goto = 1313,
    Switch(Switch) = 1414,
    LoadIndirect(Load<Indirect>) = 1515,
    StoreIndirect(Store<Indirect>) = 1616,
    CountIndexed(Count<Indexed>) = 1717,
    CountIndirect(Count<Indirect>) = 1818,
    Jump(Jump<Indexed>) = 1919,
    JumpIndirect(Jump<Indirect>) = 2020,
    Rare(Rare) = 2121,
    /// Leaves the instruction to the reference core.
    Decline = 2222,
}

/// `Ok` goes on to the next operation.
pub type Outcome = Result<(), Leave>;

/// How an operation leaves its trace.
#[derive(Clone, Copy)]
pub enum Leave {
    /// By its link: it skips, or it is a `Goto`.
    Link,
    /// By the link that the jump cache has for it and this word.
    Lookup(Word),
    /// To the reference core, before the instruction has had any effect.
    Decline,
}

#[inline(always)]
fn skip_if(condition: bool) -> Outcome {
    if condition { Err(Leave::Link) } else { Ok(()) }
}

#[inline(always)]
fn decline_if(condition: bool) -> Outcome {
    if condition {
        unlikely();
        return Err(Leave::Decline);
    }
    Ok(())
}

/// Tells the compiler that the path which calls it is seldom taken.
#[cold]
pub fn unlikely() {}
