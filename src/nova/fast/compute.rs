//! Translating arithmetic and logic instructions.

use super::op::{CARRY, Link, Op, Register, Sum, Test};
use super::translate::{Flow, Translator};
use crate::nova::{Alc, Function, Shift, Skip, Word};

impl Translator<'_> {
    pub(super) fn compute(&mut self, alc: Alc) -> Flow {
        let and = alc.function == Function::And;
        if and {
            self.settle_accumulator(alc.source);
            self.settle_accumulator(alc.destination);
        }
        let sum = Sum::of(alc, self.value(alc.source), self.value(alc.destination));
        let (test, skip, shift) = (Test::of(alc.skip), Link::UNMADE, alc.shift);
        let tests = !matches!(alc.skip, Skip::Never | Skip::Skp);
        let adds = !and && shift == Shift::None;
        let plain = adds && alc.skip == Skip::Never && !alc.no_load;
        if plain && self.branch(alc.destination, sum) {
            return Flow::Onward;
        }
        // MOV 1,1,SZR changes nothing, with or without its `#`.
        let same = sum == Sum::offset(Register::accumulator(alc.destination), 0);
        let discards = alc.no_load || adds && same;
        let target = (!discards).then(|| self.overwrite(alc.destination));
        let extra = self.extras.alc_skip;
        match target {
            None if !tests => {}
            None if adds => self.emit_skipping(Op::Compare { sum, test, skip }, extra),
            Some(target) if adds && !tests => self.add(target, sum),
            _ => self.emit_skipping(
                Op::Compute {
                    target,
                    and,
                    shift,
                    sum,
                    test,
                    skip,
                },
                extra,
            ),
        }
        if alc.skip == Skip::Skp {
            self.here = self.skipped(extra);
        }
        Flow::Onward
    }

    /// Works out a sum now, if it is the target of a branch in the thread. Were every sum worked
    /// out, a loop's count would become known, and each time round would be a new place.
    fn branch(&mut self, ac: u8, sum: Sum) -> bool {
        let Some(bits) = sum.known().filter(|_| self.goes_to_pointer(ac)) else {
            return false;
        };
        self.here.place.ac[usize::from(ac)] = Some(Word(bits as u16));
        if bits & CARRY != 0 {
            // This complements carry, and leaves the register zero.
            self.add(Register::Zero, Sum::offset(Register::Zero, CARRY));
        }
        true
    }

    /// Merges with the operation before, where it can.
    fn add(&mut self, target: Register, mut sum: Sum) {
        let last = match self.ops.last() {
            Some(&(Op::Add { target, sum }, _)) => Some((target, sum)),
            Some(&(Op::Step { target, source, by }, _)) => Some((target, Sum::offset(source, by))),
            _ => None,
        };
        if let Some((last_target, last)) = last
            && last_target == target
            && let Some(both) = last.followed_by(sum, target)
        {
            self.ops.pop();
            sum = both;
        }
        let (source, by) = (sum.source, sum.constant);
        self.emit(match sum == Sum::offset(source, by) {
            true => Op::Step { target, source, by },
            false => Op::Add { target, sum },
        });
    }

    /// Puts a known accumulator into its register, for an operation that takes no constant.
    pub(super) fn settle_accumulator(&mut self, ac: u8) {
        if let Some(word) = self.value(ac).known() {
            let target = self.overwrite(ac);
            self.add(target, Sum::offset(Register::Zero, word.0.into()));
        }
    }
}
