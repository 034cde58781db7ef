//! Each example, run by name from an empty folder, against the same thing worked out in Rust.

use crate::support::{Printed, Scratch, novaforth, repository};
use std::collections::HashSet;

const MACHINES: [&str; 2] = ["nova1200", "standard"];

fn run(name: &str, machine: &str) -> String {
    let scratch = Scratch::new();
    let run = scratch
        .novaforth()
        .args(["run", name, "--machine", machine])
        .assert();
    run.success().stderr("").stdout_text()
}

fn prints(name: &str, expected: &str) {
    for machine in MACHINES {
        assert_eq!(run(name, machine), expected, "{machine}");
    }
}

#[test]
fn sieve() {
    let primes: Vec<_> = (2..1000).filter(|n| (2..*n).all(|d| n % d != 0)).collect();
    let mut expected = String::new();
    for row in primes.chunks(14) {
        expected.extend(row.iter().map(|prime| format!("{prime:3} ")));
        expected.push('\n');
    }
    prints("sieve", &format!("{expected}{} primes\n", primes.len()));
}

#[test]
fn mandelbrot() {
    let times = |a: i32, b: i32| a * b / 512;
    let shade = |cx, cy| {
        let (mut x, mut y) = (0, 0);
        let steps = (0..20).find(|_| {
            (x, y) = (times(x, x) - times(y, y) + cx, 2 * times(x, y) + cy);
            times(x, x) + times(y, y) > 4 * 512
        });
        char::from(b" .,:;-=+*%#"[steps.unwrap_or(20) / 2])
    };
    let row = |y| (-46..18).map(move |x| shade(x * 23, y * 56)).chain(['\n']);
    prints("mandelbrot", &(-10..=10).flat_map(row).collect::<String>());
}

#[test]
fn snake() {
    // It is turned up at once, and runs into the wall.
    let mut command = novaforth();
    let command = command.args(["run", "snake", "--machine", "full"]);
    let printed = command.write_stdin("\x1b[A").assert().success();
    let mut terminal = vt100::Parser::new(24, 80, 0);
    terminal.process(&printed.get_output().stdout);
    let rows = Vec::from_iter(terminal.screen().rows(0, 80));
    assert_eq!([&rows[1], &rows[18]], [&"#".repeat(44); 2]);
    let snake = (rows.iter().enumerate()).filter_map(|(y, row)| Some((row.find("[]")? / 2, y)));
    // It started in square 4 and is three long, and its tail moved up before it crashed.
    assert_eq!(Vec::from_iter(snake), [(4, 2), (4, 3)]);
    assert!(rows[19].starts_with("Game over."));
}

#[test]
fn life() {
    let glider_and_blinker = [
        (1, 0),
        (2, 1),
        (0, 2),
        (1, 2),
        (2, 2),
        (11, 2),
        (12, 2),
        (13, 2),
    ];
    let mut alive = HashSet::from(glider_and_blinker);
    let cells = || (0..8).flat_map(|y| (0..16).map(move |x| (x, y)));
    let mut expected = String::new();
    for generation in 0..16 {
        if generation % 5 == 0 {
            expected += &format!("Generation {generation} \n");
            for cell in cells() {
                expected.push(if alive.contains(&cell) { '#' } else { '.' });
                expected.extend((cell.0 == 15).then_some('\n'));
            }
        }
        let lives = |&(x, y): &(i32, i32)| {
            let near = |&&(u, v): &&(i32, i32)| {
                (u, v) != (x, y) && (u - x + 17) % 16 < 3 && (v - y + 9) % 8 < 3
            };
            let neighbours = alive.iter().filter(near).count();
            neighbours == 3 || neighbours == 2 && alive.contains(&(x, y))
        };
        alive = cells().filter(lives).collect();
    }
    prints("life", &expected);
}

#[test]
fn tasks() {
    let golden = (1.0 + 5f64.sqrt()) / 2.0;
    let line = |n| format!("Fibonacci {n} is {:.0} \n", golden.powi(n) / 5f64.sqrt());
    prints("tasks", &(1..=20).map(line).collect::<String>());
}

#[test]
fn does() {
    let [height, sprint, furlong] = [5 * 12 + 11, 100 * 36, 10 * 792 - 2 * 12];
    let expected = format!(
        "1  5 feet 11 inches = {height} inches\n2  100 yards = {sprint} inches\n\
         3  10 chains less 2 feet = {furlong} inches\n"
    );
    prints("does", &expected);
}

#[test]
fn code() {
    let gcd = (1..=462).rfind(|d| 1071 % d == 0 && 462 % d == 0).unwrap();
    let low = 1969 % 256;
    let expected =
        format!("1071 462 GCD is {gcd} \n1071 462 EUCLID is {gcd} \n1969 LOW-BYTE is {low} \n");
    prints("code", &expected);
}

/// Runs `program` on the tape, with the pointer at `at`.
fn interpret(mut program: &[u8], tape: &mut [u8], at: &mut usize, paper: &mut String) {
    while let Some((command, rest)) = program.split_first() {
        program = rest;
        match command {
            b'+' => tape[*at] = tape[*at].wrapping_add(1),
            b'-' => tape[*at] = tape[*at].wrapping_sub(1),
            b'>' => *at += 1,
            b'<' => *at -= 1,
            b'.' => paper.push(tape[*at].into()),
            b'[' => {
                let mut depth = 1;
                let end = rest.iter().position(|&next| {
                    depth += i32::from(next == b'[') - i32::from(next == b']');
                    depth == 0
                });
                let (body, after) = rest.split_at(end.unwrap());
                while tape[*at] != 0 {
                    interpret(body, tape, at, paper);
                }
                program = after;
            }
            _ => {}
        }
    }
}

/// The emulator's own count for the example followed by `text`.
fn cycles(text: &str) -> f64 {
    let scratch = Scratch::new();
    let arguments = ["run", "brainfuck", "--stats", "stats.json", "-e", text];
    scratch.novaforth().args(arguments).assert().success();
    let stats = scratch.read_json("stats.json");
    stats["cycles"].as_f64().unwrap()
}

#[test]
fn brainfuck() {
    let source = novaforth()
        .args(["examples", "brainfuck"])
        .assert()
        .stdout_text();
    let program: String = source
        .lines()
        .filter_map(|line| line.strip_prefix("TEXT, "))
        .collect();
    let mut greeting = String::new();
    interpret(program.as_bytes(), &mut [0; 16], &mut 0, &mut greeting);
    assert_eq!(greeting, "Hello World!");
    assert_eq!(run("brainfuck", "standard").matches(&greeting).count(), 2);

    let paper = run("brainfuck", "nova1200");
    assert_eq!(paper.matches(&greeting).count(), 2);
    let nothing = cycles("OCTAL ");
    for (line, word) in paper.lines().zip(["DECODE", "THREAD"]) {
        let thousands: f64 = line.rsplit(' ').nth(2).unwrap().parse().unwrap();
        let ratio = thousands * 1000.0 / (cycles(word) - nothing);
        assert!((0.95..1.05).contains(&ratio), "{line}: {ratio}");
    }
}

#[test]
fn every_example_is_listed_with_a_summary() {
    let list = novaforth().arg("examples").assert().success().stdout_text();
    let entries = list.lines().map(|line| line.split_once(' ').unwrap());
    let (names, summaries): (Vec<_>, Vec<_>) = entries.unzip();
    let tested = [
        "brainfuck",
        "code",
        "does",
        "life",
        "mandelbrot",
        "sieve",
        "snake",
        "tasks",
    ];
    assert_eq!(names, tested);
    assert!(summaries.iter().all(|summary| !summary.trim().is_empty()));
}

#[test]
fn a_copy_of_an_example_still_gets_its_library() {
    let path = repository("roms/examples/code.fth");
    assert_eq!(
        run(path.to_str().unwrap(), "nova1200"),
        run("code", "nova1200")
    );
}

#[test]
fn a_mistyped_example_gets_a_suggestion() {
    for command in ["examples", "run"] {
        let run = novaforth().args([command, "seive"]).assert().code(2);
        assert!(
            run.stderr_text().contains("did you mean sieve?"),
            "{}",
            run.stderr_text()
        );
    }
}
