//! Lays out a comparison as a chart of size against time. The SVG file and the window both draw
//! these marks.

use super::Comparison;
use std::ops::Range;

/// Across and down, from the top left.
pub type Place = (f64, f64);

/// How far below its dot a name may be put, in order of choice.
const ROWS: [f64; 11] = [0.0, -0.4, 0.4, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0, -4.0, -5.0];

pub struct Frame {
    /// The part that the axes enclose.
    pub across: Range<f64>,
    pub down: Range<f64>,
    /// Names may reach this far to the right.
    pub right_edge: f64,
    /// The size of a character.
    pub letter: (f64, f64),
}

pub enum Mark {
    Grid(Place, Place),
    /// From a dot to its name.
    Leader(Place, Place),
    /// Text is placed by its baseline.
    Caption(Place, Anchor, String),
    /// The number is an index into the measurements.
    Name(Place, Anchor, usize),
    Dot(Place, usize),
}

#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// There must be at least one measurement. `is_named` picks the dots that get their names.
pub fn marks(
    comparison: &Comparison,
    frame: &Frame,
    is_named: impl Fn(usize) -> bool,
) -> Vec<Mark> {
    let (measurements, Frame { across, down, .. }) = (&comparison.measurements, frame);
    // Time goes by doublings, since the slowest model takes many times as long as the rest.
    let points: Vec<_> = (measurements.iter())
        .map(|it| (it.words as f64, comparison.ratios(it).1.log2()))
        .collect();
    let sizes = Axis::around(points.iter().map(|it| it.0), 0.15, across.clone());
    let times = Axis::around(points.iter().map(|it| it.1), 0.03, down.end..down.start);

    let mut marks = Vec::new();
    for words in sizes.ticks() {
        let x = sizes.place(words);
        marks.push(Mark::Grid((x, down.start), (x, down.end)));
        marks.push(Mark::Caption(
            (x, down.end + 16.0),
            Anchor::Middle,
            words.to_string(),
        ));
    }
    for doublings in times.ticks() {
        let (y, ratio) = (times.place(doublings), doublings.exp2().to_string());
        marks.push(Mark::Grid((across.start, y), (across.end, y)));
        marks.push(Mark::Caption(
            (across.start - 6.0, y + 4.0),
            Anchor::End,
            ratio,
        ));
    }
    let below = (across.start.midpoint(across.end), down.end + 36.0);
    marks.push(Mark::Caption(below, Anchor::Middle, "size in words".into()));
    let caption = format!("time, where {} is 1", measurements[0].model);
    marks.push(Mark::Caption(
        (across.start, down.start - 8.0),
        Anchor::Start,
        caption,
    ));

    let dots = Vec::from_iter(
        points
            .iter()
            .map(|&(x, y)| (sizes.place(x), times.place(y))),
    );
    let mut taken = Vec::from_iter(dots.iter().map(|&dot| Area::around(dot, (8.0, 8.0))));
    for (index, (it, &dot)) in measurements.iter().zip(&dots).enumerate() {
        if is_named(index) {
            let (end, anchor, is_far) = place_name(dot, &it.model, frame, &mut taken);
            marks.extend(is_far.then_some(Mark::Leader(dot, end)));
            marks.push(Mark::Name((end.0, end.1 + 4.0), anchor, index));
        }
        marks.push(Mark::Dot(dot, index));
    }
    marks
}

/// Takes the nearest free place. Gives the name's end that is nearer the dot, which end that is,
/// and whether it is far enough away to need a line.
fn place_name(
    dot: Place,
    name: &str,
    frame: &Frame,
    taken: &mut Vec<Area>,
) -> (Place, Anchor, bool) {
    let size = (name.chars().count() as f64 * frame.letter.0, frame.letter.1);
    // So many rows down, to the right or the left.
    let end = |(rows, side): (f64, f64)| (dot.0 + side * (7.0 + rows.abs()), dot.1 + rows * size.1);
    let area = |place: (f64, f64)| {
        Area::around((end(place).0 + place.1 * size.0 / 2.0, end(place).1), size)
    };
    let is_free = |area: Area| area.is_inside(frame) && !taken.iter().any(|it| it.overlaps(&area));

    let mut places = (ROWS.into_iter()).flat_map(|rows| [(rows, 1.0), (rows, -1.0)]);
    let free = places.find(|&place| is_free(area(place)));
    let place @ (rows, side) = free.unwrap_or((0.0, 1.0));
    taken.push(area(place));
    let anchor = if side > 0.0 {
        Anchor::Start
    } else {
        Anchor::End
    };
    (end(place), anchor, rows.abs() > 0.5)
}

struct Area(Range<f64>, Range<f64>);

impl Area {
    fn around((x, y): (f64, f64), (width, height): (f64, f64)) -> Self {
        Self(
            x - width / 2.0..x + width / 2.0,
            y - height / 2.0..y + height / 2.0,
        )
    }

    fn overlaps(&self, other: &Self) -> bool {
        let meet = |a: &Range<f64>, b: &Range<f64>| a.start < b.end && b.start < a.end;
        meet(&self.0, &other.0) && meet(&self.1, &other.1)
    }

    fn is_inside(&self, frame: &Frame) -> bool {
        frame.across.start < self.0.start
            && self.0.end < frame.right_edge
            && self.1.end < frame.down.end
    }
}

/// A range of values that begins and ends on a tick, and where in a panel it lies.
struct Axis {
    values: Range<f64>,
    step: f64,
    places: Range<f64>,
}

impl Axis {
    /// `margin` is the least to leave at each end, as a share of the values' spread.
    fn around(values: impl Iterator<Item = f64> + Clone, margin: f64, places: Range<f64>) -> Self {
        let (low, high) = (
            values.clone().fold(f64::MAX, f64::min),
            values.fold(f64::MIN, f64::max),
        );
        let mut steps =
            (0..6).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10f64.powi(power)));
        let step = steps.find(|step| (high - low) / step <= 7.0).unwrap_or(1.0);
        let margin = (high - low) * margin + step / 100.0;
        Self {
            values: ((low - margin) / step).floor() * step..((high + margin) / step).ceil() * step,
            step,
            places,
        }
    }

    fn ticks(&self) -> impl Iterator<Item = f64> {
        let all = (0..).map(|count| self.values.start + f64::from(count) * self.step);
        all.take_while(|&tick| tick <= self.values.end)
    }

    fn place(&self, value: f64) -> f64 {
        let share = (value - self.values.start) / (self.values.end - self.values.start);
        self.places.start + share * (self.places.end - self.places.start)
    }
}
