//! What is left of the user's files when a run is killed, refused or out of room.
#![cfg(unix)]

use crate::native::COPY_TAPE;
use crate::support::{Printed, Scratch, run_bare, tape};
use assert_cmd::assert::{Assert, OutputAssertExt};
use std::io::Read;
use std::process::{Child, Command, Stdio};
use std::time::Duration;
use std::{fs, thread};

/// Fills one sector after another with a count, for ever, and prints a dot after each.
const SCRIBBLE: &str = "
    SECTOR: INC   1,1
            LDA   2,BUFFER
            LDA   3,END
            STA   1,0,2
            INC   2,2
            SUB#  2,3,SZR
            JMP   .-3
            LDA   0,SEVEN
            AND   1,0
            DOA   0,DSK
            LDA   2,BUFFER
            DOBP  2,DSK
            SKPDN DSK
            JMP   .-1
            LDA   0,DOT
            DOAS  0,TTO
            JMP   SECTOR
    BUFFER: 1000
    END:    1400
    SEVEN:  7
    DOT:    56";

/// The program, under a shell that has first done `setup`.
fn under_shell(scratch: &Scratch, setup: &str, arguments: &str) -> Command {
    let mut command = Command::new("sh");
    let script = format!("{setup}\nexec \"$0\" {arguments}");
    command.args(["-c", &script, env!("CARGO_BIN_EXE_novaforth")]);
    command.current_dir(scratch.path("")).stdin(Stdio::null());
    command
}

/// A process that is killed when it is dropped.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Starts SCRIBBLE on the disk `d`, and waits for its first dot.
fn scribbling(scratch: &Scratch) -> Running {
    tape(scratch, "p", SCRIBBLE);
    let mut command = under_shell(scratch, "", "run --machine bare --load p.ab --disk d");
    let mut child = Running(
        command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap(),
    );
    child
        .0
        .stdout
        .as_mut()
        .unwrap()
        .read_exact(&mut [0])
        .unwrap();
    child
}

fn assert_sectors_whole(disk: &[u8]) {
    assert!(!disk.is_empty() && disk.len().is_multiple_of(512));
    for sector in disk.chunks(512) {
        assert!(sector.chunks(2).all(|word| word == &sector[..2]));
    }
}

fn assert_refused(run: Assert, cause: &str) {
    let error = run.code(2).stderr_text();
    assert!(error.contains(cause), "{error}");
}

#[test]
fn killed_at_any_moment_it_leaves_every_sector_whole() {
    let scratch = Scratch::new();
    for delay in 0..10 {
        let running = scribbling(&scratch);
        thread::sleep(Duration::from_micros(700 * delay));
        drop(running);
        let disk = scratch.read("d");
        assert_sectors_whole(&disk);
        assert_ne!(disk[512..514], [0, 0], "the dot came before its sector");
        fs::remove_file(scratch.path("d")).unwrap();
    }
}

#[test]
fn killed_at_any_moment_it_leaves_a_snapshot_that_opens() {
    let scratch = Scratch::new();
    tape(&scratch, "p", "JMP .");
    scratch.write("in", vec![200; 100_000]);
    let flags = "--load p.ab --reader in --max-instructions 1 --save s";
    let began = std::time::Instant::now();
    run_bare(&scratch, flags).assert().code(1);
    let (duration, whole) = (began.elapsed(), scratch.read("s"));
    for twentieths in 5..25 {
        let mut command = under_shell(&scratch, "", &format!("run --machine bare {flags}"));
        let running = Running(command.stderr(Stdio::null()).spawn().unwrap());
        thread::sleep(duration * twentieths / 20);
        drop(running);
        assert!(scratch.read("s") == whole);
    }
}

#[test]
fn a_disk_has_one_writer() {
    let scratch = Scratch::new();
    let second = "--load p.ab --disk d --max-instructions 1";
    let first = scribbling(&scratch);
    assert_refused(run_bare(&scratch, second).assert(), "in use");
    drop(first);
    run_bare(&scratch, second).assert().code(1);
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let scratch = Scratch::new();
    let mut running = scribbling(&scratch);
    drop(running.0.stdout.take());
    let mut errors = String::new();
    let stderr = running.0.stderr.as_mut().unwrap();
    stderr.read_to_string(&mut errors).unwrap();
    assert_eq!((running.0.wait().unwrap().code(), &*errors), (Some(0), ""));
}

#[test]
fn with_no_room_the_old_snapshot_stays_and_sectors_are_whole() {
    let scratch = Scratch::new();
    let cramped = |arguments| under_shell(&scratch, "ulimit -f 3", arguments).assert();
    scratch.write("s", "old");
    assert_refused(cramped("run -e 1 --save s"), "s: cannot write");
    assert_eq!(scratch.read_text("s"), "old");
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 1);

    tape(&scratch, "p", SCRIBBLE);
    assert_refused(
        cramped("run --machine bare --load p.ab --disk d"),
        "d: cannot write",
    );
    assert_sectors_whole(&scratch.read("d"));

    tape(&scratch, "p", COPY_TAPE);
    scratch.write("in", [1; 5000]);
    let copy = "run --machine bare --load p.ab --reader in --punch out";
    assert_refused(cramped(copy), "out: cannot write");
}

#[test]
fn a_run_that_fails_to_start_empties_nothing() {
    let scratch = Scratch::new();
    tape(&scratch, "p", "HALT");
    scratch.write("bad", [1, 2, 3]);
    let outputs = ["punch", "printer", "stats", "save", "wav"];
    for fault in [
        "--machine bare",
        "--machine bear",
        "--machine bare --load bad",
        "--machine bare --load p.ab --reader missing",
        "--machine bare --load p.ab --disk bad",
        "--machine bare --load p.ab -e 1",
        "--machine standard missing.fth",
        "--machine standard /dev/zero",
        "--machine standard --lib nothing",
        "--resume bad",
    ] {
        let mut command = scratch.novaforth();
        command.arg("run").args(fault.split(' '));
        for name in outputs {
            command
                .arg(format!("--{name}"))
                .arg(scratch.write(name, "precious"));
        }
        command.assert().code(2);
        for name in outputs {
            assert_eq!(scratch.read_text(name), "precious", "{name} after {fault}");
        }
    }
}

#[test]
fn an_output_may_not_be_another_of_the_runs_files() {
    let scratch = Scratch::new();
    tape(&scratch, "p", "HALT");
    let before = scratch.read("p.ab");
    for flags in [
        "--load p.ab --punch ./p.ab",
        "--start 0 --reader p.ab --punch p.ab",
        "--start 0 --disk p.ab --stats p.ab",
        "p.ab --save p.ab",
    ] {
        assert_refused(run_bare(&scratch, flags).assert(), "would overwrite it");
        assert_eq!(scratch.read("p.ab"), before);
    }
    let nowhere = run_bare(&scratch, "--start 0 --stats no/such/folder").assert();
    assert_refused(nowhere, "does not exist");
}

#[test]
fn an_endless_or_huge_file_is_refused_within_a_memory_cap() {
    let scratch = Scratch::new();
    let huge = fs::File::create(scratch.path("huge.ron")).unwrap();
    huge.set_len(1 << 32).unwrap();
    for flag in ["machine", "load", "reader", "disk", "resume"] {
        for file in ["/dev/zero", "huge.ron"] {
            let arguments = format!("run --{flag} {file}");
            let run = under_shell(&scratch, "ulimit -v 200000", &arguments).assert();
            assert_refused(run, &format!("{file}: "));
        }
    }
}

#[test]
fn a_read_only_disk_is_write_locked() {
    let scratch = Scratch::new();
    tape(
        &scratch,
        "p",
        "NIOP DSK\nDIA 0,DSK\nLDA 1,.+4\nADD 1,0\nDOAS 0,TTO\nHALT\n100",
    );
    let path = scratch.write("d", [1; 512]);
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(path, permissions).unwrap();
    // The status is 21: write lock, and any error.
    run_bare(&scratch, "--load p.ab --disk d")
        .assert()
        .stdout("Q");
    assert_eq!(scratch.read("d"), [1; 512]);
}
