//! Steps two threading models side by side.

use crate::compare::{self, Pair};
use crate::debug::Unit;
use crate::files::Diagnostic;
use crate::ui::app::App;
use crate::ui::app::action::Action;
use crate::ui::app::layout::Arrangement;
use crate::ui::app::models::ModelsAction;
use crate::ui::app::pace::Speed;
use crate::ui::app::program::ProgramAction;
use std::path::Path;
use std::time::Duration;

/// The window stands still while a program is tried on the ROM, so this is less than
/// `novaforth threads` allows.
const ALLOWED_INSTRUCTIONS: u64 = 30_000_000;
const WORDS_A_FRAME: u64 = 500;

impl App {
    /// Shows these two side by side.
    pub fn compare(&mut self, pair: Pair) {
        self.act(Action::Arrange(Arrangement::Models));
        self.set_pair(pair);
    }

    /// Shows a file's MAIN, or a bundled program, under the same two models.
    pub fn compare_program(&mut self, path: &Path) -> Result<(), Diagnostic> {
        let program = compare::program(self.files(), path)?;
        let pair = self.pair()?.with_program(program, ALLOWED_INSTRUCTIONS)?;
        self.set_pair(pair);
        Ok(())
    }

    /// While the models are on show, the keys that step and run are theirs.
    pub(super) fn redirect_to_models(&self, action: Action) -> Action {
        match action {
            _ if !self.view.shows_models() => action,
            Action::Step(Unit::Next) | Action::Program(ProgramAction::Step) => {
                Action::Models(ModelsAction::Step)
            }
            Action::Back(Unit::Next) | Action::Program(ProgramAction::Back(_)) => {
                Action::Models(ModelsAction::Back)
            }
            Action::Program(ProgramAction::Reload) => Action::Models(ModelsAction::Reload),
            Action::RunOrPause => Action::Models(ModelsAction::RunOrPause),
            Action::Step(_) | Action::Back(_) | Action::Over | Action::Out | Action::BreakHere => {
                Action::Dismiss
            }
            _ => action,
        }
    }

    pub(super) fn act_on_models(&mut self, action: ModelsAction) {
        let was_running = std::mem::take(&mut self.view.models.running);
        let outcome = match action {
            ModelsAction::Choose(side, model) => self.pair().and_then(|it| it.choose(side, &model)),
            ModelsAction::Program(name) => self.compare_program(Path::new(&name)),
            ModelsAction::Step => self.pair().map(|pair| pair.advance(1)),
            ModelsAction::Back => self.pair().and_then(Pair::back),
            ModelsAction::Restart => self.pair().and_then(Pair::restart),
            ModelsAction::Reload => self.reload_models(),
            ModelsAction::RunOrPause => return self.view.models.running = !was_running,
        };
        outcome.unwrap_or_else(|error| self.say(error));
    }

    /// One frame's work: a model is measured for the plot, and the two run on if they are running.
    pub(super) fn run_models(&mut self, elapsed: Duration) {
        let shown = self.view.shows_models();
        let models = &mut self.view.models;
        let Some(pair) = models.pair.as_mut().filter(|_| shown) else {
            return;
        };
        let measured = pair.measure_another();
        let ran = models.running;
        if ran {
            models.since_step += elapsed;
            pair.advance(match self.view.speed {
                Speed::Steps(rate) if models.since_step < Duration::from_secs(1) / rate => 0,
                Speed::Steps(_) => {
                    models.since_step = Duration::ZERO;
                    1
                }
                Speed::Fraction(divisor) => WORDS_A_FRAME.div_ceil(divisor.into()),
                Speed::True | Speed::FlatOut => WORDS_A_FRAME,
            });
            models.running = !pair.has_ended();
        }
        match measured {
            Some(Err(error)) => self.say(Diagnostic::from(error)),
            None if !ran => {}
            _ => {
                self.view.wake();
                self.sampler.invalidate();
            }
        }
    }

    /// Makes the usual pair, if it is about to be drawn for the first time.
    pub(super) fn prepare_models(&mut self) {
        if self.view.shows_models()
            && let Err(error) = self.pair()
        {
            self.say(error);
        }
    }

    fn reload_models(&mut self) -> Result<(), Diagnostic> {
        let name = self.pair()?.comparison().program.to_string();
        self.compare_program(Path::new(&name))
    }

    fn pair(&mut self) -> Result<&mut Pair, Diagnostic> {
        let files = self.debugger.machine().files();
        Ok(compare::pair_or_bundled(&mut self.view.models.pair, files)?)
    }

    fn set_pair(&mut self, pair: Pair) {
        let (models, name) = (&mut self.view.models, &pair.comparison().program);
        if compare::programs().iter().all(|it| it.name() != name) {
            models.own_program = Some(name.to_string());
        }
        (models.pair, models.running) = (Some(pair), false);
    }
}
