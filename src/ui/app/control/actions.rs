//! Does what a key or a click has asked for.

use super::App;
use crate::debug::{Breakpoint, Goal, Input, Unit};
use crate::files::Diagnostic;
use crate::nova::Address;
use crate::ui::app::action::{Action, Scroller};
use crate::ui::app::pace;
use crate::ui::app::prompt::{Prompt, Question};
use crate::ui::app::view::{Follow, Sound, Tab};
use std::mem;

/// Twenty minutes' typing at 9600 baud.
const LONGEST_PASTE: usize = 1 << 20;

impl App<'_> {
    pub(super) fn act(&mut self, action: Action) {
        let was_helping = mem::take(&mut self.view.help);
        let asking = self.view.prompt.take_if(|_| action != Action::Paste);
        self.view.message = None;
        self.stale |= !matches!(action, Action::Scroll(..));
        match action {
            Action::RunOrPause if self.debugger.goal().is_some() => {
                let pause = pace::settle(self.debugger);
                self.debugger.pause();
                self.on_pause(pause);
            }
            Action::RunOrPause => self.debugger.begin(Goal::Run),
            Action::Step(unit) => self.step(match unit {
                Unit::Cycle => Goal::Cycles(1),
                Unit::Instruction => Goal::Instructions(1),
                Unit::Next => Goal::Nexts(1),
            }),
            Action::Back(unit) => self.back(unit),
            Action::Over => self.step(Goal::Over(1)),
            Action::Out => self.step(Goal::Out(1)),
            Action::Slower => self.view.speed = self.view.speed.shifted(-1),
            Action::Faster => self.view.speed = self.view.speed.shifted(1),
            Action::Switch(input) => self.throw(input),

            Action::BreakHere => self.toggle(self.debugger.breakpoint_here()),
            Action::Toggle(breakpoint) => self.toggle(breakpoint),
            Action::WatchSelected => match self.view.selected {
                Some(address) => self.toggle(Breakpoint::Watch(address)),
                None => self.act(Action::Suggest("watch ")),
            },

            Action::SendLine => self.type_text("\r"),
            Action::StepIntoLine => self.step_into_line(),
            Action::Interrupt => self.interrupt(),
            Action::Paste => self.paste().unwrap_or_else(|why| self.say(why)),
            Action::CopyPaper => self.copy_paper().unwrap_or_else(|why| self.say(why)),
            Action::RecallEarlier => self
                .recall
                .earlier()
                .iter()
                .for_each(|keys| self.type_text(keys)),
            Action::RecallLater => self
                .recall
                .later()
                .iter()
                .for_each(|keys| self.type_text(keys)),
            Action::Retype(line) => self.type_text(&self.recall.keys_to_make(line)),
            Action::Scroll(scroller, lines) => self.scroll(scroller, lines),

            Action::Show(address) => self.show(address),
            Action::Follow(follow) => self.view.follow = follow,
            Action::Open(tab) => {
                (self.view.tab, self.view.scroll.table) = (tab, Default::default())
            }
            Action::ResetProfile => self.debugger.reset_profile(),
            Action::Widen => self.view.wide = !self.view.wide,
            Action::Mute => match self.view.sound {
                Sound::On => self.view.sound = Sound::Muted,
                Sound::Muted => self.view.sound = Sound::On,
                Sound::Unavailable(reason) => self.say(reason),
            },
            Action::Help => self.view.help = !was_helping,

            Action::Ask(question) if asking.is_some_and(|prompt| prompt.question == question) => {}
            Action::Ask(question) => self.ask(question),
            Action::Suggest(start) => {
                self.view.prompt = Some(Prompt::new(Question::Command, start))
            }
            Action::Dismiss => {}
            Action::Resume => self.resume().unwrap_or_else(|why| self.say(why)),
        }
    }

    /// Keys wait while the machine is paused, until the end of a line sets it running.
    pub(super) fn type_text(&mut self, text: &str) {
        self.touch();
        self.view.scroll.paper = Default::default();
        self.recall.note(text);
        self.debugger.type_text(text);
        if text.contains(['\r', '\n']) && self.debugger.goal().is_none() {
            self.run_unless_stopped();
        }
    }

    /// A machine that has halted, or been stopped at the panel, stays so.
    pub(super) fn run_unless_stopped(&mut self) {
        if self.debugger.nova().cpu.running {
            self.debugger.begin(Goal::Run);
        }
    }

    /// The user has changed the machine.
    pub(super) fn touch(&mut self) {
        (self.unkept, self.view.offer, self.view.message) = (true, None, None);
    }

    pub(super) fn show(&mut self, address: Address) {
        let view = &mut self.view;
        (view.tab, view.follow, view.wide) = (Tab::Words, Follow::Nothing, false);
        (view.centre, view.selected) = (address, Some(address));
    }

    fn ask(&mut self, question: Question) {
        if let Question::Store(address) = question {
            self.view.selected = Some(address);
        }
        self.view.prompt = Some(Prompt::new(question, ""));
    }

    fn step(&mut self, goal: Goal) {
        self.view.wide = false;
        self.view.hint &= matches!(goal, Goal::FirstWord);
        let passes_next = !matches!(goal, Goal::Cycles(_) | Goal::Instructions(_));
        let pause = pace::start(self.debugger, goal);
        self.on_pause(pause);
        if passes_next {
            self.stepped();
        }
    }

    fn back(&mut self, unit: Unit) {
        self.view.wide = false;
        self.view.scroll.thread = Default::default();
        let unit = match unit {
            Unit::Next if !self.debugger.has_forth() => Unit::Instruction,
            unit => unit,
        };
        if !self.debugger.back(unit, 1) {
            self.say("History goes back no further.");
        }
    }

    fn step_into_line(&mut self) {
        self.type_text("\r");
        if self.debugger.has_forth() {
            self.step(Goal::FirstWord);
        }
    }

    fn interrupt(&mut self) {
        self.recall.abandon_line();
        self.debugger.interrupt();
        self.run_unless_stopped();
    }

    /// As on the real panel, a running machine heeds only RESET, STOP and the data switches.
    fn throw(&mut self, input: Input) {
        let stops = matches!(input, Input::Reset | Input::Stop);
        let starts = matches!(
            input,
            Input::Start(_) | Input::Continue | Input::ProgramLoad
        );
        if self.debugger.goal().is_some() && !stops && !matches!(input, Input::Switches(_)) {
            return self.say("That switch works only while the machine is stopped: press STOP.");
        }
        self.touch();
        self.debugger.input(input);
        if stops {
            self.debugger.pause();
        } else if starts {
            self.debugger.begin(Goal::Run);
        }
    }

    fn toggle(&mut self, breakpoint: Breakpoint) {
        let breakpoints = self.debugger.breakpoints_mut();
        let verb = if breakpoints.contains(&breakpoint) {
            "Cleared the"
        } else {
            "Set a"
        };
        let message = format!("{verb} {breakpoint}.");
        breakpoints.toggle(breakpoint);
        self.say(message);
    }

    fn scroll(&mut self, scroller: Scroller, lines: i32) {
        let view = &mut self.view;
        match scroller {
            Scroller::Paper => view.scroll.paper.add(lines),
            Scroller::Thread => view.scroll.thread.add(lines),
            Scroller::Stacks => view.scroll.stacks.add(lines),
            Scroller::List if view.tab != Tab::Words => view.scroll.table.add(lines),
            Scroller::List => {
                let centre = view.list_centre(&self.readout.pointers).index();
                let moved = centre.saturating_add_signed(lines as isize);
                view.centre = Address::new(moved.min(self.readout.map.len() - 1) as u16);
                view.follow = Follow::Nothing;
            }
        }
    }

    fn clipboard(&mut self) -> Result<&mut arboard::Clipboard, &'static str> {
        if self.clipboard.is_none() {
            self.clipboard = arboard::Clipboard::new().ok();
        }
        self.clipboard
            .as_mut()
            .ok_or("The clipboard cannot be opened.")
    }

    fn paste(&mut self) -> Result<(), &'static str> {
        let text = (self.clipboard()?.get_text()).map_err(|_| "The clipboard holds no text.")?;
        match &mut self.view.prompt {
            _ if text.len() > LONGEST_PASTE => return Err("Over 1 MiB is too much to paste."),
            Some(prompt) => prompt.insert(&text),
            None => self.type_text(text.trim_start_matches('\u{feff}')),
        }
        Ok(())
    }

    fn copy_paper(&mut self) -> Result<(), &'static str> {
        let lines = self
            .debugger
            .paper()
            .lines()
            .map(|line| line.text.trim_end());
        let text = Vec::from_iter(lines).join("\n");
        (self.clipboard()?.set_text(text)).map_err(|_| "The paper could not be copied.")?;
        self.say("Copied the paper.");
        Ok(())
    }

    fn resume(&mut self) -> Result<(), Diagnostic> {
        let path = self.last_state.as_ref().and_then(|state| state.on_offer());
        let path =
            path.ok_or_else(|| Diagnostic::new("no earlier state of this machine is kept"))?;
        self.debugger.restore(path)?;
        self.touch();
        self.view.hint = false;
        self.recall.abandon_line();
        self.debugger.note("The machine is as you left it.");
        self.run_unless_stopped();
        Ok(())
    }
}
