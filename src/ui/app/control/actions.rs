//! Does what a key or a click has asked for.

use crate::debug::{Breakpoint, Goal, Input, Unit};
use crate::nova::Address;
use crate::ui::app::App;
use crate::ui::app::action::{Action, Scroller};
use crate::ui::app::layout::{Arrangement, Pane};
use crate::ui::app::map_view::MapAction;
use crate::ui::app::pace;
use crate::ui::app::program::ProgramAction;
use crate::ui::app::prompt::{Prompt, Question};
use crate::ui::app::shell::Request;
use crate::ui::app::view::{Follow, Sound, Tab};
use crate::ui::typing::EditKey;
use std::mem;

impl App {
    pub fn act(&mut self, action: Action) {
        let was_helping = mem::take(&mut self.view.help);
        let asking = self.view.prompt.take_if(|_| action != Action::Paste);
        self.view.message = None;
        if !matches!(action, Action::Scroll(..)) {
            self.sampler.invalidate();
        }
        let in_picker = matches!(
            action,
            Action::Picker(_) | Action::Paste | Action::Scroll(Scroller::Picker, _)
        );
        self.view.picker.take_if(|_| !in_picker);
        match self.redirect_to_models(action) {
            Action::Program(action) => self.act_on_program(action),
            Action::Lesson(action) => self.act_on_lesson(action),
            Action::Models(action) => self.act_on_models(action),

            Action::RunOrPause if self.debugger.goal().is_some() => {
                let pause = pace::settle(&mut self.debugger);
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
            Action::Switch(input) => self.press_switch(input),

            Action::BreakHere => self.toggle(self.debugger.breakpoint_here()),
            Action::Toggle(breakpoint) => self.toggle(breakpoint),
            Action::WatchSelected => match self.view.selected {
                Some(address) => self.toggle(Breakpoint::Watch(address)),
                None => self.act(Action::Suggest("watch ".into())),
            },

            Action::SendLine => self.type_text("\r"),
            Action::StepIntoLine => self.step_into_line(),
            Action::Interrupt => self.interrupt(),
            Action::Paste => self.outbox.requests.push(Request::ReadClipboard),
            Action::CopyPaper => self.outbox.requests.push(Request::Copy(self.paper_text())),
            Action::RecallEarlier => self.press_key(EditKey::Up),
            Action::RecallLater => self.press_key(EditKey::Down),
            Action::Retype(line) => self.retype(&line),
            Action::Scroll(scroller, lines) => self.scroll(scroller, lines),

            Action::Show(address) => self.show(address),
            Action::Map(action) => self.act_on_map(action),
            Action::Follow(follow) => self.view.follow = follow,
            Action::Open(tab) => {
                (self.view.tab, self.view.scroll.table) = (tab, Default::default())
            }
            Action::ResetProfile => self.debugger.reset_profile(),

            Action::Arrange(arrangement) => {
                let view = &mut self.view;
                (view.arrangement, view.filled, view.wide) = (arrangement, None, false);
            }
            Action::Fill(pane) => self.view.filled = self.view.filled.xor(Some(pane)),
            Action::Widen => (self.view.wide, self.view.filled) = (!self.view.wide, None),
            Action::Zoom(steps) => self.zoom(steps),
            Action::UsualZoom => self.view.preferences.zoom = 0,
            Action::Theme(theme) => self.view.preferences.theme = theme,
            Action::Mute => match self.view.sound {
                Sound::On => self.view.sound = Sound::Muted,
                Sound::Muted => self.view.sound = Sound::On,
                Sound::Unavailable(reason) => self.say(reason),
            },
            // The list of keys needs the room of a whole arrangement.
            Action::Help => (self.view.help, self.view.filled) = (!was_helping, None),

            Action::Ask(question) if asking.is_some_and(|prompt| prompt.question == question) => {}
            Action::Ask(question) => self.ask(question),
            Action::Suggest(start) => {
                self.view.prompt = Some(Prompt::new(Question::Command, &start))
            }
            Action::Dismiss => {}
            Action::Resume => self.outbox.requests.push(Request::ResumeLastState),
            Action::Picker(pick) => self.pick(pick),
        }
    }

    /// A machine that has halted, or been stopped at the panel, stays so.
    pub fn run_unless_stopped(&mut self) {
        if self.debugger.nova().cpu.running {
            self.debugger.begin(Goal::Run);
        }
    }

    /// The user has changed the machine.
    pub fn mark_changed(&mut self) {
        // A lesson's machine must not take the place of the user's last state.
        self.outbox.unsaved |= !self.is_in_lesson();
        (self.view.offer, self.view.message) = (None, None);
    }

    pub(super) fn show(&mut self, address: Address) {
        let view = &mut self.view;
        (view.tab, view.follow, view.wide) = (Tab::Words, Follow::Nothing, false);
        (view.centre, view.selected) = (address, Some(address));
        view.map.centre_on(address);
        if view.filled == Some(Pane::Map) {
            return view.map.fit(address.index()..address.index() + 1);
        }
        view.filled.take_if(|pane| *pane != Pane::Lists);
        // A stray click must not take a lesson away.
        if view.arrangement != Arrangement::Learn && self.layout().place_of(Pane::Lists).is_none() {
            self.view.filled = Some(Pane::Lists);
            self.say("The button in the corner brings the other panes back.");
        }
    }

    fn zoom(&mut self, steps: i8) {
        let filled = self.view.filled.is_some();
        let at = |steps| self.screen.zoom_at(steps, filled).0;
        // The stored choice may be more than this window has room for.
        let now = (at(self.view.preferences.zoom) - at(0)) as i8;
        let wanted = now.saturating_add(steps);
        match at(wanted) != at(now) {
            true => self.view.preferences.zoom = wanted,
            false if steps < 0 => self.say("The type is as small as it goes."),
            false if filled => self.say("Larger type needs a larger window."),
            false => self.say("For larger type, fill the window with one pane: click its corner."),
        }
    }

    fn ask(&mut self, question: Question) {
        if let Question::Store(address) = question {
            self.view.selected = Some(address);
        }
        self.view.prompt = Some(Prompt::new(question, ""));
    }

    pub(super) fn step(&mut self, goal: Goal) {
        self.view.wide = false;
        self.view.hint &= matches!(goal, Goal::FirstWord);
        let passes_next = !matches!(goal, Goal::Cycles(_) | Goal::Instructions(_));
        let pause = pace::start(&mut self.debugger, goal);
        self.on_pause(pause);
        if passes_next {
            self.on_step();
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

    /// As on the real panel, a running machine obeys only RESET, STOP and the data switches.
    fn press_switch(&mut self, input: Input) {
        let stops = matches!(input, Input::Reset | Input::Stop);
        let starts = matches!(
            input,
            Input::Start(_) | Input::Continue | Input::ProgramLoad
        );
        if self.debugger.goal().is_some() && !stops && !matches!(input, Input::Switches(_)) {
            return self.say("That switch works only while the machine is stopped: press STOP.");
        }
        self.mark_changed();
        self.debugger.input(input);
        if stops {
            self.debugger.pause();
        } else if starts {
            self.debugger.begin(Goal::Run);
        }
    }

    fn toggle(&mut self, breakpoint: Breakpoint) {
        let breakpoint = match breakpoint {
            Breakpoint::Watch(address) => self.debugger.watchpoint_at(address),
            other => other,
        };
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
            Scroller::Lesson => view.scroll.lesson.add(lines),
            Scroller::Map => view.map.pan(lines),
            Scroller::MapZoom => self.act_on_map(MapAction::Zoom(-lines.signum())),
            Scroller::Source => view.program.source.add(lines),
            Scroller::Variables => view.program.variables.add(lines),
            Scroller::Steps => view.program.steps.add(lines),
            Scroller::TimeZoom => self.act_on_program(ProgramAction::ZoomTime(-lines.signum())),
            Scroller::Stacks => view.scroll.stacks.add(lines),
            Scroller::Picker => view
                .picker
                .iter_mut()
                .for_each(|picker| picker.scroll(lines)),
            Scroller::List if view.tab != Tab::Words => view.scroll.table.add(lines),
            Scroller::List => {
                let centre = view.list_centre(&self.sampler.readout().pointers).index();
                let moved = centre.saturating_add_signed(lines as isize);
                view.centre = Address::new(moved.min(self.sampler.readout().map.len() - 1) as u16);
                view.follow = Follow::Nothing;
            }
        }
    }
}
