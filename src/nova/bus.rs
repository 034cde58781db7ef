//! The input-output bus: it wires the devices to the processor, the event queue and each other.

use super::devices::keyboard::Surroundings;
use super::devices::{
    Device, Port, clock::Clock, disk::Disk, keyboard::Keyboard, line_printer::LinePrinter,
    printer::Printer, punch::Punch, reader::Reader,
};
use super::events::EventQueue;
use super::{
    Control, Cycle, DeviceId, Equipment, Flags, Memory, Nanos, Output, Timing, Transfer, Word,
};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bus {
    pub equipment: Equipment,
    pub keyboard: Keyboard,
    pub printer: Printer,
    pub reader: Reader,
    pub punch: Punch,
    pub clock: Clock,
    pub line_printer: LinePrinter,
    pub disk: Disk,
    pub output: Output,
    flags: [Flags; DeviceId::ALL.len()],
    events: EventQueue,
    /// A set bit stops the devices that answer to it from interrupting.
    mask: Word,
    /// The nearest device that is Done and not masked.
    interrupting: Option<DeviceId>,
}

impl Bus {
    pub fn new(equipment: Equipment) -> Self {
        Self {
            equipment,
            ..Self::default()
        }
    }

    /// Until this time no device does anything unless the processor tells it to.
    #[inline]
    pub fn next_event(&self) -> Nanos {
        self.events.next()
    }

    #[inline]
    pub fn interrupt_requested(&self) -> bool {
        self.interrupting.is_some()
    }

    #[inline]
    pub fn channel_requested(&self) -> bool {
        self.disk.wants_channel()
    }

    pub fn flags(&self, device: DeviceId) -> Flags {
        self.flags[device as usize]
    }

    pub fn due(&self, device: DeviceId) -> Option<Nanos> {
        self.events.due(device)
    }

    /// Puts back what [`Bus::flags`] and [`Bus::due`] gave.
    pub fn set_activity(&mut self, device: DeviceId, flags: Flags, due: Option<Nanos>) {
        self.flags[device as usize] = flags;
        self.events.set(device, due);
        self.find_interrupting();
    }

    /// Lets every event up to `now` happen, each at its own time.
    pub fn catch_up(&mut self, now: Nanos, memory: &Memory) {
        while let Some((id, time)) = self.events.pop(now) {
            if id == DeviceId::Keyboard {
                self.keyboard.observe(memory, self.surroundings());
            }
            self.operate(id, time, |device, port| device.event(port));
        }
    }

    /// An input-output instruction, other than a skip, for any device but the processor.
    pub fn command(
        &mut self,
        code: u8,
        transfer: Transfer,
        ac: &mut Word,
        control: Control,
        now: Nanos,
    ) {
        let Some(id) = self.fitted(code) else {
            if let Transfer::In(_) = transfer {
                *ac = Word(0);
            }
            return;
        };
        self.operate(id, now, |device, port| {
            match transfer {
                Transfer::In(register) => *ac = device.read(register),
                Transfer::Out(register) => device.write(register, *ac, port),
                Transfer::None => {}
            }
            match control {
                Control::Start => device.start(port),
                Control::Clear => device.clear(port),
                Control::Pulse => device.pulse(port),
                Control::None => {}
            }
        });
    }

    /// The flags that a skip instruction tests. Sensing twice is the same as sensing once.
    pub fn sense(&mut self, code: u8) -> Flags {
        let Some(id) = self.fitted(code) else {
            return Flags::default();
        };
        if id == DeviceId::Keyboard {
            self.keyboard.polled();
        }
        self.flags(id)
    }

    /// Whether `code` is the keyboard, and only the host can end a wait for it.
    pub fn starved_keyboard(&self, code: u8) -> bool {
        code == DeviceId::Keyboard.code()
            && self.keyboard.waiting() == 0
            && !self.flags(DeviceId::Keyboard).done
            && !self.flags(DeviceId::Printer).busy
    }

    /// INTA: the code of the nearest device that wants an interrupt, or zero.
    pub fn acknowledge(&self) -> Word {
        Word(self.interrupting.map_or(0, DeviceId::code).into())
    }

    pub fn interrupt_taken(&mut self) {
        self.keyboard.handler_began();
        if self.requests_interrupt(DeviceId::Keyboard) {
            self.keyboard.notice_key();
        }
    }

    pub fn mask(&self) -> Word {
        self.mask
    }

    pub fn set_mask(&mut self, mask: Word) {
        self.mask = mask;
        self.find_interrupting();
    }

    /// IORST, or the RESET switch.
    pub fn reset(&mut self, now: Nanos) {
        self.mask = Word(0);
        for id in DeviceId::ALL {
            self.operate(id, now, |device, port| device.reset(port));
        }
    }

    /// Gives the disk the memory cycle that it has asked for.
    pub fn data_channel(&mut self, now: Nanos, memory: &mut Memory, timing: &Timing) -> Cycle {
        let mut port = Port {
            id: DeviceId::Disk,
            now,
            flags: &mut self.flags[DeviceId::Disk as usize],
            events: &mut self.events,
            equipment: &self.equipment,
            output: &mut self.output,
        };
        let cycle = self.disk.channel_cycle(memory, timing, &mut port);
        self.find_interrupting();
        cycle
    }

    /// Does something to one device, then lets the rest of the bus respond.
    pub fn operate(
        &mut self,
        id: DeviceId,
        now: Nanos,
        action: impl FnOnce(&mut dyn Device, &mut Port),
    ) {
        let device: &mut dyn Device = match id {
            DeviceId::Disk => &mut self.disk,
            DeviceId::LinePrinter => &mut self.line_printer,
            DeviceId::Clock => &mut self.clock,
            DeviceId::Reader => &mut self.reader,
            DeviceId::Punch => &mut self.punch,
            DeviceId::Keyboard => &mut self.keyboard,
            DeviceId::Printer => &mut self.printer,
        };
        let mut port = Port {
            id,
            now,
            flags: &mut self.flags[id as usize],
            events: &mut self.events,
            equipment: &self.equipment,
            output: &mut self.output,
        };
        action(device, &mut port);
        if matches!(id, DeviceId::Keyboard | DeviceId::Printer) {
            self.pace_typing(now);
        }
        self.find_interrupting();
    }

    /// The next queued key takes one character time to arrive, during which the printer must
    /// stay quiet.
    pub fn pace_typing(&mut self, now: Nanos) {
        let printing = self.flags(DeviceId::Printer).busy;
        if printing {
            self.keyboard.printer_started();
        }
        let due = (self.keyboard.has_key_to_strike() && !printing).then(|| {
            let under_way = self.events.due(DeviceId::Keyboard);
            under_way.unwrap_or_else(|| now + self.keyboard.interval(self.equipment.terminal))
        });
        self.events.set(DeviceId::Keyboard, due);
    }

    fn surroundings(&self) -> Surroundings {
        let busy = |id| self.flags(id).busy;
        let (position, length) = self.reader.progress();
        if busy(DeviceId::Reader) && position < length {
            Surroundings::TapeBeingRead
        } else if busy(DeviceId::Punch) || busy(DeviceId::LinePrinter) || busy(DeviceId::Disk) {
            Surroundings::DeviceAtWork
        } else {
            Surroundings::Quiet
        }
    }

    fn fitted(&self, code: u8) -> Option<DeviceId> {
        DeviceId::from_code(code).filter(|&id| self.equipment.has(id))
    }

    fn requests_interrupt(&self, id: DeviceId) -> bool {
        self.flags(id).done && self.mask.0 & (0o100_000 >> id.mask_bit()) == 0
    }

    fn find_interrupting(&mut self) {
        let mut nearest_first = DeviceId::ALL.into_iter();
        self.interrupting = nearest_first.find(|&id| self.requests_interrupt(id));
    }
}
