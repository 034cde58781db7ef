//! The hardware. Nothing here reads the host's clock or touches a file.
//!
//! A [`Nova`] is plain data: a copy of it, run with the same inputs, does the same things at the
//! same emulated times. Drive it with [`Nova::cycle_with`] or [`Nova::run_with`], in any mixture,
//! and collect what it has printed, punched and written with [`Nova::take_output`].
//!
//! ```text
//! units, memory, timing          words, addresses and time; core and ROM; what instructions cost
//! instruction, alu, cpu          decoding, arithmetic and the registers
//! execute, input_output          the reference core, a memory cycle at a time
//! fast/, core_choice, run        the fast core, and running either core to a limit or a trap
//! bus, devices/, media           the peripherals, and what is mounted in them
//! host                           how outside code follows the I/O and acts at an exact time
//! panel, saved, tape, paper      the front panel, snapshots, binary tapes and printed text
//! ```

mod alu;
mod bus;
mod core_choice;
mod cpu;
mod devices;
mod execute;
mod fast;
mod host;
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
pub use devices::disk::{FORMAT as DISK_FORMAT, MAX_PLATTERS, SECTORS_PER_PLATTER};
pub use devices::{
    DeviceId, DeviceOption, DeviceSettings, DeviceUnit, DiskImage, Equipment, Flags, ImageFormat,
    Mains, MediumKind, Position, Printed, SECTOR_WORDS, Sector, Tape, Terminal,
};
pub use host::Host;
pub use input_output::CPU;
pub use instruction::{
    Alc, CarryBase, Control, FlagTest, Function, Instruction, Mode, Operand, Operation, Register,
    Shift, Skip, Transfer,
};
pub use memory::{Memory, MemoryKind};
pub use panel::Bootstrap;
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
    pub bootstrap: Bootstrap,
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
            bootstrap: Bootstrap::default(),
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
