//! The Forth's arithmetic, comparison and number conversion against Rust's, on the edges of 16 and
//! 32 bits and on seeded random operands.

use crate::support::{Printed, novaforth};
use fastrand::Rng;

const TRIALS: usize = 150;

/// Operands, and then the cells that a word should leave; `None` where it is undefined.
type Rule = fn(&Operands) -> Option<Vec<i64>>;

/// The same cells seen as signed, unsigned and double numbers.
struct Operands {
    cells: Vec<u16>,
    truth: i64,
}

impl Operands {
    fn n(&self, index: usize) -> i64 {
        (self.cells[index] as i16).into()
    }
    fn u(&self, index: usize) -> i64 {
        self.cells[index].into()
    }
    fn d(&self, index: usize) -> i64 {
        self.n(index + 1) << 16 | self.u(index)
    }
    fn ud(&self, index: usize) -> i64 {
        self.u(index + 1) << 16 | self.u(index)
    }
    fn flag(&self, holds: bool) -> Option<Vec<i64>> {
        one(if holds { self.truth } else { 0 })
    }
}

fn one(value: i64) -> Option<Vec<i64>> {
    Some(vec![value])
}

fn double(value: i64) -> Option<Vec<i64>> {
    Some(vec![value, value >> 16])
}

/// The remainder and quotient, if that fits a signed cell.
fn truncated(dividend: i64, divisor: i64) -> Option<Vec<i64>> {
    let quotient = i16::try_from(dividend.checked_div(divisor)?).ok()?;
    Some(vec![dividend % divisor, quotient.into()])
}

fn floored(dividend: i64, divisor: i64) -> Option<Vec<i64>> {
    let quotient = (dividend * divisor.signum()).checked_div_euclid(divisor.abs())?;
    Some(vec![
        dividend - quotient * divisor,
        i16::try_from(quotient).ok()?.into(),
    ])
}

/// Each word's name, how many cells it takes, and its rule.
const BOTH_ROMS: &[(&str, usize, Rule)] = &[
    ("+", 2, |x| one(x.n(0) + x.n(1))),
    ("-", 2, |x| one(x.n(0) - x.n(1))),
    ("*", 2, |x| one(x.n(0) * x.n(1))),
    ("/", 2, |x| one(truncated(x.n(0), x.n(1))?[1])),
    ("MOD", 2, |x| one(x.n(0).checked_rem(x.n(1))?)),
    ("/MOD", 2, |x| truncated(x.n(0), x.n(1))),
    ("*/", 3, |x| one(truncated(x.n(0) * x.n(1), x.n(2))?[1])),
    ("UM*", 2, |x| double(x.u(0) * x.u(1))),
    ("UM/MOD", 3, |x| {
        (x.u(1) < x.u(2)).then(|| vec![x.ud(0) % x.u(2), x.ud(0) / x.u(2)])
    }),
    ("NEGATE", 1, |x| one(-x.n(0))),
    ("ABS", 1, |x| one(x.n(0).abs())),
    ("MIN", 2, |x| one(x.n(0).min(x.n(1)))),
    ("MAX", 2, |x| one(x.n(0).max(x.n(1)))),
    ("1+", 1, |x| one(x.n(0) + 1)),
    ("1-", 1, |x| one(x.n(0) - 1)),
    ("2*", 1, |x| one(x.n(0) << 1)),
    ("2/", 1, |x| one(x.n(0) >> 1)),
    ("AND", 2, |x| one(x.u(0) & x.u(1))),
    ("OR", 2, |x| one(x.u(0) | x.u(1))),
    ("XOR", 2, |x| one(x.u(0) ^ x.u(1))),
    ("NOT", 1, |x| x.flag(x.n(0) == 0)),
    ("0=", 1, |x| x.flag(x.n(0) == 0)),
    ("0<", 1, |x| x.flag(x.n(0) < 0)),
    ("=", 2, |x| x.flag(x.n(0) == x.n(1))),
    ("<", 2, |x| x.flag(x.n(0) < x.n(1))),
    (">", 2, |x| x.flag(x.n(0) > x.n(1))),
    ("U<", 2, |x| x.flag(x.u(0) < x.u(1))),
];

const STANDARD_ROM: &[(&str, usize, Rule)] = &[
    ("INVERT", 1, |x| one(!x.u(0))),
    ("15 AND LSHIFT", 2, |x| one(x.u(0) << (x.u(1) & 15))),
    ("15 AND RSHIFT", 2, |x| one(x.u(0) >> (x.u(1) & 15))),
    ("<>", 2, |x| x.flag(x.n(0) != x.n(1))),
    ("<=", 2, |x| x.flag(x.n(0) <= x.n(1))),
    (">=", 2, |x| x.flag(x.n(0) >= x.n(1))),
    ("0<>", 1, |x| x.flag(x.n(0) != 0)),
    ("0>", 1, |x| x.flag(x.n(0) > 0)),
    ("U>", 2, |x| x.flag(x.u(0) > x.u(1))),
    ("WITHIN", 3, |x| match (x.u(0), x.u(1), x.u(2)) {
        (test, low, high) if low <= high => x.flag(low <= test && test < high),
        (test, low, high) => x.flag(low <= test || test < high),
    }),
    ("M*", 2, |x| double(x.n(0) * x.n(1))),
    ("*/MOD", 3, |x| truncated(x.n(0) * x.n(1), x.n(2))),
    ("SM/REM", 3, |x| truncated(x.d(0), x.n(2))),
    ("FM/MOD", 3, |x| floored(x.d(0), x.n(2))),
    ("S>D", 1, |x| double(x.n(0))),
    ("D>S", 2, |x| one(x.d(0))),
    ("M+", 3, |x| double(x.d(0) + x.n(2))),
    ("D+", 4, |x| double(x.d(0) + x.d(2))),
    ("D-", 4, |x| double(x.d(0) - x.d(2))),
    ("DNEGATE", 2, |x| double(-x.d(0))),
    ("DABS", 2, |x| double(x.d(0).abs())),
    ("D2*", 2, |x| double(x.d(0) << 1)),
    ("D2/", 2, |x| double(x.d(0) >> 1)),
    ("DMIN", 4, |x| double(x.d(0).min(x.d(2)))),
    ("DMAX", 4, |x| double(x.d(0).max(x.d(2)))),
    ("D0=", 2, |x| x.flag(x.d(0) == 0)),
    ("D0<", 2, |x| x.flag(x.d(0) < 0)),
    ("D=", 4, |x| x.flag(x.d(0) == x.d(2))),
    ("D<>", 4, |x| x.flag(x.d(0) != x.d(2))),
    ("D<", 4, |x| x.flag(x.d(0) < x.d(2))),
    ("D>", 4, |x| x.flag(x.d(0) > x.d(2))),
    ("D<=", 4, |x| x.flag(x.d(0) <= x.d(2))),
    ("D>=", 4, |x| x.flag(x.d(0) >= x.d(2))),
    ("DU<", 4, |x| x.flag(x.ud(0) < x.ud(2))),
    ("M*/", 4, |x| {
        double(
            i32::try_from((x.d(0) * x.n(2)).checked_div(x.n(3))?)
                .ok()?
                .into(),
        )
    }),
];

fn cell(rng: &mut Rng) -> u16 {
    let edge = [0, 0x100, 0x4000, 0x8000][rng.usize(..4)];
    match rng.bool() {
        true => u16::wrapping_add_signed(edge, rng.i16(-2..=2)),
        false => rng.u16(..),
    }
}

/// Runs each line of source, and compares what it prints.
fn check(machine: &str, lines: &[(String, String)]) {
    let source: String = lines
        .iter()
        .map(|(line, _)| format!("{line} CR\n"))
        .collect();
    let run = novaforth()
        .args(["run", "--machine", machine])
        .write_stdin(source)
        .assert();
    let printed = run.success().stderr("").stdout_text();
    assert_eq!(printed.lines().count(), lines.len());
    for ((line, expected), actual) in lines.iter().zip(printed.lines()) {
        assert_eq!(actual, expected, "{machine}: {line}");
    }
}

fn check_words(machine: &str, truth: i64, words: &[(&str, usize, Rule)]) {
    let mut rng = Rng::with_seed(1969);
    let spaced = |cells: &[u16]| {
        cells
            .iter()
            .map(|cell| format!("{cell} "))
            .collect::<String>()
    };
    let mut lines = Vec::new();
    for (word, count, rule) in words {
        let trials = std::iter::repeat_with(|| {
            let cells: Vec<_> = (0..*count).map(|_| cell(&mut rng)).collect();
            let line = format!("{}{word}", spaced(&cells));
            let results = rule(&Operands { cells, truth })?;
            let top_first: Vec<_> = results.iter().rev().map(|&result| result as u16).collect();
            Some((
                line + &" U.".repeat(results.len()) + " DEPTH .",
                spaced(&top_first) + "0 ",
            ))
        });
        lines.extend(trials.flatten().take(TRIALS));
    }
    check(machine, &lines);
}

#[test]
fn the_period_rom_calculates_as_rust_does() {
    check_words("nova1200", 1, BOTH_ROMS);
}

#[test]
fn the_standard_rom_calculates_as_rust_does() {
    check_words("standard", -1, &[BOTH_ROMS, STANDARD_ROM].concat());
}

fn numeral(value: i64, base: u32) -> String {
    let digit = char::from_digit((value.abs() % i64::from(base)) as u32, base).unwrap();
    match value {
        ..0 => format!("-{}", numeral(-value, base)),
        _ if value < base.into() => digit.to_ascii_uppercase().into(),
        _ => numeral(value / i64::from(base), base) + &digit.to_uppercase().to_string(),
    }
}

#[test]
fn numbers_are_read_and_printed_in_every_base() {
    let mut rng = Rng::with_seed(1970);
    let (mut singles, mut doubles) = (Vec::new(), Vec::new());
    for base in (2..=36).cycle().take(2 * TRIALS) {
        let x = Operands {
            cells: vec![cell(&mut rng), cell(&mut rng)],
            truth: 0,
        };
        let [n, u, d, ud] = [x.n(0), x.u(0), x.d(0), x.ud(0)].map(|value| numeral(value, base));
        let (low, high, in_base) = (x.u(0), x.u(1), format!("{base} BASE !"));
        // Leading zeros keep a numeral from being some word's name.
        let typed = |numeral: &str| match numeral.strip_prefix('-') {
            Some(digits) => format!("-000{digits}"),
            None => format!("000{}", numeral.to_lowercase()),
        };
        singles.extend([
            (
                format!("{low} {in_base} DUP . U. DECIMAL"),
                format!("{n} {u} "),
            ),
            (
                format!("{in_base} {} {} DECIMAL U. U.", typed(&n), typed(&u)),
                format!("{low} {low} "),
            ),
        ]);
        doubles.extend([
            (
                format!("{low} {high} {in_base} 2DUP D. <# #S #> TYPE DECIMAL"),
                format!("{d} {ud}"),
            ),
            (
                format!("{low} {high} {in_base} OVER #9 .R OVER #9 U.R #19 D.R DECIMAL"),
                format!("{n:>9}{u:>9}{d:>19}"),
            ),
            (
                format!("{in_base} {}. DECIMAL U. U.", typed(&d)),
                format!("{high} {low} "),
            ),
            (
                format!("0. S\" {ud}!\" {in_base} >NUMBER DECIMAL . DROP U. U."),
                format!("1 {high} {low} "),
            ),
        ]);
    }
    check("nova1200", &singles);
    check("standard", &[singles, doubles].concat());
}
