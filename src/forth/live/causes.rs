//! The Forth's errors in words. The period ROM has room to print only `?` or `STACK!`.

/// The numbers are those of Forth-2012's THROW.
pub const ABORT_MESSAGE: i16 = -2;
pub const STACK_OVERFLOW: i16 = -3;
pub const STACK_UNDERFLOW: i16 = -4;
pub const RETURN_STACK_OVERFLOW: i16 = -5;
pub const MEMORY_FULL: i16 = -8;
pub const RAN_WILD: i16 = -9;
pub const INTERRUPTED: i16 = -28;
pub const NO_SUCH_FILE: i16 = -38;
pub const UNEXPECTED_END: i16 = -39;
pub const UNKNOWN_WORD: i16 = -13;
pub const LINE_TOO_LONG: i16 = -18;

/// Those below -255 are the ROM `full`'s own. On the others, a program may use them.
pub fn of_full(cause: i16) -> Option<&'static str> {
    match cause {
        -256 => Some("too many locals: their stack is full"),
        -257 => Some("there can be only 256 word lists"),
        _ => None,
    }
}

pub fn in_words(cause: i16) -> String {
    let words = match cause {
        -1 => "aborted",
        STACK_OVERFLOW => "stack overflow",
        STACK_UNDERFLOW => "stack underflow",
        RETURN_STACK_OVERFLOW => "return stack overflow",
        MEMORY_FULL => "memory is full",
        RAN_WILD => "ran wild into empty memory, from a bad address or an unbalanced return stack",
        -10 => "division by zero",
        -11 => "the quotient is too big for 16 bits",
        UNKNOWN_WORD => "unknown word",
        -14 => "can only be used inside a definition",
        -15 => "a word in ROM cannot be forgotten",
        -16 => "a name must follow on the same line",
        -17 => "the pictured number is too long",
        LINE_TOO_LONG => "the line is too long",
        -19 => "a name may have at most 255 characters",
        -21 => "a deferred word was run before IS gave it anything to do",
        -22 => "the control structures do not match",
        -24 => "an argument is out of range",
        INTERRUPTED => "interrupted",
        -32 => "the wrong kind of word for this",
        -33 => "the block cannot be read: is there a disk (--disk FILE)?",
        -34 => "the block cannot be written: is there a disk (--disk FILE)?",
        -35 => "there is no such block",
        -37 => "files are nested too deeply",
        NO_SUCH_FILE => "the file cannot be read",
        UNEXPECTED_END => "the file ends inside a comment, an [IF] or a definition",
        -43 => "the float is too big for a double number",
        -44 => "float stack overflow",
        -45 => "float stack underflow",
        -49 => "the search order is full",
        -50 => "the search order is empty",
        -59 => "the heap has no room for that",
        -60 => "FREE was given an address that ALLOCATE did not give, or that is already free",
        -61 => "RESIZE has no room, or was given an address that is not allocated",
        _ => return format!("error {cause} was thrown and not caught"),
    };
    words.into()
}
