//! Decoding. Every 16-bit word is an instruction, in one of four formats:
//!
//! ```text
//!   0   1   2   3   4   5   6   7   8   9  10  11  12  13  14  15
//! +---+---+---+---+---+---+---+---+---+---+---+---+---+---+---+---+
//! | 0   0   0 |  op   | @ | mode  |         displacement          |  JMP JSR ISZ DSZ
//! +---+-------+-------+---+-------+-------------------------------+
//! | 0 |  op   |  AC   | @ | mode  |         displacement          |  LDA STA
//! +---+-------+-------+---+-------+-------+-----------------------+
//! | 0   1   1 |  AC   | transfer  |control|        device         |  input-output
//! +---+-------+-------+-----------+-------+-------+---+-----------+
//! | 1 |source | dest. | function  | shift | carry | # |   skip    |  arithmetic and logic
//! +---+-------+-------+-----------+-------+-------+---+-----------+
//! ```
//!
//! Each field's variants are declared in the order of their codes. Accumulators are 0 to 3.

use super::Word;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    Memory(Operation, Operand),
    Io {
        transfer: Transfer,
        ac: u8,
        control: Control,
        device: u8,
    },
    /// The accumulator field has no effect, but is kept so that decoding loses nothing.
    IoSkip {
        test: FlagTest,
        ac: u8,
        device: u8,
    },
    Alc(Alc),
}

/// What a memory reference instruction does at its effective address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Operation {
    Jmp,
    Jsr,
    Isz,
    Dsz,
    Lda(u8),
    Sta(u8),
}

/// How a memory reference instruction forms its address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operand {
    pub indirect: bool,
    pub mode: Mode,
    /// 0 to 255 on page zero; -128 to 127 in the other modes.
    pub displacement: i16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    PageZero,
    Relative,
    Ac2,
    Ac3,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transfer {
    None,
    In(Register),
    Out(Register),
}

/// One of a device's three buffers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Register {
    A,
    B,
    C,
}

/// The S, C or P that may end an input-output mnemonic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    None,
    Start,
    Clear,
    Pulse,
}

/// SKPBN, SKPBZ, SKPDN and SKPDZ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FlagTest {
    BusySet,
    BusyClear,
    DoneSet,
    DoneClear,
}

/// An instruction of the arithmetic and logic class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Alc {
    pub source: u8,
    pub destination: u8,
    pub function: Function,
    pub shift: Shift,
    pub carry: CarryBase,
    /// `#`: test the result, then throw it away.
    pub no_load: bool,
    pub skip: Skip,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Com,
    Neg,
    Mov,
    Inc,
    Adc,
    Sub,
    Add,
    And,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shift {
    None,
    Left,
    Right,
    Swap,
}

/// The carry that goes into the function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CarryBase {
    Current,
    Zero,
    One,
    Complement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Skip {
    Never,
    Skp,
    Szc,
    Snc,
    Szr,
    Snr,
    Sez,
    Sbn,
}

/// Bits `first` to `last` of a word, numbered from the left as in the diagram.
#[inline]
const fn field(word: Word, first: u32, last: u32) -> usize {
    (word.0 as usize >> (15 - last)) & ((1 << (last - first + 1)) - 1)
}

impl Instruction {
    #[inline(always)]
    pub const fn decode(word: Word) -> Self {
        use Operation::*;
        let ac = field(word, 3, 4) as u8;
        match field(word, 0, 2) {
            0 => Self::Memory([Jmp, Jsr, Isz, Dsz][ac as usize], Operand::decode(word)),
            1 => Self::Memory(Lda(ac), Operand::decode(word)),
            2 => Self::Memory(Sta(ac), Operand::decode(word)),
            3 => Self::decode_io(word, ac),
            _ => Self::Alc(Alc::decode(word)),
        }
    }

    #[inline(always)]
    const fn decode_io(word: Word, ac: u8) -> Self {
        use {Control::*, FlagTest::*};
        let device = field(word, 10, 15) as u8;
        let transfer = match field(word, 5, 7) {
            0 => Transfer::None,
            1 => Transfer::In(Register::A),
            2 => Transfer::Out(Register::A),
            3 => Transfer::In(Register::B),
            4 => Transfer::Out(Register::B),
            5 => Transfer::In(Register::C),
            6 => Transfer::Out(Register::C),
            _ => {
                let test = [BusySet, BusyClear, DoneSet, DoneClear][field(word, 8, 9)];
                return Self::IoSkip { test, ac, device };
            }
        };
        Self::Io {
            transfer,
            ac,
            control: [Control::None, Start, Clear, Pulse][field(word, 8, 9)],
            device,
        }
    }
}

impl Operand {
    #[inline(always)]
    const fn decode(word: Word) -> Self {
        let mode = [Mode::PageZero, Mode::Relative, Mode::Ac2, Mode::Ac3][field(word, 6, 7)];
        Self {
            indirect: field(word, 5, 5) == 1,
            mode,
            displacement: match mode {
                Mode::PageZero => word.0 as u8 as i16,
                _ => word.0 as i8 as i16,
            },
        }
    }
}

impl Alc {
    #[inline(always)]
    const fn decode(word: Word) -> Self {
        use {CarryBase::*, Function::*, Skip::*};
        Self {
            source: field(word, 1, 2) as u8,
            destination: field(word, 3, 4) as u8,
            function: [Com, Neg, Mov, Inc, Adc, Sub, Add, And][field(word, 5, 7)],
            shift: [Shift::None, Shift::Left, Shift::Right, Shift::Swap][field(word, 8, 9)],
            carry: [Current, Zero, One, Complement][field(word, 10, 11)],
            no_load: field(word, 12, 12) == 1,
            skip: [Never, Skp, Szc, Snc, Szr, Snr, Sez, Sbn][field(word, 13, 15)],
        }
    }
}
