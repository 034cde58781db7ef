//! Commands that change the machine or the breakpoints. None of them runs an instruction.

use super::arguments::Arguments;
use super::{Done, Fault, Monitor, fail};
use crate::debug::{Breakpoint, Input, Register};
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
            None => {
                let address = self.debugger.locate_data(place)?;
                match self.debugger.nova().memory.kind(address) {
                    MemoryKind::Core => Input::Store(address, arguments.octal()?),
                    MemoryKind::Rom => return fail(format!("{address} is in ROM")),
                    MemoryKind::Absent => return fail(format!("there is no memory at {address}")),
                }
            }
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

    fn give(&mut self, input: Input, arguments: &mut Arguments) -> Done {
        arguments.end()?;
        self.debugger.input(input);
        Ok(())
    }

    pub(super) fn set_break(&mut self, arguments: &mut Arguments) -> Done {
        let Some(name) = arguments.optional_name() else {
            let all: Vec<_> = self.debugger.breakpoints().iter().cloned().collect();
            return all
                .into_iter()
                .try_for_each(|breakpoint| self.say(breakpoint));
        };
        arguments.end()?;
        let breakpoint = self.breakpoint(name)?;
        self.debugger.breakpoints_mut().insert(breakpoint);
        Ok(())
    }

    pub(super) fn watch(&mut self, arguments: &mut Arguments) -> Done {
        let address = self.debugger.locate_data(arguments.name()?)?;
        arguments.end()?;
        self.debugger
            .breakpoints_mut()
            .insert(Breakpoint::Watch(address));
        Ok(())
    }

    pub(super) fn delete(&mut self, arguments: &mut Arguments) -> Done {
        let Some(name) = arguments.optional_name() else {
            self.debugger.breakpoints_mut().clear();
            return Ok(());
        };
        arguments.end()?;
        let watchpoint = self.debugger.locate_data(name).map(Breakpoint::Watch);
        let meant = [
            Some(Breakpoint::word(name)),
            self.breakpoint(name).ok(),
            watchpoint.ok(),
        ];
        let breakpoints = self.debugger.breakpoints_mut();
        match meant
            .iter()
            .flatten()
            .filter(|meant| breakpoints.remove(meant))
            .count()
        {
            0 => fail(format!("there is no breakpoint or watchpoint on `{name}`")),
            _ => Ok(()),
        }
    }

    /// A word that does not exist yet will do, if it is in the keys that wait to be typed.
    fn breakpoint(&self, name: &str) -> Result<Breakpoint, Fault> {
        let is_number = name.bytes().all(|byte| byte.is_ascii_digit());
        let is_name = |word: &str| word.eq_ignore_ascii_case(name);
        let is_word = self.debugger.names().iter().any(|word| is_name(word));
        let is_coming = self.debugger.has_forth() && self.sent.split_whitespace().any(is_name);
        if !is_number && (is_word || is_coming) {
            return Ok(Breakpoint::word(name));
        }
        Ok(Breakpoint::Address(self.debugger.locate(name)?))
    }
}
