//! What the command-line tests share.

use assert_cmd::Command;
use assert_cmd::assert::Assert;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;
use tempfile::TempDir;

/// Only a hung test takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

/// The built program, ready for its arguments.
pub fn novaforth() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_novaforth"));
    command.timeout(PATIENCE);
    command
}

/// A path in the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A folder for one test's files, removed when it is dropped.
pub struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::write(&path, contents).unwrap();
        path
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn read_json(&self, name: &str) -> serde_json::Value {
        serde_json::from_slice(&self.read(name)).unwrap()
    }

    pub fn read_text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// The program, run in this folder so that its messages have short file names.
    pub fn novaforth(&self) -> Command {
        let mut command = novaforth();
        command.current_dir(self.0.path());
        command
    }
}

/// What a finished command printed.
pub trait Printed {
    fn stdout_text(&self) -> String;
    fn stderr_text(&self) -> String;
}

impl Printed for Assert {
    fn stdout_text(&self) -> String {
        String::from_utf8_lossy(&self.get_output().stdout).into_owned()
    }

    fn stderr_text(&self) -> String {
        String::from_utf8_lossy(&self.get_output().stderr).into_owned()
    }
}

/// Assembles `program` to the tape NAME.ab, which starts itself at 400.
pub fn tape(scratch: &Scratch, name: &str, program: &str) {
    let [source, tape] = ["asm", "ab"].map(|extension| format!("{name}.{extension}"));
    scratch.write(&source, format!(".LOC 400\n{program}\n.END 400\n"));
    let arguments = ["asm", &source, "-o", &tape];
    scratch.novaforth().args(arguments).assert().success();
}

/// `novaforth run` on the machine `bare`, with these flags.
pub fn run_bare(scratch: &Scratch, flags: &str) -> Command {
    let mut command = scratch.novaforth();
    command.args(["run", "--machine", "bare"]);
    command.args(flags.split_whitespace());
    command
}

/// One number from a `--stats` file.
pub fn statistic(scratch: &Scratch, file: &str, name: &str) -> u64 {
    let stats = scratch.read_json(file);
    stats[name].as_u64().unwrap()
}
