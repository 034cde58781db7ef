//! What the bytes sent to a printer leave on the paper.

const NUL: u8 = 0;
const RUBOUT: u8 = 0o177;

/// The character that a byte stands for. The parity bit is ignored, and NUL and RUBOUT, which
/// programs send to pass the time, are nothing. Other control characters are left to the caller.
pub fn paper_character(byte: u8) -> Option<char> {
    match byte & 0o177 {
        NUL | RUBOUT => None,
        code => Some(char::from(code)),
    }
}

/// Printed bytes as host text: as [`paper_character`], and without carriage returns, so that
/// lines end in LF.
pub fn paper_text(bytes: impl IntoIterator<Item = u8>) -> String {
    let characters = bytes.into_iter().filter_map(paper_character);
    characters.filter(|&character| character != '\r').collect()
}
