//! What the devices have lately answered to SKPBN, SKPBZ, SKPDN and SKPDZ.
//!
//! A second test of a flag has no effect that the first did not have, and gets the same answer
//! until something happens on the bus. So the reference core asks once, and traces repeat it.

use crate::nova::{Address, Cycle, CycleKind, Instruction, Nova, Word};

#[derive(Default)]
pub struct Answers {
    /// Each test, and whether it skipped.
    given: Vec<(Word, bool)>,
    /// The test that the reference core is in the middle of, and the address after it.
    asked: Option<(Word, Address)>,
}

impl Answers {
    #[inline(always)]
    pub fn skips(&self, test: Word) -> Option<bool> {
        let (_, skips) = self.given.iter().find(|(word, _)| *word == test)?;
        Some(*skips)
    }

    /// Call it when there has been an event, or the machine has been out of the core's hands.
    pub fn forget(&mut self) {
        self.given.clear();
        self.asked = None;
    }

    #[inline]
    pub fn observe(&mut self, cycle: &Cycle) {
        match (cycle.kind, cycle.read) {
            (CycleKind::Fetch, Some(word)) => match Instruction::decode(word) {
                Instruction::IoSkip { .. } => self.asked = Some((word, cycle.address.offset(1))),
                Instruction::Io { .. } => self.forget(),
                Instruction::Memory(..) | Instruction::Alc(_) => {}
            },
            (CycleKind::Interrupt | CycleKind::DataChannel, _) => self.forget(),
            _ => {}
        }
    }

    /// Called after each instruction that was observed.
    #[inline]
    pub fn note(&mut self, nova: &Nova) {
        if let Some((test, next)) = self.asked.take()
            && self.skips(test).is_none()
        {
            self.given.push((test, nova.cpu.pc != next));
        }
    }
}
