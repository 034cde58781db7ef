//! An instruction's sixteen bits, divided into its fields.

use crate::nova::{Alc, CarryBase, Control, FlagTest, Instruction, Mode, Operand, Operation};
use crate::nova::{Shift, Skip, Transfer, Word};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BitField {
    pub name: &'static str,
    pub bits: String,
    pub meaning: String,
}

/// A field's name, its width in bits, and what it means in this instruction.
type Layout = Vec<(&'static str, usize, String)>;

/// From bit 0, the highest.
pub fn bit_fields(word: Word) -> Vec<BitField> {
    let layout = match Instruction::decode(word) {
        Instruction::Memory(operation, operand) => memory_reference(operation, operand),
        Instruction::Alc(alc) => arithmetic(alc),
        Instruction::Io {
            transfer,
            ac,
            control,
            device,
        } => {
            let transfer = match transfer {
                Transfer::None => "none".into(),
                Transfer::In(buffer) => format!("in {buffer:?}"),
                Transfer::Out(buffer) => format!("out {buffer:?}"),
            };
            let control = match control {
                Control::None => "none",
                Control::Start => "start",
                Control::Clear => "clear",
                Control::Pulse => "pulse",
            };
            input_output(ac, transfer, ("control", control), device)
        }
        Instruction::IoSkip { test, ac, device } => {
            let test = match test {
                FlagTest::BusySet => "busy",
                FlagTest::BusyClear => "not busy",
                FlagTest::DoneSet => "done",
                FlagTest::DoneClear => "not done",
            };
            input_output(ac, "skip".into(), ("if", test), device)
        }
    };
    let mut bits = format!("{:016b}", word.0);
    let field = |(name, width, meaning)| BitField {
        name,
        bits: bits.drain(..width).collect(),
        meaning,
    };
    layout.into_iter().map(field).collect()
}

fn memory_reference(operation: Operation, operand: Operand) -> Layout {
    let mut layout = match operation {
        Operation::Lda(ac) => vec![("do", 3, "load".into()), ("into", 2, format!("AC{ac}"))],
        Operation::Sta(ac) => vec![("do", 3, "store".into()), ("from", 2, format!("AC{ac}"))],
        Operation::Jmp => vec![("do", 5, "jump".into())],
        Operation::Jsr => vec![("do", 5, "call".into())],
        Operation::Isz => vec![("do", 5, "add 1".into())],
        Operation::Dsz => vec![("do", 5, "subtract 1".into())],
    };
    let base = match operand.mode {
        Mode::PageZero => "address 0",
        Mode::Relative => "here",
        Mode::Ac2 => "AC2",
        Mode::Ac3 => "AC3",
    };
    let sign = if operand.displacement < 0 { '-' } else { '+' };
    layout.extend([
        (
            "indirect",
            1,
            if operand.indirect { "yes: @" } else { "no" }.into(),
        ),
        ("count from", 2, base.into()),
        (
            "displacement",
            8,
            format!("{sign}{:o}", operand.displacement.unsigned_abs()),
        ),
    ]);
    layout
}

fn arithmetic(alc: Alc) -> Layout {
    let shift = match alc.shift {
        Shift::None => "no",
        Shift::Left => "left",
        Shift::Right => "right",
        Shift::Swap => "swap",
    };
    let carry = match alc.carry {
        CarryBase::Current => "keep",
        CarryBase::Zero => "0",
        CarryBase::One => "1",
        CarryBase::Complement => "flip",
    };
    let skip = match alc.skip {
        Skip::Never => "never".into(),
        skip => format!("{skip:?}").to_uppercase(),
    };
    vec![
        ("kind", 1, "calc.".into()),
        ("from", 2, format!("AC{}", alc.source)),
        ("to", 2, format!("AC{}", alc.destination)),
        ("do", 3, format!("{:?}", alc.function).to_uppercase()),
        ("shift", 2, shift.into()),
        ("carry", 2, carry.into()),
        ("load", 1, if alc.no_load { "no: #" } else { "yes" }.into()),
        ("skip", 3, skip),
    ]
}

fn input_output(ac: u8, transfer: String, control: (&'static str, &str), device: u8) -> Layout {
    vec![
        ("kind", 3, "I/O".into()),
        ("with", 2, format!("AC{ac}")),
        ("transfer", 3, transfer),
        (control.0, 2, control.1.into()),
        ("device", 6, format!("{device:o}")),
    ]
}
