//! The ROM's floating point against Rust's `f64`, at the edges and on seeded values.

use super::output;
use fastrand::Rng;
use std::f64::consts::{FRAC_PI_2, PI};

/// IN makes a float of two double numbers, and OUT prints its bits.
const HELPERS: &str = ": IN PAD 2+ 2! PAD 2! PAD F@ ;
: OUT PAD F! HEX PAD 2@ UD. PAD 2+ 2@ UD. DECIMAL CR ;\n";

type Unary = fn(f64) -> f64;
type Binary = fn(f64, f64) -> f64;

fn edges() -> Vec<f64> {
    let small = [
        0.0,
        f64::from_bits(1),
        f64::MIN_POSITIVE.next_down(),
        f64::MIN_POSITIVE,
    ];
    let middling = [
        0.5,
        1f64.next_down(),
        1.0,
        1f64.next_up(),
        FRAC_PI_2,
        2.5,
        PI,
    ];
    let large = [2f64.powi(53) - 1.0, 1e22, f64::MAX, f64::INFINITY, f64::NAN];
    let all = small.into_iter().chain(middling).chain(large);
    all.flat_map(|value| [value, -value]).collect()
}

/// Runs of ones and zeros are what make carries and ties, and near exponents make them overlap.
fn seeded(rng: &mut Rng) -> f64 {
    let fraction = match rng.u8(..4) {
        0 => u64::MAX << rng.u32(..52),
        1 => 1 << rng.u32(..52),
        2 => rng.u64(..) & rng.u64(..) & rng.u64(..),
        _ => rng.u64(..),
    };
    let exponent = match rng.u8(..6) {
        0 => rng.u64(..2047),
        1 => rng.u64(..55),
        2 => rng.u64(990..1060),
        _ => rng.u64(1018..1028),
    };
    f64::from_bits(u64::from(rng.bool()) << 63 | exponent << 52 | fraction & ((1 << 52) - 1))
}

fn values(count: usize) -> Vec<f64> {
    let mut rng = Rng::with_seed(754);
    let seeded = (0..count).map(|_| seeded(&mut rng));
    edges().into_iter().chain(seeded).collect()
}

fn pairs(count: usize) -> Vec<(f64, f64)> {
    let mut rng = Rng::with_seed(1985);
    let seeded = (0..count).map(|_| (seeded(&mut rng), seeded(&mut rng)));
    let with_each = |first| edges().into_iter().map(move |second| (first, second));
    edges()
        .into_iter()
        .flat_map(with_each)
        .chain(seeded)
        .collect()
}

fn pushed(value: f64) -> String {
    let bits = value.to_bits();
    format!("${:X}. ${:X}. IN", bits >> 32, bits as u32)
}

/// Each case is Forth that leaves a float, and what that should be to within so many units in the
/// last place. Any NaN is as good as another.
fn check(cases: &[(String, f64)], units: u64) {
    let source = String::from_iter(cases.iter().map(|(code, _)| format!("{code} OUT\n")));
    let printed = output(&format!("{HELPERS}{source}"));
    assert_eq!(printed.lines().count(), cases.len());
    for (line, (code, expected)) in printed.lines().zip(cases) {
        let halves = line
            .split_whitespace()
            .map(|half| u64::from_str_radix(half, 16).unwrap());
        let actual = f64::from_bits(halves.fold(0, |bits, half| bits << 32 | half));
        assert!(
            actual.to_bits().abs_diff(expected.to_bits()) <= units
                || actual.is_nan() && expected.is_nan(),
            "{code}: {actual:e}, and not {expected:e}"
        );
    }
}

fn check_unary(words: &[(&str, Unary)], count: usize, units: u64) {
    let cases = words.iter().flat_map(|&(word, rule)| {
        let case = move |value| (format!("{} {word}", pushed(value)), rule(value));
        values(count).into_iter().map(case)
    });
    check(&Vec::from_iter(cases), units);
}

fn check_binary(words: &[(&str, Binary)], count: usize, units: u64) {
    let cases = words.iter().flat_map(|&(word, rule)| {
        let case = move |(a, b)| (format!("{} {} {word}", pushed(a), pushed(b)), rule(a, b));
        pairs(count).into_iter().map(case)
    });
    check(&Vec::from_iter(cases), units);
}

#[test]
fn sums_and_differences_are_correctly_rounded() {
    check_binary(&[("F+", |a, b| a + b), ("F-", |a, b| a - b)], 600, 0);
}

#[test]
fn products_and_quotients_are_correctly_rounded() {
    check_binary(&[("F*", |a, b| a * b), ("F/", |a, b| a / b)], 600, 0);
}

#[test]
fn comparisons_agree() {
    let order: Binary = |a, b| f64::from(i8::from(a < b) + 2 * i8::from(a == b));
    check_binary(&[("FOVER FOVER F< F= 2* + NEGATE S>F", order)], 100, 0);
}

#[test]
fn roots_and_roundings_are_exact() {
    let words: [(&str, Unary); 6] = [
        ("FABS FSQRT", |value| value.abs().sqrt()),
        ("FDUP F* FSQRT", |value| (value * value).sqrt()),
        ("FLOOR", f64::floor),
        ("FROUND", f64::round_ties_even),
        ("FTRUNC", f64::trunc),
        ("PAD SF! PAD SF@", |value| f64::from(value as f32)),
    ];
    check_unary(&words, 150, 0);
}

/// The host's library may itself be a unit or two out.
#[test]
fn the_other_functions_are_within_two_units() {
    let words: [(&str, Unary); 14] = [
        ("FSIN", f64::sin),
        ("FCOS", f64::cos),
        ("FTAN", f64::tan),
        ("FASIN", f64::asin),
        ("FACOS", f64::acos),
        ("FATAN", f64::atan),
        ("FEXP", f64::exp),
        ("FEXPM1", f64::exp_m1),
        ("FLN", f64::ln),
        ("FLNP1", f64::ln_1p),
        ("FLOG", f64::log10),
        ("FSINH", f64::sinh),
        ("FCOSH", f64::cosh),
        ("FTANH", f64::tanh),
    ];
    check_unary(&words, 40, 2);
    check_binary(&[("F**", f64::powf), ("FATAN2", f64::atan2)], 60, 2);
}

/// Rust's own inverses lose digits near 1 and overflow early, so these undo its direct functions
/// where that loses little.
#[test]
fn the_inverse_hyperbolic_functions_undo_the_others() {
    let mut rng = Rng::with_seed(3);
    let mut cases = Vec::new();
    for _ in 0..40 {
        let (small, large) = (rng.f64() - 0.5, 1.0 + 700.0 * rng.f64().powi(6));
        cases.extend([
            (format!("{} FASINH", pushed(small.sinh())), small),
            (format!("{} FASINH", pushed(large.sinh())), large),
            (format!("{} FACOSH", pushed(large.cosh())), large),
            (format!("{} FATANH", pushed(small.tanh())), small),
        ]);
    }
    check(&cases, 4);
}

#[test]
fn text_is_read_to_the_nearest_float() {
    let finite = values(300).into_iter().filter(|value| value.is_finite());
    let case = |(places, value): (usize, f64)| {
        let text = format!("{value:.places$e}");
        (text.clone(), text.parse().unwrap())
    };
    check(&Vec::from_iter((0..22).cycle().zip(finite).map(case)), 0);
}

#[test]
fn seventeen_digits_are_printed_exactly() {
    let finite = Vec::from_iter(values(150).into_iter().filter(|value| value.is_finite()));
    let source = String::from_iter(finite.iter().map(|&value| pushed(value) + " FS. CR\n"));
    let printed = output(&format!("{HELPERS}17 SET-PRECISION\n{source}"));
    let expected = finite.iter().map(|value| format!("{value:.16E} \n"));
    assert_eq!(printed, String::from_iter(expected));
}
