//! What an instruction would do if it ran now. It is run on a copy of the machine, so what is said
//! cannot differ from what the processor does.

use crate::debug::Debugger;
use crate::nova::{Address, Alc, Control, Cycle, CycleKind, FlagTest, Function, Host, Instruction};
use crate::nova::{
    CPU, MemoryKind, Nova, Operation, Register, Shift, Signal, Skip, Transfer, Word,
};

/// More cycles than this are an indirect chain, which is not followed to its end.
const MOST_CYCLES: usize = 6;

/// An instruction that has been run on a copy.
struct Trial<'a> {
    debugger: &'a Debugger,
    after: Nova,
    cycles: Vec<Cycle>,
}

struct Unwatched;

impl Host for Unwatched {}

/// Of an instruction that is part done, it tells the rest.
pub fn effect(debugger: &Debugger, address: Address) -> String {
    let (cpu, word) = (&debugger.nova().cpu, debugger.nova().peek(address));
    let (opening, is_begun) = match (
        cpu.instruction_address() == address,
        cpu.between_instructions(),
    ) {
        (true, false) => ("It is part done, and goes on:", true),
        (true, true) => ("It runs next:", false),
        (false, _) => ("If it ran now:", false),
    };
    let trial = Trial::run(debugger, (!is_begun).then_some(address));
    let mut sentences = vec![opening.to_owned()];
    sentences.extend(
        trial
            .cycles
            .iter()
            .filter_map(|cycle| trial.indirection(cycle)),
    );
    sentences.push(match Instruction::decode(word) {
        _ if !trial.after.cpu.between_instructions() => "The chain goes on.".into(),
        _ if is_begun && trial.cycles[0].kind == CycleKind::Skip => {
            "It skips the next instruction.".into()
        }
        Instruction::Memory(operation, _) => trial.memory_reference(operation),
        Instruction::Alc(alc) => trial.arithmetic(alc),
        Instruction::Io {
            transfer,
            ac,
            control,
            device,
        } => trial.input_output(transfer, ac.into(), control, device),
        Instruction::IoSkip { test, device, .. } => trial.flag_test(test, device, address),
    });
    sentences.join(" ")
}

impl<'a> Trial<'a> {
    fn run(debugger: &'a Debugger, from: Option<Address>) -> Self {
        let mut after = Nova::clone(debugger.nova());
        if let Some(address) = from {
            after.set_pc(address);
        }
        let mut cycles = Vec::new();
        while cycles.is_empty() || cycles.len() < MOST_CYCLES && !after.cpu.between_instructions() {
            // An interrupt must not come first.
            after.cpu.ion &= after.next_cycle() != CycleKind::Interrupt;
            let cycle = after.cycle_with(&mut Unwatched);
            cycles.extend(Some(cycle).filter(|it| it.kind != CycleKind::DataChannel));
        }
        Self {
            debugger,
            after,
            cycles,
        }
    }

    fn named(&self, address: Address) -> String {
        match self.debugger.inspect().code_line(address).label {
            Some(label) => format!("{address} ({label})"),
            None => address.to_string(),
        }
    }

    fn indirection(&self, cycle: &Cycle) -> Option<String> {
        let read = cycle.read.filter(|_| cycle.kind == CycleKind::Defer)?;
        let pointer = self.named(cycle.address);
        let onward = if read.top_bit() {
            ", and its bit 0 asks for another @"
        } else {
            ""
        };
        Some(match cycle.written {
            Some(stepped) => {
                let way = if stepped.0 == read.0.wrapping_add(1) {
                    "up"
                } else {
                    "down"
                };
                format!(
                    "The @ counts {pointer} {way} by one, so it points at {}{onward}.",
                    stepped.address()
                )
            }
            None => format!(
                "The @ reads {pointer}, which points at {}{onward}.",
                read.address()
            ),
        })
    }

    fn memory_reference(&self, operation: Operation) -> String {
        let (before, after) = (self.debugger.nova(), &self.after);
        let execute = self
            .cycles
            .iter()
            .find(|cycle| cycle.kind == CycleKind::Execute);
        let (address, written) =
            execute.map_or((after.cpu.pc, None), |it| (it.address, it.written));
        let (place, written) = (self.named(address), written.unwrap_or_default());
        let lost = match before.memory.kind(address) {
            MemoryKind::Core => "",
            _ => " There is no core there, so memory does not change.",
        };
        match operation {
            Operation::Jmp => format!("It jumps: PC becomes {place}."),
            Operation::Jsr => format!(
                "It calls: PC becomes {place}, and AC3 gets the way back, {}.",
                after.cpu.ac[3].address()
            ),
            Operation::Lda(ac) => {
                format!(
                    "It loads AC{ac} with {}, from {place}.",
                    after.cpu.ac[usize::from(ac)]
                )
            }
            Operation::Sta(ac) => format!("It stores AC{ac}, {written}, at {place}.{lost}"),
            Operation::Isz | Operation::Dsz => format!(
                "It counts {place} {} from {} to {written}.{lost} {}",
                if operation == Operation::Isz {
                    "up"
                } else {
                    "down"
                },
                before.peek(address),
                skipping("that is zero", written == Word(0))
            ),
        }
    }

    fn arithmetic(&self, alc: Alc) -> String {
        let cpu = &self.debugger.nova().cpu;
        let [from, to] = [alc.source, alc.destination].map(|ac| cpu.ac[usize::from(ac)]);
        let outcome = alc.evaluate(from, to, cpu.carry);
        let source = format!("AC{} ({from})", alc.source);
        let destination = format!("AC{} ({to})", alc.destination);
        let sum = match alc.function {
            Function::Com => format!("flips every bit of {source}"),
            Function::Neg => format!("negates {source}"),
            Function::Mov => format!("takes {source}"),
            Function::Inc => format!("adds one to {source}"),
            Function::Adc => format!("adds the flipped bits of {source} to {destination}"),
            Function::Sub => format!("subtracts {source} from {destination}"),
            Function::Add => format!("adds {source} to {destination}"),
            Function::And => format!("keeps the bits that {source} and {destination} share"),
        };
        let shift = match alc.shift {
            Shift::None => "",
            Shift::Left => ", and rotates that left through the carry",
            Shift::Right => ", and rotates that right through the carry",
            Shift::Swap => ", and swaps its two bytes",
        };
        let (result, carry) = (outcome.result, u8::from(outcome.carry));
        let kept = match alc.no_load {
            true => format!("That gives {result} and a carry of {carry}, which # throws away."),
            false => format!(
                "AC{} becomes {result}, and the carry {carry}.",
                alc.destination
            ),
        };
        let condition = match alc.skip {
            Skip::Never => return format!("It {sum}{shift}. {kept}"),
            Skip::Skp => return format!("It {sum}{shift}. {kept} It skips the next instruction."),
            Skip::Szc => "the carry is 0",
            Skip::Snc => "the carry is 1",
            Skip::Szr => "the result is zero",
            Skip::Snr => "the result is not zero",
            Skip::Sez => "the carry or the result is zero",
            Skip::Sbn => "neither the carry nor the result is zero",
        };
        format!(
            "It {sum}{shift}. {kept} {}",
            skipping(condition, outcome.skips)
        )
    }

    fn input_output(&self, transfer: Transfer, ac: usize, control: Control, device: u8) -> String {
        let (before, after) = (&self.debugger.nova().cpu, &self.after.cpu);
        let changed = (0..4).filter(|&ac| before.ac[ac] != after.ac[ac]);
        let changes =
            String::from_iter(changed.map(|ac| format!(" AC{ac} becomes {}.", after.ac[ac])));
        if self
            .cycles
            .iter()
            .any(|cycle| cycle.signal == Some(Signal::Halt))
        {
            return "It halts the machine.".into();
        }
        let work = match (device, transfer) {
            (1, _)
                if self.after.equipment().multiply_divide
                    && transfer == Transfer::Out(Register::C) =>
            {
                return format!("It multiplies or divides, using AC0, AC1 and AC2.{changes}");
            }
            (CPU, Transfer::In(Register::A)) => "It reads the panel's switches.".into(),
            (CPU, Transfer::In(Register::B)) => "It asks which device is interrupting.".into(),
            (CPU, Transfer::In(Register::C)) => "It resets every device.".into(),
            (CPU, Transfer::Out(Register::B)) => {
                format!(
                    "It sets the mask of interrupts from AC{ac} ({}).",
                    before.ac[ac]
                )
            }
            (CPU, _) | (_, Transfer::None) => "It moves no data.".into(),
            (_, Transfer::In(buffer)) => {
                format!("It reads buffer {buffer:?} of device {device:o}.")
            }
            (_, Transfer::Out(buffer)) => format!(
                "It sends AC{ac} ({}) to buffer {buffer:?} of device {device:o}.",
                before.ac[ac]
            ),
        };
        let control = match (device, control) {
            (_, Control::None) | (CPU, Control::Pulse) => "",
            (CPU, Control::Start) => " It turns interrupts on.",
            (CPU, Control::Clear) => " It turns interrupts off.",
            (_, Control::Start) => " It starts the device: Busy is set, and Done cleared.",
            (_, Control::Clear) => " It clears the device's Busy and Done.",
            (_, Control::Pulse) => " It sends the device its special pulse.",
        };
        format!("{work}{changes}{control}")
    }

    fn flag_test(&self, test: FlagTest, device: u8, address: Address) -> String {
        let condition = match (device, test) {
            (CPU, FlagTest::BusySet) => "interrupts are on".into(),
            (CPU, FlagTest::BusyClear) => "interrupts are off".into(),
            (CPU, FlagTest::DoneSet) => "the power has failed".into(),
            (CPU, FlagTest::DoneClear) => "the power is good".into(),
            (_, FlagTest::BusySet) => format!("device {device:o} is busy"),
            (_, FlagTest::BusyClear) => format!("device {device:o} is not busy"),
            (_, FlagTest::DoneSet) => format!("device {device:o} is done"),
            (_, FlagTest::DoneClear) => format!("device {device:o} is not done"),
        };
        skipping(&condition, self.after.cpu.pc == address.offset(2))
    }
}

fn skipping(condition: &str, skips: bool) -> String {
    let verdict = if skips {
        "so it skips"
    } else {
        "so it does not"
    };
    format!("It skips the next instruction if {condition}, {verdict}.")
}
