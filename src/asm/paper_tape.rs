//! Source as it comes off paper tape: with blank leader, RUBOUTs and perhaps a parity bit.

use super::SOURCE_BYTES;
use super::text::Parity;
use crate::files::{Content, Diagnostic, Files, Source};
use std::path::Path;

const NUL: u8 = 0;
const RUBOUT: u8 = 0o177;
/// Regnecentralen's texts end with this. What follows is the rest of a disk sector.
const END_OF_MEDIUM: u8 = 0o31;
/// EOT and DC1 to DC4 work the Teletype's motor, reader and punch, and are no part of the text.
const TELETYPE_CONTROLS: [u8; 5] = [0o4, 0o21, 0o22, 0o23, 0o24];

/// Two inches of blank tape.
const SHORTEST_LEADER: usize = 20;

/// Reads an assembly file, whether it was saved by an editor or read from tape.
pub fn read_source(files: &Files, path: &Path) -> Result<Source, Diagnostic> {
    let bytes = files.read(path, Content::Source, SOURCE_BYTES)?;
    decode(&path.display().to_string(), &bytes)
}

pub(super) fn decode(name: &str, bytes: &[u8]) -> Result<Source, Diagnostic> {
    if is_utf_16(bytes) {
        return Source::decode(name, bytes);
    }
    let punched = without_torn_ends(bytes);
    let parity = parity_of(punched);
    let mut text = Vec::with_capacity(bytes.len());
    let mut misread = None;
    for &byte in punched {
        let code = parity.map_or(byte, |_| byte & 0o177);
        // Copying programs add line ends of their own, so those may have any parity.
        if !code.is_ascii_control() && parity.is_some_and(|parity| parity.apply(code) != byte) {
            misread = misread.or(Some((text.len(), byte)));
        }
        match code {
            END_OF_MEDIUM => break,
            NUL | RUBOUT => {}
            _ if TELETYPE_CONTROLS.contains(&code) => {}
            // A second return only gave the carriage time to get home.
            b'\n' if text.ends_with(b"\r\r") => *text.last_mut().expect("a return") = code,
            _ => text.push(code),
        }
    }
    // Blank tape and binary files get the errors that they would get as any other text.
    if text.is_empty() || bytes.contains(&NUL) && text.iter().any(is_binary) {
        return Source::decode(name, bytes);
    }
    if let Some((at, byte)) = misread {
        let line = Source::decode(name, &text[..=at])?.text.lines().count();
        let cause =
            format!("the byte {byte:03o} has the wrong parity, so the tape was misread here");
        return Err(Diagnostic::at_line(name, line, cause));
    }
    Source::decode(name, &text)
}

/// A reader makes a few stray bytes of a tape's torn ends, outside its leader and trailer.
fn without_torn_ends(mut bytes: &[u8]) -> &[u8] {
    let is_blank = |run: &[u8]| run.iter().all(|&byte| byte == NUL);
    let is_stray = |end: &[u8]| {
        let codes = Vec::from_iter(
            end.iter()
                .map(|byte| byte & 0o177)
                .filter(|&code| code != NUL),
        );
        let is_line = codes.contains(&b'\r') || codes.contains(&b'\n');
        !is_line && (codes.len() < ".END".len() || codes.iter().any(is_binary))
    };
    let leader = bytes.windows(SHORTEST_LEADER).position(is_blank);
    if let Some(start) = leader.filter(|&start| is_stray(&bytes[..start])) {
        bytes = &bytes[start..];
    }
    match bytes.windows(SHORTEST_LEADER).rposition(is_blank) {
        Some(end) if is_stray(&bytes[end..]) => &bytes[..end],
        _ => bytes,
    }
}

fn is_binary(code: &u8) -> bool {
    *code < b' ' && !b"\x07\t\n\x0b\x0c\r\x1a".contains(code)
}

/// It has that byte-order mark, or every second byte is zero in most of its characters.
fn is_utf_16(bytes: &[u8]) -> bool {
    let pairs = bytes.as_chunks::<2>().0;
    let half_zero = |pair: &&[u8; 2]| (pair[0] == 0) != (pair[1] == 0);
    matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..])
        || pairs.iter().filter(half_zero).count() > pairs.len() * 3 / 4
}

/// The parity that nearly all the printing characters have, both those that need the top bit and the rest.
fn parity_of(bytes: &[u8]) -> Option<Parity> {
    let is_utf_8 = str::from_utf8(bytes).is_ok();
    let fits = |parity: &Parity| {
        let (mut right, mut wrong) = ([0usize; 2], [0usize; 2]);
        for &byte in bytes
            .iter()
            .filter(|&&byte| !(byte & 0o177).is_ascii_control())
        {
            let punched = parity.apply(byte);
            let tally = if punched == byte {
                &mut right
            } else {
                &mut wrong
            };
            tally[usize::from(punched >> 7)] += 1;
        }
        let tolerated = |count: usize| if is_utf_8 { 0 } else { count / 4 };
        right[1] > 0 && (0..2).all(|top_bit| wrong[top_bit] <= tolerated(right[top_bit]))
    };
    [Parity::Even, Parity::Odd, Parity::Set]
        .into_iter()
        .find(fits)
}
