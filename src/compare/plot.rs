//! Comparisons as SVG: size against time, a panel for each program.

use super::Comparison;
use super::chart::{Anchor, Frame, Mark, marks};
use super::table::milliseconds;

const PANEL: (f64, f64) = (480.0, 380.0);
const FRAME: Frame = Frame {
    across: 40.0..460.0,
    down: 50.0..330.0,
    right_edge: PANEL.0,
    letter: (6.8, 12.0),
};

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
    let title = format!("{} on a {}", comparison.program, comparison.processor);
    let mut svg = text((FRAME.across.start, 24.0), Anchor::Start, TITLE, &title);
    for mark in marks(comparison, &FRAME, |_| true) {
        svg += &match mark {
            Mark::Grid(from, to) => line(from, to, GRID),
            Mark::Leader(from, to) => line(from, to, LEADER),
            Mark::Caption(place, anchor, caption) => text(place, anchor, CAPTION, &caption),
            Mark::Name(place, anchor, index) => {
                text(place, anchor, NAME, &comparison.measurements[index].model)
            }
            Mark::Dot((x, y), index) => {
                let it = &comparison.measurements[index];
                let (name, time) = (escape(&it.model), milliseconds(it.counts.nanoseconds));
                let colour = if index == 0 { FIRST_DOT } else { DOT };
                format!(
                    "<g><title>{name}: {} words, {time:.3} ms</title>\
                     <circle fill=\"{colour}\" cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4\"/></g>\n",
                    it.words
                )
            }
        };
    }
    svg
}

fn line((x1, y1): (f64, f64), (x2, y2): (f64, f64), colour: &str) -> String {
    format!(
        "<line stroke=\"{colour}\" x1=\"{x1:.1}\" y1=\"{y1:.1}\" x2=\"{x2:.1}\" y2=\"{y2:.1}\"/>\n"
    )
}

fn text((x, y): (f64, f64), anchor: Anchor, style: &str, content: &str) -> String {
    let anchor = match anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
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
