//! Tests that drive the built `novaforth`. They share one binary, to be linked only once.

mod simh;
mod asm;
mod support;
mod usage;
