//! Tests that drive the built `novaforth`. They share one binary, to be linked only once.

mod arithmetic;
mod asm;
mod awkward_input;
mod blocks;
mod cores;
#[cfg(unix)]
mod endings;
mod examples;
mod faults;
mod forth_costs;
mod front_ends;
mod full;
mod hardware_and_simh;
mod layout;
mod learn;
mod libraries;
mod machines;
mod manual;
mod monitor;
mod native;
mod overwriting;
mod packs;
mod peers;
mod period_tapes;
mod run;
mod simh;
mod snapshots;
mod sound;
mod suites;
mod support;
mod terminal;
mod threads;
mod usage;
#[cfg(target_os = "linux")]
mod window;
