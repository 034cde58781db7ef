//! Tapes that are not ours, on both cores. docs/accuracy.md says what they prove.

use crate::support::{Printed, Scratch, repository, statistic};
use assert_cmd::assert::Assert;
use std::fs;

const CORES: [&str; 2] = ["fast", "reference"];
const TABLE_OF_FAULTS: &str = "INSTRUCTION EXECUTION TIMES";

/// A folder with the tape in it as `tape`, and `bare.ron` with these timings.
fn bench(tape: &str, timing: &str) -> Scratch {
    let scratch = Scratch::new();
    let tape = repository("../shared/tapes").join(tape);
    scratch.write("tape", fs::read(tape).expect("the tape"));
    let bare = fs::read_to_string(repository("machines/bare.ron")).unwrap();
    scratch.write("bare.ron", bare.replace("nova1200", timing));
    scratch
}

fn run(scratch: &Scratch, core: &str, flags: &str, keys: &str) -> Assert {
    let mut command = scratch.novaforth();
    command.args(["run", "--core", core]).args(flags.split(' '));
    command.write_stdin(keys).assert()
}

/// The paper of a run that ended at its limit, and not at a HALT.
fn paper_at_limit(run: Assert) -> String {
    assert!(run.stderr_text().contains("instruction limit"), "{run:?}");
    run.code(1).stdout_text()
}

#[test]
#[ignore = "needs ../shared"]
fn the_logic_test_passes_on_every_model() {
    for timing in ["nova1200", "nova1969", "nova800", "nova2"] {
        let scratch = bench("logic-test.ab", timing);
        for core in CORES {
            let flags = "--machine bare.ron --load tape --start 500 --max-instructions 300000";
            let paper = paper_at_limit(run(&scratch, core, flags, ""));
            assert_eq!(paper, "\nPASS", "{timing} on {core}");
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_logic_test_passes_again_with_every_part_repeated() {
    let scratch = bench("logic-test.ab", "nova1200");
    let flags = "--machine bare --load tape --start 500 --max-instructions 90000000";
    assert_eq!(
        paper_at_limit(run(&scratch, "fast", flags, "")),
        "\nPASS\nPASS"
    );
}

#[test]
#[ignore = "needs ../shared"]
fn the_logic_test_loads_itself_and_passes() {
    let scratch = bench("logic-test-selfloading.ptp", "nova1200");
    for core in CORES {
        let flags = "--machine bare --reader tape --switches 12 --boot --save loaded";
        let boot = run(
            &scratch,
            core,
            &format!("{flags} --max-instructions 40000000"),
            "",
        );
        assert!(boot.stderr_text().contains("00230"), "{boot:?}");
        assert!(paper_at_limit(boot).contains("AUTOLOAD"));
        let flags = "--resume loaded --start 500 --max-instructions 300000";
        assert_eq!(paper_at_limit(run(&scratch, core, flags, "")), "\nPASS");
    }
}

/// What the instruction timer prints when told that the processor is `cpu_type`.
fn timer_report(timing: &str, cpu_type: &str, core: &str) -> String {
    let scratch = bench("instruction-timer.ab", timing);
    let flags = "--machine bare.ron --load tape --start 1400 --max-instructions 100000000";
    let keys = format!("400\n9600\n11\n{cpu_type}\n");
    paper_at_limit(run(&scratch, core, flags, &keys))
}

#[test]
#[ignore = "needs ../shared"]
fn the_instruction_timer_finds_no_fault_in_the_1200_or_the_nova_2() {
    for core in CORES {
        for (timing, cpu_type) in [("nova1200", "12"), ("nova2", "16")] {
            let report = timer_report(timing, cpu_type, core);
            assert!(report.contains("1. PASS OF 10 RUNS"), "{report}");
            assert!(!report.contains(TABLE_OF_FAULTS), "{report}");
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_instruction_timer_tells_one_model_from_another() {
    assert!(timer_report("nova800", "16", "fast").contains(TABLE_OF_FAULTS));
}

#[test]
#[ignore = "needs ../shared"]
fn threaded_fibonacci_takes_the_stated_instructions() {
    let scratch = bench("fib-threaded.ab", "nova1200");
    for core in CORES {
        let run = run(
            &scratch,
            core,
            "--machine bare --load tape --stats stats",
            "",
        );
        let run = run.success().stderr("HALT at 00552\n");
        assert_eq!(run.stdout_text().trim(), "177502");
        assert_eq!(statistic(&scratch, "stats", "instructions"), 298_745_553);
    }
}
