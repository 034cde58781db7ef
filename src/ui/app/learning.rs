//! The lesson in hand, and how the learner is getting on with its step.

use super::layout::Pane;
use crate::lessons::{Command, Focus, Lesson, Step};
use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;

#[derive(Clone, Debug, PartialEq)]
pub enum LessonAction {
    Open(String),
    /// Back to the list.
    Close,
    /// Starts the step with this index afresh.
    GoTo(usize),
    Next,
    Hint,
    ShowMe,
    Choose(usize),
}

#[derive(Default)]
pub struct Learning {
    /// With none, the pane lists the lessons.
    pub lesson: Option<Rc<Lesson>>,
    /// One past the last step when the lesson is over.
    pub index: usize,
    pub attempt: Attempt,
    /// The lesson that was left for the list, and the index of its step.
    pub left_at: Option<(String, usize)>,
}

#[derive(Default)]
pub struct Attempt {
    pub passed: bool,
    pub hint: bool,
    /// The choices that have been picked, in order.
    pub picked: Vec<usize>,
    /// What is said of the machine, once the learner has changed it.
    pub remark: Option<String>,
    /// The commands that "Show me" has yet to do, and how long ago it did the last.
    pub to_show: VecDeque<Command>,
    pub since_shown: Duration,
}

impl Learning {
    pub fn step(&self) -> Option<&Step> {
        self.lesson.as_ref()?.steps.get(self.index)
    }

    pub fn focus(&self) -> Option<Pane> {
        Some(match self.step()?.focus {
            Focus::Teletype => Pane::Teletype,
            Focus::Thread => Pane::Thread,
            Focus::Stacks => Pane::Stacks,
            Focus::Registers => Pane::Registers,
            Focus::Words => Pane::Lists,
            Focus::Memory => Pane::Map,
            Focus::Panel => Pane::FrontPanel,
            Focus::Models => Pane::Models,
        })
    }
}
