//! The hardware. Nothing here reads the host's clock or touches a file.
//!
//! A [`Nova`] is plain data: a copy of it, run with the same inputs, does the same things at the
//! same emulated times. Drive it with [`Nova::cycle`] or [`Nova::run`], in any
//! mixture, and collect what it has printed, punched and written with [`Nova::take_output`].

mod alu;
mod bootstrap;
mod bus;
mod core_choice;
mod cpu;
mod devices;
mod events;
mod execute;
mod fast;
mod input_output;
mod instruction;
mod media;
mod memory;
mod panel;
mod paper;
mod run;
mod saved;
pub mod tape;
mod timing;
mod units;

pub use core_choice::Core;
pub use cpu::{Counts, Cpu, Cycle, CycleKind, Signal};
pub use devices::disk::{DiskImage, MAX_PLATTERS, SECTOR_WORDS, SECTORS_PER_PLATTER, Sector};
pub use devices::keyboard::BREAK_KEYS;
pub use devices::{DeviceId, Equipment, Flags, Mains, Output, Printed, Terminal};
pub use instruction::{
    Alc, CarryBase, Control, FlagTest, Function, Instruction, Mode, Operand, Operation, Register,
    Shift, Skip, Transfer,
};
pub use memory::{Memory, MemoryKind};
pub use paper::{paper_character, paper_text};
pub use run::{AddressSet, Limits, Stop, Traps};
pub use saved::SavedNova;
pub use timing::Timing;
pub use units::{Address, Nanos, Word};

use bus::Bus;
use core_choice::CoreChoice;

/// A whole computer: processor, memory, devices and clock.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nova {
    pub cpu: Cpu,
    pub memory: Memory,
    /// The front panel's sixteen data toggles.
    pub switches: Word,
    counts: Counts,
    timing: Timing,
    bus: Bus,
    choice: CoreChoice,
}

impl Nova {
    /// A machine just switched on: stopped, with everything clear.
    pub fn new(timing: Timing, memory: Memory, equipment: Equipment) -> Self {
        Self {
            cpu: Cpu::default(),
            memory,
            switches: Word(0),
            counts: Counts::default(),
            timing,
            bus: Bus::new(equipment),
            choice: CoreChoice::default(),
        }
    }

    pub fn counts(&self) -> Counts {
        self.counts
    }

    /// Emulated time since power-on. It stands still while the processor does.
    pub fn now(&self) -> Nanos {
        self.counts.nanoseconds
    }

    pub fn equipment(&self) -> &Equipment {
        &self.bus.equipment
    }

    /// Looks at a word without taking a cycle or auto-indexing.
    pub fn peek(&self, address: Address) -> Word {
        self.memory.read(address)
    }
}
