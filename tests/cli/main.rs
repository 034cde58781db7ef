//! Tests that drive the built `novaforth`. They share one binary, to be linked only once.

mod asm;
mod simh;
mod support;
mod usage;
