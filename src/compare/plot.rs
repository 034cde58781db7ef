//! Comparisons as SVG: size against time, a panel for each program.

use super::Comparison;
use super::table::milliseconds;
use std::ops::Range;

const PANEL: (f64, f64) = (480.0, 380.0);
/// The part of a panel that the axes enclose.
const ACROSS: Range<f64> = 40.0..460.0;
const DOWN: Range<f64> = 50.0..330.0;
/// About the size of a label's character.
const LETTER: (f64, f64) = (6.8, 12.0);
/// How far below its dot a label may be put, in order of choice.
const ROWS: [f64; 9] = [0.0, -0.4, 0.4, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0];

// Attributes and not a style sheet, which some viewers ignore.
const TITLE: &str = r##"fill="#222" font-size="14" font-weight="bold""##;
const NAME: &str = r##"fill="#222""##;
const CAPTION: &str = r##"fill="#666""##;
const GRID: &str = "#e2e2e2";
const LEADER: &str = "#999";
const FIRST_DOT: &str = "#d1495b";
const DOT: &str = "#1f66b0";

pub fn plot(comparisons: &[Comparison]) -> String {
    let columns = comparisons.len().clamp(1, 2);
    let width = PANEL.0 * columns as f64;
    let height = PANEL.1 * comparisons.len().div_ceil(columns) as f64;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"sans-serif\" font-size=\"12\">\n\
         <title>Size against time, by threading model</title>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n"
    );
    for (index, comparison) in comparisons.iter().enumerate() {
        let (x, y) = (
            (index % columns) as f64 * PANEL.0,
            (index / columns) as f64 * PANEL.1,
        );
        svg += &format!(
            "<g transform=\"translate({x} {y})\">\n{}</g>\n",
            panel(comparison)
        );
    }
    svg + "</svg>\n"
}

fn panel(comparison: &Comparison) -> String {
    let measurements = &comparison.measurements;
    // Time goes by doublings, since the slowest model takes many times as long as the rest.
    let points: Vec<_> = (measurements.iter())
        .map(|it| (it.words as f64, comparison.ratios(it).1.log2()))
        .collect();
    let sizes = Axis::around(points.iter().map(|point| point.0), 0.15, ACROSS);
    let times = Axis::around(
        points.iter().map(|point| point.1),
        0.03,
        DOWN.end..DOWN.start,
    );

    let title = format!("{} on a {}", comparison.program, comparison.processor);
    let mut svg = text((ACROSS.start, 24.0), "start", TITLE, &title);
    for words in sizes.ticks() {
        let x = sizes.place(words);
        svg += &line((x, DOWN.start), (x, DOWN.end), GRID);
        svg += &text((x, DOWN.end + 16.0), "middle", CAPTION, &words.to_string());
    }
    for doublings in times.ticks() {
        let y = times.place(doublings);
        svg += &line((ACROSS.start, y), (ACROSS.end, y), GRID);
        svg += &text(
            (ACROSS.start - 6.0, y + 4.0),
            "end",
            CAPTION,
            &doublings.exp2().to_string(),
        );
    }
    let middle = ACROSS.start.midpoint(ACROSS.end);
    svg += &text(
        (middle, DOWN.end + 36.0),
        "middle",
        CAPTION,
        "size in words",
    );
    let caption = format!("time, where {} is 1", measurements[0].model);
    svg += &text((ACROSS.start, DOWN.start - 8.0), "start", CAPTION, &caption);

    let dots: Vec<_> = points
        .iter()
        .map(|&(x, y)| (sizes.place(x), times.place(y)))
        .collect();
    let mut taken: Vec<_> = dots
        .iter()
        .map(|&dot| Area::around(dot, (8.0, 8.0)))
        .collect();
    for (index, (it, &(x, y))) in measurements.iter().zip(&dots).enumerate() {
        let (name, time) = (escape(&it.model), milliseconds(it.counts.nanoseconds));
        let colour = if index == 0 { FIRST_DOT } else { DOT };
        svg += &label((x, y), &it.model, &mut taken);
        svg += &format!(
            "<g><title>{name}: {} words, {time:.3} ms</title>\
             <circle fill=\"{colour}\" cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4\"/></g>\n",
            it.words
        );
    }
    svg
}

/// Puts a name in the nearest free place, with a line to its dot if that is not close by.
fn label(dot: (f64, f64), name: &str, taken: &mut Vec<Area>) -> String {
    let size = (name.chars().count() as f64 * LETTER.0, LETTER.1);
    // The end of the name that is nearer the dot: so many rows down, to the right or the left.
    let end =
        |(rows, side): (f64, f64)| (dot.0 + side * (7.0 + rows.abs()), dot.1 + rows * LETTER.1);
    let area = |place: (f64, f64)| {
        Area::around((end(place).0 + place.1 * size.0 / 2.0, end(place).1), size)
    };
    let is_free = |area: Area| area.is_inside() && !taken.iter().any(|other| other.overlaps(&area));

    let mut places = ROWS
        .into_iter()
        .flat_map(|rows| [(rows, 1.0), (rows, -1.0)]);
    let place @ (rows, side) = places
        .find(|&place| is_free(area(place)))
        .unwrap_or((0.0, 1.0));
    taken.push(area(place));
    let (x, y) = end(place);
    let leader = (rows.abs() > 0.5).then(|| line(dot, (x, y), LEADER));
    let anchor = if side > 0.0 { "start" } else { "end" };
    leader.unwrap_or_default() + &text((x, y + 4.0), anchor, NAME, name)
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

    fn is_inside(&self) -> bool {
        ACROSS.start < self.0.start && self.0.end < PANEL.0 && self.1.end < DOWN.end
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

fn line((x1, y1): (f64, f64), (x2, y2): (f64, f64), colour: &str) -> String {
    format!(
        "<line stroke=\"{colour}\" x1=\"{x1:.1}\" y1=\"{y1:.1}\" x2=\"{x2:.1}\" y2=\"{y2:.1}\"/>\n"
    )
}

fn text((x, y): (f64, f64), anchor: &str, style: &str, content: &str) -> String {
    let content = escape(content);
    format!("<text {style} x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{content}</text>\n")
}

/// XML has no way at all to write most control characters.
fn escape(text: &str) -> String {
    let unwritable =
        |character: char| character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}');
    let text = text.replace(unwritable, "\u{fffd}");
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
