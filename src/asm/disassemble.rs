//! From a word back to a statement that assembles to it.

use super::instruction::signed;
use super::mnemonics::{
    CARRIES, DEVICES, FLAG_TESTS, FUNCTIONS, Form, PULSES, SHIFTS, SKIPS, SPECIAL, TRANSFERS,
};
use super::pass::PAGE_ZERO;
use super::{SymbolKind, Symbols};
use crate::nova::{Address, Alc, Instruction, Mode, Operand, Operation, Skip, Transfer, Word};

/// A target with no name is shown as `.+3` if it is this near, and otherwise as its address.
const NEAR: i16 = 7;
const ACCUMULATOR_BITS: u16 = 0o014_000;

/// The instruction `word`, as it would be written at `address`. A skip or an NIO with bits in its
/// unused accumulator field has no mnemonic, and is shown as a number.
pub fn disassemble(word: Word, address: Address, symbols: &Symbols) -> String {
    match Instruction::decode(word) {
        Instruction::Memory(operation, operand) => {
            let operand = memory_operand(operand, address, symbols);
            match operation {
                Operation::Jmp => format!("JMP {operand}"),
                Operation::Jsr => format!("JSR {operand}"),
                Operation::Isz => format!("ISZ {operand}"),
                Operation::Dsz => format!("DSZ {operand}"),
                Operation::Lda(ac) => format!("LDA {ac},{operand}"),
                Operation::Sta(ac) => format!("STA {ac},{operand}"),
            }
        }
        Instruction::Io {
            transfer,
            ac,
            control,
            device,
        } => special(word, ac).unwrap_or_else(|| {
            let (pulse, device) = (PULSES[control as usize], device_name(device, symbols));
            let name = TRANSFERS[match transfer {
                Transfer::None if ac == 0 => return format!("NIO{pulse} {device}"),
                Transfer::None => return word.to_string(),
                Transfer::In(register) => 1 + 2 * register as usize,
                Transfer::Out(register) => 2 + 2 * register as usize,
            }];
            format!("{name}{pulse} {ac},{device}")
        }),
        Instruction::IoSkip {
            test,
            ac: 0,
            device,
        } => {
            format!(
                "{} {}",
                FLAG_TESTS[test as usize],
                device_name(device, symbols)
            )
        }
        Instruction::IoSkip { .. } => word.to_string(),
        Instruction::Alc(alc) => arithmetic(alc),
    }
}

fn memory_operand(operand: Operand, address: Address, symbols: &Symbols) -> String {
    let Operand {
        indirect,
        mode,
        displacement,
    } = operand;
    let distance = signed(displacement as u16);
    let target = address.get().wrapping_add_signed(displacement);
    let name = |target: u16| symbols.name_at(target.into()).map(str::to_owned);
    let place = match mode {
        Mode::PageZero => name(displacement as u16).unwrap_or(distance),
        // The assembler would reach page zero directly, and does not wrap round memory.
        Mode::Relative if (PAGE_ZERO..Address::COUNT as u16).contains(&target) => name(target)
            .unwrap_or_else(|| match displacement {
                0 => ".".to_owned(),
                1..=NEAR => format!(".+{distance}"),
                _ if displacement.abs() <= NEAR => format!(".{distance}"),
                _ => format!("{target:o}"),
            }),
        _ => format!("{distance},{}", mode as u8),
    };
    if indirect { format!("@{place}") } else { place }
}

fn special(word: Word, ac: u8) -> Option<String> {
    SPECIAL.iter().find_map(|&(name, bits, form)| match form {
        Form::Accumulator => (word.0 & !ACCUMULATOR_BITS == bits).then(|| format!("{name} {ac}")),
        _ => (word.0 == bits).then(|| name.to_owned()),
    })
}

/// The device's name, unless the program has given that name another value.
fn device_name(device: u8, symbols: &Symbols) -> String {
    let code = Word(device.into());
    let is_free = |name| {
        symbols
            .get(name)
            .is_none_or(|own| own.value == code || own.kind == SymbolKind::Label)
    };
    match DEVICES
        .iter()
        .find(|&&(name, bits)| bits == code.0 && is_free(name))
    {
        Some(&(name, _)) => name.to_owned(),
        None => format!("{device:o}"),
    }
}

fn arithmetic(alc: Alc) -> String {
    let mut text = format!(
        "{}{}{}{} {},{}",
        FUNCTIONS[alc.function as usize],
        CARRIES[alc.carry as usize],
        SHIFTS[alc.shift as usize],
        if alc.no_load { "#" } else { "" },
        alc.source,
        alc.destination,
    );
    if alc.skip != Skip::Never {
        text.push(',');
        text.push_str(SKIPS[alc.skip as usize]);
    }
    text
}
