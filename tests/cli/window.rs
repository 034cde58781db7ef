//! The real window, under Xvfb, worked by xdotool. The panes' own tests are in src/ui/app.

use crate::support::{Printed, Scratch, repository};
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use x11rb::protocol::xproto::{ClientMessageEvent, ConnectionExt, EventMask};

const PATIENCE: Duration = Duration::from_secs(30);

/// The middles of some controls in a window of the usual size.
const RUN_BUTTON: (u32, u32) = (130, 782);
const CYCLE_BUTTON: (u32, u32) = (250, 782);
const LAST_DATA_SWITCH: (u32, u32) = (547, 113);
const EXAMINE_SWITCH: (u32, u32) = (1040, 75);

/// A process that ends with the test.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

/// A display and a data folder of the test's own.
struct Desktop {
    display: String,
    scratch: Scratch,
    _server: Running,
}

struct Window<'a> {
    desktop: &'a Desktop,
    id: String,
    process: Running,
}

fn eventually<T>(what: &str, mut attempt: impl FnMut() -> Result<T, String>) -> T {
    let start = Instant::now();
    loop {
        match attempt() {
            Ok(value) => return value,
            Err(found) => assert!(
                start.elapsed() < PATIENCE,
                "wanted {what:?}, found {found:?}"
            ),
        }
        std::thread::sleep(Duration::from_millis(50));
    }
}

impl Desktop {
    fn new() -> Self {
        let mut server = Command::new("Xvfb")
            .args(["-displayfd", "1", "-noreset", "-screen", "0", "1280x800x24"])
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .map(Running)
            .expect("Xvfb is installed");
        let mut number = String::new();
        BufReader::new(server.0.stdout.as_mut().unwrap())
            .read_line(&mut number)
            .unwrap();
        Self {
            display: format!(":{}", number.trim()),
            scratch: Scratch::new(),
            _server: server,
        }
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .env("DISPLAY", &self.display)
            .env_remove("WAYLAND_DISPLAY")
            .env("XDG_DATA_HOME", self.scratch.path("data"))
            .current_dir(self.scratch.path(""));
        command
    }

    fn output(&self, program: &str, arguments: &[&str]) -> String {
        let output = self.command(program).args(arguments).output();
        let output = output.unwrap_or_else(|error| panic!("{program}: {error}"));
        String::from_utf8_lossy(&output.stdout).trim().into()
    }

    fn open(&self, arguments: &[&str]) -> Window<'_> {
        let mut command = self.command(env!("CARGO_BIN_EXE_novaforth"));
        let process = Running(command.args(arguments).spawn().unwrap());
        let id = eventually("a window", || {
            let id = self.output(
                "xdotool",
                &["search", "--onlyvisible", "--name", "novaforth:"],
            );
            if id.is_empty() { Err(id) } else { Ok(id) }
        });
        self.output("xdotool", &["windowfocus", "--sync", &id]);
        Window {
            desktop: self,
            id,
            process,
        }
    }
}

impl Window<'_> {
    fn xdotool(&self, arguments: &[&str]) -> String {
        self.desktop.output("xdotool", arguments)
    }

    fn press(&self, key: &str) {
        self.xdotool(&["key", key]);
    }

    fn line(&self, text: &str, ending: &str) {
        self.xdotool(&["type", "--delay", "2", "--", text]);
        self.press(ending);
    }

    /// The button is released at once, as by a tap on a touchpad.
    fn click(&self, (x, y): (u32, u32)) {
        let (x, y) = (x.to_string(), y.to_string());
        self.xdotool(&["mousemove", "--window", &self.id, &x, &y, "click", "1"]);
    }

    fn expect_title(&self, ending: &str) {
        eventually(ending, || {
            match self.xdotool(&["getwindowname", &self.id]) {
                title if title.ends_with(ending) => Ok(()),
                title => Err(title),
            }
        });
    }

    /// Reads the paper by having the window copy it.
    fn expect_paper(&self, text: &str) -> String {
        eventually(text, || {
            self.press("shift+F3");
            match self
                .desktop
                .output("xclip", &["-o", "-selection", "clipboard"])
            {
                paper if paper.contains(text) => Ok(paper),
                paper => Err(paper),
            }
        })
    }

    /// As a window manager does for the close button. Gives the exit status.
    fn close(self) -> Option<i32> {
        let (connection, _) = x11rb::connect(Some(&self.desktop.display)).unwrap();
        let atom = |name| {
            connection
                .intern_atom(false, name)
                .unwrap()
                .reply()
                .unwrap()
                .atom
        };
        let (id, request) = (
            self.id.parse().unwrap(),
            [atom(b"WM_DELETE_WINDOW"), 0, 0, 0, 0],
        );
        let event = ClientMessageEvent::new(32, id, atom(b"WM_PROTOCOLS"), request);
        connection
            .send_event(false, id, EventMask::NO_EVENT, event)
            .unwrap()
            .check()
            .unwrap();
        self.exit_status()
    }

    fn exit_status(mut self) -> Option<i32> {
        eventually("an exit", || {
            self.process.0.try_wait().unwrap().ok_or("none".into())
        })
        .code()
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool and xclip"]
fn square_is_defined_stepped_and_run() {
    let desktop = Desktop::new();
    let window = desktop.open(&["--stats", "stats.json"]);
    window.line(": SQUARE DUP * ;", "Return");
    window.line("5 SQUARE .", "shift+Return");
    window.expect_title("paused in SQUARE");
    for (key, word) in [
        ("F8", "DUP"),
        ("F8", "*"),
        ("F8", "EXIT"),
        ("shift+F8", "*"),
    ] {
        window.press(key);
        window.expect_title(&format!("paused at {word} in SQUARE"));
    }
    window.press("F5");
    window.expect_paper("5 SQUARE . 25 OK");
    assert_eq!(window.close(), Some(0));
    assert!(
        desktop
            .scratch
            .read_text("stats.json")
            .contains("nanoseconds")
    );
}

#[test]
#[ignore = "needs Xvfb, xdotool and xclip"]
fn the_mouse_works_the_panel_and_the_buttons() {
    let desktop = Desktop::new();
    let window = desktop.open(&["--machine", "bare"]);
    window.click(LAST_DATA_SWITCH);
    window.click(EXAMINE_SWITCH);
    window.expect_title("paused at 00001");
    // An empty word is a jump to 0.
    window.click(CYCLE_BUTTON);
    window.expect_title("paused at 00000");
    window.click(RUN_BUTTON);
    window.expect_title("novaforth: bare");
}

#[test]
#[ignore = "needs Xvfb, xdotool and xclip"]
fn a_long_paste_loses_nothing_and_control_c_stops_a_word() {
    let desktop = Desktop::new();
    let window = desktop.open(&[]);
    let lines: String = (1..=200).map(|number| format!("{number} +\r\n")).collect();
    let mut copier = desktop.command("xclip");
    let copier = copier
        .args(["-quiet", "-selection", "clipboard"])
        .stdin(Stdio::piped());
    let mut copier = Running(copier.stderr(Stdio::null()).spawn().unwrap());
    write!(copier.0.stdin.take().unwrap(), "0\t\\ naïve\n{lines}").unwrap();
    eventually("the copy", || {
        match desktop.output("xclip", &["-o", "-selection", "clipboard"]) {
            text if text.ends_with("200 +") => Ok(()),
            text => Err(text),
        }
    });
    window.press("F12");
    window.press("ctrl+v");
    window.line(".", "Return");
    window.expect_paper(&format!(". {} OK", 200 * 201 / 2));

    window.line(": SPIN 6 7 * . BEGIN AGAIN ; SPIN", "Return");
    window.expect_paper("SPIN 42");
    window.press("ctrl+c");
    window.line("' SPIN 0= 99 + .", "Return");
    window.expect_paper(". 99 OK");
}

#[test]
#[ignore = "needs Xvfb, xdotool and xclip"]
fn the_last_state_comes_back_however_the_window_was_ended() {
    let desktop = Desktop::new();
    desktop.scratch.write("year.fth", ": YEAR 1968 ;");
    let window = desktop.open(&["year.fth"]);
    window.line("YEAR 1+ DUP .", "Return");
    window.expect_paper("1969 OK");
    desktop.output("kill", &[&window.process.0.id().to_string()]);
    assert_eq!(window.exit_status(), Some(0));

    let window = desktop.open(&[]);
    window.xdotool(&["windowsize", "--sync", &window.id, "1024", "640"]);
    window.press("shift+F4");
    window.line("YEAR + .", "Return");
    window.expect_paper(&format!("{} OK", 1969 + 1968));
}

#[test]
#[ignore = "needs Xvfb, xdotool and xclip"]
fn a_hangup_saves_the_machine() {
    let desktop = Desktop::new();
    let window = desktop.open(&["--save", "left.snapshot"]);
    window.line("1968 1+ DUP .", "Return");
    window.expect_paper("1969 OK");
    desktop.output("kill", &["-HUP", &window.process.0.id().to_string()]);
    assert_eq!(window.exit_status(), Some(0));
    for snapshot in ["left.snapshot", "data/novaforth/nova1200.snapshot"] {
        let resume = ["run", "--resume", snapshot, "-e", "."];
        desktop
            .scratch
            .novaforth()
            .args(resume)
            .assert()
            .stdout("1969 ");
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool and xclip"]
fn a_machine_and_a_file_are_opened_with_no_command_line() {
    let desktop = Desktop::new();
    desktop.scratch.write("six.fth", "6 7 * .");
    let window = desktop.open(&[]);
    window.xdotool(&["key", "shift+F1", "Right"]);
    window.line("standard", "Return");
    window.expect_title("novaforth: standard");
    window.xdotool(&["key", "shift+F1", "Left"]);
    window.line("six", "Return");
    window.expect_paper("6 7 * . 42");
}

#[test]
#[ignore = "needs Xvfb"]
fn the_instruction_limit_closes_the_window() {
    let desktop = Desktop::new();
    let mut command = desktop.command(env!("CARGO_BIN_EXE_novaforth"));
    let output = command
        .args(["--max-instructions", "1000"])
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("instruction limit"));
}

#[test]
fn with_no_display_it_says_so_in_one_line_and_is_the_console() {
    let scratch = Scratch::new();
    scratch.write("six.fth", ": SIX 6 ;");
    let mut command = scratch.novaforth();
    command
        .env_remove("DISPLAY")
        .env_remove("WAYLAND_DISPLAY")
        .env_remove("XDG_RUNTIME_DIR");
    let done = command
        .arg("six.fth")
        .write_stdin("SIX 7 * .\n")
        .assert()
        .success();
    assert!(done.stdout_text().contains("SIX 7 * . 42 OK"));
    assert_eq!(done.stderr_text().lines().count(), 1);
    assert!(done.stderr_text().contains("no display"));
}

#[test]
fn the_script_remakes_every_picture_of_the_window() {
    let scratch = Scratch::new();
    std::fs::create_dir_all(scratch.path("docs/images")).unwrap();
    let script = repository("docs/next.script");
    scratch
        .novaforth()
        .args(["debug", "--script"])
        .arg(script)
        .assert()
        .success();
    let pages = ["docs/next.md", "docs/window.md"]
        .map(|page| std::fs::read_to_string(repository(page)).unwrap());
    let links = pages
        .iter()
        .flat_map(|page| page.split("](images/").skip(1));
    // The rest need a display, and the shell script takes them.
    let shell_script = std::fs::read_to_string(repository("docs/pictures.sh")).unwrap();
    let pictures: Vec<_> = links
        .map(|link| link.split(".png)").next().unwrap())
        .filter(|name| !shell_script.contains(&format!("\ntake {name}\n")))
        .map(|name| scratch.read(&format!("docs/images/{name}.png")))
        .collect();
    for (index, picture) in pictures.iter().enumerate() {
        let reader = png::Decoder::new(std::io::Cursor::new(picture))
            .read_info()
            .unwrap();
        assert_eq!(reader.info().size(), (1280, 800));
        assert!(!pictures[..index].contains(picture));
    }
    assert!(pictures.len() > 1);
}

#[test]
#[ignore = "needs Xvfb, xdotool, xclip and gforth"]
fn gforths_tetris_is_played() {
    use crate::terminal::tetris;
    let desktop = Desktop::new();
    let window = desktop.open(&["--machine", "full", tetris::PATH]);
    window.expect_paper("0 23 at-xy cr ;");
    window.line("tt", "Return");
    let types = |keys: &str| _ = window.xdotool(&["type", "--delay", "2", keys]);
    tetris::play(types, |text| window.expect_paper(text));
    // Until the game has ended, Home would go to the game.
    window.expect_paper("=\nOK");
    window.line("7 * .", "Home");
    window.line("6 ", "Return");
    window.expect_paper("6 7 * . 42 OK");
}
