//! The colours, each for the dark theme and the light. IC, W, the code field and PC keep theirs in
//! every pane. Those four differ in lightness as well as hue, for colour-blind viewers.

use super::paint::Colour;
use crate::debug::Usage;

pub const BACKGROUND: Colour = Colour::themed(0x0c1015, 0xdde2e9);
pub const PANE: Colour = Colour::themed(0x161b23, 0xffffff);
pub const RAISED: Colour = Colour::themed(0x212935, 0xeff2f6);
pub const HOVERED: Colour = Colour::themed(0x303b4b, 0xd3dbe6);
pub const BORDER: Colour = Colour::themed(0x3a4657, 0xb6c2d2);

pub const BRIGHT: Colour = Colour::themed(0xf4f7fa, 0x05080c);
pub const TEXT: Colour = Colour::themed(0xd0d7e0, 0x1f2733);
pub const DIM: Colour = Colour::themed(0x94a0b0, 0x485465);
pub const FAINT: Colour = Colour::themed(0x7c8898, 0x667283);
pub const ALERT: Colour = Colour::themed(0xf47a70, 0xc0261a);
/// What the Teletype prints in.
pub const RIBBON: Colour = Colour::themed(0xece3cc, 0x33290f);

pub const IC: Colour = Colour::themed(0xf9a825, 0x9a5b00);
pub const W: Colour = Colour::themed(0x5c9dfa, 0x025ff5);
pub const CODE_FIELD: Colour = Colour::themed(0xeda6d2, 0x6a0f6e);
pub const PC: Colour = Colour::themed(0x7af7bd, 0x0c5a41);

pub const READ: Colour = Colour::themed(0xffffff, 0x10151c);
pub const WRITTEN: Colour = Colour::themed(0xff6a55, 0xf03a1e);

/// What a word of memory is for, as the map shows it.
pub fn usage(usage: Usage) -> Colour {
    match usage {
        Usage::PageZero => Colour::themed(0x6b707a, 0xb4b9c2),
        Usage::Buffer => Colour::themed(0x565547, 0xd6d4b8),
        Usage::DataStack | Usage::ReturnStack => Colour::themed(0x6b3a3f, 0xf0b9b9),
        Usage::Header => Colour::themed(0x364b6b, 0xb3c9ee),
        Usage::CodeField => Colour::themed(0x8a5a80, 0xcf92d2),
        Usage::Thread => Colour::themed(0x684e24, 0xf6d391),
        Usage::Data => Colour::themed(0x2c6a78, 0x8fd3e0),
        Usage::MachineCode => Colour::themed(0x2f5c49, 0xafe0c3),
        Usage::Free => Colour::themed(0x222a36, 0xeaeef3),
        Usage::Absent => BACKGROUND,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ui::app::paint::Theme;

    type Matrix = [[f32; 3]; 3];

    /// Normal sight, then protanopia, deuteranopia and tritanopia in linear RGB, as modelled by
    /// Machado, Oliveira and Fernandes (2009).
    #[rustfmt::skip]
    const SIGHTS: [Matrix; 4] = [
        [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]],
        [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
        [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
        [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
    ];
    /// To CIE XYZ, scaled so that white is 1 in each.
    #[rustfmt::skip]
    const XYZ: Matrix = [[0.434, 0.376, 0.190], [0.213, 0.715, 0.072], [0.018, 0.109, 0.873]];

    fn times(matrix: Matrix, colour: [f32; 3]) -> [f32; 3] {
        matrix.map(|row| (0..3).map(|i| row[i] * colour[i]).sum::<f32>().max(0.0))
    }

    fn linear(colour: Colour, theme: Theme) -> [f32; 3] {
        let [_, channels @ ..] = colour.rgb(theme).0.to_be_bytes();
        channels.map(|level| ((f32::from(level) / 255.0 + 0.055) / 1.055).powf(2.4))
    }

    #[test]
    fn the_four_colours_stay_apart_for_colour_blind_viewers() {
        for theme in [Theme::Dark, Theme::Light] {
            for sight in SIGHTS {
                let lab = [IC, W, CODE_FIELD, PC].map(|colour| {
                    let [x, y, z] = times(XYZ, times(sight, linear(colour, theme))).map(f32::cbrt);
                    [116.0 * y, 500.0 * (x - y), 200.0 * (y - z)]
                });
                for (a, b) in (0..4).flat_map(|a| (0..a).map(move |b| (a, b))) {
                    let squares = (0..3).map(|i| (lab[a][i] - lab[b][i]).powi(2));
                    let distance = squares.sum::<f32>().sqrt();
                    // About 2 is just noticeable.
                    assert!(distance > 20.0, "{theme:?} {sight:?} {a} {b}: {distance}");
                }
            }
        }
    }

    #[test]
    fn all_type_has_the_contrast_that_wcag_asks_for() {
        for theme in [Theme::Dark, Theme::Light] {
            let luminance = |colour| times(XYZ, linear(colour, theme))[1] + 0.05;
            for ink in [TEXT, DIM, FAINT, ALERT, RIBBON, IC, W, CODE_FIELD, PC] {
                let ratio = luminance(ink) / luminance(PANE);
                assert!(ratio.max(ratio.recip()) >= 4.5, "{theme:?} {ink:x?}");
            }
        }
    }
}
