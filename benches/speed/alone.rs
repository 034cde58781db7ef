//! The tables that have no peer: breakpoints, a command of DOMUS's, and long Forth files.

use crate::answers;
use crate::measure::{Scratch, best_of};
use crate::workloads::{BOOT_DOMUS, COMPILE, PAGE_RESULT, SIEVE};

/// How many times over the shorter Forth file holds compile.fth.
const PAGES: usize = 100;

/// The ROM Forth's sieve in the monitor, with breakpoints that never stop it.
pub fn breakpoints(scratch: &Scratch) {
    const CASES: [(&str, &str); 4] = [
        ("None", ""),
        ("On a word that is never called", "break UNUSED"),
        ("The same, with a condition", "break UNUSED if TOS = 0"),
        (
            "A false condition, met 100,800 times",
            "break STRIKE if TOS = 0",
        ),
    ];
    let (definitions, _) = SIEVE.trim_end().rsplit_once('\n').unwrap();
    scratch.write("sieve.fth", format!("{definitions}\n: UNUSED 1 2 + ;\n"));
    let contestants = CASES.map(|(name, command)| {
        move || {
            scratch.write("script", format!("{command}\nsend \"MAIN .\\r\"\ngo\n"));
            let run = scratch.novaforth("debug sieve.fth --script script");
            let result = format!(" {} ", answers::primes_below(1000));
            assert!(run.output.contains(&result), "{name}: {}", run.output);
            run
        }
    });
    let runs = best_of(contestants.each_ref().map(|run| run as _));
    println!("| Breakpoint | Seconds | Times as long |\n|---|--:|--:|");
    for ((name, _), run) in CASES.iter().zip(&runs) {
        let ratio = run.seconds / runs[0].seconds;
        println!("| {name} | {:.3} | {ratio:.2} |", run.seconds);
    }
}

/// Booting DOMUS and running its assembler, with the disk, the clock and the terminal at work.
pub fn domus_command(scratch: &Scratch) {
    if scratch.copy_period_file("domus.dkp").is_none() {
        return eprintln!("Left out: it needs the DOMUS pack.");
    }
    let keys = r"\rLOAD CAP8\rDOMAC BIN.X MUPAR BAPAR MCPAR\r";
    scratch.write(
        "script",
        format!("send \"{keys}\"\nexpect \"FINIS DOMAC\"\n"),
    );
    let run = |core: &str| {
        scratch.copy_period_file("domus.dkp");
        scratch.novaforth(&format!(
            "debug {BOOT_DOMUS} --core {core} --stats {core} --script script"
        ))
    };
    let ([fast], reference) = (best_of([&|| run("fast")]), run("reference"));
    assert_eq!(scratch.read("fast"), scratch.read("reference"));
    println!("| Command | Instructions | Reference, seconds | Fast, seconds |\n|---|--:|--:|--:|");
    let millions = scratch.millions("fast");
    println!(
        "| `DOMAC` | {millions:.0} M | {:.3} | {:.3} |",
        reference.seconds, fast.seconds
    );
}

/// How the cost of `novaforth run` grows with the length of a Forth file.
pub fn long_files(scratch: &Scratch) {
    println!("| Lines | Instructions | Seconds | Peak memory |\n|--:|--:|--:|--:|");
    for pages in [0, PAGES, 10 * PAGES] {
        let source = COMPILE.repeat(pages);
        let lines = source.lines().count();
        scratch.write("long.fth", source + "15 @ .\n");
        let [run] = best_of([&|| scratch.novaforth("run long.fth --stats stats")]);
        assert_eq!(run.output, (PAGE_RESULT * pages).to_string());
        let (millions, megabytes) = (scratch.millions("stats"), run.peak_bytes as f64 / 1e6);
        println!(
            "| {lines} | {millions:.0} M | {:.3} | {megabytes:.1} MB |",
            run.seconds
        );
    }
}
