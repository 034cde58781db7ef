//! `--wav`.

use crate::support::{Printed, Scratch};

fn seconds_and_peak(scratch: &Scratch) -> (f64, i16) {
    let file = hound::WavReader::open(scratch.path("sound.wav")).unwrap();
    let seconds = f64::from(file.duration()) / f64::from(file.spec().sample_rate);
    (
        seconds,
        file.into_samples().map(Result::unwrap).max().unwrap(),
    )
}

#[test]
fn every_command_records_the_teletype_by_the_emulated_clock() {
    const LINE: &str = "7 EMIT 1234 .";
    let script = format!("send \"{LINE}\\r\"\nexpect \"1234 OK\"\n");
    for (command, input) in [("run", LINE), ("console", LINE), ("debug", &script)] {
        let scratch = Scratch::new();
        let flags = [
            "--machine",
            "nova1969",
            "--wav",
            "sound.wav",
            "--stats",
            "stats.json",
        ];
        scratch
            .novaforth()
            .arg(command)
            .args(flags)
            .write_stdin(input)
            .assert()
            .success();
        let stats = scratch.read_json("stats.json");
        let emulated = stats["nanoseconds"].as_f64().unwrap() / 1e9;
        let (seconds, peak) = seconds_and_peak(&scratch);
        // The last sound rings on after the run.
        assert!(
            (emulated - 0.001..emulated + 2.0).contains(&seconds),
            "{command}: {seconds}"
        );
        assert!(peak > i16::MAX / 10, "{command}");
    }
}

#[test]
fn a_run_that_fails_to_start_leaves_the_file_alone() {
    let scratch = Scratch::new();
    scratch.write("sound.wav", "old");
    let arguments = ["run", "--machine", "bare", "--wav", "sound.wav"];
    scratch.novaforth().args(arguments).assert().code(2);
    assert_eq!(scratch.read_text("sound.wav"), "old");
}

#[test]
fn a_file_that_cannot_be_written_is_refused_before_the_run() {
    let arguments = ["run", "-e", "1 .", "--wav", "nowhere/sound.wav"];
    let done = Scratch::new()
        .novaforth()
        .args(arguments)
        .assert()
        .code(2)
        .stdout("");
    assert!(done.stderr_text().contains("nowhere/sound.wav"));
}
