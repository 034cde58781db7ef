//! The input-output bus: it connects the devices to the processor, memory and the clock.

use super::devices::{Channel, Device, Devices, Port, Slot};
use super::{
    Control, Cycle, DeviceId, Equipment, Flags, Memory, Nanos, Printed, Timing, Transfer, Word,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bus {
    pub equipment: Equipment,
    pub devices: Devices,
    /// What the Teletype has printed and the host has yet to collect.
    pub printed: Vec<Printed>,
    slots: [Slot; DeviceId::COUNT],
    /// As MSKO gave it.
    mask: Word,
    /// The host's timer.
    alarm: Option<Nanos>,

    // The processor asks about these after every instruction, so they are kept worked out.
    next_event: Nanos,
    unmasked: DeviceSet,
    done: DeviceSet,
    wanting_channel: DeviceSet,
}

/// Whose timer has run out.
pub enum Event {
    Device(DeviceId),
    Alarm,
}

impl Bus {
    pub fn new(equipment: Equipment) -> Self {
        let mut bus = Self {
            equipment,
            devices: Devices::default(),
            printed: Vec::new(),
            slots: Default::default(),
            mask: Word(0),
            alarm: None,
            next_event: Nanos::NEVER,
            unmasked: DeviceSet::default(),
            done: DeviceSet::default(),
            wanting_channel: DeviceSet::default(),
        };
        bus.devices.configure(&equipment.settings);
        bus.set_mask(Word(0));
        bus
    }

    /// Until this time nothing happens on the bus unless the processor causes it.
    #[inline]
    pub fn next_event(&self) -> Nanos {
        self.next_event
    }

    #[inline]
    pub fn interrupt_requested(&self) -> bool {
        !self.interrupting().is_empty()
    }

    pub fn requests_interrupt(&self, id: DeviceId) -> bool {
        self.interrupting().contains(id)
    }

    #[inline]
    pub fn channel_requested(&self) -> bool {
        !self.wanting_channel.is_empty()
    }

    #[inline]
    pub fn slot(&self, id: DeviceId) -> &Slot {
        &self.slots[id as usize]
    }

    /// The bytes and the sectors that a device has written since the last call.
    pub fn take_written(&mut self, id: DeviceId) -> (Vec<u8>, Vec<(u8, u16)>) {
        let slot = &mut self.slots[id as usize];
        let bytes = std::mem::take(&mut slot.new_bytes);
        (bytes, std::mem::take(&mut slot.new_sectors))
    }

    pub fn alarm(&self) -> Option<Nanos> {
        self.alarm
    }

    pub fn set_alarm(&mut self, time: Option<Nanos>) {
        if std::mem::replace(&mut self.alarm, time) != time {
            self.find_next_event();
        }
    }

    /// Lets the earliest event happen, if its time has come by `now`, and returns it with its time.
    pub fn run_next_event(&mut self, now: Nanos) -> Option<(Event, Nanos)> {
        let time = Some(self.next_event).filter(|&next| next <= now && next != Nanos::NEVER)?;
        let Some(id) = (DeviceId::ALL.into_iter()).find(|&id| self.slot(id).due == Some(time))
        else {
            self.set_alarm(None);
            return Some((Event::Alarm, time));
        };
        self.operate(id, time, |device, port| {
            port.set_timer(None);
            device.event(port);
        });
        Some((Event::Device(id), time))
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
        let Some(id) = self.equipment.device_at(code) else {
            if let Transfer::In(_) = transfer {
                *ac = Word(0);
            }
            return;
        };
        self.operate(id, now, |device, port| {
            match transfer {
                Transfer::In(register) => *ac = device.read(register, port),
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

    /// The flags that a skip instruction tests.
    pub fn sense(&self, code: u8) -> Flags {
        let device = self.equipment.device_at(code);
        device.map_or(Flags::default(), |id| self.slot(id).flags)
    }

    /// INTA: the code of the nearest device that requests an interrupt, or zero.
    pub fn acknowledge(&self) -> Word {
        let nearest = self.interrupting().nearest();
        let code = nearest.and_then(|id| self.equipment.code(id));
        Word(code.unwrap_or(0).into())
    }

    pub fn mask(&self) -> Word {
        self.mask
    }

    pub fn set_mask(&mut self, mask: Word) {
        self.mask = mask;
        for id in DeviceId::ALL {
            let bit = 0o100_000 >> id.spec().mask_bit;
            self.unmasked.set(id, mask.0 & bit == 0);
        }
    }

    /// IORST, or the RESET switch.
    pub fn reset(&mut self, now: Nanos) {
        self.set_mask(Word(0));
        for id in DeviceId::ALL {
            self.operate(id, now, |device, port| device.reset(port));
        }
    }

    /// Gives a memory cycle to the nearest device that has asked for one.
    pub fn data_channel(&mut self, now: Nanos, memory: &mut Memory, timing: &Timing) -> Cycle {
        let mut channel = Channel::new(memory, timing);
        if let Some(id) = self.wanting_channel.nearest() {
            self.operate(id, now, |device, port| {
                port.request_channel(false);
                device.channel_cycle(&mut channel, port);
            });
        }
        channel.into_cycle()
    }

    /// Calls one device, then takes note of its flags, its timer and its channel request.
    #[inline]
    pub fn operate(
        &mut self,
        id: DeviceId,
        now: Nanos,
        action: impl FnOnce(&mut dyn Device, &mut Port),
    ) {
        let slot = &mut self.slots[id as usize];
        let due_before = slot.due;
        let mut port = Port {
            now,
            terminal: &self.equipment.terminal,
            mains: self.equipment.mains,
            slot,
            printed: &mut self.printed,
        };
        action(self.devices.get_mut(id), &mut port);
        self.done.set(id, slot.flags.done);
        self.wanting_channel.set(id, slot.wants_channel);
        if slot.due != due_before {
            self.find_next_event();
        }
    }

    #[inline]
    fn interrupting(&self) -> DeviceSet {
        DeviceSet(self.done.0 & self.unmasked.0)
    }

    fn find_next_event(&mut self) {
        let or_never = |due: Option<Nanos>| due.unwrap_or(Nanos::NEVER);
        let timers = self.slots.iter().map(|slot| or_never(slot.due));
        self.next_event = timers.fold(or_never(self.alarm), Nanos::min);
    }
}

/// One bit for each device. The lowest is the nearest to the processor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct DeviceSet(u64);

impl DeviceSet {
    #[inline]
    fn is_empty(self) -> bool {
        self.0 == 0
    }

    fn contains(self, id: DeviceId) -> bool {
        self.0 >> id as u32 & 1 != 0
    }

    fn nearest(self) -> Option<DeviceId> {
        DeviceId::ALL.get(self.0.trailing_zeros() as usize).copied()
    }

    #[inline]
    fn set(&mut self, id: DeviceId, member: bool) {
        self.0 = self.0 & !(1 << id as u32) | u64::from(member) << id as u32;
    }
}
