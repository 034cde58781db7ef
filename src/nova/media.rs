//! What goes into and comes out of the devices: keys, tapes, streams of bytes and disk images.

use super::{
    DeviceId, DeviceUnit, DiskImage, Flags, ImageFormat, Mains, MediumKind, Nova, Position,
    Printed, Sector, Tape,
};
use std::sync::Arc;

/// What the devices have produced since the host last collected it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Output {
    pub printed: Vec<Printed>,
    /// The bytes of each device that has added to its stream.
    pub streams: Vec<(DeviceId, Vec<u8>)>,
    /// The numbers of the sectors that have been written.
    pub sectors: Vec<(DeviceUnit, u16)>,
}

impl Nova {
    #[inline]
    pub fn flags(&self, device: DeviceId) -> Flags {
        self.bus.slot(device).flags
    }

    /// It is Done, and not masked.
    pub fn requests_interrupt(&self, device: DeviceId) -> bool {
        self.bus.requests_interrupt(device)
    }

    /// The device is moving its medium, and will finish without help from outside.
    pub fn is_moving(&self, device: DeviceId) -> bool {
        let slot = self.bus.slot(device);
        let active = slot.due.is_some() || slot.wants_channel;
        match device.spec().medium.as_ref().map(|medium| medium.kind) {
            Some(MediumKind::Tape) => active && self.tape(device).is_some_and(|t| !t.has_run_out()),
            Some(MediumKind::Stream | MediumKind::Image) => active,
            None => false,
        }
    }

    /// Presses a key of the Teletype. It overwrites one that the program has not yet read.
    pub fn press_key(&mut self, key: u8) {
        let (bus, now) = (&mut self.bus, self.counts.nanoseconds);
        bus.operate(DeviceId::Keyboard, now, |device, port| {
            device.receive(key, port)
        });
    }

    /// Takes what the devices have produced since the last call.
    pub fn take_output(&mut self) -> Output {
        let mut output = Output {
            printed: std::mem::take(&mut self.bus.printed),
            ..Output::default()
        };
        for device in DeviceId::ALL {
            let (bytes, sectors) = self.bus.take_written(device);
            if !bytes.is_empty() {
                output.streams.push((device, bytes));
            }
            for (number, sector) in sectors {
                output.sectors.push((DeviceUnit { device, number }, sector));
            }
        }
        output
    }

    /// Puts into the output any character that is still being printed or punched. The program
    /// sees no difference. HALT does this itself.
    pub fn finish_output(&mut self) {
        let (bus, now) = (&mut self.bus, self.counts.nanoseconds);
        for id in DeviceId::ALL {
            bus.operate(id, now, |device, port| device.flush(port));
        }
    }

    /// Puts a tape in a device, at its start.
    pub fn insert_tape(&mut self, device: DeviceId, bytes: Arc<[u8]>) {
        self.bus.operate(device, self.now(), |device, port| {
            port.slot.tape = Some(Tape { bytes, position: 0 });
            device.mounted(port);
        });
    }

    pub fn tape(&self, device: DeviceId) -> Option<&Tape> {
        self.bus.slot(device).tape.as_ref()
    }

    /// How many bytes a device has written to its stream since power-on.
    pub fn stream_length(&self, device: DeviceId) -> u64 {
        self.bus.slot(device).stream_length
    }

    pub fn insert_image(&mut self, unit: DeviceUnit, image: DiskImage) {
        self.bus.operate(unit.device, self.now(), |device, port| {
            port.slot.images.insert(unit.number, image);
            device.mounted(port);
        });
    }

    pub fn image(&self, unit: DeviceUnit) -> Option<&DiskImage> {
        self.bus.slot(unit.device).images.get(&unit.number)
    }

    pub fn image_formats(&self, device: DeviceId) -> Vec<ImageFormat> {
        self.bus.devices.get(device).image_formats()
    }

    /// The bytes that a unit has read or written, or where its heads are. `None` if it is empty.
    pub fn position(&self, unit: DeviceUnit) -> Option<Position> {
        let bytes = |at, end| Position {
            unit: "byte",
            at,
            end,
        };
        match unit.kind() {
            MediumKind::Tape => {
                let tape = self.tape(unit.device)?;
                Some(bytes(tape.position as u64, Some(tape.bytes.len() as u64)))
            }
            MediumKind::Stream => Some(bytes(self.stream_length(unit.device), None)),
            MediumKind::Image => {
                let device = self.bus.devices.get(unit.device);
                device.position(unit.number, self.image(unit)?)
            }
        }
    }

    /// A number that grows whenever a byte is read from a tape or written to a stream.
    pub fn bytes_moved(&self) -> u64 {
        let read = |id| self.tape(id).map_or(0, |tape| tape.position as u64);
        let moved = DeviceId::ALL.map(|id| read(id).wrapping_add(self.stream_length(id)));
        moved.into_iter().fold(0, u64::wrapping_add)
    }

    /// The host memory taken by the sectors that this machine does not share with `other`.
    pub fn image_bytes_not_in(&self, other: &Self) -> usize {
        let differing = |unit| Some(self.image(unit)?.differences(other.image(unit)?).len());
        DeviceUnit::all().filter_map(differing).sum::<usize>() * size_of::<Sector>()
    }

    /// Changes an ASR-33 for a terminal of the same speed that has all of ASCII.
    pub fn allow_lower_case(&mut self) {
        self.bus.equipment.terminal.upper_case = false;
    }

    pub fn set_mains(&mut self, mains: Mains) {
        self.bus.equipment.mains = mains;
    }
}
