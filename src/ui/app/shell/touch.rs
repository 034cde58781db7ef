//! Turns one finger's movements into the mouse's events.
//!
//! A tap clicks, and a long press is a right-click. A stroke up or down turns the wheel, and a
//! stroke sideways drags.

use super::event::{Event, Pixel};
use crate::ui::app::paint::LINE;
use std::time::Duration;

const LONG_PRESS: Duration = Duration::from_millis(500);
/// How far a finger may wander, in points, and still be tapping.
const SLOP: f32 = 10.0;

/// A finger, from when it lands until it lifts.
pub struct Touch {
    start: Pixel,
    pixel_ratio: f32,
    gesture: Gesture,
}

enum Gesture {
    Undecided,
    /// With the lines that have been scrolled so far.
    Scroll(i32),
    Drag,
}

impl Touch {
    pub fn begin(start: Pixel, pixel_ratio: f32) -> (Self, Event) {
        let touch = Self {
            start,
            pixel_ratio,
            gesture: Gesture::Undecided,
        };
        (touch, Event::Mouse(Some(start)))
    }

    pub fn moved(&mut self, to: Pixel) -> Vec<Event> {
        let across = (to.0 - self.start.0) as f32 / self.pixel_ratio;
        let down = (to.1 - self.start.1) as f32 / self.pixel_ratio;
        match &mut self.gesture {
            Gesture::Undecided if across.hypot(down) < SLOP => Vec::new(),
            Gesture::Undecided if across.abs() > down.abs() => {
                self.gesture = Gesture::Drag;
                vec![Event::Press(self.start), Event::Drag(to)]
            }
            Gesture::Undecided => {
                self.gesture = Gesture::Scroll(0);
                self.moved(to)
            }
            Gesture::Scroll(scrolled) => {
                let lines = -down as i32 / LINE;
                let more = lines - std::mem::replace(scrolled, lines);
                Vec::from_iter((more != 0).then_some(Event::Wheel(more)))
            }
            Gesture::Drag => vec![Event::Drag(to)],
        }
    }

    /// The mouse stays where the finger was, so that the status line explains what is there.
    pub fn end(self, at: Pixel, held: Duration) -> Vec<Event> {
        match self.gesture {
            Gesture::Undecided if held >= LONG_PRESS => vec![Event::RightClick(self.start)],
            Gesture::Undecided => vec![Event::Press(self.start), Event::Release(self.start)],
            Gesture::Scroll(_) => Vec::new(),
            Gesture::Drag => vec![Event::Release(at)],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Event::*;

    const START: Pixel = (100, 200);

    fn stroke(path: &[Pixel], milliseconds: u64) -> Vec<Event> {
        let (mut touch, _) = Touch::begin(START, 2.0);
        let mut events = Vec::from_iter(path.iter().flat_map(|&to| touch.moved(to)));
        events.extend(touch.end(path[path.len() - 1], Duration::from_millis(milliseconds)));
        events
    }

    #[test]
    fn an_unsteady_tap_clicks_where_it_began_and_a_long_one_right_clicks() {
        assert_eq!(stroke(&[(110, 210)], 90), [Press(START), Release(START)]);
        assert_eq!(stroke(&[(110, 210)], 700), [RightClick(START)]);
    }

    #[test]
    fn the_text_follows_the_finger_and_nothing_is_clicked() {
        let line = 2 * LINE;
        let path = [(100, 200 - line), (105, 200 - 3 * line), START];
        assert_eq!(stroke(&path, 700), [Wheel(1), Wheel(2), Wheel(-3)]);
    }

    #[test]
    fn a_stroke_sideways_drags() {
        let (middle, end) = ((150, 205), (160, 300));
        let expected = [Press(START), Drag(middle), Drag(end), Release(end)];
        assert_eq!(stroke(&[middle, end], 300), expected);
    }
}
