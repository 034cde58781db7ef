//! Smooth shapes. Each pixel is shaded by its distance from the shape's edge.

use super::{Canvas, Colour, Point, Rect};

/// How many straight pieces stand for a curve.
const CURVE_PIECES: usize = 24;
const ARROWHEAD: i32 = 8;

/// A place in pixels, and fractions of one.
type Spot = (f32, f32);

impl Canvas {
    pub fn rounded(&mut self, area: Rect, radius: i32, colour: Colour) {
        #[cfg(test)]
        (self.written).retain(|(place, _)| !area.contains(place.centre()));
        let mut area = self.zoomed(area);
        let radius = (self.zoom.pixels(radius)).min(area.width.min(area.height) / 2);
        let core = area.inset(radius, radius);
        let corner = |x: f32, y: f32| {
            let across = x - x.clamp(core.x as f32, core.right() as f32);
            let down = y - y.clamp(core.y as f32, core.bottom() as f32);
            cover(radius as f32, across, down)
        };
        for mut end in [area.cut_top(radius), area.cut_bottom(radius)] {
            self.shade(end.cut_left(radius), colour, corner);
            self.shade(end.cut_right(radius), colour, corner);
            self.fill_pixels(end, colour);
        }
        self.fill_pixels(area, colour);
    }

    /// A rounded area with a thin border.
    pub fn framed(&mut self, area: Rect, radius: i32, border: Colour, inside: Colour) {
        self.rounded(area, radius, border);
        self.rounded(area.inset(1, 1), radius - 1, inside);
    }

    /// Just the edge of an area, this thick.
    pub fn outline(&mut self, mut area: Rect, thickness: i32, colour: Colour) {
        for cut in [
            Rect::cut_top,
            Rect::cut_bottom,
            Rect::cut_left,
            Rect::cut_right,
        ] {
            self.fill(cut(&mut area, thickness), colour);
        }
    }

    pub fn disc(&mut self, centre: Point, radius: f32, colour: Colour) {
        let (centre, radius) = (self.spot(centre), radius * self.zoom.factor());
        self.shade(reach(centre, centre, radius), colour, |x, y| {
            cover(radius, x - centre.0, y - centre.1)
        });
    }

    /// Light that fades from `strength` at the centre to nothing at `radius`.
    pub fn glow(&mut self, centre: Point, radius: f32, colour: Colour, strength: f32) {
        let (centre, radius) = (self.spot(centre), radius * self.zoom.factor());
        let falloff = 1.0 / (radius * radius);
        self.shade(reach(centre, centre, radius), colour, |x, y| {
            let nearness = 1.0 - squared(x - centre.0, y - centre.1) * falloff;
            strength * nearness * nearness * nearness
        });
    }

    /// A straight line with round ends.
    pub fn stroke(&mut self, from: Point, to: Point, width: f32, colour: Colour) {
        let (from, to) = (self.spot(from), self.spot(to));
        // In pieces, so that a long slanting line does not visit all of a large rectangle.
        let pieces = 1 + ((to.0 - from.0).abs().min((to.1 - from.1).abs()) / 6.0) as usize;
        let end = |piece: usize| between(from, to, piece as f32 / pieces as f32);
        (0..pieces).for_each(|piece| self.line(end(piece), end(piece + 1), width, colour));
    }

    /// A triangle, as long as it is broad, pointing right at `tip`.
    pub fn triangle(&mut self, tip: Point, size: i32, colour: Colour) {
        let (tip, size) = (self.spot(tip), size as f32 * self.zoom.factor());
        self.shade(reach(tip, tip, size), colour, |x, y| {
            let behind = tip.0 - x;
            (behind / 2.0 - (y - tip.1).abs()).min(size - behind) + 0.5
        });
    }

    /// An arrow that leaves and arrives level, heading right. A spark from 0 to 1 is drawn that
    /// far along it.
    pub fn arrow(
        &mut self,
        from: Point,
        to: Point,
        width: f32,
        colour: Colour,
        spark: Option<f32>,
    ) {
        let neck = to.moved(-ARROWHEAD, 0);
        let pull = (neck.x - from.x) * 3 / 4;
        let controls = [from, from.moved(pull, 0), neck.moved(-pull, 0), neck];
        self.curve(controls, width, colour);
        self.triangle(to, ARROWHEAD, colour);
        if let Some(share) = spark.filter(|share| (0.0..1.0).contains(share)) {
            let spark = along(controls.map(|point| self.spot(point)), share);
            self.line(
                spark,
                spark,
                4.0 * width,
                colour.towards(Colour::themed(0xffffff, 0x000000), 0.6),
            );
        }
    }

    /// A cubic Bézier curve.
    fn curve(&mut self, controls: [Point; 4], width: f32, colour: Colour) {
        let controls = controls.map(|point| self.spot(point));
        let end = |piece: usize| along(controls, piece as f32 / CURVE_PIECES as f32);
        for piece in 0..CURVE_PIECES {
            self.line(end(piece), end(piece + 1), width, colour);
        }
    }

    fn line(&mut self, from: Spot, to: Spot, width: f32, colour: Colour) {
        let radius = width * self.zoom.factor() / 2.0;
        let (across, down) = (to.0 - from.0, to.1 - from.1);
        let scale = 1.0 / squared(across, down).max(f32::EPSILON);
        self.shade(reach(from, to, radius), colour, |x, y| {
            let share = ((x - from.0) * across + (y - from.1) * down) * scale;
            let nearest = between(from, to, share.clamp(0.0, 1.0));
            cover(radius, x - nearest.0, y - nearest.1)
        });
    }

    fn spot(&self, point: Point) -> Spot {
        let pixels = |points| self.zoom.pixels(points) as f32;
        (pixels(point.x), pixels(point.y))
    }
}

fn along([a, b, c, d]: [Spot; 4], share: f32) -> Spot {
    let middle = between(b, c, share);
    let first = between(between(a, b, share), middle, share);
    between(first, between(middle, between(c, d, share), share), share)
}

fn between(from: Spot, to: Spot, share: f32) -> Spot {
    let mix = |from: f32, to: f32| from + (to - from) * share;
    (mix(from.0, to.0), mix(from.1, to.1))
}

fn squared(across: f32, down: f32) -> f32 {
    across * across + down * down
}

/// How much of a pixel, so far from the middle of a round shape, is inside it. Only those on the
/// edge need a square root.
fn cover(radius: f32, across: f32, down: f32) -> f32 {
    let (outer, inner) = (radius + 0.5, radius - 0.5);
    match squared(across, down) {
        distance if distance >= outer * outer => 0.0,
        distance if distance < inner * inner => 1.0,
        distance => outer - distance.sqrt(),
    }
}

/// The pixels that something within `radius` of the line between two spots can touch.
fn reach(a: Spot, b: Spot, radius: f32) -> Rect {
    let (left, top) = (a.0.min(b.0) - radius - 0.5, a.1.min(b.1) - radius - 0.5);
    let extent = |a: f32, b: f32| ((a - b).abs() + 2.0 * radius) as i32 + 3;
    let (width, height) = (extent(a.0, b.0), extent(a.1, b.1));
    Rect::new(left as i32, top as i32, width, height)
}
