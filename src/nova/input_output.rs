//! The execute cycle of an input-output instruction. Device code 77 is the processor itself:
//!
//! ```text
//! DIA  READS   read the switches        S  INTEN   interrupts on, after one more instruction
//! DIB  INTA    who is interrupting?     C  INTDS   interrupts off
//! DOB  MSKO    set the priority mask
//! DIC  IORST   reset every device       Busy is ION. Done is power failure, which never comes.
//! DOC  HALT
//! ```

use super::devices::multiply_divide::{self, DIV, MUL};
use super::{
    Control, Cycle, CycleKind, FlagTest, Flags, Host, Instruction, Nanos, Nova, Register, Signal,
    Transfer, Word,
};

/// The processor's own device code.
pub const CPU: u8 = 0o77;

impl Nova {
    pub(super) fn input_output(&mut self, word: Word, host: &mut dyn Host) -> Cycle {
        let mut cycle = Cycle::new(CycleKind::Execute, self.cpu.pc.offset(-1), Nanos(0));
        let has_multiply_divide = self.bus.equipment.multiply_divide;
        let instruction = Instruction::decode(word);
        match instruction {
            _ if word == MUL && has_multiply_divide => {
                multiply_divide::multiply(&mut self.cpu);
                cycle.time = self.timing.multiply - self.timing.jmp;
            }
            _ if word == DIV && has_multiply_divide => {
                multiply_divide::divide(&mut self.cpu);
                cycle.time = self.timing.divide - self.timing.jmp;
            }
            Instruction::Io {
                transfer,
                ac,
                control,
                device,
            } => {
                cycle.time = self.timing.io(transfer, control) - self.timing.jmp;
                // A device gets its command as the instruction ends.
                let end = self.now() + cycle.time;
                if device == CPU {
                    cycle.signal = self.command_processor(transfer, ac, control, end);
                } else {
                    let ac = self.cpu.accumulator(ac);
                    self.bus.command(device, transfer, ac, control, end);
                }
            }
            Instruction::IoSkip { test, device, .. } => self.test_flag(&mut cycle, test, device),
            Instruction::Memory(..) | Instruction::Alc(_) => {}
        }
        self.finish_instruction();
        let end = self.now() + cycle.time;
        cycle.signal = cycle.signal.or(host.on_io(self, instruction, end));
        cycle
    }

    fn command_processor(
        &mut self,
        transfer: Transfer,
        ac: u8,
        control: Control,
        now: Nanos,
    ) -> Option<Signal> {
        let mut signal = None;
        let ac = self.cpu.accumulator(ac);
        match transfer {
            Transfer::In(Register::A) => *ac = self.switches,
            Transfer::In(Register::B) => *ac = self.bus.acknowledge(),
            Transfer::Out(Register::B) => self.bus.set_mask(*ac),
            Transfer::In(Register::C) => self.bus.reset(now),
            Transfer::Out(Register::C) => {
                self.cpu.running = false;
                self.finish_output();
                signal = Some(Signal::Halt);
            }
            Transfer::Out(Register::A) | Transfer::None => {}
        }
        match control {
            Control::Start => (self.cpu.ion, self.cpu.interrupt_delayed) = (true, true),
            Control::Clear => self.cpu.ion = false,
            Control::Pulse | Control::None => {}
        }
        signal
    }

    fn test_flag(&mut self, cycle: &mut Cycle, test: FlagTest, device: u8) {
        let flags = match device {
            CPU => Flags {
                busy: self.cpu.ion,
                done: false,
            },
            _ => self.bus.sense(device),
        };
        let skips = match test {
            FlagTest::BusySet => flags.busy,
            FlagTest::BusyClear => !flags.busy,
            FlagTest::DoneSet => flags.done,
            FlagTest::DoneClear => !flags.done,
        };
        cycle.time = self.timing.io_skip - self.timing.jmp;
        if skips {
            self.cpu.pc = self.cpu.pc.offset(1);
            cycle.time += self.timing.plus_io_skip;
        }
    }
}
