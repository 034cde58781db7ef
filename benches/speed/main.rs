//! `cargo bench` prints the tables of docs/performance.md.
//!
//! An argument that names a file adds that tape, which must start itself and halt. Any other
//! argument chooses the rows and tables that have it in their names.

mod alone;
mod answers;
mod beside_simh;
mod measure;
mod workloads;

use measure::{ROUNDS, Scratch};
use std::path::Path;

fn main() {
    let mut arguments: Vec<_> = std::env::args().skip(1).collect();
    // `cargo test --all-targets` runs this too, but without the flag.
    if !arguments.iter().any(|argument| argument == "--bench") {
        return;
    }
    arguments.retain(|argument| !argument.starts_with('-'));
    let (tapes, words): (Vec<_>, Vec<_>) =
        (arguments.iter()).partition(|name| Path::new(name).is_file());
    let chosen = |name: &str| {
        let name = name.to_lowercase();
        words.is_empty() || words.iter().any(|word| name.contains(&word.to_lowercase()))
    };
    let scratch = &Scratch::new();

    println!(
        "Millions of instructions a second of processor time, whole process, best of {ROUNDS}\n"
    );
    println!("{}", beside_simh::HEADING);
    for (name, recipe) in workloads::BUNDLED.into_iter().filter(|row| chosen(row.0)) {
        match recipe(scratch) {
            Some(workload) => beside_simh::compare(scratch, name, &workload),
            None => eprintln!("Left out: {name}. It needs a period tape or pack."),
        }
    }
    for tape in tapes {
        beside_simh::compare(scratch, tape, &workloads::given(scratch, Path::new(tape)));
    }

    for (name, table) in [
        ("A command of DOMUS's", alone::domus_command as fn(&Scratch)),
        ("Long files and memory", alone::long_files),
        ("Breakpoints", alone::breakpoints),
    ] {
        if chosen(name) {
            println!("\n{name}\n");
            table(scratch);
        }
    }
}
