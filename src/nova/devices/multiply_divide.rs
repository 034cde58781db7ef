//! The multiply/divide option, device 01. It works on the accumulators, unsigned, and has no flags.

use crate::nova::{Cpu, Word};

/// `DOCP 2,MDV`
pub const MUL: Word = Word(0o073301);
/// `DOCS 2,MDV`
pub const DIV: Word = Word(0o073101);

/// AC0:AC1 becomes AC1 * AC2 + AC0.
pub fn multiply(cpu: &mut Cpu) {
    let [addend, multiplier, multiplicand, _] = cpu.ac.map(|word| u32::from(word.0));
    let product = multiplier * multiplicand + addend;
    cpu.ac[0] = Word((product >> 16) as u16);
    cpu.ac[1] = Word(product as u16);
}

/// Divides AC0:AC1 by AC2, leaving the remainder in AC0 and the quotient in AC1. If the quotient
/// would not fit, it sets carry and changes nothing else.
pub fn divide(cpu: &mut Cpu) {
    let [high, low, divisor, _] = cpu.ac.map(|word| u32::from(word.0));
    cpu.carry = high >= divisor;
    if !cpu.carry {
        let dividend = high << 16 | low;
        cpu.ac[0] = Word((dividend % divisor) as u16);
        cpu.ac[1] = Word((dividend / divisor) as u16);
    }
}
