//! One workload on `dgnova` and on both cores.

use crate::measure::{Scratch, best_of};
use crate::workloads::{End, Workload, registers};

pub const HEADING: &str = "\
| Program | Instructions | dgnova | Reference | Fast | Fast / dgnova | Fast / reference |
|---|--:|--:|--:|--:|--:|--:|";

/// How many instructions are run of a program that does not halt. Soon after that, the logic test
/// reaches checks of the Teletype that `dgnova` cannot pass.
const LIMIT: u64 = 75_000_000;

/// Checks the results, and prints a row of the table.
pub fn compare(scratch: &Scratch, name: &str, Workload { tapes, end }: &Workload) {
    let (mut script, mut flags) = (String::new(), String::from("run --machine bare"));
    for tape in tapes {
        script += &format!("load {tape}\n");
        flags += &format!(" --load {tape}");
    }
    if let End::Halt(_) = end {
        script += "go\n";
    } else {
        script += &format!("step {LIMIT}\nexamine pc,ac0,ac1,ac2,ac3,c\n");
        flags += &format!(" --max-instructions {LIMIT}");
    }
    // The reference core is slow, and is run only once.
    let reference = scratch.novaforth(&format!(
        "{flags} --core reference --stats reference --save end"
    ));
    let [simh, fast] = best_of([&|| scratch.dgnova(&script), &|| {
        scratch.novaforth(&format!("{flags} --core fast --stats fast"))
    }]);

    assert_eq!(scratch.read("fast"), scratch.read("reference"), "{name}");
    assert_eq!(fast.output, reference.output, "{name}");
    // The paper is written at once but SIMH's messages are buffered, so all the paper comes first.
    let (paper, messages) = simh
        .output
        .split_once("NOVA simulator")
        .expect("SIMH's banner");
    match end {
        End::Halt(expected) => {
            assert_eq!(fast.output, paper.trim(), "{name}");
            assert_eq!(
                &fast.output,
                expected.as_ref().unwrap_or(&fast.output),
                "{name}"
            );
        }
        End::SameRegisters => {
            scratch.write("script", "registers\n");
            let ours = scratch
                .novaforth("debug --resume end --script script")
                .output;
            assert_eq!(registers(&ours), registers(messages), "{name}");
        }
        End::NoHalt => assert!(messages.contains("Step expired"), "{name}: {messages}"),
    }

    let millions = scratch.millions("fast");
    let [simh, reference, fast] = [simh, reference, fast].map(|run| millions / run.seconds);
    println!(
        "| {name} | {millions:.0} M | {simh:.0} | {reference:.0} | {fast:.0} | {:.1} | {:.1} |",
        fast / simh,
        fast / reference
    );
}
