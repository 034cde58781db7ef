//! Runs SIMH's Nova, `dgnova`, as a second opinion.

use crate::support::Scratch;
use std::fs::File;
use std::process::Command;

/// What `dgnova` printed.
pub struct Transcript {
    /// The Teletype's paper, with LF line ends and no padding, as `novaforth run` prints it.
    pub paper: String,
    /// The simulator's own messages, such as `HALT instruction, PC: 00553`.
    pub messages: String,
}

/// Obeys `script` in the scratch folder. The script must stop the Nova: by a HALT, or with `step N`.
pub fn dgnova(scratch: &Scratch, script: &str) -> Transcript {
    transcript(scratch, script, "")
}

/// Obeys `setup`, which ends with PC at the program's start, then runs while `keys` are typed.
/// Each LF is typed as a return.
///
/// SIMH does not wait for a key to be read, so `instructions_per_key` (under 2^24) must cover the
/// longest pause between two. The run ends at a HALT, or two such pauses after the last key.
pub fn dgnova_typing(
    scratch: &Scratch,
    setup: &str,
    keys: &str,
    instructions_per_key: usize,
) -> Transcript {
    let steps = (keys.len() + 3) * instructions_per_key;
    let script =
        format!("deposit tti time {instructions_per_key}\nreset tti\n{setup}\nstep {steps}");
    transcript(scratch, &script, &keys.replace('\n', "\r"))
}

fn transcript(scratch: &Scratch, script: &str, keys: &str) -> Transcript {
    scratch.write("dgnova.script", format!("{script}\nquit\n"));
    // From a file, keys arrive at the same instruction in every run, and reading never blocks.
    let keys = File::open(scratch.write("dgnova.keys", keys)).unwrap();
    let output = Command::new("timeout")
        .args(["--signal=KILL", "120", "dgnova", "dgnova.script"])
        .current_dir(scratch.path(""))
        .stdin(keys)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "dgnova (Debian's package simh) is missing, or did not finish: {output:?}"
    );
    // The paper is written at once but the messages are buffered, so all the paper comes first.
    let text = String::from_utf8_lossy(&output.stdout).replace(['\r', '\0', '\x7f'], "");
    let (paper, messages) = text.split_once("\nNOVA simulator").expect("SIMH's banner");
    Transcript {
        paper: paper.into(),
        messages: messages.into(),
    }
}

#[test]
#[ignore = "needs dgnova"]
fn dgnova_takes_keys_and_prints() {
    let scratch = Scratch::new();
    // SKPDN TTI; JMP .-1; DIAC 0,TTI; DOAS 0,TTO; JMP 100
    let echo = "d 100 063610\nd 101 777\nd 102 060610\nd 103 061111\nd 104 100\nd pc 100";
    let typed = dgnova_typing(&scratch, echo, "Hello, Nova", 10_000);
    assert_eq!(typed.paper, "Hello, Nova");
    let halted = dgnova(&scratch, "d 100 063077\ngo 100");
    assert!(halted.messages.contains("HALT instruction, PC: 00101"));
}
