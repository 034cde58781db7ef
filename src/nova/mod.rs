//! The hardware. Nothing here reads the host's clock or touches a file.

mod units;

pub use units::{Address, Nanos, Word};
