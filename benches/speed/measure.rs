//! Running a process, and finding what it used.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use wait4::Wait4;

pub struct Measure {
    /// Processor time, user and system.
    pub seconds: f64,
    pub peak_bytes: u64,
    /// Without padding, carriage returns, or white space at its ends.
    pub output: String,
}

pub fn novaforth(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_novaforth"));
    command.current_dir(folder);
    command
}

pub fn measure(command: &mut Command, folder: &Path) -> Measure {
    let [stdout, stderr] = ["stdout", "stderr"].map(|name| folder.join(name));
    command.current_dir(folder).stdin(Stdio::null());
    command.stdout(File::create(&stdout).unwrap());
    command.stderr(File::create(&stderr).unwrap());
    let ended = (command.spawn().and_then(|mut child| child.wait4())).unwrap_or_else(|error| {
        panic!("cannot run {command:?}: {error}. dgnova is in Debian's package simh.")
    });
    let text = |path| String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
    assert!(ended.status.success(), "{command:?}: {}", text(stderr));
    Measure {
        seconds: (ended.rusage.utime + ended.rusage.stime).as_secs_f64(),
        peak_bytes: ended.rusage.maxrss,
        output: text(stdout).replace(['\r', '\0', '\x7f'], "").trim().into(),
    }
}

/// The quickest run of each contestant.
pub fn best_of<const N: usize>(
    rounds: usize,
    contestants: [&dyn Fn() -> Measure; N],
) -> [Measure; N] {
    let mut best = contestants.map(|run| run());
    for _ in 1..rounds {
        for (best, run) in best.iter_mut().zip(contestants) {
            let next = run();
            if next.seconds < best.seconds {
                *best = next;
            }
        }
    }
    best
}
