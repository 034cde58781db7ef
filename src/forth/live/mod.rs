//! Watches a running Forth, by reading its memory.

mod action;
mod causes;
mod collisions;
mod dictionary;
mod input;
mod messages;
mod names;
mod operator;
mod typist;

pub use action::Action;
pub use dictionary::{Behaviour, Behaviours, Dictionary, Entry};
pub use input::Input;
pub use names::Names;
pub use operator::{Attention, Notice, Operator, Phase, Wanting};
