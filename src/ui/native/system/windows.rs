//! Windows. A subclass of minifb's window sees the buttons, and the Alt keys, which minifb drops.
#![expect(unsafe_code, reason = "Windows gives its messages only to a callback")]

use crate::ui::native::translate::Report;
use minifb::Key;
use raw_window_handle::{HasWindowHandle, RawWindowHandle};
use std::cell::RefCell;
use std::sync::mpsc::Sender;
use windows_sys::Win32::Foundation::{HWND, LPARAM, LRESULT, WPARAM};
use windows_sys::Win32::UI::Input::KeyboardAndMouse::{ReleaseCapture, SetCapture, VK_MENU};
use windows_sys::Win32::UI::Shell::{DefSubclassProc, SetWindowSubclass};
use windows_sys::Win32::UI::WindowsAndMessaging::{
    WM_CLOSE, WM_KEYDOWN, WM_KEYUP, WM_KILLFOCUS, WM_LBUTTONDOWN, WM_LBUTTONUP, WM_RBUTTONDOWN,
    WM_SYSKEYDOWN, WM_SYSKEYUP,
};

thread_local! {
    /// Windows calls the subclass on the thread that made the window.
    static REPORTS: RefCell<Option<Sender<Report>>> = const { RefCell::new(None) };
}

pub struct System;

impl System {
    pub fn attach(
        window: &mut minifb::Window,
        _least_size: (usize, usize),
        reports: Sender<Report>,
    ) -> Option<Self> {
        let RawWindowHandle::Win32(handle) = window.window_handle().ok()?.as_raw() else {
            return None;
        };
        REPORTS.set(Some(reports));
        // SAFETY: the handle is of a live window of this thread, and `on_message` takes no data.
        let done = unsafe { SetWindowSubclass(handle.hwnd.get() as HWND, Some(on_message), 0, 0) };
        (done != 0).then_some(Self)
    }

    pub fn poll(&mut self, _: &mut minifb::Window) {}

    pub fn is_destroyed(&self) -> bool {
        false
    }
}

extern "system" fn on_message(
    window: HWND,
    message: u32,
    wparam: WPARAM,
    lparam: LPARAM,
    _id: usize,
    _data: usize,
) -> LRESULT {
    if let Some(report) = report(message, wparam, lparam) {
        REPORTS.with_borrow(|reports| reports.iter().for_each(|it| _ = it.send(report)));
    }
    // SAFETY: these get back the window and the message that Windows has just passed in.
    unsafe {
        // With the mouse captured, a drag that leaves the window still has its end reported.
        match message {
            WM_LBUTTONDOWN => _ = SetCapture(window),
            WM_LBUTTONUP => _ = ReleaseCapture(),
            _ => {}
        }
        DefSubclassProc(window, message, wparam, lparam)
    }
}

fn report(message: u32, wparam: WPARAM, lparam: LPARAM) -> Option<Report> {
    let at = (i32::from(lparam as i16), i32::from((lparam >> 16) as i16));
    let down = matches!(message, WM_LBUTTONDOWN | WM_KEYDOWN | WM_SYSKEYDOWN);
    let key = Key::LeftAlt;
    match message {
        WM_LBUTTONDOWN | WM_LBUTTONUP => Some(Report::LeftButton { at, down }),
        WM_RBUTTONDOWN => Some(Report::RightPress(at)),
        WM_KEYDOWN | WM_SYSKEYDOWN | WM_KEYUP | WM_SYSKEYUP if wparam == WPARAM::from(VK_MENU) => {
            Some(Report::Key { key, down })
        }
        WM_KILLFOCUS => Some(Report::FocusLost),
        WM_CLOSE => Some(Report::Close),
        _ => None,
    }
}
