//! `novaforth console` in a real terminal.

use crate::support::Scratch;
use std::process::Command;
use std::thread::sleep;
use std::time::Duration;

/// A tmux of its own, in which a shell runs the console and then says what it left behind.
struct Terminal(Scratch);

impl Terminal {
    fn open(arguments: &str) -> Self {
        let terminal = Self(Scratch::new());
        let script = format!(
            "before=$(stty -g)\n\
             sh -c 'echo $$ >pid; exec \"$0\" console {arguments}' '{}'\n\
             status=$?\n\
             [ \"$(stty -g)\" = \"$before\" ] && echo \"restored, status $status\"\n\
             sleep 120",
            env!("CARGO_BIN_EXE_novaforth")
        );
        terminal.0.write("script", script);
        terminal.tmux(&["new-session", "-d", "-x100", "-y30", "sh script"]);
        terminal.expect("NOVA FORTH");
        terminal
    }

    fn tmux(&self, arguments: &[&str]) -> String {
        let mut tmux = Command::new("tmux");
        tmux.args(["-f", "/dev/null", "-S", "socket"])
            .args(arguments)
            .current_dir(self.0.path(""));
        String::from_utf8_lossy(&tmux.output().expect("tmux").stdout).into_owned()
    }

    fn keys(&self, keys: &[&str]) {
        self.tmux(&[&["send-keys"], keys].concat());
    }

    fn expect(&self, text: &str) {
        for _ in 0..1200 {
            if self.tmux(&["capture-pane", "-p"]).contains(text) {
                return;
            }
            sleep(Duration::from_millis(50));
        }
        panic!("no {text:?} in:\n{}", self.tmux(&["capture-pane", "-p"]));
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.tmux(&["kill-server"]);
    }
}

#[test]
#[ignore = "needs tmux"]
fn ctrl_c_stops_a_word_and_keeps_the_dictionary() {
    let terminal = Terminal::open("");
    terminal.keys(&[
        ": SQUARE DUP +",
        "BSpace",
        "* ; : SPIN 42 EMIT BEGIN AGAIN ; SPIN",
        "Enter",
    ]);
    terminal.expect("SPIN *");
    terminal.keys(&["C-c"]);
    terminal.expect("SPIN: interrupted");
    terminal.keys(&["9 SQUARE .", "Enter"]);
    terminal.expect("81 OK");
    terminal.keys(&["BYE", "Enter"]);
    terminal.expect("restored, status 0");
}

#[test]
#[ignore = "needs tmux"]
fn the_terminal_is_restored_however_the_console_ends() {
    let left = Terminal::open("");
    left.keys(&["C-]"]);
    left.expect("restored, status 0");
    Terminal::open("--max-instructions 300000").expect("restored, status 1");
    for signal in ["TERM", "INT", "HUP", "QUIT"] {
        let killed = Terminal::open("");
        let kill = format!("kill -{signal} {}", killed.0.read_text("pid"));
        assert!(
            Command::new("sh")
                .args(["-c", &kill])
                .status()
                .unwrap()
                .success()
        );
        killed.expect("restored");
    }
}

#[test]
#[ignore = "needs tmux"]
fn closing_the_terminal_saves_the_machine() {
    let terminal = Terminal::open("--save left.snapshot");
    terminal.keys(&["1968 1+ DUP .", "Enter"]);
    terminal.expect("1969 OK");
    terminal.tmux(&["kill-server"]);
    let saved = (0..1200).any(|_| {
        sleep(Duration::from_millis(50));
        terminal.0.path("left.snapshot").exists()
    });
    assert!(saved);
    let resume = ["run", "--resume", "left.snapshot", "-e", "."];
    terminal.0.novaforth().args(resume).assert().stdout("1969 ");
}
