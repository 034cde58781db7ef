//! The monitor at a terminal.

use crate::support::Scratch;
use std::process::Command;
use std::time::{Duration, Instant};

/// A terminal of one test's own.
struct Terminal(Scratch);

impl Terminal {
    fn tmux(&self, arguments: &[&str]) -> String {
        let mut command = Command::new("tmux");
        command.arg("-S").arg(self.0.path("socket")).args(arguments);
        let command = command
            .env("HOME", self.0.path(""))
            .env_remove("XDG_DATA_HOME");
        String::from_utf8_lossy(&command.output().expect("tmux must be installed").stdout).into()
    }

    /// Presses keys, and waits until the screen has `text` this many times.
    fn press(&self, keys: &[&str], text: &str, times: usize) {
        self.tmux(&[&["send-keys"], keys].concat());
        let start = Instant::now();
        while self.tmux(&["capture-pane", "-p"]).matches(text).count() < times {
            assert!(
                start.elapsed().as_secs() < 60,
                "{text}\n{}",
                self.tmux(&["capture-pane", "-p"])
            );
            std::thread::sleep(Duration::from_millis(20));
        }
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.tmux(&["kill-server"]);
    }
}

#[test]
#[ignore = "needs tmux"]
fn the_prompt_completes_repeats_remembers_and_can_be_interrupted() {
    let terminal = Terminal(Scratch::new());
    let program = env!("CARGO_BIN_EXE_novaforth");
    let twice = format!("'{program}' debug; '{program}' debug");
    terminal.tmux(&["new-session", "-d", "-x", "160", "-y", "60", &twice]);
    terminal.press(&[], "nova>", 1);
    terminal.press(&["nonsense", "Enter"], "nova>", 2);
    terminal.press(
        &["send \": SPIN 3 4 * . BEGIN AGAIN ; SPIN\\r\"", "Enter"],
        "nova>",
        3,
    );
    terminal.press(&["go", "Enter"], "SPIN 12", 1);
    terminal.press(&["C-c"], "nova>", 4);
    terminal.press(&["next", "Enter"], "nova>", 5);
    terminal.press(&["Enter"], "nova>", 6);
    terminal.press(&["see SPI", "Tab", "Enter"], "SPIN, a colon word", 1);
    terminal.press(&[], " IC ", 3);
    terminal.press(&[], "nova>", 7);
    terminal.press(&["C-d"], "nova>", 8);
    terminal.press(&["Up"], "nova> see SPIN", 2);
}
