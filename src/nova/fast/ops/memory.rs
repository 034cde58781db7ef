//! The operations that read and write memory, each for any kind of [`Addressing`].

use super::addressing::Addressing;
use super::{Outcome, Processor, Register, Value, skip_if};
use crate::nova::Word;
use crate::nova::fast::guards::Access;

#[derive(Clone, Copy)]
pub struct Load<A> {
    pub target: Register,
    pub from: A,
}

impl<A: Addressing> Load<A> {
    #[inline(always)]
    pub fn run(&self, cpu: &mut Processor) -> Outcome {
        let from = self.from.locate(Access::NONE, cpu)?;
        cpu.set(self.target, cpu.memory[from].0.into());
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub struct Store<A> {
    pub value: Value,
    pub to: A,
}

impl<A: Addressing> Store<A> {
    #[inline(always)]
    pub fn run(&self, cpu: &mut Processor) -> Outcome {
        let to = self.to.locate(Access::STORE, cpu)?;
        cpu.memory[to] = Word(cpu.value(&self.value) as u16);
        Ok(())
    }
}

/// ISZ or DSZ.
#[derive(Clone, Copy)]
pub struct Count<A> {
    pub at: A,
    pub change: i16,
}

impl<A: Addressing> Count<A> {
    #[inline(always)]
    pub fn run(&self, cpu: &mut Processor) -> Outcome {
        let at = self.at.locate(Access::STORE, cpu)?;
        let count = cpu.memory[at].0.wrapping_add_signed(self.change);
        cpu.memory[at] = Word(count);
        skip_if(count == 0)
    }
}
