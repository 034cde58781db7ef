//! The faces of the machine.

pub mod console;
