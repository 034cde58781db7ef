//! The two threading models that are side by side, and whether they are running.

use crate::compare::Pair;
use std::time::Duration;

#[derive(Clone, Debug, PartialEq)]
pub enum ModelsAction {
    /// Puts this model on side 0 or 1.
    Choose(usize, String),
    /// A bundled program's name, or a path.
    Program(String),
    Step,
    Back,
    RunOrPause,
    Restart,
    /// Reads the program again.
    Reload,
}

#[derive(Default)]
pub struct Models {
    /// Made when first shown.
    pub pair: Option<Pair>,
    /// The user's own program, once one has been opened.
    pub own_program: Option<String>,
    pub running: bool,
    pub since_step: Duration,
}
