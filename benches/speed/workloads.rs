//! The programs that are run beside `dgnova`, and how each becomes a tape.

use crate::answers;
use crate::measure::Scratch;
use std::path::Path;

pub const COMPILE: &str = include_str!("programs/compile.fth");
pub const SIEVE: &str = include_str!("programs/sieve.fth");
/// The mean of 2 cubed and gcd(12, 18).
pub const PAGE_RESULT: usize = 7;
pub const BOOT_DOMUS: &str = "--machine rc3600 --pack domus.dkp --switches 100073 --boot";
const PAGES: usize = 500;
const FEED: &str = include_str!("programs/feed.asm");

/// What to load, and how to know that it ran properly.
pub struct Workload {
    /// The last one gives the start address.
    pub tapes: Vec<&'static str>,
    pub end: End,
}

pub enum End {
    /// It halts, having printed this; or else whatever it prints on `dgnova`.
    Halt(Option<String>),
    /// It is stopped at a count of instructions, with the same registers as on `dgnova`.
    SameRegisters,
    /// It is stopped so too. It would have halted if it had found a fault.
    NoHalt,
}

/// Makes a workload's tapes, unless they need a file that is missing.
pub type Recipe = fn(&Scratch) -> Option<Workload>;

pub const BUNDLED: [(&str, Recipe); 12] = [
    ("Indirect threads: fib", |scratch| {
        assembled(
            scratch,
            include_str!("programs/indirect.asm"),
            answers::fibonacci(27),
        )
    }),
    ("Direct threads: fib", |scratch| {
        assembled(
            scratch,
            include_str!("programs/direct.asm"),
            answers::fibonacci(27),
        )
    }),
    ("ROM Forth: sieve", |scratch| {
        typed(scratch, SIEVE, 1, answers::primes_below(1000))
    }),
    ("ROM Forth: compiling", |scratch| {
        typed(scratch, COMPILE, PAGES, PAGE_RESULT * PAGES)
    }),
    ("Plain code: sieve", |scratch| {
        assembled(
            scratch,
            include_str!("programs/sieve.asm"),
            answers::primes_below(8192),
        )
    }),
    ("Plain code: sort", |scratch| {
        assembled(
            scratch,
            include_str!("programs/sort.asm"),
            answers::sum_of_ninths(),
        )
    }),
    ("Self-modifying code", |scratch| {
        assembled(
            scratch,
            include_str!("programs/rewrite.asm"),
            300_000 * 5050,
        )
    }),
    ("A 6502 emulator", |scratch| {
        assembled(
            scratch,
            include_str!("programs/6502.asm"),
            answers::crc_of_sorted_bytes(),
        )
    }),
    ("A small BASIC: floating point", |scratch| {
        let source = concat!(
            include_str!("programs/float.asm"),
            include_str!("programs/basic.asm")
        );
        assembled(scratch, source, answers::basic_total())
    }),
    ("`full`: floating point", |scratch| {
        scratch.write("float.fth", include_str!("programs/float.fth"));
        let script = "send \"MAIN\\r\"\nexpect \"MAIN\"\nstep 3000000\n";
        captured(
            scratch,
            "--machine full float.fth",
            script,
            End::SameRegisters,
        )
    }),
    ("DOMUS's BASIC: floating point", |scratch| {
        scratch.copy_period_file("domus.dkp")?;
        let script = include_str!("programs/domus-basic.script");
        captured(scratch, BOOT_DOMUS, script, End::SameRegisters)
    }),
    ("RC3600 logic test", |scratch| {
        scratch.copy_period_file("logic-test.ab")?;
        // `dgnova` fails two checks of DIC (see docs/accuracy.md), so their HALTs become `JMP .+1`.
        let script = "deposit 6770 401\ndeposit 6774 401\nexpect \"PASS\"\nstep 100000\n";
        captured(
            scratch,
            "--machine bare --load logic-test.ab --start 500",
            script,
            End::NoHalt,
        )
    }),
];

/// A tape that starts itself and halts.
pub fn given(scratch: &Scratch, tape: &Path) -> Workload {
    scratch.write("tape.ab", std::fs::read(tape).unwrap());
    Workload {
        tapes: vec!["tape.ab"],
        end: End::Halt(None),
    }
}

fn assembled(scratch: &Scratch, program: &str, result: usize) -> Option<Workload> {
    let end = End::Halt(Some(format!("{:06o}", result as u16)));
    assemble(
        scratch,
        &[program, include_str!("programs/print.asm")].concat(),
        end,
    )
}

fn assemble(scratch: &Scratch, source: &str, end: End) -> Option<Workload> {
    scratch.write("tape.asm", format!("{source}.END START\n"));
    scratch.novaforth("asm tape.asm -o tape.ab");
    Some(Workload {
        tapes: vec!["tape.ab"],
        end,
    })
}

/// The period ROM, with feed.asm to type `text` into it so many times.
fn typed(scratch: &Scratch, text: &str, pages: usize, result: usize) -> Option<Workload> {
    let keys = text.lines().flat_map(|line| line.bytes().chain([b'\r']));
    let words: String = keys.map(|key| format!("{key:o}\n")).collect();
    let print = include_str!("programs/print.asm");
    let source = format!("{FEED}{print}PAGES = {pages}.\nTEXT:\n{words}0\n");
    let mut workload = assemble(scratch, &source, End::Halt(Some(format!("{result:06o}"))))?;
    scratch.novaforth("rom -o rom.ab");
    workload.tapes.insert(0, "rom.ab");
    Some(workload)
}

/// A tape of the memory and registers that a monitor script leaves. It carries on from there with
/// no devices at work, so `dgnova` can run a program that it could not load.
fn captured(scratch: &Scratch, flags: &str, script: &str, end: End) -> Option<Workload> {
    scratch.write("script", format!("{script}registers\nexamine 0-77777\n"));
    let output = scratch
        .novaforth(&format!("debug {flags} --script script"))
        .output;
    let lines: Vec<_> = output.lines().collect();
    let memory = lines[lines.len() - 0o100_000..].iter();
    let mut words: Vec<_> = memory.map(|line| line.split(' ').nth(1).unwrap()).collect();
    let [pc, ac0, ac1, ac2, ac3, carry] = registers(&output);
    let carry = if carry == 0 { 'Z' } else { 'O' };
    // `dgnova` will not load the last word of memory from a tape, so the starting code stores it.
    let last = words.pop().unwrap();
    let start = format!(
        "START: LDA 0,.+10\nSTA 0,@.+10\nLDA 0,.+10\nLDA 1,.+10\nLDA 2,.+10\nLDA 3,.+10\n\
         MOV{carry} 0,0\nJMP @.+7\n{last}\n77777\n{ac0:o}\n{ac1:o}\n{ac2:o}\n{ac3:o}\n{pc:o}"
    );
    let (before, after) = words.split_at(unused_address(&words));
    let after = &after[start.lines().count()..];
    assemble(
        scratch,
        &([before, &[&start], after].concat().join("\n") + "\n"),
        end,
    )
}

/// The middle of the longest run of zeros.
fn unused_address(words: &[&str]) -> usize {
    let (mut address, mut longest) = (0, (0, 0));
    for run in words.chunk_by(|a, b| a == b) {
        if run[0] == "000000" {
            longest = longest.max((run.len(), address + run.len() / 2));
        }
        address += run.len();
    }
    longest.1
}

/// PC, the accumulators and carry, as the monitor's `registers` or `dgnova` has printed them.
pub fn registers(output: &str) -> [u16; 6] {
    let text = &output[output.rfind("\nPC").unwrap_or(0)..];
    let mut values = text.split_whitespace().skip(1).step_by(2);
    [(); 6].map(|()| u16::from_str_radix(values.next().unwrap(), 8).unwrap())
}
