//! What operations work on.

use super::{CARRY, Register, Sum, Value};
use crate::nova::fast::cost::Cost;
use crate::nova::fast::guards::Guards;
use crate::nova::fast::poll_cache::PollCache;
use crate::nova::{Address, Cpu, Word};

/// Sixteen bits each. A host CPU passes a 32-bit store on to a load sooner than a narrower one.
pub type Registers = [u32; Register::COUNT];

pub struct Processor<'a> {
    pub registers: &'a mut Registers,
    /// In the bit [`CARRY`]; the others mean nothing.
    pub carry: u32,
    /// Starts at minus the time allowed, and always includes the whole of the current trace.
    pub meter: Cost,
    pub memory: &'a mut [Word; Address::COUNT],
    pub guards: &'a Guards,
    pub polls: &'a PollCache,
    /// The cost of a level of indirection.
    pub defer: Cost,
}

impl Processor<'_> {
    #[inline(always)]
    pub fn get(&self, register: Register) -> u32 {
        self.registers[register as usize]
    }

    #[inline(always)]
    pub fn set(&mut self, register: Register, bits: u32) {
        self.registers[register as usize] = bits & 0xffff;
    }

    /// Only the low 16 bits count.
    #[inline(always)]
    pub fn value(&self, value: &Value) -> u32 {
        self.get(value.base).wrapping_add(value.offset)
    }

    /// The result in the low 16 bits, and carry above it.
    #[inline(always)]
    pub fn sum(&self, sum: &Sum) -> u32 {
        let source = self.get(sum.source) ^ u32::from(sum.invert);
        let addend = self.get(sum.addend).wrapping_add(sum.constant);
        source.wrapping_add(addend) ^ self.carry & sum.keep
    }

    /// Lends the accumulators and carry to a function of the reference core's.
    #[inline(always)]
    pub fn with_cpu<T>(&mut self, action: impl FnOnce(&mut Cpu) -> T) -> T {
        let mut cpu = Cpu::default();
        self.copy_to(&mut cpu);
        let result = action(&mut cpu);
        self.copy_from(&cpu);
        result
    }

    #[inline(always)]
    pub fn copy_from(&mut self, cpu: &Cpu) {
        self.registers[..4].copy_from_slice(&cpu.ac.map(|ac| ac.0.into()));
        self.carry = u32::from(cpu.carry) * CARRY;
    }

    #[inline(always)]
    pub fn copy_to(&self, cpu: &mut Cpu) {
        cpu.ac = std::array::from_fn(|ac| Word(self.registers[ac] as u16));
        cpu.carry = self.carry & CARRY != 0;
    }
}
