//! The front panel's switches. MEMORY STEP is [`Nova::cycle_with`], and INST STEP is a few of those.
//!
//! As on the real panel, PC holds the address for EXAMINE and DEPOSIT. Those that show a word in
//! the data lamps return it.

use super::cpu::Phase;
use super::{Address, Host, Nova, Word};

/// The words that PROGRAM LOAD puts at address 0.
pub type Bootstrap = [Word; 32];

impl Nova {
    /// Sets PC, abandoning any instruction in progress.
    pub fn set_pc(&mut self, address: Address) {
        self.cpu.pc = address;
        self.cpu.phase = Phase::Between;
    }

    /// RESET: stops at once, even in an endless indirect chain, and clears ION and every device.
    pub fn reset(&mut self) {
        self.set_pc(self.cpu.instruction_address());
        self.cpu.running = false;
        self.cpu.ion = false;
        self.finish_output();
        self.bus.reset(self.now());
    }

    /// STOP: finishes the instruction in progress, if it has an end.
    pub fn stop_with(&mut self, host: &mut dyn Host) {
        while !self.at_boundary() {
            self.cycle_with(host);
        }
        self.cpu.running = false;
        self.finish_output();
    }

    /// START, with this address in the switches.
    pub fn start(&mut self, address: Address) {
        self.set_pc(address);
        self.resume();
    }

    /// CONTINUE.
    pub fn resume(&mut self) {
        self.cpu.running = true;
    }

    /// EXAMINE the address in the switches.
    pub fn examine(&mut self) -> Word {
        self.set_pc(self.switches.address());
        self.peek(self.cpu.pc)
    }

    pub fn examine_next(&mut self) -> Word {
        self.set_pc(self.cpu.pc.offset(1));
        self.peek(self.cpu.pc)
    }

    /// DEPOSIT the switches at the address last examined.
    pub fn deposit(&mut self) -> Word {
        self.memory.write(self.cpu.pc, self.switches);
        self.peek(self.cpu.pc)
    }

    pub fn deposit_next(&mut self) -> Word {
        self.examine_next();
        self.deposit()
    }

    pub fn examine_accumulator(&self, number: usize) -> Word {
        self.cpu.ac[number]
    }

    pub fn deposit_accumulator(&mut self, number: usize) -> Word {
        self.cpu.ac[number] = self.switches;
        self.switches
    }

    /// PROGRAM LOAD: puts the bootstrap in 0-37 and starts it.
    pub fn program_load(&mut self) {
        for (address, word) in (0..).zip(self.bootstrap) {
            self.memory.write(Address::new(address), word);
        }
        // An interrupt now would overwrite the bootstrap before its IORST could run.
        self.cpu.ion = false;
        self.start(Address::new(0));
    }
}
