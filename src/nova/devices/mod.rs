//! The peripherals. docs/devices.md shows how to add one.
//!
//! ```text
//! device      the trait that each implements, and the facts that it states about itself
//! port        what a device can reach: its flags, its timer, the data channel and its media
//! medium      paper tapes and disk images
//! list        every device, once, in its order along the bus
//! equipment   which of them a machine has, and at which codes
//! terminal    the Teletype's speed and the mains frequency, which several devices read
//! ```
//!
//! Each of the other files is one device, except for three parts that devices are built from:
//! `byte_output` for the printers and the punch, `sector_transfer` for the disks, and `diablo`, the
//! drives that take packs. `multiply_divide` has a device code, but is a part of the processor.

mod byte_output;
mod device;
mod diablo;
mod equipment;
mod list;
mod medium;
pub mod multiply_divide;
mod port;
mod sector_transfer;
mod terminal;

mod clock;
pub mod disk;
mod keyboard;
mod line_printer;
mod pack;
mod punch;
mod reader;
mod teleprinter;

pub use device::{Device, MediumKind};
pub use equipment::{DeviceUnit, Equipment};
pub use list::{DeviceId, DeviceOption, DeviceSettings, Devices};
pub use medium::{DiskImage, ImageFormat, Position, SECTOR_WORDS, Sector, Tape};
pub use port::{Channel, Flags, Port, Printed, Slot};
pub use terminal::{Mains, Terminal};
