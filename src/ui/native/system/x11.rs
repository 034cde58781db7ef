//! X11, which also serves Wayland through XWayland. A second connection takes the buttons.

use crate::ui::native::translate::Report;
use raw_window_handle::{HasWindowHandle, RawWindowHandle};
use std::sync::mpsc::Sender;
use x11rb::NONE;
use x11rb::connection::Connection;
use x11rb::properties::WmSizeHints;
use x11rb::protocol::Event;
use x11rb::protocol::xproto::{
    ButtonIndex, ButtonPressEvent, ChangeWindowAttributesAux, ConnectionExt, EventMask, GrabMode,
    ModMask,
};
use x11rb::rust_connection::RustConnection;

const LEFT: u8 = 1;
const RIGHT: u8 = 3;

pub struct System {
    connection: RustConnection,
    reports: Sender<Report>,
    destroyed: bool,
}

impl System {
    pub fn attach(
        window: &mut minifb::Window,
        least_size: (usize, usize),
        reports: Sender<Report>,
    ) -> Option<Self> {
        let RawWindowHandle::Xlib(handle) = window.window_handle().ok()?.as_raw() else {
            return None;
        };
        let id = handle.window.try_into().ok()?;
        let (connection, _) = x11rb::connect(None).ok()?;
        let (events, mode) = (
            EventMask::BUTTON_PRESS | EventMask::BUTTON_RELEASE,
            GrabMode::ASYNC,
        );
        for button in [LEFT, RIGHT].map(ButtonIndex::from) {
            let any = ModMask::ANY;
            (connection.grab_button(false, id, events, mode, mode, NONE, NONE, button, any))
                .ok()?;
        }
        let structure = ChangeWindowAttributesAux::new().event_mask(EventMask::STRUCTURE_NOTIFY);
        connection.change_window_attributes(id, &structure).ok()?;
        let hints = WmSizeHints {
            min_size: Some((least_size.0 as i32, least_size.1 as i32)),
            ..WmSizeHints::default()
        };
        hints.set_normal_hints(&connection, id).ok()?;
        connection.flush().ok()?;
        Some(Self {
            connection,
            reports,
            destroyed: false,
        })
    }

    pub fn poll(&mut self, _: &mut minifb::Window) {
        let at = |button: ButtonPressEvent| (button.event_x.into(), button.event_y.into());
        while let Ok(Some(event)) = self.connection.poll_for_event() {
            let down = matches!(event, Event::ButtonPress(_));
            _ = self.reports.send(match event {
                Event::ButtonPress(it) | Event::ButtonRelease(it) if it.detail == LEFT => {
                    Report::LeftButton { at: at(it), down }
                }
                Event::ButtonPress(it) if it.detail == RIGHT => Report::RightPress(at(it)),
                Event::DestroyNotify(_) => {
                    self.destroyed = true;
                    Report::Close
                }
                _ => continue,
            });
        }
    }

    /// Another program has destroyed the window, where it might have asked us to close it.
    pub fn is_destroyed(&self) -> bool {
        self.destroyed
    }
}
