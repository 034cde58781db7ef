//! The colours. IC, W, the code field and PC each keep theirs in every pane.

use super::paint::Colour;
use crate::debug::Usage;

pub const BACKGROUND: Colour = Colour(0x0c1015);
pub const PANE: Colour = Colour(0x161b23);
pub const RAISED: Colour = Colour(0x212935);
pub const HOVERED: Colour = Colour(0x303b4b);
pub const BORDER: Colour = Colour(0x3a4657);

pub const BRIGHT: Colour = Colour(0xf4f7fa);
pub const TEXT: Colour = Colour(0xd0d7e0);
pub const DIM: Colour = Colour(0x94a0b0);
pub const FAINT: Colour = Colour(0x707c8c);
pub const ALERT: Colour = Colour(0xf47a70);
/// What the Teletype prints in.
pub const RIBBON: Colour = Colour(0xece3cc);

pub const IC: Colour = Colour(0xf4b942);
pub const W: Colour = Colour(0x58c7f3);
pub const CODE_FIELD: Colour = Colour(0xc99cff);
pub const PC: Colour = Colour(0x6ddc94);

pub const READ: Colour = Colour(0xffffff);
pub const WRITTEN: Colour = Colour(0xff6a55);

/// What a word of memory is for, as the map shows it.
pub fn usage(usage: Usage) -> Colour {
    match usage {
        Usage::PageZero => Colour(0x8a8f99),
        Usage::Buffer => Colour(0x565547),
        Usage::DataStack | Usage::ReturnStack => Colour(0x744456),
        Usage::Header => Colour(0x364b6b),
        Usage::CodeField => PANE.towards(CODE_FIELD, 0.6),
        Usage::Thread => PANE.towards(IC, 0.36),
        Usage::Data => Colour(0x36787f),
        Usage::MachineCode => PANE.towards(PC, 0.32),
        Usage::Free => Colour(0x222a36),
        Usage::Absent => BACKGROUND,
    }
}
