//! What a device's file provides: a constant [`Spec`] and a type that implements [`Device`].

use super::medium::{DiskImage, ImageFormat, Position};
use super::port::{Channel, Port};
use crate::nova::{Register, Word};

pub struct Spec {
    /// A short name, for lists.
    pub name: &'static str,
    /// The device code, unless the machine file gives another.
    pub code: u8,
    /// Which bit of MSKO's word stops it from interrupting.
    pub mask_bit: u32,
    pub medium: Option<MediumSpec>,
}

/// What kind of host file a device takes.
pub struct MediumSpec {
    /// The command-line flag, with its dashes.
    pub flag: &'static str,
    /// What an error calls the device: "the machine has no tape reader".
    pub noun: &'static str,
    /// The flag's line in `--help`.
    pub help: &'static str,
    pub kind: MediumKind,
    /// How many drives there are. Only images can have more than one.
    pub units: u8,
}

impl MediumSpec {
    /// The word after the monitor's `attach`.
    pub fn name(&self) -> &'static str {
        self.flag.trim_start_matches('-')
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MediumKind {
    /// Bytes that the device reads in order, with [`Port::read_tape`].
    Tape,
    /// Bytes that the device writes in order, with [`Port::write_stream`].
    Stream,
    /// Sectors that the device reads and writes, with [`Port::image`] and [`Port::write_sector`].
    Image,
}

/// How a device answers the bus. Its fields are stored in snapshots under their own names.
///
/// By convention S sets Busy and clears Done; when the work is finished the device clears Busy
/// and sets Done, which requests an interrupt; C clears both.
pub trait Device {
    /// DIA, DIB or DIC. A register that the device lacks reads as zero.
    fn read(&mut self, _register: Register, _port: &mut Port) -> Word {
        Word(0)
    }

    /// DOA, DOB or DOC.
    fn write(&mut self, _register: Register, _word: Word, _port: &mut Port) {}

    /// The S function.
    fn start(&mut self, port: &mut Port);

    /// The C function.
    fn clear(&mut self, port: &mut Port) {
        port.idle();
    }

    /// The P function.
    fn pulse(&mut self, _port: &mut Port) {}

    /// IORST, or the RESET switch.
    fn reset(&mut self, port: &mut Port) {
        self.clear(port);
    }

    /// The device's timer has run out.
    fn event(&mut self, port: &mut Port) {
        port.done();
    }

    /// The memory cycle that [`Port::request_channel`] asked for: move one word.
    fn channel_cycle(&mut self, _channel: &mut Channel, _port: &mut Port) {}

    /// A byte has arrived from outside, as when a key is pressed.
    fn receive(&mut self, _byte: u8, _port: &mut Port) {}

    /// A tape or an image has just been mounted.
    fn mounted(&mut self, _port: &mut Port) {}

    /// Outputs now any byte that is still being printed or punched. Flags and timer stay as they are.
    fn flush(&mut self, _port: &mut Port) {}

    /// The layouts that its image files may have, smallest first. A file gets the first that holds it.
    fn image_formats(&self) -> Vec<ImageFormat> {
        Vec::new()
    }

    /// Where a drive's heads are on the image that it holds.
    fn position(&self, _unit: u8, _image: &DiskImage) -> Option<Position> {
        None
    }
}
