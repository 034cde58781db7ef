//! `novaforth console` in a real terminal.

use crate::support::{Printed, Scratch, novaforth, repository};
use std::process::Command;
use std::thread::sleep;
use std::time::Duration;

/// A tmux of its own, in which a shell runs the console and then says what it left behind.
struct Terminal(Scratch);

impl Terminal {
    fn open(arguments: &str) -> Self {
        Self::open_until(arguments, "NOVA FORTH")
    }

    fn open_until(arguments: &str, text: &str) -> Self {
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
        terminal.expect(text);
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

    /// Waits for the screen to hold `text`, and gives it. Lines that have wrapped are joined.
    fn expect(&self, text: &str) -> String {
        let mut screen = String::new();
        for _ in 0..1200 {
            let captured = self.tmux(&["capture-pane", "-p", "-J"]);
            screen = Vec::from_iter(captured.lines().map(str::trim_end)).join("\n");
            if screen.contains(text) {
                return screen;
            }
            sleep(Duration::from_millis(50));
        }
        panic!("no {text:?} in:\n{screen}");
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

#[test]
#[ignore = "needs tmux"]
fn a_line_is_edited_and_recalled_and_key_still_gets_keys_at_once() {
    let terminal = Terminal::open("--machine standard");
    terminal.keys(&["X2 3 ."]);
    terminal.expect("X2 3 .");
    terminal.keys(&["Home", "DC", "Right", "0", "End", "Left", "+ "]);
    terminal.expect("\n20 3 + .\n");
    terminal.keys(&["Enter"]);
    terminal.expect("\n20 3 + . 23 OK\n");
    terminal.keys(&["Up", "C-a", "1", "Enter"]);
    terminal.expect("\n120 3 + . 123 OK\n");
    terminal.keys(&["KEY .", "Enter"]);
    terminal.expect("KEY .");
    terminal.keys(&["A"]);
    terminal.expect("KEY . 65 OK\n");
    terminal.keys(&["C-d"]);
    terminal.expect("restored, status 0");
}

#[test]
#[ignore = "needs tmux"]
fn ctrl_d_waits_for_the_prompt_unless_a_program_reads_it() {
    let terminal = Terminal::open("");
    terminal.keys(&["42 EMIT KEY .", "Enter"]);
    terminal.expect("KEY . *");
    terminal.keys(&["C-d"]);
    terminal.expect("*4 OK");
    terminal.keys(&["6 7 * .", "Enter", "C-d"]);
    terminal.expect("42 OK\nrestored, status 0");
}

#[test]
#[ignore = "needs tmux"]
fn a_line_wider_than_the_terminal_is_edited_at_its_start() {
    let terminal = Terminal::open("");
    let sum = " 1 +".repeat(28);
    terminal.keys(&[&format!("1{sum} .")]);
    terminal.expect("+ .");
    terminal.keys(&["Home", "DC", "100"]);
    terminal.expect(&format!("NOVA FORTH\n100{sum} .\n"));
    terminal.keys(&["Enter"]);
    terminal.expect(&format!("NOVA FORTH\n100{sum} . 128 OK\n"));
}

#[test]
#[ignore = "needs tmux"]
fn arrow_keys_steer_the_snake() {
    let terminal = Terminal::open_until("--machine full snake", "Q quits.\n####");
    terminal.keys(&["Up"]);
    terminal.expect("Game over");
    // It starts in the fifth square of its row, and has gone straight up to the wall.
    terminal.expect("####\n##      []");
    terminal.keys(&["6 7 * .", "Enter"]);
    terminal.expect("\n6 7 * . 42 OK");
}

#[test]
#[ignore = "needs tmux and gforth"]
fn gforths_tetris_is_played() {
    let arguments = format!("--machine full {}", tetris::PATH);
    let terminal = Terminal::open_until(&arguments, "0 23 at-xy cr ;");
    terminal.keys(&["tt", "Enter"]);
    tetris::play(|keys| terminal.keys(&[keys]), |text| terminal.expect(text));
    terminal.keys(&["6 7 * .", "Enter"]);
    terminal.expect("6 7 * . 42 OK");
}

/// gforth's Tetris, and a short game of it.
pub mod tetris {
    pub const PATH: &str = "/usr/share/gforth/0.7.3/tt.fs";

    /// Puts the first brick against the left wall, drops it, and quits.
    pub fn play(types: impl Fn(&str), expect: impl Fn(&str) -> String) {
        expect("||      ***** T E T R I S *****");
        expect("= Press any key =");
        types("x");
        types("jjjjjj ");
        let screen = expect("Pieces:   1");
        let floor = screen.rfind("\n++==").unwrap();
        let mut lowest_rows = screen[..floor].lines().rev().take(3);
        assert!(lowest_rows.any(|row| row.as_bytes()[2] != b' '), "{screen}");
        types("q");
        expect("= Again? =");
        types("n");
    }
}

#[test]
fn run_passes_on_a_video_terminals_codes_and_lone_returns() {
    let text = "PAGE 2 1 AT-XY .( 1%) 13 EMIT .( 2%) CR";
    let mut command = novaforth();
    let done = command.args(["run", "--machine", "full", "-e", text]);
    done.assert().stdout("\x1b[2J\x1b[1;1H\x1b[2;3H1%\r2%\n");
}

const DOMUS: &str = "--machine rc3600 --switches 100073 --boot --pack";

/// A folder with a copy of the pack, since DOMUS writes to it.
fn with_domus() -> Scratch {
    let scratch = Scratch::new();
    let pack = std::fs::read(repository("../shared/tapes/domus.dkp")).expect("the pack");
    scratch.write("domus.dkp", pack);
    scratch
}

#[test]
#[ignore = "needs tmux and ../shared"]
fn domus_takes_edited_commands_and_its_editor_gets_both_escapes() {
    let pack = with_domus();
    let path = pack.path("domus.dkp");
    let terminal =
        Terminal::open_until(&format!("--flat-out {DOMUS} {}", path.display()), "SYSTEM:");
    terminal.keys(&["Enter"]);
    terminal.expect(">S");
    terminal.keys(&["IST", "Home", "L", "Enter"]);
    terminal.expect("DKP0");
    terminal.keys(&["LOAD CAP8", "Enter", "EDIT", "Enter"]);
    // An ESC does not wait behind other keys for a busy program, so each prompt is awaited.
    terminal.expect("***\n*");
    terminal.keys(&["IHELLO", "Enter", "Escape", "Escape"]);
    terminal.expect("$$\n*");
    terminal.keys(&["B", "Escape", "Escape"]);
    terminal.expect("B$$\n*");
    terminal.keys(&["T", "Escape", "Escape"]);
    terminal.expect("\nHELLO\n");
    terminal.keys(&["C-c"]);
    terminal.expect("restored, status 0");
}

#[test]
#[ignore = "needs ../shared"]
fn a_piped_console_ends_when_domus_has_answered() {
    let scratch = with_domus();
    let mut command = scratch.novaforth();
    let command = command
        .arg("console")
        .args(DOMUS.split(' '))
        .arg("domus.dkp");
    let done = command
        .write_stdin("\nLIST\nTYPE MCPAR\n")
        .assert()
        .success();
    assert!(done.stdout_text().contains("FINIS TYPE"));
}
