//! The operations that end a trace, and those too rare to be worth making quick.

use super::addressing::Addressing;
use super::{Fixed, Leave, Outcome, Processor, skip_if};
use crate::nova::devices::multiply_divide::{divide, multiply};
use crate::nova::fast::guards::Access;
use crate::nova::{Alc, Cpu, Word};

/// Chooses the next trace by an address.
#[derive(Clone, Copy)]
pub struct Jump<A>(pub A);

impl<A: Addressing> Jump<A> {
    #[inline(always)]
    pub fn run(&self, cpu: &mut Processor) -> Outcome {
        let target = self.0.locate(Access::NONE, cpu)?;
        Err(Leave::Lookup(Word(target as u16)))
    }
}

/// Chooses the next trace by the word at an address.
#[derive(Clone, Copy)]
pub struct Switch(pub Fixed);

impl Switch {
    #[inline(always)]
    pub fn run(&self, cpu: &mut Processor) -> Outcome {
        let index = self.0.locate(Access::NONE, cpu)?;
        Err(Leave::Lookup(cpu.memory[index]))
    }
}

#[derive(Clone, Copy)]
pub enum Rare {
    Multiply,
    Divide,
    /// An instruction that no operation in `alu` can do.
    Alc(Alc),
    /// An input-output skip. It declines unless the poll cache has the answer.
    Poll(Word),
}

impl Rare {
    #[inline(always)]
    pub fn run(&self, processor: &mut Processor) -> Outcome {
        match *self {
            Self::Multiply => processor.with_cpu(multiply),
            Self::Divide => processor.with_cpu(divide),
            Self::Alc(alc) => skip_if(processor.with_cpu(|cpu| execute_alc(alc, cpu)))?,
            Self::Poll(test) => skip_if(processor.polls.skips(test).ok_or(Leave::Decline)?)?,
        }
        Ok(())
    }
}

/// Returns whether it skips.
fn execute_alc(alc: Alc, cpu: &mut Cpu) -> bool {
    let source = *cpu.accumulator(alc.source);
    let outcome = alc.evaluate(source, *cpu.accumulator(alc.destination), cpu.carry);
    if !alc.no_load {
        (*cpu.accumulator(alc.destination), cpu.carry) = (outcome.result, outcome.carry);
    }
    outcome.skips
}
