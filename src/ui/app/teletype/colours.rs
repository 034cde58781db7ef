//! The colours that ANSI codes choose.

use crate::debug::Style;
use crate::ui::app::paint::Colour;
use crate::ui::app::theme;

/// Black, red, green, yellow, blue, magenta, cyan and white, and then their bright forms.
const NAMED: [Colour; 16] = [
    Colour::fixed(0x10141a),
    Colour::themed(0xe5534b, 0xc0261a),
    Colour::themed(0x57ab5a, 0x1a7f37),
    Colour::themed(0xd4a72c, 0x9a6700),
    Colour::themed(0x4f8fe8, 0x0b57d0),
    Colour::themed(0xb877db, 0x8b34b5),
    Colour::themed(0x39b8c4, 0x137c87),
    Colour::themed(0xc9d1d9, 0x9aa4b0),
    Colour::fixed(0x6b7684),
    Colour::themed(0xff8a80, 0xe0443a),
    Colour::themed(0x8ddb8c, 0x2da44e),
    Colour::themed(0xf5d76e, 0xbf8700),
    Colour::themed(0x8ab8ff, 0x3b82f6),
    Colour::themed(0xdcaaf7, 0xb060d8),
    Colour::themed(0x7fe3ec, 0x1fa2b0),
    Colour::themed(0xffffff, 0xc4ccd6),
];

/// The colour of the type, and of the ground if that is not the pane's.
pub fn of(style: Style, selected: bool) -> (Colour, Option<Colour>) {
    let ink = match chosen(style.foreground) {
        Some(ink) if style.dim => ink.towards(theme::PANE, 0.4),
        Some(ink) => ink,
        None if style.dim => theme::DIM,
        None => theme::RIBBON,
    };
    let ground = chosen(style.background);
    match (selected, style.inverse) {
        (true, _) => (theme::BRIGHT, Some(theme::BORDER)),
        (false, true) => (ground.unwrap_or(theme::PANE), Some(ink)),
        (false, false) => (ink, ground),
    }
}

/// Past the named colours, xterm has a cube with six levels a side, and then 24 greys.
fn chosen(colour: vt100::Color) -> Option<Colour> {
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    let [red, green, blue] = match colour {
        vt100::Color::Default => return None,
        vt100::Color::Idx(index @ ..16) => return Some(NAMED[usize::from(index)]),
        vt100::Color::Idx(index @ 16..232) => {
            [36, 6, 1].map(|place| level((index - 16) / place % 6))
        }
        vt100::Color::Idx(index) => [8 + 10 * (index - 232); 3],
        vt100::Color::Rgb(red, green, blue) => [red, green, blue],
    };
    Some(Colour::fixed(u32::from_be_bytes([0, red, green, blue])))
}
