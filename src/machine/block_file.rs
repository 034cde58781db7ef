//! Tells a block file from a text or a disk image. It is what other Forths keep their blocks in:
//! screens of 1,024 bytes from block 0 on, with no line ends.

use std::path::Path;

pub const SCREEN_BYTES: usize = 1024;
const EXTENSIONS: [&str; 3] = ["fb", "scr", "blk"];

pub fn matches_name(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    (EXTENSIONS.iter()).any(|known| extension.eq_ignore_ascii_case(known))
}

/// Real ones hold some zeros, control codes and accents, so this goes by what most bytes are. In a
/// disk image, a character has a zero byte beside it.
pub fn matches_content(bytes: &[u8]) -> bool {
    let pairs = bytes
        .as_chunks::<2>()
        .0
        .iter()
        .filter(|&&pair| pair != [0; 2]);
    let is_text = |pair: &&[u8; 2]| pair.iter().all(|byte| (b' '..=b'~').contains(byte));
    let used = pairs.clone().count();
    let blanks = bytes.iter().filter(|&&byte| byte == b' ').count();
    let mut screens = bytes.as_chunks::<SCREEN_BYTES>().0.iter();
    pairs.filter(is_text).count() * 4 > used * 3
        && blanks * 5 > used
        && screens.any(|screen| !screen.iter().any(is_line_end))
}

pub fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}
