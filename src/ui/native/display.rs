//! minifb's window: reports in, pixels out.

use super::system::System;
use super::translate::{Meaning, Platform, Report, Translator};
use crate::files::Diagnostic;
use crate::ui::app::shell::Event;
use crate::ui::app::{Canvas, LEAST_SIZE, USUAL_SIZE};
use minifb::{InputCallback, Key, MouseButton, MouseMode, ScaleMode, WindowOptions};
use std::sync::mpsc::{Receiver, Sender, channel};

/// An open window.
pub struct Display {
    /// `None` if it could not be set up. The buttons are then polled, and a quick click can be lost.
    system: Option<System>,
    window: minifb::Window,
    title: String,
    reports: (Sender<Report>, Receiver<Report>),
    translator: Translator,
    polled: Polled,
    closed: bool,
}

/// What minifb gives only as a level, as it was at the last frame.
#[derive(Default)]
struct Polled {
    mouse: Option<Report>,
    left: bool,
    right: bool,
    focused: bool,
}

struct Keyboard(Sender<Report>);

impl Display {
    pub fn open() -> Result<Self, Diagnostic> {
        let options = WindowOptions {
            resize: true,
            scale_mode: ScaleMode::UpperLeft,
            ..WindowOptions::default()
        };
        let mut window = minifb::Window::new("novaforth", USUAL_SIZE.0, USUAL_SIZE.1, options)
            .map_err(|_| Diagnostic::new("there is no display to open a window on"))?;
        // Frames are paced by the caller.
        window.set_target_fps(0);
        let reports = channel();
        window.set_input_callback(Box::new(Keyboard(reports.0.clone())));
        Ok(Self {
            system: System::attach(&mut window, LEAST_SIZE, reports.0.clone()),
            window,
            title: String::new(),
            reports,
            translator: Translator::new(Platform::HOST),
            polled: Polled::default(),
            closed: false,
        })
    }

    pub(super) fn is_open(&self) -> bool {
        !self.closed && !self.is_destroyed() && self.window.is_open()
    }

    pub(super) fn size(&self) -> (usize, usize) {
        let (width, height) = self.window.get_size();
        (width.max(1), height.max(1))
    }

    pub(super) fn set_title(&mut self, title: String) {
        if title != self.title && self.is_open() {
            self.window.set_title(&title);
            self.title = title;
        }
    }

    pub(super) fn close(self) {
        // Xlib would end the process if it were asked to destroy the window a second time.
        if self.is_destroyed() {
            std::mem::forget(self.window);
        }
    }

    /// Shows a new picture, if there is one, and gives what the user has done since the last call.
    pub(super) fn exchange(&mut self, picture: Option<&Canvas>) -> Vec<Event> {
        if let Some(system) = &mut self.system {
            system.poll(&mut self.window);
        }
        if !self.is_open() {
            return Vec::new();
        }
        match picture {
            Some(picture) => {
                let (width, height) = picture.size();
                // A frame that cannot be shown is soon followed by another.
                _ = (self.window).update_with_buffer(picture.pixels(), width, height);
            }
            None => self.window.update(),
        }
        self.poll();
        let mut events = Vec::new();
        for report in self.reports.1.try_iter() {
            match self.translator.translate(report) {
                Some(Meaning::Event(event)) => events.push(event),
                Some(Meaning::Close) => self.closed = true,
                None => {}
            }
        }
        events
    }

    fn is_destroyed(&self) -> bool {
        self.system.as_ref().is_some_and(System::is_destroyed)
    }

    fn poll(&mut self) {
        use std::mem::replace;
        let (window, polled) = (&mut self.window, &mut self.polled);
        let send = |report| _ = self.reports.0.send(report);
        if replace(&mut polled.focused, window.is_active()) && !polled.focused {
            send(Report::FocusLost);
        }
        let (x, y) = window.get_mouse_pos(MouseMode::Pass).unwrap_or_default();
        let at = (x as i32, y as i32);
        let inside = window.get_mouse_pos(MouseMode::Discard).is_some();
        let mouse = Report::Mouse { at, inside };
        if polled.mouse.replace(mouse) != Some(mouse) {
            send(mouse);
        }
        if let Some((_, turn)) = window.get_scroll_wheel() {
            send(Report::Wheel(turn));
        }
        if self.system.is_none() {
            let down = window.get_mouse_down(MouseButton::Left);
            if replace(&mut polled.left, down) != down {
                send(Report::LeftButton { at, down });
            }
            if !replace(&mut polled.right, window.get_mouse_down(MouseButton::Right))
                && polled.right
            {
                send(Report::RightPress(at));
            }
        }
    }
}

impl InputCallback for Keyboard {
    fn set_key_state(&mut self, key: Key, down: bool) {
        _ = self.0.send(Report::Key { key, down });
    }

    fn add_char(&mut self, code: u32) {
        _ = self.0.send(Report::Character(code));
    }
}
