//! Tests that drive the built `novaforth`. They share one binary, to be linked only once.

mod asm;
mod faults;
mod hardware_and_simh;
mod machines;
mod native;
mod period_tapes;
mod simh;
mod snapshots;
mod sound;
mod support;
mod usage;
mod window;
