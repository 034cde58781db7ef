//! Instructions, cycles and nanoseconds in one number, so that one addition counts all three.

use crate::nova::{Counts, Instruction, Nanos, Operation, Timing};
use std::ops::{Add, Sub};

/// ```text
/// | nanoseconds, signed: 32 bits | cycles: 16 bits | instructions: 16 bits |
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost(i64);

impl Cost {
    pub const NOTHING: Self = Self(0);
    /// The longest time to begin from, with room left for a trace's cost on top.
    pub const LONGEST: Nanos = Nanos(1 << 30);

    const fn new(instructions: u16, cycles: u16, time: Nanos) -> Self {
        Self((time.0 as i64) << 32 | (cycles as i64) << 16 | instructions as i64)
    }

    pub const fn time(time: Nanos) -> Self {
        Self::new(0, 0, time)
    }

    /// An instruction that is not indirect and does not skip. Input-output is not costed here.
    pub fn of(instruction: Instruction, timing: &Timing) -> Self {
        match instruction {
            Instruction::Memory(operation, operand) => {
                let jumps = matches!(operation, Operation::Jmp | Operation::Jsr);
                let time = timing.memory_reference(operation) + timing.indexing(operand.mode);
                Self::new(1, if jumps { 1 } else { 2 }, time)
            }
            Instruction::Alc(alc) => Self::new(1, 1, timing.alc(alc)),
            Instruction::Io { .. } | Instruction::IoSkip { .. } => Self::NOTHING,
        }
    }

    /// An input-output instruction that takes `time`.
    pub fn of_input_output(time: Nanos) -> Self {
        Self::new(1, 2, time)
    }

    #[inline(always)]
    pub fn is_negative(self) -> bool {
        self.0 < 0
    }

    pub fn instructions(self) -> u16 {
        self.0 as u16
    }

    pub fn add_to(self, counts: &mut Counts) {
        counts.instructions += u64::from(self.instructions());
        counts.cycles += u64::from((self.0 >> 16) as u16);
        counts.nanoseconds += Nanos((self.0 >> 32) as u64);
    }
}

/// What an instruction may turn out to cost beyond [`Cost::of`].
#[derive(Clone, Copy)]
pub struct Extras {
    pub defer: Cost,
    pub auto_index: Cost,
    pub alc_skip: Cost,
    pub isz_dsz_skip: Cost,
    pub io_skip: Cost,
    /// No skip costs more.
    pub longest_skip: Cost,
}

impl Extras {
    pub fn new(timing: &Timing) -> Self {
        let skip = |time| Cost::new(0, timing.skip_fetches.into(), time);
        Self {
            defer: Cost::new(0, 1, timing.plus_indirect),
            auto_index: Cost::time(timing.plus_auto_index),
            alc_skip: skip(timing.plus_alc_skip),
            isz_dsz_skip: skip(timing.plus_isz_dsz_skip),
            io_skip: Cost::time(timing.plus_io_skip),
            longest_skip: skip(
                (timing.plus_alc_skip.max(timing.plus_isz_dsz_skip)).max(timing.plus_io_skip),
            ),
        }
    }
}

impl Add for Cost {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0))
    }
}

impl Sub for Cost {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(self.0.wrapping_sub(other.0))
    }
}
