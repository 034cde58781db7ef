//! The user's choices in the panes about their own program: source, timeline and variables.

use super::paint::{Point, Rect};
use super::view::Offset;
use crate::debug::{Back, Timeline};
use crate::nova::Nanos;
use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

/// The flame chart zooms no closer than this, which is a few words.
const SHORTEST_SPAN: Nanos = Nanos(50_000);

#[derive(Clone, Debug, PartialEq)]
pub enum ProgramAction {
    /// To the next word of the user's own source.
    Step,
    Back(Back),
    Reload,
    Restart,
    ShowFile(Arc<str>),
    /// So many steps closer.
    ZoomTime(i32),
    /// So many quarters of the chart's width later.
    PanTime(i32),
    WholeTime,
    ShowProfile,
    /// Makes a click on a variable edit it, or stops that.
    ToggleEditing,
}

#[derive(Default)]
pub struct ProgramView {
    /// The file that the user has chosen, until the program stops somewhere else.
    pub file: RefCell<Option<Arc<str>>>,
    /// The line that the source was last scrolled to show.
    pub followed: RefCell<Option<(Arc<str>, usize)>>,
    pub source: Offset,
    pub variables: Offset,
    pub steps: Offset,
    pub editing: bool,
    /// A loaded file that has been changed since, and how long ago the files were compared.
    pub changed: Option<Arc<str>>,
    pub since_check: Duration,
    /// The part of the line on show, if the user has zoomed in.
    zoomed: Option<Range<Nanos>>,
    /// As last drawn: the flame chart, and the two ends of the arrow from the source to the thread.
    pub chart: Cell<Rect>,
    pub running_word: Cell<Option<Point>>,
    pub running_cell: Cell<Option<Point>>,
}

impl ProgramView {
    /// The time that the flame chart covers. A zoom into an earlier line no longer counts.
    pub fn time_shown(&self, timeline: &Timeline) -> Range<Nanos> {
        let whole = timeline.start..timeline.end.max(timeline.start + Nanos(1));
        let zoomed = self.zoomed.clone();
        zoomed
            .filter(|part| whole.contains(&part.start))
            .unwrap_or(whole)
    }

    /// The time under the mouse stays there. With the mouse elsewhere, `now` comes to the middle.
    pub fn zoom_time(&mut self, steps: i32, timeline: &Timeline, mouse: Option<Point>, now: Nanos) {
        let (shown, chart) = (self.time_shown(timeline), self.chart.get());
        let length = (shown.end - shown.start).0 as f64;
        let (anchor, share) = match mouse.filter(|&mouse| chart.contains(mouse)) {
            Some(mouse) => {
                let share = f64::from(mouse.x - chart.x) / f64::from(chart.width);
                (shown.start.0 as f64 + share * length, share)
            }
            None if shown.contains(&now) => (now.0 as f64, 0.5),
            None => (shown.start.0 as f64 + length / 2.0, 0.5),
        };
        let length = (length / 2f64.powi(steps)).max(SHORTEST_SPAN.0 as f64);
        self.show_time(anchor - share * length, length, timeline);
    }

    pub fn pan_time(&mut self, quarters: i32, timeline: &Timeline) {
        let shown = self.time_shown(timeline);
        let length = (shown.end - shown.start).0 as f64;
        let start = shown.start.0 as f64 + f64::from(quarters) * length / 4.0;
        self.show_time(start, length, timeline);
    }

    pub fn show_whole_time(&mut self) {
        self.zoomed = None;
    }

    fn show_time(&mut self, start: f64, length: f64, timeline: &Timeline) {
        let length = Nanos(length as u64);
        self.zoomed = (length < timeline.end - timeline.start).then(|| {
            let start = Nanos(start as u64).clamp(timeline.start, timeline.end - length);
            start..start + length
        });
    }
}
