//! Running a process, and finding what it used.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use wait4::Wait4;

/// The contestants take turns, and each keeps its best, so that a busy host is fair to all.
pub const ROUNDS: usize = 5;

pub struct Measure {
    /// Processor time, user and system.
    pub seconds: f64,
    pub peak_bytes: u64,
    /// Without padding, carriage returns, or white space at its ends.
    pub output: String,
}

/// A folder for the processes to work in.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.0.path().join(name)).unwrap()).into_owned()
    }

    /// Copies in one of the period tapes or packs, if it is where docs/accuracy.md says.
    pub fn copy_period_file(&self, name: &str) -> Option<()> {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/tapes");
        self.write(name, fs::read(folder.join(name)).ok()?);
        Some(())
    }

    /// The millions of instructions in a file that `--stats` wrote.
    pub fn millions(&self, name: &str) -> f64 {
        let stats: serde_json::Value = serde_json::from_str(&self.read(name)).unwrap();
        stats["instructions"].as_f64().unwrap() / 1e6
    }

    /// Spaces part the `arguments`.
    pub fn novaforth(&self, arguments: &str) -> Measure {
        let mut command = Command::new(env!("CARGO_BIN_EXE_novaforth"));
        let (run, succeeded) = self.measure(command.args(arguments.split(' ')));
        let errors = self.read("stderr");
        let ended_well = match arguments.contains("--max-instructions") {
            true => errors.contains("instruction limit"),
            false => succeeded,
        };
        assert!(ended_well, "novaforth {arguments}: {errors}");
        run
    }

    pub fn dgnova(&self, script: &str) -> Measure {
        self.write(
            "script",
            format!("set cpu 32k\nset cpu mdv\n{script}quit\n"),
        );
        self.measure(Command::new("dgnova").arg("script")).0
    }

    fn measure(&self, command: &mut Command) -> (Measure, bool) {
        let file = |name| File::create(self.0.path().join(name)).unwrap();
        command.current_dir(self.0.path()).stdin(Stdio::null());
        command.stdout(file("stdout")).stderr(file("stderr"));
        let ended = (command.spawn().and_then(|mut child| child.wait4())).unwrap_or_else(|error| {
            panic!("cannot run {command:?}: {error}. dgnova is in Debian's package simh.")
        });
        let run = Measure {
            seconds: (ended.rusage.utime + ended.rusage.stime).as_secs_f64(),
            peak_bytes: ended.rusage.maxrss,
            output: self
                .read("stdout")
                .replace(['\r', '\0', '\x7f'], "")
                .trim()
                .into(),
        };
        (run, ended.status.success())
    }
}

/// The quickest run of each contestant.
pub fn best_of<const N: usize>(contestants: [&dyn Fn() -> Measure; N]) -> [Measure; N] {
    let mut best = contestants.map(|run| run());
    for _ in 1..ROUNDS {
        for (best, run) in best.iter_mut().zip(contestants) {
            let next = run();
            if next.seconds < best.seconds {
                *best = next;
            }
        }
    }
    best
}
