//! Type. Every character is one column wide, so text is measured by counting.

use super::font::Face;
use super::{Canvas, Colour, Point, Rect};

/// The size of a character's cell, in points.
pub const COLUMN: i32 = 8;
pub const LINE: i32 = 16;
const BASELINE: i32 = 13;

/// How a piece of text is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ink {
    colour: Colour,
    bold: bool,
    column: i32,
}

impl From<Colour> for Ink {
    fn from(colour: Colour) -> Self {
        Self {
            colour,
            bold: false,
            column: COLUMN,
        }
    }
}

impl Colour {
    pub fn bold(self) -> Ink {
        Ink {
            bold: true,
            ..self.into()
        }
    }

    /// Bold type with columns this wide.
    pub fn large(self, column: i32) -> Ink {
        self.bold().sized(column)
    }
}

impl Ink {
    /// The same, with columns this wide.
    pub fn sized(self, column: i32) -> Self {
        Self { column, ..self }
    }
}

impl Canvas {
    /// Writes from a top left corner, and returns the corner of whatever may follow.
    pub fn text(&mut self, at: Point, text: &str, ink: impl Into<Ink>) -> Point {
        let ink = ink.into();
        let face = Face {
            bold: ink.bold,
            advance: self.zoom.pixels(ink.column),
        };
        let baseline = self.zoom.pixels(at.y + BASELINE * ink.column / COLUMN);
        let mut x = self.zoom.pixels(at.x);
        for character in text.chars() {
            if character != ' ' {
                self.stamp(Point::new(x, baseline), face, character, ink.colour);
            }
            x += face.advance;
        }
        let width = text_width(text) * ink.column / COLUMN;
        #[cfg(test)]
        (self.written).push((Rect::new(at.x, at.y + 2, width, LINE - 3), text.into()));
        at.moved(width, 0)
    }

    /// Writes at the left of a row, shortening the text to fit, and takes its width off the row.
    pub fn write(&mut self, row: &mut Rect, text: &str, ink: impl Into<Ink>) {
        let text = shorten(text, row.columns());
        self.text(row.cut_left(text_width(&text)).text_origin(), &text, ink);
    }

    /// As [`Self::write`], from the right.
    pub fn write_right(&mut self, row: &mut Rect, text: &str, ink: impl Into<Ink>) {
        let text = shorten(text, row.columns());
        self.text(row.cut_right(text_width(&text)).text_origin(), &text, ink);
    }

    pub fn write_centred(&mut self, row: Rect, text: &str, ink: impl Into<Ink>) {
        let spare = (row.width - text_width(text)).max(0);
        self.write(&mut row.inset(spare / 2, 0), text, ink);
    }

    fn stamp(&mut self, at: Point, face: Face, character: char, colour: Colour) {
        let colour = colour.rgb(self.theme);
        let glyph = self.glyphs.get(face, character);
        let Some(height) = glyph.opacities.len().checked_div(glyph.width) else {
            return;
        };
        let corner = at.moved(glyph.left, glyph.top);
        let place = Rect::new(corner.x, corner.y, glyph.width as i32, height as i32);
        if place.intersection(self.frame) != place {
            return;
        }
        for (y, opacities) in (place.y..).zip(glyph.opacities.chunks_exact(glyph.width)) {
            let row = &mut self.pixels[(y * self.frame.width + place.x) as usize..];
            for (pixel, &opacity) in row.iter_mut().zip(opacities) {
                *pixel = colour.over(*pixel, opacity);
            }
        }
    }
}

impl Rect {
    /// How many characters fit across it.
    pub fn columns(self) -> usize {
        (self.width / COLUMN) as usize
    }

    /// Where a line of text starts, to be midway between the top and the bottom.
    pub fn text_origin(self) -> Point {
        Point::new(self.x, self.y + (self.height - LINE) / 2)
    }
}

pub fn text_width(text: &str) -> i32 {
    text.chars().count() as i32 * COLUMN
}

/// The text, ending in an ellipsis if it had to be cut to fit.
pub fn shorten(text: &str, columns: usize) -> String {
    if text.chars().count() <= columns {
        return text.into();
    }
    let kept = text.chars().take(columns.saturating_sub(1));
    kept.chain((columns > 0).then_some('…')).collect()
}

/// Breaks prose into lines, between words where it can.
pub fn wrap(text: &str, columns: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    for mut rest in text.lines() {
        while let Some((limit, next)) = rest.char_indices().nth(columns.max(1)) {
            let space = rest[..limit + next.len_utf8()].rfind(' ');
            let (line, after) = rest.split_at(space.filter(|&at| at > 0).unwrap_or(limit));
            lines.push(line.trim_end());
            rest = after.trim_start();
        }
        lines.push(rest);
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prose_breaks_between_words_and_inside_only_the_overlong() {
        assert_eq!(wrap("one two three", 7), ["one two", "three"]);
        assert_eq!(wrap("µµµµµ a\nb", 3), ["µµµ", "µµ", "a", "b"]);
    }

    #[test]
    fn shortened_text_says_so_and_fits() {
        assert_eq!(shorten("SQUARE", 6), "SQUARE");
        assert_eq!(shorten("SQUARE", 4), "SQU…");
        assert_eq!(shorten("SQUARE", 0), "");
    }
}
