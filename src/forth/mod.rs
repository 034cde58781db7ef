//! What the host knows of the Forth: how to build its ROM, and how to watch it run.
//!
//! The Forth itself is in `roms/`, and runs on the Nova. Nothing here does any of its work.

mod action;
mod causes;
mod collisions;
mod cross;
mod dictionary;
pub mod glossary;
mod input;
mod kernel;
mod layout;
pub mod library;
mod messages;
mod names;
mod operator;
mod rom;
pub mod threading;
mod typist;

pub use action::Action;
pub use dictionary::{Behaviour, Behaviours, Dictionary, Entry};
pub use input::Input;
pub use kernel::Kernel;
pub use names::Names;
pub use operator::{Attention, Notice, Operator, Phase, Wanting};
pub use rom::{Rom, RomEntry, RomPlan, build_rom};
