//! Lessons: files of steps, each of which asks the learner to do or predict something and checks
//! the machine. docs/lessons.md has the format. The window's part is in `ui/app/learning`.
//!
//! ```text
//! catalogue   finds a lesson by name or path
//! format      reads a file into a `Script`, which holds nothing that needs a machine
//! command     what a step does to the machine
//! probe       what a step reads from it
//! lesson      plays a script through once, which checks it and finds the right answers
//! ```

mod catalogue;
mod command;
mod format;
mod lesson;
mod probe;
#[cfg(test)]
mod tests;

pub use catalogue::{Listing, listings};
pub use command::{Command, Machines};
pub use format::Focus;
pub use lesson::{Lesson, Step};
