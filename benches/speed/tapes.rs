//! The tapes, assembled from programs/, and what each must print, worked out here in Rust.

use crate::measure::{measure, novaforth};
use std::fs;
use std::path::{Path, PathBuf};

pub const COMPILE: &str = include_str!("programs/compile.fth");
/// The mean of 2 cubed and gcd(12, 18).
pub const PAGE_RESULT: usize = 7;
const PAGES: usize = 500;

pub struct Workload {
    pub name: String,
    /// The last one gives the start address.
    pub tapes: Vec<PathBuf>,
    /// With none, the cores must print what `dgnova` does.
    pub output: Option<String>,
}

impl Workload {
    pub fn given(tape: &Path) -> Self {
        Self {
            name: tape.display().to_string(),
            tapes: vec![std::path::absolute(tape).unwrap()],
            output: None,
        }
    }
}

pub fn bundled(folder: &Path) -> Vec<Workload> {
    let rom = PathBuf::from("rom.ab");
    measure(novaforth(folder).args(["rom", "-o"]).arg(&rom), folder);
    let mut count = 0;
    let mut workload = |name: &str, program: &str, text: Option<(&str, usize)>, result: usize| {
        count += 1;
        let tape = PathBuf::from(format!("{count}.ab"));
        let (print, data) = (include_str!("programs/print.asm"), text.map(words));
        let source = format!("{program}{print}{}.END START\n", data.unwrap_or_default());
        fs::write(folder.join("tape.asm"), source).unwrap();
        measure(
            novaforth(folder).args(["asm", "tape.asm", "-o"]).arg(&tape),
            folder,
        );
        Workload {
            name: name.into(),
            tapes: text
                .map(|_| rom.clone())
                .into_iter()
                .chain([tape])
                .collect(),
            output: Some(format!("{:06o}", result as u16)),
        }
    };
    let (feed, sieve) = (
        include_str!("programs/feed.asm"),
        include_str!("programs/sieve.fth"),
    );
    vec![
        workload(
            "Indirect threads: fib",
            include_str!("programs/indirect.asm"),
            None,
            fibonacci(27),
        ),
        workload(
            "Direct threads: fib",
            include_str!("programs/direct.asm"),
            None,
            fibonacci(27),
        ),
        workload(
            "ROM Forth: sieve",
            feed,
            Some((sieve, 1)),
            primes_below(1000),
        ),
        workload(
            "ROM Forth: compiling",
            feed,
            Some((COMPILE, PAGES)),
            PAGE_RESULT * PAGES,
        ),
        workload(
            "Plain code: sieve",
            include_str!("programs/sieve.asm"),
            None,
            primes_below(8192),
        ),
        workload(
            "Plain code: sort",
            include_str!("programs/sort.asm"),
            None,
            sum_of_ninths(),
        ),
        workload(
            "Self-modifying code",
            include_str!("programs/rewrite.asm"),
            None,
            300_000 * 5050,
        ),
    ]
}

/// What feed.asm needs in order to type `text` so many times.
fn words((text, pages): (&str, usize)) -> String {
    let keys = text.lines().flat_map(|line| line.bytes().chain([b'\r']));
    let words: String = keys.map(|key| format!("{key:o}\n")).collect();
    format!("PAGES = {pages}.\nTEXT:\n{words}0\n")
}

fn fibonacci(n: usize) -> usize {
    (0..n).fold((0, 1), |(a, b), _| (b, a + b)).0
}

fn primes_below(limit: usize) -> usize {
    (2..limit).filter(|&n| (2..n).all(|d| n % d != 0)).count()
}

fn sum_of_ninths() -> usize {
    let mut seed = 1_u16;
    let mut ninth = |_| {
        let mut numbers = [(); 32].map(|()| {
            seed = seed.wrapping_mul(25173).wrapping_add(13849);
            seed
        });
        usize::from(*numbers.select_nth_unstable(8).1)
    };
    (0..30_000).map(&mut ninth).sum()
}
