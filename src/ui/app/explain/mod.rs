//! Plain words for what the panes show.
//!
//! ```text
//! bit_fields   an instruction's bits, divided up and named
//! effect       what an instruction would do if it ran now
//! caption      a word of memory, spelled out
//! ```

mod bit_fields;
mod caption;
mod effect;
#[cfg(test)]
mod tests;

pub use bit_fields::{BitField, bit_fields};
pub use caption::caption;
pub use effect::effect;
