//! `cargo bench`: both cores and SIMH's `dgnova` on the same tapes, and how the cost of a Forth
//! file grows with its length. `cargo bench -- TAPE.ab...` adds tapes that start themselves and halt.

mod measure;
mod tapes;

use measure::{Measure, best_of, measure, novaforth};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use tapes::Workload;

/// The contestants take turns, and each keeps its best, so that a busy host is fair to all.
const ROUNDS: usize = 5;
/// How many times over the shorter Forth file holds compile.fth.
const PAGES: usize = 100;

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    // `cargo test --all-targets` runs this too, but without the flag.
    if !arguments.iter().any(|argument| argument == "--bench") {
        return;
    }
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    let given = arguments
        .iter()
        .filter(|argument| !argument.starts_with('-'));
    let mut workloads = tapes::bundled(folder);
    workloads.extend(given.map(|path| Workload::given(Path::new(path))));

    println!(
        "Millions of instructions a second of processor time, whole process, best of {ROUNDS}\n"
    );
    println!(
        "| Tape | Instructions | dgnova | Reference | Fast | Fast / dgnova | Fast / reference |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for workload in &workloads {
        compare(folder, workload);
    }
    println!("\n`novaforth run` on a Forth file, typed at 9600 baud\n");
    println!("| Lines | Instructions | Seconds | Peak memory |");
    println!("|--:|--:|--:|--:|");
    for pages in [0, PAGES, 10 * PAGES] {
        compile(folder, pages);
    }
}

fn compare(folder: &Path, workload: &Workload) {
    let run = |core: &str| {
        let mut command = novaforth(folder);
        command.args(["run", "--machine", "bare", "--core", core]);
        command.args(["--stats", &format!("{core}.json")]);
        for tape in &workload.tapes {
            command.arg("--load").arg(tape);
        }
        measure(&mut command, folder)
    };
    let [simh, reference, fast] = best_of(
        ROUNDS,
        [
            &|| dgnova(folder, &workload.tapes),
            &|| run("reference"),
            &|| run("fast"),
        ],
    );
    let name = &workload.name;
    let expected = workload.output.as_ref().unwrap_or(&simh.output);
    for measure in [&simh, &reference, &fast] {
        assert_eq!(&measure.output, expected, "{name}");
    }
    let counts = stats(folder, "fast");
    assert_eq!(counts, stats(folder, "reference"), "{name}");
    let millions = millions(&counts);
    let [simh, reference, fast] = [simh, reference, fast].map(|run| millions / run.seconds);
    println!(
        "| {name} | {millions:.0} M | {simh:.0} | {reference:.0} | {fast:.0} | {:.1} | {:.1} |",
        fast / simh,
        fast / reference
    );
}

fn dgnova(folder: &Path, tapes: &[PathBuf]) -> Measure {
    let loads: String = (tapes
        .iter()
        .map(|tape| format!("load {}\n", tape.display())))
    .collect();
    fs::write(
        folder.join("script"),
        format!("set cpu 32k\n{loads}go\nquit\n"),
    )
    .unwrap();
    let mut run = measure(Command::new("dgnova").arg("script"), folder);
    // The paper is written at once but SIMH's messages are buffered, so all the paper comes first.
    let (paper, _) = run
        .output
        .split_once("NOVA simulator")
        .expect("SIMH's banner");
    run.output = paper.trim().into();
    run
}

fn compile(folder: &Path, pages: usize) {
    let source = tapes::COMPILE.repeat(pages);
    let lines = source.lines().count();
    fs::write(folder.join("long.fth"), source).unwrap();
    let arguments = ["run", "long.fth", "-e", "15 @ .", "--stats", "long.json"];
    let [run] = best_of(
        ROUNDS,
        [&|| measure(novaforth(folder).args(arguments), folder)],
    );
    assert_eq!(run.output, (tapes::PAGE_RESULT * pages).to_string());
    let (millions, megabytes) = (
        millions(&stats(folder, "long")),
        run.peak_bytes as f64 / 1e6,
    );
    println!(
        "| {lines} | {millions:.0} M | {:.3} | {megabytes:.1} MB |",
        run.seconds
    );
}

fn stats(folder: &Path, name: &str) -> serde_json::Value {
    serde_json::from_slice(&fs::read(folder.join(format!("{name}.json"))).unwrap()).unwrap()
}

fn millions(stats: &serde_json::Value) -> f64 {
    stats["instructions"].as_f64().unwrap() / 1e6
}
