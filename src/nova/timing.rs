//! What each instruction costs on one model of Nova. The tables are in `machines/timing/`.

use super::{Alc, Control, Function, Mode, Nanos, Operation, Transfer};
use serde::{Deserialize, Serialize};

/// Whole instruction times, and the extras (`plus_...`) that add to them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Timing {
    pub lda: Nanos,
    pub sta: Nanos,
    pub isz_dsz: Nanos,
    pub plus_isz_dsz_skip: Nanos,
    /// A JMP is a fetch and nothing more, so this is also the length of a fetch cycle.
    pub jmp: Nanos,
    pub jsr: Nanos,
    pub plus_indirect: Nanos,
    pub plus_base_register: Nanos,
    pub plus_auto_index: Nanos,
    pub com_neg_mov_inc: Nanos,
    pub adc_sub_add_and: Nanos,
    pub plus_alc_skip: Nanos,
    /// Whether an ALC, ISZ or DSZ skips by fetching the next word, in a cycle of its own.
    pub skip_fetches: bool,
    pub input: Nanos,
    pub output: Nanos,
    pub nio: Nanos,
    pub plus_control: Nanos,
    pub io_skip: Nanos,
    pub plus_io_skip: Nanos,
    /// Includes the defer cycle through location 1.
    pub interrupt: Nanos,
    pub channel_in: Nanos,
    pub channel_out: Nanos,
    pub multiply: Nanos,
    pub divide: Nanos,
}

impl Timing {
    /// A memory reference instruction with no indirection and no skip.
    pub fn memory_reference(&self, operation: Operation) -> Nanos {
        match operation {
            Operation::Jmp => self.jmp,
            Operation::Jsr => self.jsr,
            Operation::Isz | Operation::Dsz => self.isz_dsz,
            Operation::Lda(_) => self.lda,
            Operation::Sta(_) => self.sta,
        }
    }

    /// The extra for an address mode.
    pub fn indexing(&self, mode: Mode) -> Nanos {
        match mode {
            Mode::PageZero | Mode::Relative => Nanos(0),
            Mode::Ac2 | Mode::Ac3 => self.plus_base_register,
        }
    }

    /// An ALC instruction that does not skip.
    pub fn alc(&self, alc: Alc) -> Nanos {
        match alc.function {
            Function::Com | Function::Neg | Function::Mov | Function::Inc => self.com_neg_mov_inc,
            Function::Adc | Function::Sub | Function::Add | Function::And => self.adc_sub_add_and,
        }
    }

    /// An input-output instruction other than a skip.
    pub fn io(&self, transfer: Transfer, control: Control) -> Nanos {
        let time = match transfer {
            Transfer::None => self.nio,
            Transfer::In(_) => self.input,
            Transfer::Out(_) => self.output,
        };
        match control {
            Control::None => time,
            _ => time + self.plus_control,
        }
    }

    /// Checks that every instruction can be divided into cycles, and that time always advances.
    /// An error is the faulty field and the cause.
    pub fn check(&self) -> Result<(), (&'static str, String)> {
        let nothing = ("1 ns", Nanos(1));
        let fetch = ("`jmp`, which is one fetch", self.jmp);
        let defer = ("`plus_indirect`, which it includes", self.plus_indirect);
        let floors = [
            ("jmp", self.jmp, nothing),
            ("jsr", self.jsr, nothing),
            ("plus_indirect", self.plus_indirect, nothing),
            ("com_neg_mov_inc", self.com_neg_mov_inc, nothing),
            ("adc_sub_add_and", self.adc_sub_add_and, nothing),
            ("channel_in", self.channel_in, nothing),
            ("channel_out", self.channel_out, nothing),
            ("lda", self.lda, fetch),
            ("sta", self.sta, fetch),
            ("isz_dsz", self.isz_dsz, fetch),
            ("input", self.input, fetch),
            ("output", self.output, fetch),
            ("nio", self.nio, fetch),
            ("io_skip", self.io_skip, fetch),
            ("multiply", self.multiply, fetch),
            ("divide", self.divide, fetch),
            ("interrupt", self.interrupt, defer),
        ];
        let extras = [
            ("plus_isz_dsz_skip", self.plus_isz_dsz_skip),
            ("plus_base_register", self.plus_base_register),
            ("plus_auto_index", self.plus_auto_index),
            ("plus_alc_skip", self.plus_alc_skip),
            ("plus_control", self.plus_control),
            ("plus_io_skip", self.plus_io_skip),
        ]
        .map(|(name, time)| (name, time, ("", Nanos(0))));
        for (name, time, (floor_name, floor)) in floors.into_iter().chain(extras) {
            if time < floor {
                return Err((name, format!("`{name}` is less than {floor_name}")));
            }
            if time > Nanos(1_000_000) {
                return Err((name, format!("`{name}` is more than a millisecond")));
            }
        }
        Ok(())
    }
}
