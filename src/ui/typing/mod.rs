//! Editing a line before it is sent: for the window's Teletype, its command box, and the console.
