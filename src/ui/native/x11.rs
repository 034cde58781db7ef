//! What minifb leaves undone on X11.
//!
//! It tells only whether a button is down now, so a tap that begins and ends between two frames
//! would be lost. A connection of our own takes the presses as events instead.

use super::Event;
use crate::ui::app::layout::LEAST_SIZE;
use raw_window_handle::{HasWindowHandle, RawWindowHandle};
use x11rb::NONE;
use x11rb::connection::Connection;
use x11rb::properties::WmSizeHints;
use x11rb::protocol::Event as XEvent;
use x11rb::protocol::xproto::{
    ButtonIndex, ChangeWindowAttributesAux, ConnectionExt, EventMask, GrabMode, ModMask,
};
use x11rb::rust_connection::RustConnection;

pub struct Buttons {
    connection: RustConnection,
    destroyed: bool,
}

/// The window's number, unless it is on Wayland.
pub fn id_of(window: &minifb::Window) -> Option<u32> {
    match window.window_handle().ok()?.as_raw() {
        RawWindowHandle::Xlib(handle) => handle.window.try_into().ok(),
        _ => None,
    }
}

impl Buttons {
    pub fn grab(window: &minifb::Window) -> Option<Self> {
        let id = id_of(window)?;
        let (connection, _) = x11rb::connect(None).ok()?;
        for button in [ButtonIndex::M1, ButtonIndex::M3] {
            let (events, mode) = (EventMask::BUTTON_PRESS, GrabMode::ASYNC);
            connection
                .grab_button(
                    false,
                    id,
                    events,
                    mode,
                    mode,
                    NONE,
                    NONE,
                    button,
                    ModMask::ANY,
                )
                .ok()?;
        }
        let structure = ChangeWindowAttributesAux::new().event_mask(EventMask::STRUCTURE_NOTIFY);
        connection.change_window_attributes(id, &structure).ok()?;
        let hints = WmSizeHints {
            min_size: Some((LEAST_SIZE.0 as i32, LEAST_SIZE.1 as i32)),
            ..WmSizeHints::default()
        };
        hints.set_normal_hints(&connection, id).ok()?;
        connection.flush().ok()?;
        Some(Self {
            connection,
            destroyed: false,
        })
    }

    /// Another program has destroyed the window, where it might have asked us to close it.
    pub fn destroyed(&self) -> bool {
        self.destroyed
    }

    pub fn clicks(&mut self) -> impl Iterator<Item = Event> {
        let events = std::iter::from_fn(|| self.connection.poll_for_event().ok().flatten());
        events.filter_map(|event| match event {
            XEvent::ButtonPress(press) => {
                let place = (press.event_x.into(), press.event_y.into());
                match press.detail {
                    1 => Some(Event::Click(place)),
                    3 => Some(Event::RightClick(place)),
                    _ => None,
                }
            }
            XEvent::DestroyNotify(_) => {
                self.destroyed = true;
                None
            }
            _ => None,
        })
    }
}
