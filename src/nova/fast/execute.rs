//! The inner loop: what each operation does.

use super::answers::Answers;
use super::code::Code;
use super::cost::Cost;
use super::op::{CARRY, Chain, Link, Op, Register, Site, Sum, Value, auto_index};
use super::refer::MOST_LEVELS;
use crate::nova::devices::multiply_divide;
use crate::nova::{Address, AddressSet, Cpu, Shift, Word};

type Words = [Word; Address::COUNT];
type Guards = [bool; Address::COUNT];

/// Why the loop cannot go on by itself.
#[derive(Clone, Copy)]
pub enum Break {
    Declined,
    /// The way on is not known yet, or there is no time for its trace. So too for the other two.
    Link,
    Jump(Address),
    Hold(Address),
}

pub struct Processor {
    /// Sixteen bits each. Hosts pass a 32-bit store on to the next load sooner than a narrow one.
    registers: [u32; Register::COUNT],
    /// In the bit [`CARRY`]; the others mean nothing.
    carry: u32,
    /// Starts at minus the time allowed, and always includes the whole of the current trace.
    pub meter: Cost,
    /// The cost of a level of indirection.
    defer: Cost,
}

impl Processor {
    pub fn new(cpu: &Cpu, meter: Cost, defer: Cost) -> Self {
        let mut processor = Self {
            registers: [0; Register::COUNT],
            carry: 0,
            meter,
            defer,
        };
        processor.copy_from(cpu);
        processor
    }

    fn copy_from(&mut self, cpu: &Cpu) {
        self.registers[..4].copy_from_slice(&cpu.ac.map(|ac| ac.0.into()));
        self.carry = u32::from(cpu.carry) * CARRY;
    }

    pub fn copy_to(&self, cpu: &mut Cpu) {
        cpu.ac = std::array::from_fn(|ac| Word(self.registers[ac] as u16));
        cpu.carry = self.carry & CARRY != 0;
    }

    /// Runs a trace that there is time for, and those that it leads to.
    #[inline(never)]
    pub fn run(
        &mut self,
        first: Link,
        code: &Code,
        answers: &Answers,
        words: &mut Words,
    ) -> (Site, Break) {
        let (all, guarded) = (code.ops(), code.premises.guarded());
        let trapped = &code.premises.traps.indirect;
        let mut ops = all[first.op.into()..].iter();
        self.meter = self.meter + first.cost;
        macro_rules! follow {
            ($link:expr, $otherwise:expr) => {
                match $link {
                    Some(Link { op, cost }) if (self.meter + cost).is_negative() => {
                        self.meter = self.meter + cost;
                        ops = all[op.into()..].iter();
                    }
                    _ => break $otherwise,
                }
            };
        }
        let cause = loop {
            match ops.next().expect("a trace ends by leaving") {
                Op::Load { target, from } => {
                    let address = self.address(&from.address);
                    if from.is_stale(address) {
                        break Break::Declined;
                    }
                    self.registers[*target as usize] = words[address].0.into();
                }
                Op::Store { value, to } => {
                    let address = self.address(&to.address);
                    if to.is_stale(address) || guarded[address] {
                        break Break::Declined;
                    }
                    words[address] = Word(self.value(value) as u16);
                }
                Op::Count { at, change, skip } => {
                    let address = self.address(&at.address);
                    if at.is_stale(address) || guarded[address] {
                        break Break::Declined;
                    }
                    words[address].0 = words[address].0.wrapping_add_signed(*change);
                    if words[address].0 == 0 {
                        follow!(Some(*skip), Break::Link);
                    }
                }
                Op::Defer(chain) => {
                    if !self.defer(chain, words, guarded, trapped) {
                        break Break::Declined;
                    }
                }
                Op::Step { target, source, by } => {
                    let sum = self.registers[*source as usize].wrapping_add(*by);
                    self.registers[*target as usize] = sum & 0xffff;
                    self.carry ^= sum;
                }
                Op::Add { target, sum } => self.load_result(*target, self.sum(sum)),
                Op::Compare { sum, test, skip } => {
                    if test.passes(self.sum(sum)) {
                        follow!(Some(*skip), Break::Link);
                    }
                }
                Op::Compute {
                    target,
                    and,
                    shift,
                    sum,
                    test,
                    skip,
                } => {
                    let bits = shifted(if *and { self.and(sum) } else { self.sum(sum) }, *shift);
                    if let Some(target) = target {
                        self.load_result(*target, bits);
                    }
                    if test.passes(bits) {
                        follow!(Some(*skip), Break::Link);
                    }
                }
                Op::Goto(link) => follow!(Some(*link), Break::Link),
                Op::Jump { target, site } => {
                    let pc = Address::new(self.value(target) as u16);
                    follow!(code.shortcuts.get(*site, pc.word()), Break::Jump(pc));
                }
                Op::Hold { address, site } => {
                    let word = words[address.index()];
                    follow!(code.shortcuts.get(*site, word), Break::Hold(*address));
                }
                Op::MultiplyDivide { divide } => self.multiply_divide(*divide),
                Op::Sense { test, skip } => match answers.skips(*test) {
                    Some(true) => follow!(Some(*skip), Break::Link),
                    Some(false) => {}
                    None => break Break::Declined,
                },
                Op::Decline => break Break::Declined,
            }
        };
        ((all.len() - ops.len() - 1) as Site, cause)
    }

    #[inline(always)]
    fn value(&self, value: &Value) -> u32 {
        self.registers[value.base as usize].wrapping_add(value.offset.into())
    }

    #[inline(always)]
    fn address(&self, value: &Value) -> usize {
        self.value(value) as usize % Address::COUNT
    }

    #[inline(always)]
    fn sum(&self, sum: &Sum) -> u32 {
        let source = self.registers[sum.source as usize] ^ u32::from(sum.invert);
        self.with_carry(
            source.wrapping_add(self.registers[sum.addend as usize]),
            sum,
        )
    }

    #[inline(always)]
    fn and(&self, sum: &Sum) -> u32 {
        let both = self.registers[sum.source as usize] & self.registers[sum.addend as usize];
        self.with_carry(both, sum)
    }

    #[inline(always)]
    fn with_carry(&self, bits: u32, sum: &Sum) -> u32 {
        bits.wrapping_add(sum.constant) ^ self.carry & sum.keep
    }

    #[inline(always)]
    fn load_result(&mut self, target: Register, bits: u32) {
        self.registers[target as usize] = bits & 0xffff;
        self.carry = bits;
    }

    /// Changes nothing, and returns false, if this or the next operation would be declined.
    #[inline(always)]
    fn defer(
        &mut self,
        chain: &Chain,
        words: &mut Words,
        guarded: &Guards,
        trapped: &AddressSet,
    ) -> bool {
        let first = self.address(&chain.first);
        let word = words[first];
        let indexes = auto_index(Address::new(first as u16)) != 0;
        if trapped.contains(Address::new(first as u16)) {
            return false;
        }
        if !indexes && !word.top_bit() {
            self.registers[Register::Pointer as usize] = word.0.into();
            return !trapped.contains(word.address());
        }
        let moved = Word(word.0.wrapping_add_signed(chain.change));
        let (end, meter) = match word.top_bit() {
            false => (moved.address(), self.meter),
            true => match further_levels(moved.address(), words, trapped, self.meter, self.defer) {
                Some(end) => end,
                None => return false,
            },
        };
        if indexes && (chain.change == 0 || guarded[first])
            || auto_index(end) != 0
            || trapped.contains(end)
            || chain.stores && guarded[end.index()]
        {
            return false;
        }
        words[first] = moved;
        self.registers[Register::Pointer as usize] = end.get().into();
        self.meter = meter;
        true
    }

    #[inline(always)]
    fn multiply_divide(&mut self, divide: bool) {
        let mut cpu = Cpu::default();
        self.copy_to(&mut cpu);
        match divide {
            true => multiply_divide::divide(&mut cpu),
            false => multiply_divide::multiply(&mut cpu),
        }
        self.copy_from(&cpu);
    }
}

/// The end of a chain that goes on at `address`, and the meter with those levels on it.
#[inline(always)]
fn further_levels(
    mut address: Address,
    words: &Words,
    trapped: &AddressSet,
    mut meter: Cost,
    level: Cost,
) -> Option<(Address, Cost)> {
    for _ in 0..MOST_LEVELS {
        meter = meter + level;
        if auto_index(address) != 0 || trapped.contains(address) || !meter.is_negative() {
            break;
        }
        let word = words[address.index()];
        address = word.address();
        if !word.top_bit() {
            return Some((address, meter));
        }
    }
    None
}

#[inline(always)]
fn shifted(bits: u32, shift: Shift) -> u32 {
    if shift == Shift::None {
        return bits;
    }
    let left = bits << 1 | bits >> 16 & 1;
    let right = bits >> 1 & 0xffff | bits << 16;
    match shift {
        Shift::Swap => bits & CARRY | u32::from((bits as u16).swap_bytes()),
        _ => std::hint::select_unpredictable(shift == Shift::Left, left, right),
    }
}
