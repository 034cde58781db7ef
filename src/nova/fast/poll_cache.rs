//! The latest results of SKPBN, SKPBZ, SKPDN and SKPDZ.
//!
//! A second test of a flag has no effect that the first did not have, and gives the same result
//! until something happens on the bus. So the reference core does the first, and traces repeat it.

use crate::nova::{Address, Cycle, CycleKind, Instruction, Nova, Word};

#[derive(Default)]
pub struct PollCache {
    /// Each instruction, and whether it skipped.
    results: Vec<(Word, bool)>,
    /// The test that the reference core is in the middle of, and the address after it.
    pending: Option<(Word, Address)>,
}

impl PollCache {
    #[inline(always)]
    pub fn skips(&self, test: Word) -> Option<bool> {
        let (_, skips) = self.results.iter().find(|(word, _)| *word == test)?;
        Some(*skips)
    }

    /// Call it whenever a flag may have changed.
    pub fn clear(&mut self) {
        self.results.clear();
        self.pending = None;
    }

    /// Call it for each cycle of the reference core.
    #[inline]
    pub fn observe(&mut self, cycle: &Cycle) {
        match (cycle.kind, cycle.read) {
            (CycleKind::Fetch, Some(word)) => match Instruction::decode(word) {
                Instruction::IoSkip { .. } => self.pending = Some((word, cycle.address.offset(1))),
                Instruction::Io { .. } => self.clear(),
                Instruction::Memory(..) | Instruction::Alc(_) => {}
            },
            (CycleKind::Interrupt | CycleKind::DataChannel, _) => self.clear(),
            _ => {}
        }
    }

    /// Call it after each instruction of the reference core.
    #[inline]
    pub fn record_result(&mut self, nova: &Nova) {
        if let Some((test, next)) = self.pending.take()
            && self.skips(test).is_none()
        {
            self.results.push((test, nova.cpu.pc != next));
        }
    }
}
