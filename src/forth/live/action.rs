//! The two things that the host ever does to a running Forth. A person at the machine could do
//! both. They are plain data, so that a debugger can log them and replay them.

use crate::nova::Address;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// Takes the paper printed so far, and types these keys.
    Type(Vec<u8>),
    /// Stops the machine, deposits the cause of an error in AC0, and starts at `entry`.
    Recover { entry: Address, cause: i16 },
}
