//! What the window does: the methods of [`super::App`].
//!
//! ```text
//! events     sends each key and click to the Teletype, to a dialog, or to an action
//! actions    does an action
//! typing     edits the Teletype's line, and sends its keys
//! commands   acts on the line in the command box
//! lessons    opens a lesson, and moves through it
//! map        zooms and pans the map of memory
//! models     steps two threading models side by side
//! program    steps, traces and reloads the user's own program
//! frame      runs the machine for a frame, and draws
//! ```

mod actions;
mod commands;
mod events;
mod frame;
mod lessons;
mod map;
mod models;
mod program;
#[cfg(test)]
pub mod tests;
mod typing;
