//! What goes into and comes out of the devices: keys, tape, paper and disk.

use super::{DeviceId, DiskImage, Flags, Mains, Nova, Output};
use std::sync::Arc;

impl Nova {
    /// Adds keys to those waiting to be typed. None is ever lost: each is struck only when the
    /// last has been read and the printer has gone quiet.
    pub fn queue_keys(&mut self, keys: &[u8]) {
        self.bus.keyboard.queue(keys);
        self.bus.pace_typing(self.now());
    }

    /// Strikes a key now, ahead of the queue and whatever the program is doing. A key that the
    /// program has not yet read goes back to the front of the queue.
    pub fn strike_key(&mut self, key: u8) {
        self.bus.keyboard.put_first(key);
        let now = self.now();
        self.bus
            .operate(DeviceId::Keyboard, now, |device, port| device.event(port));
    }

    /// Forgets the keys that have not been struck.
    pub fn clear_keys(&mut self) {
        self.bus.keyboard.clear_queue();
        self.bus.pace_typing(self.now());
    }

    /// How many keys the program has yet to read.
    pub fn keys_waiting(&self) -> usize {
        self.bus.keyboard.waiting()
    }

    pub fn flags(&self, device: DeviceId) -> Flags {
        self.bus.flags(device)
    }

    /// Takes what the devices have produced since the last call.
    pub fn take_output(&mut self) -> Output {
        std::mem::take(&mut self.bus.output)
    }

    /// Puts into the output any character that is still being printed or punched. The program
    /// sees no difference. HALT does this itself.
    pub fn finish_output(&mut self) {
        for id in [DeviceId::Printer, DeviceId::Punch, DeviceId::LinePrinter] {
            let now = self.now();
            self.bus
                .operate(id, now, |device, port| device.deliver(port));
        }
    }

    /// Puts a tape in the reader, at its start.
    pub fn mount_tape(&mut self, tape: Arc<[u8]>) {
        self.bus.reader.mount(tape);
        if self.flags(DeviceId::Reader).busy {
            let now = self.now();
            self.bus
                .operate(DeviceId::Reader, now, |device, port| device.start(port));
        }
    }

    /// How many bytes of the reader's tape have been read, and how many it has.
    pub fn tape_progress(&self) -> (usize, usize) {
        self.bus.reader.progress()
    }

    /// How many bytes have been punched since power-on.
    pub fn punched_count(&self) -> u64 {
        self.bus.punch.count()
    }

    /// How many characters the line printer has taken since power-on.
    pub fn line_printer_count(&self) -> u64 {
        self.bus.line_printer.count()
    }

    pub fn mount_disk(&mut self, image: DiskImage) {
        self.bus.disk.image = Some(image);
    }

    pub fn disk(&self) -> Option<&DiskImage> {
        self.bus.disk.image.as_ref()
    }

    /// Changes an ASR-33 for a terminal of the same speed that has all of ASCII.
    pub fn allow_lower_case(&mut self) {
        self.bus.equipment.terminal.upper_case = false;
    }

    pub fn set_mains(&mut self, mains: Mains) {
        self.bus.equipment.mains = mains;
    }
}
