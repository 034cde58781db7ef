//! What minifb leaves undone, a file for each window system.
//!
//! minifb tells only whether a mouse button is down now, so a tap that begins and ends between two
//! frames would be lost. Each `System` takes the buttons from its window system as events instead.
//! It has `attach`, `poll`, which is called before each frame, and `is_destroyed`. Only X11 holds
//! the window to a least size; elsewhere the type shrinks.

#[cfg(target_os = "macos")]
mod macos;
#[cfg(windows)]
mod windows;
#[cfg(not(any(windows, target_os = "macos")))]
mod x11;

#[cfg(target_os = "macos")]
pub use macos::System;
#[cfg(windows)]
pub use windows::System;
#[cfg(not(any(windows, target_os = "macos")))]
pub use x11::System;
