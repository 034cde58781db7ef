//! Opens a lesson, moves through its steps, and checks the machine.

use crate::files::Diagnostic;
use crate::lessons::{Command, Lesson, Machines, Step};
use crate::nova::Address;
use crate::ui::app::App;
use crate::ui::app::action::Action;
use crate::ui::app::layout::{Arrangement, Pane};
use crate::ui::app::learning::{Learning, LessonAction};
use crate::ui::app::pace::Speed;
#[cfg(feature = "web")]
use crate::ui::app::panes::Prose;
use crate::ui::app::view::{Follow, Tab};
use std::rc::Rc;
use std::time::Duration;

/// Between the commands of "Show me".
const PAUSE: Duration = Duration::from_millis(700);

impl App {
    /// Opens a bundled lesson or a lesson file, on a fresh machine. An empty name shows the list.
    pub fn open_lesson(&mut self, name_or_path: &str) -> Result<(), Diagnostic> {
        if !name_or_path.is_empty() {
            let lesson = Lesson::open(self.files(), name_or_path)?;
            let is_unfinished = |(name, index): &(String, usize)| {
                *name == lesson.name && *index < lesson.steps.len()
            };
            let left_at = self.view.learning.left_at.take().filter(is_unfinished);
            self.restart_at(Rc::new(lesson), left_at.map_or(0, |(_, index)| index))?;
        }
        self.act(Action::Arrange(Arrangement::Learn));
        Ok(())
    }

    /// The lesson's step, for a screen reader. It is empty if none is on show.
    #[cfg(feature = "web")]
    pub fn lesson_text(&self) -> String {
        let learning = &self.view.learning;
        let Some(step) = learning.step().filter(|_| self.is_in_lesson()) else {
            return String::new();
        };
        let choices = step.choices.iter().map(|choice| choice.text.as_str());
        let mut parts = vec![step.title.as_str(), &step.say, &step.ask];
        match learning.attempt.passed {
            true => parts.extend(["Right.", &step.then]),
            false => parts.extend(choices.chain(learning.attempt.hint.then_some(&*step.hint))),
        }
        Prose::marked_up(&parts.join("\n")).into_text()
    }

    pub(super) fn is_in_lesson(&self) -> bool {
        self.view.arrangement == Arrangement::Learn && self.view.learning.lesson.is_some()
    }

    pub(super) fn act_on_lesson(&mut self, action: LessonAction) {
        let outcome = match (action, self.view.learning.lesson.clone()) {
            (LessonAction::Open(name), _) => self.open_lesson(&name),
            (LessonAction::Close, _) | (_, None) => {
                let Learning { lesson, index, .. } = std::mem::take(&mut self.view.learning);
                self.view.learning.left_at = lesson.map(|lesson| (lesson.name.clone(), index));
                self.open_lesson("")
            }
            (LessonAction::GoTo(index), Some(lesson)) => self.restart_at(lesson, index),
            (LessonAction::Next, Some(lesson)) => self.next_step(lesson),
            (LessonAction::Hint, _) => return self.view.learning.attempt.hint = true,
            (LessonAction::ShowMe, Some(lesson)) => self.show_me(lesson),
            (LessonAction::Choose(choice), Some(lesson)) => self.choose(lesson, choice),
        };
        outcome.unwrap_or_else(|error| self.say(error));
    }

    /// Passes the step if the machine has come to rest as it should.
    pub(super) fn check_step(&mut self) {
        let Some(lesson) = self.view.learning.lesson.clone() else {
            return;
        };
        let Learning { index, attempt, .. } = &self.view.learning;
        let is_open = !attempt.passed && attempt.to_show.is_empty() && self.is_at_rest();
        if let Some(step) = lesson.steps.get(*index).filter(|_| is_open) {
            let mid_line = self.debugger.goal().is_some() && self.debugger.paper().column() > 0;
            let machines = self.machines();
            let shortfall = step.shortfall(&machines);
            let passed = step.choices.is_empty() && shortfall.is_none();
            let remark = match passed || mid_line {
                true => None,
                false => remark(step, &machines, shortfall),
            };
            let attempt = &mut self.view.learning.attempt;
            (attempt.passed, attempt.remark) = (passed, remark);
        }
    }

    /// Does the next command of "Show me" when it is due.
    pub(super) fn demonstrate(&mut self, elapsed: Duration) {
        let attempt = &mut self.view.learning.attempt;
        attempt.since_shown += elapsed;
        if attempt.since_shown >= PAUSE
            && let Some(command) = attempt.to_show.pop_front()
        {
            attempt.since_shown = Duration::ZERO;
            let outcome = command.perform(&mut self.machines());
            outcome.unwrap_or_else(|error| self.say(error));
            self.view.wake();
            self.on_step();
        }
    }

    fn next_step(&mut self, lesson: Rc<Lesson>) -> Result<(), Diagnostic> {
        let Learning { index, attempt, .. } = &mut self.view.learning;
        if *index == lesson.steps.len() {
            return Err(Diagnostic::new("That was the lesson's last step."));
        }
        if !attempt.passed {
            return Err(Diagnostic::new(
                "This step is not done yet. Try Hint, or Show me.",
            ));
        }
        let (index, unshown) = (*index + 1, std::mem::take(&mut attempt.to_show));
        (unshown.iter()).try_for_each(|command| command.perform(&mut self.machines()))?;
        match lesson.steps.get(index) {
            Some(step) if !step.carry_on(&mut self.machines()) => {
                self.restart_at(lesson, index)?;
                self.say("The machine has been put back to where this step begins.");
            }
            Some(_) => self.begin_step(lesson, index),
            None => {
                self.view.preferences.finished.insert(lesson.name.clone());
                self.begin_step(lesson, index);
            }
        }
        Ok(())
    }

    fn choose(&mut self, lesson: Rc<Lesson>, choice: usize) -> Result<(), Diagnostic> {
        let step = self.view.learning.step();
        if step.is_some_and(|step| step.choices[choice].right) {
            return self.show_me(lesson);
        }
        self.view.learning.attempt.picked.push(choice);
        Ok(())
    }

    fn show_me(&mut self, lesson: Rc<Lesson>) -> Result<(), Diagnostic> {
        let index = self.view.learning.index;
        let Some(step) = lesson.steps.get(index) else {
            return Ok(());
        };
        if !step.is_at_start(&self.machines()) {
            self.restart_at(lesson.clone(), index)?;
        }
        let attempt = &mut self.view.learning.attempt;
        attempt.to_show = step.commands.iter().flat_map(Command::singly).collect();
        (attempt.since_shown, attempt.remark) = (PAUSE, None);
        let right = step.choices.iter().position(|choice| choice.right);
        attempt.picked.extend(right);
        attempt.passed = right.is_some();
        Ok(())
    }

    /// Switches on a fresh machine, and plays the lesson on it as far as this step.
    fn restart_at(&mut self, lesson: Rc<Lesson>, index: usize) -> Result<(), Diagnostic> {
        self.switch_machine(&lesson.machine)?;
        (self.view.hint, self.view.speed) = (false, Speed::True);
        (self.view.models.pair, self.view.models.running) = (None, false);
        lesson.replay(&mut self.machines(), index)?;
        self.begin_step(lesson, index);
        Ok(())
    }

    fn begin_step(&mut self, lesson: Rc<Lesson>, index: usize) {
        let list = lesson.steps.get(index).and_then(|step| step.list);
        // A place well past the dictionary's end is listed only to leave room for what is to come.
        let is_in_use =
            |at: &Address| [*at, at.offset(-1)].map(|it| self.debugger.nova().peek(it).0) != [0, 0];
        let view = &mut self.view;
        view.learning = Learning {
            lesson: Some(lesson),
            index,
            ..Learning::default()
        };
        (view.scroll, view.wide, view.tab) = (Default::default(), false, Tab::Words);
        view.filled.take_if(|pane| *pane != Pane::Lesson);
        view.follow = list.map_or(Follow::Ic, |_| Follow::Nothing);
        (view.centre, view.selected) = (list.unwrap_or_default(), list.filter(is_in_use));
        // What was replayed is not to be heard.
        self.debugger.take_events();
        self.sampler.invalidate();
    }

    fn machines(&mut self) -> Machines<'_> {
        Machines {
            forth: &mut self.debugger,
            pair: &mut self.view.models.pair,
        }
    }
}

/// What to tell a learner who has not passed the step, if anything.
fn remark(step: &Step, machines: &Machines, shortfall: Option<String>) -> Option<String> {
    let remark = if step.has_run_through(machines) {
        "That line ran to its end. Send it with Shift+Enter to pause in it."
    } else if step.is_at_start(machines) {
        return None;
    } else if !step.choices.is_empty() {
        "The machine has moved since this was asked. Start again puts it back."
    } else if step.is_under_way(machines) {
        "So far, so good. Go on."
    } else {
        let way_back = "If you have gone astray, click Start again.";
        return shortfall.map(|shortfall| format!("Not yet: {shortfall}.\n{way_back}"));
    };
    Some(remark.into())
}
