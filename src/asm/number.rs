//! Numbers: `17` in the current radix, `15.` in decimal, and the two-word forms `1D` and `1.5`.

use super::fault::{Fault, Span};
use super::scan::{Scanner, is_name_character};

/// Reads a one-word number. It stops before the `B` of `1B5`.
pub fn single(scanner: &mut Scanner, radix: u32) -> Result<u16, Fault> {
    let start = scanner.at;
    let value = integer(scanner, radix)?;
    if scanner
        .peek()
        .is_some_and(|next| is_name_character(next) && !matches!(next, 'B' | 'b'))
    {
        scanner.take_while(is_name_character);
        let span = scanner.span_from(start);
        let typed = scanner.slice(span.clone());
        let fault = Fault::new(
            span,
            format!("{typed} is not a one-word number in radix {radix}"),
        );
        return Err(fault.with_help("decimal is written `10.`; `.RDX 16` selects hexadecimal"));
    }
    u16::try_from(value).map_err(|_| {
        Fault::new(
            scanner.span_from(start),
            "the number does not fit in 16 bits",
        )
    })
}

/// Reads a double-precision or floating-point number, if the rest of the statement is one.
pub fn double(scanner: &mut Scanner, radix: u32) -> Option<Result<[u16; 2], Fault>> {
    scanner
        .skip_blanks()
        .filter(|first| matches!(first, '0'..='9' | '+' | '-'))?;
    let typed = scanner.rest().split(';').next()?.trim_end();
    let span = scanner.at..scanner.at + typed.len();
    let unsigned = typed.strip_prefix(['+', '-']).unwrap_or(typed);
    let is_letter = |letter: char| !letter.is_digit(radix) || unsigned.contains('.');
    if !unsigned.starts_with(|first: char| first.is_ascii_digit()) {
        return None;
    }
    let bits = if let Some(digits) = unsigned.strip_suffix(['D', 'd']).filter(|_| is_letter('D')) {
        let mut digits = Scanner::new(digits);
        let value = integer(&mut digits, radix)
            .ok()
            .filter(|_| digits.rest().is_empty())?;
        let signed = |value: u32| {
            if typed.starts_with('-') {
                value.wrapping_neg()
            } else {
                value
            }
        };
        u32::try_from(value).ok().map(signed)
    } else {
        let fraction = unsigned.contains('.') && !unsigned.ends_with('.');
        if !(fraction || unsigned.contains(['E', 'e']) && is_letter('E')) {
            return None;
        }
        floating(typed.parse().ok()?)
    };
    scanner.advance(typed.len());
    let words = bits.map(|bits| [(bits >> 16) as u16, bits as u16]);
    Some(words.ok_or_else(|| Fault::new(span, "the number does not fit in two words")))
}

/// Data General's single precision: a sign, a power of 16 in excess 64, and a 24-bit fraction.
fn floating(value: f64) -> Option<u32> {
    const ONE: f64 = (1 << 24) as f64;
    if value == 0.0 {
        return Some(0);
    }
    let sign = u32::from(value < 0.0) << 31;
    let (exponent, fraction) = (0..128)
        .map(|exponent| {
            (
                exponent,
                (value.abs() / 16f64.powi(exponent - 64) * ONE).round(),
            )
        })
        .find(|&(_, fraction)| fraction < ONE)?;
    (fraction >= ONE / 16.0).then_some(sign | (exponent as u32) << 24 | fraction as u32)
}

/// Saturates, so that the caller can say what the number did not fit.
fn integer(scanner: &mut Scanner, radix: u32) -> Result<u64, Fault> {
    let start = scanner.at;
    let digits = scanner.take_while(|digit| digit.is_digit(radix.max(10)));
    let radix = if scanner.take(".") { 10 } else { radix };
    digits
        .chars()
        .try_fold(0u64, |value, digit| match digit.to_digit(radix) {
            Some(digit) => Ok(value
                .saturating_mul(radix.into())
                .saturating_add(digit.into())),
            None => Err(bad_digit(scanner.span_from(start), digits, digit, radix)),
        })
}

fn bad_digit(span: Span, digits: &str, digit: char, radix: u32) -> Fault {
    let fault = Fault::new(span, format!("{digit} is not a digit in radix {radix}"));
    if digits.bytes().all(|digit| digit.is_ascii_digit()) {
        fault.with_help(format!("for a decimal number, write `{digits}.`"))
    } else {
        fault
    }
}
