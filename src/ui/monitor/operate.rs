//! Commands that change the machine. None of them runs an instruction.

use super::arguments::Arguments;
use super::{Done, Fault, Monitor, fail};
use crate::debug::{Input, Register};
use crate::nova::{Address, DeviceUnit, MemoryKind, Word};

/// Twenty minutes of typing at 9600 baud.
const MOST_KEYS_WAITING: usize = 1 << 20;

impl Monitor<'_> {
    pub(super) fn load(&mut self, arguments: &mut Arguments) -> Done {
        let path = arguments.path()?;
        arguments.end()?;
        Ok(self.debugger.load_tape(&path)?)
    }

    pub(super) fn attach(&mut self, arguments: &mut Arguments) -> Done {
        let names = Vec::from_iter(DeviceUnit::all().map(DeviceUnit::name));
        let units = Vec::from_iter(names.iter().map(String::as_str).zip(DeviceUnit::all()));
        let unit = arguments.choice(&units)?;
        let unit = unit.ok_or_else(|| arguments.misuse("the device is missing"))?;
        let path = arguments.path()?;
        arguments.end()?;
        Ok(self.debugger.attach(unit, &path)?)
    }

    pub(super) fn save(&mut self, arguments: &mut Arguments) -> Done {
        let path = arguments.path()?;
        arguments.end()?;
        Ok(self.debugger.machine().save(&path)?)
    }

    pub(super) fn restore(&mut self, arguments: &mut Arguments) -> Done {
        let path = arguments.path()?;
        arguments.end()?;
        Ok(self.debugger.restore(&path)?)
    }

    pub(super) fn switches(&mut self, arguments: &mut Arguments) -> Done {
        let word = arguments.octal()?;
        self.give(Input::Switches(word), arguments)
    }

    pub(super) fn boot(&mut self, arguments: &mut Arguments) -> Done {
        self.give(Input::ProgramLoad, arguments)
    }

    pub(super) fn reset(&mut self, arguments: &mut Arguments) -> Done {
        self.give(Input::Reset, arguments)
    }

    pub(super) fn interrupt(&mut self, arguments: &mut Arguments) -> Done {
        arguments.end()?;
        self.debugger.interrupt();
        Ok(())
    }

    pub(super) fn deposit(&mut self, arguments: &mut Arguments) -> Done {
        let place = arguments.name()?;
        let input = match Register::named(place) {
            Some(Register::Pc) => {
                Input::Register(Register::Pc, arguments.octal::<Address>()?.word())
            }
            Some(register) => match arguments.octal()? {
                Word(2..) if register == Register::Carry => return fail("the carry is 0 or 1"),
                word => Input::Register(register, word),
            },
            None => Input::Store(self.core_address(place)?, arguments.octal()?),
        };
        self.give(input, arguments)
    }

    pub(super) fn send(&mut self, arguments: &mut Arguments) -> Done {
        let keys = arguments.text()?;
        if self.debugger.nova().keys_waiting() + keys.len() > MOST_KEYS_WAITING {
            return fail(format!(
                "more than {MOST_KEYS_WAITING} keys would be waiting"
            ));
        }
        self.give(Input::Keys(keys.clone()), arguments)?;
        self.sent += &String::from_utf8_lossy(&keys);
        if std::mem::take(&mut self.only_loaded) {
            self.debugger.pass_over_printed_text();
        }
        Ok(())
    }

    pub(super) fn give(&mut self, input: Input, arguments: &mut Arguments) -> Done {
        arguments.end()?;
        self.debugger.input(input);
        Ok(())
    }

    /// The word that a name or an address stands for, if it can be written.
    pub(super) fn core_address(&self, place: &str) -> Result<Address, Fault> {
        let address = self.debugger.inspect().locate_data(place)?;
        match self.debugger.nova().memory.kind(address) {
            MemoryKind::Core => Ok(address),
            MemoryKind::Rom => fail(format!("{address} is in ROM")),
            MemoryKind::Absent => fail(format!("there is no memory at {address}")),
        }
    }
}
