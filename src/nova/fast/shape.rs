//! Choosing a handler. An instruction's *shape* is the part of its word that handlers are
//! specialised on, itself written as an instruction. The rest is kept in the slot.
//!
//! | Instruction | Its shape | In the slot |
//! |---|---|---|
//! | `LDA 1,5,2` | `LDA 1,0,2` | the offset 5 |
//! | `LDA 1,.+3` | `LDA 1,0` | the address |
//! | `LDA 1,@23` | `LDA 1,@20`, which stands for 20-27 | the address |
//! | `ADD 1,2` | `ADD 1,2` | nothing |
//! | `ADDZL 1,2,SNR` | `ADDL 1,2,SKP`, which stands for any carry and skip | [`Options`] |

use super::burst::Handler;
use super::handlers::{Do, handler};
use crate::nova::{Address, Alc, Function, Instruction, Mode, Operand, Shift, Word};
use seq_macro::seq;

const INDIRECT: u16 = 0o2000;
const ALC: u16 = 0o100_000;
const NO_LOAD: u16 = 0o10;
const SKP: u16 = 1;

/// The low 11 bits of each shape that a memory reference instruction can have.
const ADDRESSING: [u16; 8] = [0, 0o1000, 0o1400, 0o2000, 0o2020, 0o2030, 0o3000, 0o3400];

const fn memory_shape(index: usize) -> u16 {
    (index as u16 / 8) << 11 | ADDRESSING[index % 8]
}

const fn plain_shape(index: usize) -> u16 {
    ALC | (index as u16) << 8
}

const fn optioned_shape(index: usize) -> u16 {
    ALC | (index as u16 / 2) << 6 | (index as u16 % 2 * NO_LOAD) | SKP
}

static MEMORY: [Handler; 96] = seq!(N in 0..96 { [#(handler::<Do<{ memory_shape(N) }>>,)*] });
static PLAIN: [Handler; 128] = seq!(N in 0..128 { [#(handler::<Do<{ plain_shape(N) }>>,)*] });
static OPTIONED: [Handler; 1024] =
    seq!(N in 0..1024 { [#(handler::<Do<{ optioned_shape(N) }>>,)*] });

/// What using the word at `address` as a pointer adds to it.
#[inline(always)]
pub const fn auto_index(address: Address) -> i16 {
    match address.get() {
        0o20..=0o27 => 1,
        0o30..=0o37 => -1,
        _ => 0,
    }
}

/// The address that an operand at `address` names or, with an index register, what is added to it.
pub fn offset(operand: Operand, address: Address) -> Address {
    let base = match operand.mode {
        Mode::Relative => address,
        _ => Address::new(0),
    };
    base.offset(operand.displacement.into())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape(pub u16);

impl Shape {
    /// `None` for input-output.
    pub fn of(word: Word, address: Address) -> Option<Self> {
        Some(Self(match Instruction::decode(word) {
            Instruction::Memory(_, operand) => match operand.mode {
                Mode::Ac2 | Mode::Ac3 => word.0 & 0o177_400,
                _ if !operand.indirect => word.0 & 0o174_000,
                _ => match auto_index(offset(operand, address)) {
                    0 => word.0 & 0o174_000 | INDIRECT,
                    1 => word.0 & 0o174_000 | INDIRECT | 0o20,
                    _ => word.0 & 0o174_000 | INDIRECT | 0o30,
                },
            },
            Instruction::Alc(_) if word.0 & 0o377 == 0 => word.0,
            Instruction::Alc(_) => word.0 & (0o177_700 | NO_LOAD) | SKP,
            Instruction::Io { .. } | Instruction::IoSkip { .. } => return None,
        }))
    }

    pub fn auto_indexes(self) -> bool {
        self.0 & ALC == 0 && self.0 & 0o20 != 0
    }

    pub fn handler(self) -> Handler {
        let bits = usize::from(self.0 & !ALC);
        if self.0 & ALC == 0 {
            let addressing = ADDRESSING.partition_point(|&low| low < self.0 & 0o3777);
            MEMORY[(bits >> 11) * 8 + addressing]
        } else if self.0 & SKP == 0 {
            PLAIN[bits >> 8]
        } else {
            OPTIONED[(bits >> 6) * 2 + usize::from(self.0 & NO_LOAD != 0)]
        }
    }
}

/// An ALC's carry base and skip test as truth tables, which take no branch to look up.
#[derive(Clone, Copy)]
pub struct Options {
    /// Bit `carry`.
    bases: u8,
    /// Bit `2 * carry + zero`.
    skips: u8,
}

impl Options {
    pub const NONE: Self = Self { bases: 0, skips: 0 };

    pub fn of(alc: Alc) -> Self {
        // A MOV changes nothing, so what comes out of it shows what the options do.
        let copy = Alc {
            function: Function::Mov,
            shift: Shift::None,
            ..alc
        };
        let test = Alc {
            carry: crate::nova::CarryBase::Current,
            ..copy
        };
        let mut options = Self::NONE;
        for carry in [false, true] {
            let base = copy.evaluate(Word(0), Word(0), carry).carry;
            options.bases |= u8::from(base) << u8::from(carry);
            for result in [Word(0), Word(1)] {
                let skips = test.evaluate(result, Word(0), carry).skips;
                options.skips |= u8::from(skips) << Self::case(result, carry);
            }
        }
        options
    }

    #[inline(always)]
    pub fn base(self, carry: bool) -> bool {
        u32::from(self.bases) >> u32::from(carry) & 1 != 0
    }

    #[inline(always)]
    pub fn skips(self, result: Word, carry: bool) -> bool {
        u32::from(self.skips) >> Self::case(result, carry) & 1 != 0
    }

    #[inline(always)]
    fn case(result: Word, carry: bool) -> u32 {
        2 * u32::from(carry) + u32::from(result.0 == 0)
    }
}
