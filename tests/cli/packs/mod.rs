//! The moving-head disk, the bootstraps, and the machine `rc3600`.

mod booting;
mod domus;
mod files;

use crate::support::Scratch;
use assert_cmd::Command;

const SECTOR_BYTES: usize = 512;

/// `novaforth` with these blank-separated arguments.
fn command(scratch: &Scratch, arguments: &str) -> Command {
    let mut command = scratch.novaforth();
    command.args(arguments.split_whitespace());
    command
}
