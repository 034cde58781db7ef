//! DejaVu Sans Mono, rasterised once for each character and size that is used.

use ab_glyph::{Font, FontRef, OutlineCurve, OutlinedGlyph, PxScaleFactor, point};
use std::collections::HashMap;

/// The font's own measures, in its units.
const ADVANCE: f32 = 1233.0;
const X_HEIGHT: f32 = 1120.0;
const CAPITAL_HEIGHT: f32 = 1493.0;
/// How far round letters reach past a flat letter's edge.
const OVERSHOOT: f32 = 29.0;

/// Light type on a dark ground looks thin unless partly covered pixels are brightened.
const GAMMA: f32 = 0.8;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Face {
    pub bold: bool,
    /// The width of every character, in pixels.
    pub advance: i32,
}

/// A character's opacities, row by row, placed from the left end of its baseline.
#[derive(Default)]
pub struct Glyph {
    pub left: i32,
    pub top: i32,
    pub width: usize,
    pub opacities: Vec<u8>,
}

#[derive(Default)]
pub struct Glyphs(HashMap<(Face, char), Glyph>);

impl Glyphs {
    pub fn get(&mut self, face: Face, character: char) -> &Glyph {
        let entry = self.0.entry((face, character));
        entry.or_insert_with(|| rasterise(face, character).unwrap_or_default())
    }
}

fn rasterise(face: Face, character: char) -> Option<Glyph> {
    let file = match face.bold {
        true => dejavu::sans_mono::bold(),
        false => dejavu::sans_mono::regular(),
    };
    let font = FontRef::try_from_slice(file).ok()?;
    let id = font.glyph_id(character);
    let mut outline = font.outline(id)?;

    let scale = face.advance as f32 / ADVANCE;
    let fit = |at: &mut ab_glyph::Point| *at = point(at.x * scale, fit_height(at.y, scale));
    fit(&mut outline.bounds.min);
    fit(&mut outline.bounds.max);
    for curve in &mut outline.curves {
        match curve {
            OutlineCurve::Line(a, b) => [a, b].into_iter().for_each(fit),
            OutlineCurve::Quad(a, b, c) => [a, b, c].into_iter().for_each(fit),
            OutlineCurve::Cubic(a, b, c, d) => [a, b, c, d].into_iter().for_each(fit),
        }
    }

    let unscaled = PxScaleFactor {
        horizontal: 1.0,
        vertical: 1.0,
    };
    let outlined = OutlinedGlyph::new(id.with_scale(1.0), outline, unscaled);
    let bounds = outlined.px_bounds();
    let width = bounds.width() as usize;
    let mut opacities = vec![0; width * bounds.height() as usize];
    outlined.draw(|x, y, coverage| {
        opacities[y as usize * width + x as usize] = (coverage.powf(GAMMA) * 255.0) as u8;
    });
    Some(Glyph {
        left: bounds.min.x as i32,
        top: bounds.min.y as i32,
        width,
        opacities,
    })
}

/// Scales a height so that the baseline and the tops of small letters and of capitals fall
/// between pixels, which is what keeps small type crisp.
fn fit_height(height: f32, scale: f32) -> f32 {
    let small = (X_HEIGHT * scale + 0.25).round();
    let capital = (CAPITAL_HEIGHT * scale).round();
    let stops = [
        (-OVERSHOOT, 0.0),
        (0.0, 0.0),
        (X_HEIGHT, small),
        (X_HEIGHT + OVERSHOOT, small),
        (CAPITAL_HEIGHT, capital),
        (CAPITAL_HEIGHT + OVERSHOOT, capital),
    ];
    let below = stops.iter().rfind(|stop| stop.0 <= height);
    let above = stops.iter().find(|stop| stop.0 > height);
    match (below, above) {
        (Some(low), Some(high)) => low.1 + (high.1 - low.1) * (height - low.0) / (high.0 - low.0),
        (Some(end), None) | (None, Some(end)) => end.1 + (height - end.0) * scale,
        (None, None) => height * scale,
    }
}
