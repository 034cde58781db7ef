//! The canvas with the mouse on it, and the few widgets that the panes share.
//!
//! Nothing is kept between frames. As a pane draws something that can be clicked, it says what
//! a click would do, and the screen remembers that if the mouse is there.

use super::action::{Action, Scroller};
use super::keys;
use super::layout::{Pane, USUAL_SIZE};
use super::paint::{COLUMN, Canvas, Colour, Point, Rect, Zoom, text_width};
use super::view::View;
use super::{theme, zoom};
use crate::nova::Address;
use std::ops::{Deref, DerefMut};

pub const PADDING: i32 = 10;
const TITLE_HEIGHT: i32 = 28;
const CORNER: i32 = 6;
const FILL_BUTTON_WIDTH: i32 = 18;
pub const BUTTON_GAP: i32 = 4;

pub struct Screen {
    canvas: Canvas,
    /// The display's pixels to a point of ordinary type.
    pixel_ratio: f32,
    pub mouse: Option<Point>,
    /// What is under the mouse.
    pub target: Target,
    pub scroller: Option<Scroller>,
    /// The instruction under the mouse, and its place.
    pub instruction: Option<(Rect, Address)>,
    /// Where the instruction at PC has been drawn.
    pub pc_rows: Vec<Rect>,
}

#[derive(Default)]
pub struct Target {
    pub click: Option<Action>,
    pub right_click: Option<Action>,
    /// For the status line.
    pub tip: String,
}

/// A pane's title row, less its title, and the room beneath.
pub struct PaneParts {
    pub header: Rect,
    pub body: Rect,
}

pub struct Button<'a> {
    key: &'a str,
    label: &'a str,
    action: Action,
    lit: bool,
    primary: bool,
    tip: &'a str,
}

impl Screen {
    pub fn new(canvas: Canvas) -> Self {
        Self {
            canvas,
            pixel_ratio: 1.0,
            mouse: None,
            target: Target::default(),
            scroller: None,
            instruction: None,
            pc_rows: Vec::new(),
        }
    }

    /// The size is in pixels. Gives whether anything has changed.
    pub fn resize(&mut self, (width, height): (usize, usize), pixel_ratio: f32) -> bool {
        let changed = (self.size(), self.pixel_ratio) != ((width, height), pixel_ratio);
        if changed {
            self.canvas = Canvas::new(width, height, zoom::zoom_for(width, height, pixel_ratio));
            (self.pixel_ratio, self.mouse) = (pixel_ratio, None);
        }
        changed
    }

    /// The zoom that is so many steps from the usual one, within what the window has room for.
    pub fn zoom_at(&self, steps: i8, filled: bool) -> Zoom {
        zoom::chosen(self.size(), self.pixel_ratio, steps, filled)
    }

    /// The size of the type, where ordinary type on this display is 100.
    pub fn percent(&self) -> i32 {
        (self.zoom().0 as f32 * 100.0 / (Zoom::NORMAL.0 as f32 * self.pixel_ratio)).round() as i32
    }

    /// Starts a frame, in the user's theme and zoom.
    pub fn begin(&mut self, view: &View) {
        let zoom = self.zoom_at(view.preferences.zoom, view.filled.is_some());
        let before = self.zoom();
        self.mouse = self.mouse.map(|mouse| {
            let moved = |points| points * before.0 / zoom.0;
            Point::new(moved(mouse.x), moved(mouse.y))
        });
        self.set_style(zoom, view.preferences.theme);
        (self.target, self.scroller, self.instruction) = Default::default();
        self.pc_rows.clear();
        self.clear(theme::BACKGROUND);
    }

    pub fn hovering(&self, area: Rect) -> bool {
        self.mouse.is_some_and(|mouse| area.contains(mouse))
    }

    /// Makes an area clickable, and tells whether the mouse is in it.
    pub fn offer(&mut self, area: Rect, target: impl FnOnce() -> Target) -> bool {
        let hovering = self.hovering(area);
        if hovering {
            self.target = target();
        }
        hovering
    }

    /// Gives the wheel something to turn while the mouse is in an area.
    pub fn scrolls(&mut self, area: Rect, scroller: Scroller) {
        if self.hovering(area) {
            self.scroller = Some(scroller);
        }
    }

    /// Has the instruction at `address` explained while the mouse is in an area.
    pub fn explains(&mut self, area: Rect, address: Address) {
        if self.hovering(area) {
            self.instruction = Some((area, address));
        }
    }

    pub fn pane(&mut self, area: Rect, title: &str) -> PaneParts {
        self.rounded(area, CORNER, theme::PANE);
        let mut body = area.inset(PADDING, 0);
        let mut header = body.cut_top(TITLE_HEIGHT).inset(0, 4);
        header.cut_right(FILL_BUTTON_WIDTH);
        body.cut_bottom(PADDING - 2);
        if !title.is_empty() {
            self.write(&mut header, title, theme::DIM.bold());
            header.cut_left(COLUMN);
        }
        PaneParts { header, body }
    }

    /// The button in the corner of a pane that makes it fill the window: four corners, which
    /// face inwards once it does.
    pub fn fill_button(&mut self, area: Rect, pane: Pane, filled: bool) {
        let mut title = area.inset(4, 0).cut_top(TITLE_HEIGHT).inset(0, 4);
        let place = title.cut_right(FILL_BUTTON_WIDTH + 2);
        let tip = match filled {
            true => "Bring the other panes back",
            false => "Fill the window with this pane",
        };
        let hovering = self.offer(place, || Target::click(Action::Fill(pane), tip));
        if hovering || filled {
            self.rounded(place, 4, theme::HOVERED);
        }
        let ink = if hovering { theme::BRIGHT } else { theme::DIM };
        let (reach, arm) = if filled { (2, 3) } else { (5, -3) };
        for (across, down) in [(-1, -1), (1, -1), (-1, 1), (1, 1)] {
            let corner = place.centre().moved(across * reach, down * reach);
            self.stroke(corner, corner.moved(across * arm, 0), 1.4, ink);
            self.stroke(corner, corner.moved(0, down * arm), 1.4, ink);
        }
    }

    /// A box that floats over the panes. Gives the room inside it.
    pub fn dialog(&mut self, area: Rect) -> Rect {
        self.offer(area, Target::default);
        self.framed(area, CORNER + 2, theme::BORDER, theme::PANE);
        area.inset(2 * PADDING, PADDING + 4)
    }

    /// Takes a button's room off the left of a row. A button that does not fit is left out.
    pub fn button(&mut self, row: &mut Rect, button: Button) {
        if button.width() <= row.width {
            self.place(row.cut_left(button.width()), button);
            row.cut_left(BUTTON_GAP);
        }
    }

    pub fn button_right(&mut self, row: &mut Rect, button: Button) {
        if button.width() <= row.width {
            self.place(row.cut_right(button.width()), button);
            row.cut_right(BUTTON_GAP);
        }
    }

    /// A short name in dark type on its colour.
    pub fn tag(&mut self, area: Rect, name: &str, colour: Colour) {
        self.rounded(area, 4, colour);
        self.write_centred(area, name, theme::PANE.bold());
    }

    /// Shows, in the margin to the right of `area`, which part of a longer list is in it.
    pub fn scroll_bar(&mut self, area: Rect, first: usize, shown: usize, total: usize) {
        if shown < total {
            let length = (area.height as usize * shown / total).max(12) as i32;
            let travel = (area.height - length).max(0) as usize;
            let top = area.y + (travel * first.min(total - shown) / (total - shown)) as i32;
            self.rounded(
                Rect::new(area.right() + 3, top, 4, length),
                2,
                theme::BORDER,
            );
        }
    }

    fn place(&mut self, area: Rect, button: Button) {
        let hovering = self.offer(area, || Target::click(button.action, button.tip));
        let (ground, ink) = match (button.lit, hovering) {
            _ if button.primary => (theme::BRIGHT, theme::PANE),
            (true, _) => (theme::HOVERED, theme::BRIGHT),
            (false, true) => (theme::HOVERED, theme::BRIGHT),
            (false, false) => (theme::RAISED, theme::TEXT),
        };
        match button.lit {
            true => self.framed(area, 4, theme::DIM, ground),
            false => self.rounded(area, 4, ground),
        }
        let mut inside = area.inset(Button::MARGIN, 0);
        if !button.key.is_empty() {
            self.write(&mut inside, button.key, theme::DIM);
        }
        self.write_right(&mut inside, button.label, ink);
    }
}

impl Default for Screen {
    fn default() -> Self {
        let mut screen = Self::new(Canvas::new(0, 0, Zoom::NORMAL));
        screen.resize(USUAL_SIZE, 1.0);
        screen
    }
}

impl Deref for Screen {
    type Target = Canvas;

    fn deref(&self) -> &Canvas {
        &self.canvas
    }
}

impl DerefMut for Screen {
    fn deref_mut(&mut self) -> &mut Canvas {
        &mut self.canvas
    }
}

impl Target {
    /// An action that has a key needs no tip of its own.
    pub fn click(action: Action, tip: impl Into<String>) -> Self {
        let tip = match keys::binding_for(&action) {
            Some(binding) => format!("{} ({})", binding.meaning, binding.chord),
            None => tip.into(),
        };
        Self {
            click: Some(action),
            right_click: None,
            tip,
        }
    }
}

impl<'a> Button<'a> {
    const MARGIN: i32 = 7;

    pub fn new(label: &'a str, action: Action) -> Self {
        Self {
            key: "",
            label,
            action,
            lit: false,
            primary: false,
            tip: "",
        }
    }

    /// With the name of its key before the label.
    pub fn key(self, key: &'a str) -> Self {
        Self { key, ..self }
    }

    pub fn lit(self, lit: bool) -> Self {
        Self { lit, ..self }
    }

    /// It is the way on, and stands out.
    pub fn primary(self) -> Self {
        Self {
            primary: true,
            ..self
        }
    }

    pub fn tip(self, tip: &'a str) -> Self {
        Self { tip, ..self }
    }

    pub fn width(&self) -> i32 {
        let gap = if self.key.is_empty() { 0 } else { 6 };
        text_width(self.key) + gap + text_width(self.label) + 2 * Self::MARGIN
    }
}
