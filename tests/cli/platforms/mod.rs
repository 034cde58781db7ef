//! The browser, Windows and macOS.
