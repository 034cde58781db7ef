//! The host's window system: all that needs a display.

use super::keyboard::{Held, Keyboard};
#[cfg(target_os = "linux")]
use super::x11;
use crate::files::Diagnostic;
use crate::ui::app::keys::Chord;
use crate::ui::app::layout::USUAL_SIZE;
use crate::ui::app::paint::Canvas;
use minifb::{MouseButton, MouseMode, ScaleMode, WindowOptions};
use std::rc::Rc;
use std::sync::mpsc::{Receiver, Sender, channel};

/// A place in the window, in pixels.
pub type Pixel = (i32, i32);

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    Character(char),
    Key(Chord),
    Mouse(Option<Pixel>),
    Click(Pixel),
    RightClick(Pixel),
    /// Lines towards the end.
    Wheel(i32),
}

/// An open window.
pub struct Display {
    window: minifb::Window,
    title: String,
    sender: Sender<Event>,
    events: Receiver<Event>,
    mouse: Option<Pixel>,
    buttons: [bool; 2],
    modifiers: Rc<Held>,
    focused: bool,
    /// The part of a line that the wheel has turned and that has not been scrolled.
    wheel: f32,
    #[cfg(target_os = "linux")]
    x11: Option<x11::Buttons>,
}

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
        let (sender, events) = channel();
        let modifiers = Rc::<Held>::default();
        window.set_input_callback(Box::new(Keyboard::new(sender.clone(), modifiers.clone())));
        Ok(Self {
            #[cfg(target_os = "linux")]
            x11: x11::Buttons::grab(&window),
            window,
            title: String::new(),
            sender,
            events,
            mouse: None,
            buttons: [false; 2],
            modifiers,
            focused: false,
            wheel: 0.0,
        })
    }

    pub(super) fn is_open(&self) -> bool {
        !self.is_destroyed() && self.window.is_open()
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

    fn is_destroyed(&self) -> bool {
        #[cfg(target_os = "linux")]
        return self.x11.as_ref().is_some_and(x11::Buttons::destroyed);
        #[cfg(not(target_os = "linux"))]
        return false;
    }

    /// Shows a new picture, if there is one, and gives what the user has done since the last call.
    pub(super) fn exchange(&mut self, picture: Option<&Canvas>) -> Vec<Event> {
        #[cfg(target_os = "linux")]
        if let Some(x11) = &mut self.x11 {
            x11.clicks().for_each(|click| _ = self.sender.send(click));
        }
        if !self.is_open() {
            return Vec::new();
        }
        match picture {
            Some(picture) => {
                let (width, height) = picture.size();
                // A frame that cannot be shown is soon followed by another.
                _ = self
                    .window
                    .update_with_buffer(picture.pixels(), width, height);
            }
            None => self.window.update(),
        }
        if std::mem::replace(&mut self.focused, self.window.is_active()) && !self.focused {
            self.modifiers.release_all();
        }
        self.poll_mouse();
        self.events.try_iter().collect()
    }

    fn poll_mouse(&mut self) {
        let send = |event| _ = self.sender.send(event);
        let place = self.window.get_mouse_pos(MouseMode::Discard);
        let place = place.map(|(x, y)| (x as i32, y as i32));
        if std::mem::replace(&mut self.mouse, place) != place {
            send(Event::Mouse(place));
        }
        let buttons = [
            (MouseButton::Left, Event::Click as fn(Pixel) -> Event),
            (MouseButton::Right, Event::RightClick),
        ];
        for ((button, event), held) in buttons.into_iter().zip(&mut self.buttons) {
            let was_held = std::mem::replace(held, self.window.get_mouse_down(button));
            if let Some(place) = place.filter(|_| *held && !was_held) {
                send(event(place));
            }
        }
        if let Some((_, turn)) = self.window.get_scroll_wheel() {
            self.wheel += turn * self.lines_per_turn();
            _ = self.sender.send(Event::Wheel(self.wheel as i32));
            self.wheel = self.wheel.fract();
        }
    }

    /// Each window system has its own unit for the wheel, and Wayland its own direction.
    fn lines_per_turn(&self) -> f32 {
        #[cfg(target_os = "linux")]
        return if x11::id_of(&self.window).is_some() {
            -3.0
        } else {
            0.2
        };
        #[cfg(not(target_os = "linux"))]
        return if cfg!(windows) { -0.25 } else { -1.0 };
    }
}
