//! Translating arithmetic and logic instructions.

use super::{Flow, Translator};
use crate::nova::fast::ops::{
    Add, And, CARRY, Compare, Compute, Offset, Op, Rare, Register, Sum, Test, Value,
};
use crate::nova::{Alc, CarryBase, Function, Shift, Skip, Word};

impl Translator<'_> {
    pub(super) fn alc(&mut self, alc: Alc) -> Flow {
        let (source, destination) = (self.value(alc.source), self.value(alc.destination));
        match Test::before(alc.shift, alc.skip) {
            None => self.rare_alc(alc),
            Some(test) if alc.function == Function::And => self.and(alc, test),
            Some(test) => self.sum(alc, Sum::of(alc, source, destination), test),
        }
        if alc.skip == Skip::Skp {
            self.here = self.skipped(self.extras.alc_skip);
        }
        Flow::Onward
    }

    /// Chooses the cheapest operation that shifts, tests and loads `sum` as `alc` says.
    fn sum(&mut self, alc: Alc, sum: Sum, test: Test) {
        let unshifted = alc.shift == Shift::None;
        // MOV 1,1,SZR changes nothing, with or without its `#`.
        let same = unshifted && sum == Sum::offset(Register::accumulator(alc.destination), 0);
        if alc.no_load || same {
            if tests(alc) {
                self.emit_alc(Op::Compare(Compare { sum, test }));
            }
        } else if !unshifted || tests(alc) {
            let target = self.overwrite(alc.destination);
            let shifted = match alc.shift {
                Shift::None => Op::Unshifted,
                Shift::Left => Op::Left,
                Shift::Right => Op::Right,
                Shift::Swap => Op::Swap,
            };
            self.emit_alc(shifted(Compute { target, sum, test }));
        } else if !self.fold_branch(alc.destination, sum) {
            let target = self.overwrite(alc.destination);
            self.add(target, sum);
        }
    }

    fn and(&mut self, alc: Alc, test: Test) {
        // The operation takes one constant, as its source.
        let (source, other) = match self.value(alc.source).known() {
            Some(_) => (alc.source, alc.destination),
            None => (alc.destination, alc.source),
        };
        self.load_if_known(other);
        let mut and = And {
            target: Register::Scratch,
            source: self.value(source),
            other: Register::accumulator(other),
            test: Test::NEVER,
        };
        let ignores_carry = matches!(alc.skip, Skip::Never | Skip::Skp | Skip::Szr | Skip::Snr);
        if ignores_carry && alc.carry == CarryBase::Current && alc.shift == Shift::None {
            if !alc.no_load {
                and.target = self.overwrite(alc.destination);
            }
            and.test = test;
            self.emit_alc(Op::And(and));
        } else {
            // The rest of the instruction is a MOV from the scratch register.
            self.emit_alc(Op::And(and));
            let (function, scratch) = (Function::Mov, Value::of(Register::Scratch));
            self.sum(
                alc,
                Sum::of(Alc { function, ..alc }, scratch, scratch),
                test,
            );
        }
    }

    fn rare_alc(&mut self, alc: Alc) {
        self.load_if_known(alc.source);
        self.load_if_known(alc.destination);
        self.emit_alc(Op::Rare(Rare::Alc(alc)));
    }

    fn emit_alc(&mut self, op: Op) {
        self.emit_skip(op, self.extras.alc_skip);
    }

    /// Works out a sum now, if it is the target of a branch in the thread. Were every sum worked
    /// out, a loop's count would become known, and each time round would have a trace of its own.
    fn fold_branch(&mut self, ac: u8, sum: Sum) -> bool {
        let Some(bits) = sum.known().filter(|_| self.is_stored_in_pointer_next(ac)) else {
            return false;
        };
        self.here.key.ac[usize::from(ac)] = Some(Word(bits as u16));
        if bits & CARRY != 0 {
            // This complements carry, and leaves the register zero.
            self.add(Register::Zero, Sum::offset(Register::Zero, CARRY));
        }
        true
    }

    /// Merges with the operation before, where it can.
    fn add(&mut self, target: Register, mut sum: Sum) {
        let last = match self.ops.last() {
            Some(Op::Add(add)) => Some((add.target, add.sum)),
            Some(Op::Offset(op)) => Some((op.target, Sum::offset(op.source, op.by))),
            _ => None,
        };
        if let Some((last_target, last)) = last
            && last_target == target
            && let Some(both) = last.followed_by(sum, target)
        {
            self.ops.pop();
            self.exits.pop();
            sum = both;
        }
        let (source, by) = (sum.source, sum.constant);
        self.emit(match sum == Sum::offset(source, by) {
            true => Op::Offset(Offset { target, source, by }),
            false => Op::Add(Add { target, sum }),
        });
    }

    /// Puts a known accumulator into its register, for an operation that takes no constant.
    pub(super) fn load_if_known(&mut self, ac: u8) {
        if let Some(word) = self.value(ac).known() {
            let target = self.overwrite(ac);
            self.add(target, Sum::offset(Register::Zero, word.0.into()));
        }
    }
}

fn tests(alc: Alc) -> bool {
    !matches!(alc.skip, Skip::Never | Skip::Skp)
}
