//! The faces of the machine.

pub mod console;
pub mod monitor;
pub mod sound;
pub mod window;
