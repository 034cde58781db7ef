//! macOS. An event monitor sees the buttons, and Quit closes the window in the ordinary way.
#![expect(unsafe_code, reason = "AppKit gives its events only to a callback")]

use crate::ui::native::translate::Report;
use block2::RcBlock;
use minifb::{Key, MENU_KEY_CTRL, Menu};
use objc2::rc::Retained;
use objc2::runtime::AnyObject;
use objc2::{MainThreadMarker, sel};
use objc2_app_kit::{NSApplication, NSEvent, NSEventMask, NSEventType};
use std::ptr::NonNull;
use std::sync::mpsc::Sender;

const QUIT: usize = 1;

pub struct System {
    reports: Sender<Report>,
    application: Retained<NSApplication>,
    _monitor: Retained<AnyObject>,
    _menu: Option<Menu>,
}

impl System {
    pub fn attach(
        window: &mut minifb::Window,
        _least_size: (usize, usize),
        reports: Sender<Report>,
    ) -> Option<Self> {
        let main_thread = MainThreadMarker::new()?;
        let sender = reports.clone();
        let handler = RcBlock::new(move |event: NonNull<NSEvent>| {
            // SAFETY: AppKit keeps the event alive while its monitors run.
            if let Some(report) = report(unsafe { event.as_ref() }, main_thread) {
                _ = sender.send(report);
            }
            event.as_ptr()
        });
        let mask =
            NSEventMask::LeftMouseDown | NSEventMask::LeftMouseUp | NSEventMask::RightMouseDown;
        // SAFETY: the handler returns the event that it was given, which is a valid one.
        let monitor =
            unsafe { NSEvent::addLocalMonitorForEventsMatchingMask_handler(mask, &handler) };
        let application = NSApplication::sharedApplication(main_thread);
        Some(Self {
            reports,
            _monitor: monitor?,
            _menu: replace_quit(window, &application),
            application,
        })
    }

    pub fn poll(&mut self, window: &mut minifb::Window) {
        if window.is_menu_pressed() == Some(QUIT) {
            _ = self.reports.send(Report::Close);
        }
        // minifb thinks that its window is always active, so Cmd+Tab would leave Cmd held down.
        if self.application.keyWindow().is_none() {
            _ = self.reports.send(Report::FocusLost);
        }
    }

    pub fn is_destroyed(&self) -> bool {
        false
    }
}

/// minifb's Quit ends the process on the spot, with nothing saved.
fn replace_quit(window: &mut minifb::Window, application: &NSApplication) -> Option<Menu> {
    let mut menu = Menu::new("File").ok()?;
    let first_menu = application.mainMenu()?.itemAtIndex(0)?.submenu()?;
    for item in first_menu.itemArray() {
        if item.action() == Some(sel!(terminate:)) {
            first_menu.removeItem(&item);
        }
    }
    // minifb takes Ctrl to mean Command.
    (menu.add_item("Quit", QUIT).shortcut(Key::Q, MENU_KEY_CTRL)).build();
    window.add_menu(&menu);
    Some(menu)
}

/// AppKit measures up from the bottom of the window. A press on the title bar is not ours.
fn report(event: &NSEvent, main_thread: MainThreadMarker) -> Option<Report> {
    let window = event.window(main_thread)?;
    let height = window.contentLayoutRect().size.height;
    let place = event.locationInWindow();
    let at = (place.x as i32, (height - place.y) as i32);
    match event.r#type() {
        NSEventType::LeftMouseUp => Some(Report::LeftButton { at, down: false }),
        _ if at.1 < 0 => None,
        NSEventType::LeftMouseDown => Some(Report::LeftButton { at, down: true }),
        _ => Some(Report::RightPress(at)),
    }
}
