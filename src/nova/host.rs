//! How code outside the hardware follows a program's input and output, and acts at an exact
//! emulated time. The machine layer's type-ahead uses it to choose when to press each key.

use super::bus::Event;
use super::{DeviceId, Instruction, Nanos, Nova, Signal};

/// Both cores make the same calls at the same emulated times, with one exception: the fast core
/// may leave out a flag test, READS, INTEN or INTDS that repeats with nothing new on the bus in
/// between. So such a repeat must make no difference to the host.
///
/// A host may press keys and set the alarm. It must not change the processor or memory.
pub trait Host {
    /// An I/O instruction has been executed, and will end at `end`.
    fn on_io(
        &mut self,
        _nova: &mut Nova,
        _instruction: Instruction,
        _end: Nanos,
    ) -> Option<Signal> {
        None
    }

    /// An interrupt is about to begin.
    fn on_interrupt(&mut self, _nova: &Nova) {}

    /// A device's timer ran out at `time`, and the device has acted on it.
    fn on_event(&mut self, _nova: &mut Nova, _device: DeviceId, _time: Nanos) {}

    /// The `time` given to [`Nova::set_alarm`] has come.
    fn on_alarm(&mut self, _nova: &mut Nova, _time: Nanos) {}
}

impl Nova {
    pub fn alarm(&self) -> Option<Nanos> {
        self.bus.alarm()
    }

    /// Asks for [`Host::on_alarm`] at the first boundary between instructions at or after `time`.
    pub fn set_alarm(&mut self, time: Option<Nanos>) {
        self.bus.set_alarm(time);
    }

    /// Lets every event that is due happen, each at its own time.
    pub(super) fn catch_up(&mut self, host: &mut dyn Host) {
        while let Some((event, time)) = self.bus.run_next_event(self.now()) {
            match event {
                Event::Device(id) => host.on_event(self, id, time),
                Event::Alarm => host.on_alarm(self, time),
            }
        }
    }
}
