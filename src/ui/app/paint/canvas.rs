//! The pixel buffer. Callers work in points, and the canvas zooms them to pixels.

use super::font::Glyphs;
use super::{COLUMN, Colour, Point, Rect, Theme};

/// The width of a character in pixels, so that type is never set between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Zoom(pub i32);

impl Zoom {
    pub const NORMAL: Self = Self(COLUMN);

    pub fn pixels(self, points: i32) -> i32 {
        (points * self.0 + COLUMN / 2).div_euclid(COLUMN)
    }

    pub fn points(self, pixels: i32) -> i32 {
        (pixels * COLUMN).div_euclid(self.0)
    }

    pub(super) fn factor(self) -> f32 {
        self.0 as f32 / COLUMN as f32
    }
}

pub struct Canvas {
    pub(super) pixels: Vec<u32>,
    pub(super) glyphs: Glyphs,
    pub(super) zoom: Zoom,
    pub(super) theme: Theme,
    /// The whole buffer, in pixels.
    pub(super) frame: Rect,
    /// Every piece of text on show, so that tests can read the screen.
    #[cfg(test)]
    pub written: Vec<(Rect, String)>,
}

impl Canvas {
    pub fn new(width: usize, height: usize, zoom: Zoom) -> Self {
        Self {
            pixels: vec![0; width * height],
            glyphs: Glyphs::default(),
            zoom,
            theme: Theme::default(),
            frame: Rect::new(0, 0, width as i32, height as i32),
            #[cfg(test)]
            written: Vec::new(),
        }
    }

    pub fn pixels(&self) -> &[u32] {
        &self.pixels
    }

    /// The width and height in pixels.
    pub fn size(&self) -> (usize, usize) {
        (self.frame.width as usize, self.frame.height as usize)
    }

    pub fn zoom(&self) -> Zoom {
        self.zoom
    }

    /// For whatever is drawn from now on.
    pub fn set_style(&mut self, zoom: Zoom, theme: Theme) {
        (self.zoom, self.theme) = (zoom, theme);
    }

    pub fn bounds(&self) -> Rect {
        let corner = self.point_at(self.frame.width, self.frame.height);
        Rect::new(0, 0, corner.x, corner.y)
    }

    pub fn point_at(&self, pixel_x: i32, pixel_y: i32) -> Point {
        Point::new(self.zoom.points(pixel_x), self.zoom.points(pixel_y))
    }

    pub fn clear(&mut self, colour: Colour) {
        self.pixels.fill(colour.rgb(self.theme).0);
        #[cfg(test)]
        self.written.clear();
    }

    pub fn fill(&mut self, area: Rect, colour: Colour) {
        self.fill_pixels(self.zoomed(area), colour);
    }

    /// Lays a translucent colour over an area.
    pub fn veil(&mut self, area: Rect, colour: Colour, opacity: u8) {
        let colour = colour.rgb(self.theme);
        for row in self.rows(self.zoomed(area)) {
            for pixel in row {
                *pixel = colour.over(*pixel, opacity);
            }
        }
    }

    /// Fills an area with equal cells, given row by row. Cells that are large enough are
    /// parted by hairlines of whatever was there before.
    pub fn mosaic(&mut self, area: Rect, columns: usize, cells: &[Colour]) {
        let area = self.zoomed(area).intersection(self.frame);
        let theme = self.theme;
        let rows = cells.len().div_ceil(columns) as i32;
        let gap = i32::from(area.width >= 5 * columns as i32 && area.height >= 4 * rows);
        let span = |index: i32, cells: i32, length: i32| {
            index * length / cells..(index + 1) * length / cells - gap
        };
        let spans: Vec<_> = (0..columns as i32)
            .map(|column| span(column, columns as i32, area.width))
            .collect();
        for (row, colours) in (0..).zip(cells.chunks(columns)) {
            let down = span(row, rows, area.height);
            let band = Rect::new(area.x, area.y + down.start, area.width, down.len() as i32);
            for line in self.rows(band) {
                for (across, colour) in spans.iter().zip(colours) {
                    line[across.start as usize..across.end as usize].fill(colour.rgb(theme).0);
                }
            }
        }
    }

    /// The picture as the bytes of a PNG file.
    pub fn png(&self) -> Vec<u8> {
        let channels = |pixel: &u32| [(pixel >> 16) as u8, (pixel >> 8) as u8, *pixel as u8];
        let samples: Vec<u8> = self.pixels.iter().flat_map(channels).collect();
        let mut file = Vec::new();
        let (width, height) = (self.frame.width as u32, self.frame.height as u32);
        let mut encoder = png::Encoder::new(&mut file, width, height);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_filter(png::Filter::NoFilter);
        (encoder.write_header())
            .and_then(|mut writer| writer.write_image_data(&samples))
            .expect("a whole picture can be encoded in memory");
        file
    }

    pub(super) fn zoomed(&self, area: Rect) -> Rect {
        let zoom = self.zoom;
        let (x, y) = (zoom.pixels(area.x), zoom.pixels(area.y));
        let (right, bottom) = (zoom.pixels(area.right()), zoom.pixels(area.bottom()));
        Rect::new(x, y, right - x, bottom - y)
    }

    pub(super) fn fill_pixels(&mut self, area: Rect, colour: Colour) {
        let colour = colour.rgb(self.theme);
        self.rows(area).for_each(|row| row.fill(colour.0));
    }

    /// Colours each pixel of `area` by how much of it, from 0 to 1, a shape covers.
    pub(super) fn shade(&mut self, area: Rect, colour: Colour, cover: impl Fn(f32, f32) -> f32) {
        let colour = colour.rgb(self.theme);
        let area = area.intersection(self.frame);
        for (y, row) in (area.y..).zip(self.rows(area)) {
            for (x, pixel) in (area.x..).zip(row) {
                let covered = cover(x as f32 + 0.5, y as f32 + 0.5);
                if covered > 0.0 {
                    *pixel = colour.over(*pixel, (covered * 255.0) as u8);
                }
            }
        }
    }

    /// The rows of as much of an area, in pixels, as is on the canvas.
    fn rows(&mut self, area: Rect) -> impl Iterator<Item = &mut [u32]> {
        let area = area.intersection(self.frame);
        let height = if area.width > 0 { area.height } else { 0 };
        let rows = self.pixels.chunks_exact_mut(self.frame.width as usize);
        (rows.skip(area.y as usize).take(height as usize))
            .map(move |row| &mut row[area.x as usize..area.right() as usize])
    }
}
