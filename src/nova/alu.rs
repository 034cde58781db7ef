//! The arithmetic unit. Every ALC instruction sends 17 bits down the same path:
//!
//! ```text
//! carry base --+
//! source ------+--> function --> shifter --> skip test --> carry and destination, unless #
//! destination -+
//! ```

use super::{Alc, CarryBase, Function, Shift, Skip, Word};

const CARRY: u32 = 0o200_000;

/// What comes out of the shifter.
#[derive(Clone, Copy)]
pub struct Outcome {
    pub result: Word,
    pub carry: bool,
    pub skips: bool,
}

impl Alc {
    #[inline(always)]
    pub fn evaluate(self, source: Word, destination: Word, carry: bool) -> Outcome {
        let base = match self.carry {
            CarryBase::Current => carry,
            CarryBase::Zero => false,
            CarryBase::One => true,
            CarryBase::Complement => !carry,
        };
        let complement = u32::from(!source.0);
        let (source, destination) = (u32::from(source.0), u32::from(destination.0));
        let sum = match self.function {
            Function::Com => complement,
            Function::Neg => complement + 1,
            Function::Mov => source,
            Function::Inc => source + 1,
            Function::Adc => destination + complement,
            Function::Sub => destination + complement + 1,
            Function::Add => destination + source,
            Function::And => destination & source,
        };
        // A carry out of bit 0 complements the base.
        let bits = if base { sum ^ CARRY } else { sum };
        let shifted = match self.shift {
            Shift::None => bits,
            Shift::Left => bits << 1 | bits >> 16,
            Shift::Right => bits >> 1 | bits << 16,
            Shift::Swap => bits & CARRY | u32::from((bits as u16).swap_bytes()),
        };
        let (result, carry) = (Word(shifted as u16), shifted & CARRY != 0);
        let zero = result.0 == 0;
        let skips = match self.skip {
            Skip::Never => false,
            Skip::Skp => true,
            Skip::Szc => !carry,
            Skip::Snc => carry,
            Skip::Szr => zero,
            Skip::Snr => !zero,
            Skip::Sez => !carry || zero,
            Skip::Sbn => carry && !zero,
        };
        Outcome {
            result,
            carry,
            skips,
        }
    }
}
