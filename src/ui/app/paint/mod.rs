//! Drawing into a plain pixel buffer. Nothing here knows of the machine or of a display.

mod canvas;
mod colour;
mod font;
mod geometry;
mod shapes;
mod text;

pub use canvas::{Canvas, Zoom};
pub use colour::{Colour, Theme};
pub use geometry::{Point, Rect};
pub use text::{COLUMN, Ink, LINE, text_width, wrap};
