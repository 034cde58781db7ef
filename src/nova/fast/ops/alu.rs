//! The operations for arithmetic and logic instructions, from the cheapest to the most general.

use super::{Outcome, Processor, Register, Sum, Test, Value, skip_if};
use crate::nova::Shift;

/// An [`Add`] of a constant: MOV, INC, or NEG and then COM.
#[derive(Clone, Copy)]
pub struct Offset {
    pub target: Register,
    pub source: Register,
    pub by: u32,
}

impl Offset {
    #[inline(always)]
    pub fn run(&self, cpu: &mut Processor) -> Outcome {
        let bits = cpu.get(self.source).wrapping_add(self.by);
        cpu.set(self.target, bits);
        cpu.carry ^= bits;
        Ok(())
    }
}

/// A sum that is neither shifted nor tested.
#[derive(Clone, Copy)]
pub struct Add {
    pub target: Register,
    pub sum: Sum,
}

impl Add {
    #[inline(always)]
    pub fn run(&self, cpu: &mut Processor) -> Outcome {
        cpu.carry = cpu.sum(&self.sum);
        cpu.set(self.target, cpu.carry);
        Ok(())
    }
}

/// A sum that is only tested.
#[derive(Clone, Copy)]
pub struct Compare {
    pub sum: Sum,
    pub test: Test,
}

impl Compare {
    #[inline(always)]
    pub fn run(&self, cpu: &mut Processor) -> Outcome {
        skip_if(self.test.passes(cpu.sum(&self.sum)))
    }
}

/// An AND that leaves carry alone.
#[derive(Clone, Copy)]
pub struct And {
    pub target: Register,
    pub source: Value,
    pub other: Register,
    pub test: Test,
}

impl And {
    #[inline(always)]
    pub fn run(&self, cpu: &mut Processor) -> Outcome {
        let bits = cpu.value(&self.source) & cpu.get(self.other);
        cpu.set(self.target, bits);
        skip_if(self.test.passes(bits))
    }
}

/// A sum that is tested, shifted and loaded. Each shift has its own variant of [`super::Op`].
#[derive(Clone, Copy)]
pub struct Compute {
    pub target: Register,
    pub sum: Sum,
    pub test: Test,
}

impl Compute {
    #[inline(always)]
    pub fn run(&self, shift: Shift, cpu: &mut Processor) -> Outcome {
        let bits = cpu.sum(&self.sum);
        let (result, carry) = match shift {
            Shift::None => (bits, bits),
            Shift::Left => (bits << 1 | bits >> 16 & 1, bits << 1),
            Shift::Right => (bits >> 1, bits << 16),
            Shift::Swap => ((bits as u16).swap_bytes().into(), bits),
        };
        cpu.set(self.target, result);
        cpu.carry = carry;
        skip_if(self.test.passes(bits))
    }
}
