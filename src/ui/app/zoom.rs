//! How large the type is: what suits the window, and how far the user may change that.

use super::layout::LEAST_SIZE;
use super::paint::Zoom;

/// Type grows by itself only once there is this much room at the larger size.
const ROOMY_SIZE: (usize, usize) = (1280, 760);
/// A pane that fills the window needs less room than an arrangement, so its type can be larger.
const LEAST_FILLED_SIZE: (usize, usize) = (768, 432);
/// Smaller type than this, on an ordinary display, cannot be read.
const SMALLEST: f32 = 6.0;

/// How large to set the type in a window of so many pixels, if the user has no preference.
pub fn zoom_for(width: usize, height: usize, pixel_ratio: f32) -> Zoom {
    let ordinary = (Zoom::NORMAL.0 as f32 * pixel_ratio).round() as i32;
    let fitting = |room| largest_leaving(room, (width, height));
    Zoom((fitting(ROOMY_SIZE).max(fitting(LEAST_SIZE).min(ordinary))).max(1))
}

/// The zoom that is `steps` from the usual one, or the nearest to it that leaves the panes room.
pub fn chosen(size: (usize, usize), pixel_ratio: f32, steps: i8, filled: bool) -> Zoom {
    let usual = zoom_for(size.0, size.1, pixel_ratio).0;
    let room = if filled {
        LEAST_FILLED_SIZE
    } else {
        LEAST_SIZE
    };
    let least = usual.min((SMALLEST * pixel_ratio).round() as i32).max(1);
    let most = usual.max(largest_leaving(room, size));
    Zoom((usual + i32::from(steps)).clamp(least, most))
}

/// The widest character with which a window of `size` pixels is still `room` points.
fn largest_leaving(room: (usize, usize), size: (usize, usize)) -> i32 {
    let normal = Zoom::NORMAL.0 as usize;
    (size.0 * normal / room.0).min(size.1 * normal / room.1) as i32
}
