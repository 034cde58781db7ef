//! Explains a PROGRAM LOAD that cannot work. The hardware itself would only wait or run wild.

use super::Machine;
use crate::files::Diagnostic;
use crate::nova::{
    Address, CPU, DeviceId, DeviceUnit, Instruction, MediumKind, Mode, Nova, Operation, Register,
    Sector, Transfer, Word,
};

/// Where the bootstrap waits for a disk's first sector: that sector's last word.
const ENTRY: usize = 0o377;
/// Data that is read in the wrong byte order seldom looks like more I/O instructions than this.
const CHANCE_MATCHES: usize = 3;

impl Machine {
    /// Fails if PROGRAM LOAD has just been pressed, and the switches name nothing that can be
    /// booted. Ask before running, and after attaching the media.
    pub fn check_boot(&self) -> Result<(), Diagnostic> {
        let nova = &*self.nova;
        if !is_about_to_boot(nova) {
            return Ok(());
        }
        let code = (nova.switches.0 & 0o77) as u8;
        let Some(device) = nova.equipment().device_at(code) else {
            let name = &self.description.name;
            let cause = format!("cannot boot from device {code:o}: {}", absence(name, code));
            return Err(Diagnostic::new(cause).with_help(choices(nova)));
        };
        let spec = device.spec();
        let noun = spec.medium.as_ref().map_or(spec.name, |medium| medium.noun);
        let error = |cause: &str| {
            Diagnostic::new(format!(
                "cannot boot from the {noun}, device {code:o}: {cause}"
            ))
        };
        let mount = || {
            let (flag, name) = (DeviceUnit::from(device).medium().flag, spec.name);
            format!("give it a file with {flag}, or with the monitor's `attach {name}`")
        };
        match boot_switches(nova, device) {
            None => return Err(error("it has no input").with_help(choices(nova))),
            Some(wanted) if wanted.top_bit() != nova.switches.top_bit() => {
                let way = if wanted.top_bit() { "up" } else { "down" };
                let help = format!("set the switches to {:o}", wanted.0);
                return Err(error(&format!("switch 0 must be {way}")).with_help(help));
            }
            Some(_) => {}
        }
        match spec.medium.as_ref().map(|medium| medium.kind) {
            Some(MediumKind::Tape) => {
                let cause = match nova.tape(device) {
                    None => "it is empty",
                    Some(tape) if tape.rest().iter().any(|&byte| byte != 0) => return Ok(()),
                    Some(tape) if tape.position == 0 => "the tape is blank",
                    Some(_) => "the tape has run out",
                };
                // Scripts know this first line from any program that runs out of tape.
                let waits = format!("the program waits for the {noun}, and there is no more tape");
                Err(Diagnostic::new(waits)
                    .with_note(error(cause))
                    .with_help(mount()))
            }
            Some(MediumKind::Image) => match nova.image(device.into()).map(|it| it.sector(0)) {
                None => Err(error("it is empty").with_help(mount())),
                Some(block) if block.iter().all(|word| word.0 == 0) => {
                    Err(error("its first sector is blank"))
                }
                Some(block) if looks_swapped(&block) => {
                    let cause = "its first sector is no boot block, but looks like one in the other byte order";
                    Err(error(cause).with_help(byte_order_help(nova, device)))
                }
                Some(_) => Ok(()),
            },
            _ => Ok(()),
        }
    }
}

/// A bootstrap of the user's own may ignore the switches, and then nothing is known of its device.
fn is_about_to_boot(nova: &Nova) -> bool {
    let in_memory = |(&word, address)| nova.peek(Address::new(address)) == word;
    let is_reads = |&word: &Word| {
        matches!(Instruction::decode(word), Instruction::Io { transfer, device, .. }
            if device == CPU && transfer == Transfer::In(Register::A))
    };
    nova.cpu.running
        && nova.cpu.pc.get() == 0
        && nova.bootstrap.iter().zip(0..).all(in_memory)
        && nova.bootstrap.iter().any(is_reads)
}

fn absence(machine: &str, code: u8) -> String {
    let usual = (DeviceId::ALL.into_iter()).find(|id| id.spec().code == code);
    let medium = usual.and_then(|id| id.spec().medium.as_ref());
    let noun = medium.map_or("device", |medium| medium.noun);
    format!("the machine `{machine}` has no {noun} at that code")
}

/// The switches that boot from a device, if any do. Switch 0 is up for the data channel.
fn boot_switches(nova: &Nova, device: DeviceId) -> Option<Word> {
    let code = u16::from(nova.equipment().code(device)?);
    match device.spec().medium.as_ref().map(|medium| medium.kind) {
        Some(MediumKind::Image) => Some(Word(0o100_000 | code)),
        Some(MediumKind::Tape) => Some(Word(code)),
        _ => (device == DeviceId::Keyboard).then_some(Word(code)),
    }
}

fn choices(nova: &Nova) -> String {
    let choice = |id: DeviceId| {
        let switches = boot_switches(nova, id)?.0;
        Some(format!("{switches:o} for the {}", id.spec().name))
    };
    let choices = Vec::from_iter(nova.equipment().devices().filter_map(choice));
    format!("the switches can be {}", choices.join(", "))
}

fn byte_order_help(nova: &Nova, device: DeviceId) -> String {
    let swap = "`dd conv=swab` makes a copy of the file in the other order";
    match (device, nova.image_formats(device).first()) {
        (DeviceId::Pack, Some(format)) => format!(
            "`rc3600` reads big-endian packs and `bare` little-endian ones; in a machine file, write \
             `settings: (pack: (byte_order: {}))`; or {swap}",
            format.byte_order.other().key()
        ),
        _ => swap.into(),
    }
}

/// Whether a boot block makes better sense with the two bytes of each word exchanged.
fn looks_swapped(block: &Sector) -> bool {
    let swapped = block.map(|word| Word(word.0.swap_bytes()));
    match (jumps_in(block[ENTRY]), jumps_in(swapped[ENTRY])) {
        (_, false) => false,
        (false, true) => io_instructions(&swapped) >= io_instructions(block),
        (true, true) => io_instructions(&swapped) > 2 * io_instructions(block) + CHANCE_MATCHES,
    }
}

/// Whether a block's last word jumps back into the block, as it must: the next has not arrived.
fn jumps_in(entry: Word) -> bool {
    let Instruction::Memory(Operation::Jmp | Operation::Jsr, operand) = Instruction::decode(entry)
    else {
        return false;
    };
    match operand.mode {
        Mode::PageZero => operand.displacement != ENTRY as i16,
        Mode::Relative => operand.displacement < 0,
        Mode::Ac2 | Mode::Ac3 => false,
    }
}

/// How many words are orders to the processor or to a device that we know.
fn io_instructions(block: &Sector) -> usize {
    // A second controller's code is the first's plus 40.
    let known = |code| code == CPU || DeviceId::ALL.iter().any(|id| id.spec().code == code % 0o40);
    let is_order = |word: &&Word| match Instruction::decode(**word) {
        Instruction::Io { device, .. } | Instruction::IoSkip { device, .. } => known(device),
        _ => false,
    };
    block.iter().filter(is_order).count()
}
