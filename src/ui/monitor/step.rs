//! Commands that run the machine, forward or back.

use super::arguments::Arguments;
use super::{Done, Fault, Monitor, fail};
use crate::debug::{Back, Goal, Input, Pause, Slice, Unit};
use crate::files::Diagnostic;
use std::sync::atomic::Ordering;

/// The instructions between one look at the paper and Ctrl-C and the next.
const SLICE: u64 = 2_000_000;
/// What one command of a script may run with no `--max-instructions`: nobody is there to stop it.
const UNATTENDED_LIMIT: u64 = 2_000_000_000;
/// Of more steps than this, only the last is shown.
const MOST_STEPS_SHOWN: u64 = 1000;

const UNITS: [(&str, Unit); 6] = [
    ("cycle", Unit::Cycle),
    ("cycles", Unit::Cycle),
    ("step", Unit::Instruction),
    ("steps", Unit::Instruction),
    ("next", Unit::Next),
    ("nexts", Unit::Next),
];

impl Monitor<'_> {
    /// Types the files that are waiting, and returns false if the Forth found fault with one.
    pub(super) fn load_files(&mut self) -> Result<bool, Fault> {
        if !self.debugger.session().loader().is_empty() {
            self.run_until_loaded()?;
        }
        Ok(self.debugger.forth_errors() == 0)
    }

    pub(super) fn run_until_loaded(&mut self) -> Done {
        if self.hand_over(Goal::Run) {
            return Ok(());
        }
        self.only_loaded = true;
        match self.run_to(Goal::Loaded)? {
            Pause::Done | Pause::WaitingForKey => Ok(()),
            pause => self.report(&pause, Unit::Next),
        }
    }

    pub(super) fn go(&mut self, arguments: &mut Arguments) -> Done {
        let start = arguments
            .optional()
            .map(|name| self.debugger.locate(name))
            .transpose()?;
        arguments.end()?;
        if let Some(address) = start {
            self.debugger.input(Input::Start(address));
        }
        if self.hand_over(Goal::Run) {
            return Ok(());
        }
        let pause = self.run_to(Goal::Idle)?;
        self.report(&pause, Unit::Next)
    }

    pub(super) fn expect(&mut self, arguments: &mut Arguments) -> Done {
        let bytes = arguments.text()?;
        arguments.end()?;
        let text: String = bytes
            .into_iter()
            .filter_map(crate::nova::paper_character)
            .collect();
        if self.hand_over(Goal::Text(text.clone())) {
            return Ok(());
        }
        match self.run_to(Goal::Text(text.clone()))? {
            Pause::Done => Ok(()),
            Pause::Failed(error) => Err(error.into()),
            Pause::Asked => fail(format!("interrupted before {text:?} was printed")),
            pause => fail(format!(
                "{text:?} was not printed: {}",
                self.describe(&pause)
            )),
        }
    }

    pub(super) fn cycle(&mut self, arguments: &mut Arguments) -> Done {
        self.take_steps(arguments, Goal::Cycles, Unit::Cycle)
    }

    pub(super) fn step(&mut self, arguments: &mut Arguments) -> Done {
        self.take_steps(arguments, Goal::Instructions, Unit::Instruction)
    }

    pub(super) fn next(&mut self, arguments: &mut Arguments) -> Done {
        self.take_steps(arguments, Goal::Nexts, self.largest_unit())
    }

    pub(super) fn over(&mut self, arguments: &mut Arguments) -> Done {
        self.take_steps(arguments, Goal::Over, self.largest_unit())
    }

    pub(super) fn out(&mut self, arguments: &mut Arguments) -> Done {
        self.take_steps(arguments, Goal::Out, self.largest_unit())
    }

    pub(super) fn word(&mut self, arguments: &mut Arguments) -> Done {
        self.take_steps(arguments, Goal::Words, self.largest_unit())
    }

    pub(super) fn back(&mut self, arguments: &mut Arguments) -> Done {
        let back = if arguments.keyword("error") {
            Back::Error(None)
        } else if arguments.keyword("go") {
            Back::Stop
        } else if arguments.keyword("write") {
            Back::Write(self.debugger.inspect().locate_data(arguments.name()?)?)
        } else {
            let count = arguments.count()?.unwrap_or(1);
            match arguments.keyword("word") || arguments.keyword("words") {
                true => Back::Words(count),
                false => Back::Steps(
                    arguments.choice(&UNITS)?.unwrap_or(self.largest_unit()),
                    count,
                ),
            }
        };
        self.go_back(back, arguments)
    }

    pub(super) fn origin(&mut self, arguments: &mut Arguments) -> Done {
        let item = arguments.count()?.unwrap_or(0);
        self.go_back(Back::Origin(item as usize), arguments)
    }

    fn go_back(&mut self, back: Back, arguments: &mut Arguments) -> Done {
        arguments.end()?;
        let unit = match back {
            Back::Steps(unit, _) => unit,
            _ => Unit::Next,
        };
        let by_words = matches!(back, Back::Words(_));
        self.debugger.go_back(back)?;
        let pause = self.debugger.last_pause().cloned();
        self.report(&pause.unwrap_or(Pause::Done), unit)?;
        if by_words { self.show_place() } else { Ok(()) }
    }

    fn largest_unit(&self) -> Unit {
        if self.debugger.has_forth() {
            Unit::Next
        } else {
            Unit::Instruction
        }
    }

    fn take_steps(&mut self, arguments: &mut Arguments, goal: fn(u64) -> Goal, unit: Unit) -> Done {
        let count = arguments.count()?.unwrap_or(1);
        arguments.end()?;
        if self.hand_over(goal(count)) {
            return Ok(());
        }
        let (times, each) = if count <= MOST_STEPS_SHOWN {
            (count, 1)
        } else {
            (1, count)
        };
        for _ in 0..times {
            let pause = self.run_to(goal(each))?;
            if matches!(pause, Pause::Halt(_)) && unit != Unit::Next {
                self.show_step(unit)?;
            }
            self.report(&pause, unit)?;
            if pause != Pause::Done {
                break;
            }
            self.report_call(&goal(each))?;
        }
        Ok(())
    }

    /// After `word`, the place; and the whole cost of any word that was stepped over.
    fn report_call(&mut self, goal: &Goal) -> Done {
        let cost = self.debugger.stepped_over().map(|call| {
            format!(
                "{} took {}",
                self.debugger.inspect().name_at(call.entry),
                call.cost()
            )
        });
        match goal {
            Goal::Words(_) => {
                self.show_place()?;
                cost.into_iter()
                    .try_for_each(|cost| self.say(format!("  {cost}")))
            }
            // Scripts count on one line of output for each `over` and `out`.
            _ => cost.into_iter().try_for_each(|cost| self.complain(cost)),
        }
    }

    /// The window does its own running, at its own pace.
    fn hand_over(&mut self, goal: Goal) -> bool {
        self.reply
            .is_some()
            .then(|| self.debugger.begin(goal))
            .is_some()
    }

    /// Runs to a pause, printing the paper on the way.
    fn run_to(&mut self, goal: Goal) -> Result<Pause, Fault> {
        let slice = match goal {
            // The limit will end it, at the count that was asked for.
            Goal::Text(_) if self.limited => Slice::flat_out(SLICE),
            _ => Slice::flat_out(SLICE).stop_on_key_wait(),
        };
        if !self.limited && self.interrupted.is_none() {
            let so_far = self.debugger.nova().counts().instructions;
            self.debugger
                .set_instruction_limit(so_far.saturating_add(UNATTENDED_LIMIT));
        }
        self.has_run = true;
        self.debugger.begin(goal);
        loop {
            let pause = self.debugger.run(slice);
            self.relay()?;
            if self.debugger.nova().keys_waiting() == 0 {
                self.sent.clear();
            }
            if let Some(pause) = pause {
                return Ok(pause);
            }
            if (self.interrupted.as_ref()).is_some_and(|flag| flag.swap(false, Ordering::Relaxed)) {
                self.debugger.pause();
                return Ok(Pause::Asked);
            }
        }
    }

    /// Says why the machine has paused, and where.
    fn report(&mut self, pause: &Pause, unit: Unit) -> Done {
        match pause {
            Pause::Failed(error) => Err(error.clone().into()),
            Pause::InstructionLimit => {
                let error = Diagnostic::new(self.describe(pause));
                Err(match self.limited {
                    true => error,
                    false => error.with_help(format!(
                        "--max-instructions can allow more than {UNATTENDED_LIMIT}"
                    )),
                }
                .into())
            }
            Pause::Done => self.show_step(unit),
            Pause::Halt(_) | Pause::WaitingForKey | Pause::NoWord => self.say(pause),
            Pause::Breakpoint(_) | Pause::Watchpoint { .. } | Pause::Found(_) | Pause::Asked => {
                self.say(pause)?;
                match unit {
                    Unit::Next => self.show_position(pause),
                    _ => self.show_step(unit),
                }
            }
        }
    }

    fn describe(&self, pause: &Pause) -> String {
        match pause {
            Pause::InstructionLimit => format!("{pause}, at {}", self.debugger.pointers().pc),
            Pause::WaitingForKey => "the program waits for a key, and none has been sent".into(),
            _ => pause.to_string(),
        }
    }
}
