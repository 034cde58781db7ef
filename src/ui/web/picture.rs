//! The window's pixels in the format of a canvas's `ImageData`.

use std::ops::Range;

#[derive(Default)]
pub struct Picture {
    /// Red, green, blue and opacity, in the order of the bytes in memory.
    pub pixels: Vec<u32>,
    width: usize,
}

impl Picture {
    /// Takes `0xRRGGBB` pixels, and gives the rows that have changed. Copying to the canvas is
    /// slow, so the page copies only those.
    pub fn update(&mut self, source: &[u32], width: usize) -> Range<usize> {
        if (self.pixels.len(), self.width) != (source.len(), width) {
            (self.pixels, self.width) = (vec![0; source.len()], width);
        }
        let rows = (self.pixels.chunks_exact_mut(width)).zip(source.chunks_exact(width));
        let mut changed = 0..0;
        for (number, (row, source)) in rows.enumerate() {
            if convert(row, source) {
                let first = if changed.is_empty() {
                    number
                } else {
                    changed.start
                };
                changed = first..number + 1;
            }
        }
        changed
    }
}

/// Gives whether any pixel has changed.
fn convert(row: &mut [u32], source: &[u32]) -> bool {
    let mut difference = 0;
    for (pixel, colour) in row.iter_mut().zip(source) {
        let converted = (colour << 8 | 0xff).to_be();
        difference |= std::mem::replace(pixel, converted) ^ converted;
    }
    difference != 0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pixels_become_opaque_rgba_and_only_changed_rows_are_given() {
        let (mut picture, mut source) = (Picture::default(), [0; 8]);
        assert_eq!(picture.update(&source, 2), 0..4);
        assert!(picture.update(&source, 2).is_empty());
        (source[2], source[5]) = (0x112233, 1);
        assert_eq!(picture.update(&source, 2), 1..3);
        assert_eq!(picture.pixels[2].to_ne_bytes(), [0x11, 0x22, 0x33, 0xff]);
        assert_eq!(picture.update(&source, 4), 0..2);
    }
}
