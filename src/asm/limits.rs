//! Limits that keep any source from taking much time or memory. All are far above real use.

use crate::files::MIB;

/// The size of one source file.
pub const SOURCE_BYTES: usize = 4 * MIB;
/// The lines of one source file.
pub const SOURCE_LINES: usize = 200_000;
/// The length of a line, before or after a macro's arguments are put in.
pub const LINE_BYTES: usize = 4_096;
/// How deep parentheses and signs, conditionals, and macro calls may each nest.
pub const NESTING: usize = 100;
/// Lines read in all passes together, counting every repetition and expansion.
pub const LINES_READ: usize = 1_000_000;
/// The same in bytes.
pub const BYTES_READ: usize = 24 * MIB;
/// Symbols, instructions and macros that one program may define, of each.
pub const NAMES: usize = 50_000;
pub const PASSES: usize = 20;
/// Errors that are shown, and warnings; the rest are counted.
pub const MESSAGES: usize = 20;
