//! Runs the machine in step with the wall clock.

use crate::debug::{Debugger, Goal, Pause, Slice};
use crate::nova::Nanos;
use std::time::Duration;

/// Flat out, the shell looks at its clock after this many.
const FLAT_OUT_INSTRUCTIONS: u64 = 500_000;
/// A step that is no longer than this is done at once, before the next key is looked at.
const IMMEDIATE_INSTRUCTIONS: u64 = 300_000;
/// In instructions.
const LONGEST_WAIT_LOOP: usize = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Speed {
    /// So many NEXTs a second, or with no Forth, instructions.
    Steps(u32),
    /// True speed divided by this.
    Fraction(u32),
    #[default]
    True,
    FlatOut,
}

impl Speed {
    const ALL: [Self; 7] = [
        Self::Steps(1),
        Self::Steps(3),
        Self::Steps(10),
        Self::Fraction(1000),
        Self::Fraction(30),
        Self::True,
        Self::FlatOut,
    ];

    pub fn shifted(self, notches: isize) -> Self {
        let index = Self::ALL.iter().position(|&speed| speed == self);
        let shifted = index.and_then(|index| Self::ALL.get(index.checked_add_signed(notches)?));
        shifted.copied().unwrap_or(self)
    }

    pub fn name(self, step: &str) -> String {
        match self {
            Self::Steps(rate) => format!("{rate} {step}/s"),
            Self::Fraction(divisor) => format!("1/{divisor} speed"),
            Self::True => "true speed".into(),
            Self::FlatOut => "flat out".into(),
        }
    }

    /// The speed to run at just now. Nobody wants to watch their typing echoed at a crawl, or
    /// the host's fan spun up by a machine that is only waiting.
    pub fn in_effect(self, debugger: &Debugger) -> Self {
        let stepping = debugger.goal() != Some(&Goal::Run);
        let at_keyboard =
            debugger.between_lines() || debugger.has_forth() && debugger.waiting_for_key();
        match self {
            _ if debugger.loading() => Self::FlatOut,
            Self::FlatOut if debugger.waiting_for_key() => Self::True,
            Self::Steps(_) | Self::Fraction(_) if stepping || at_keyboard => Self::True,
            chosen => chosen,
        }
    }
}

#[derive(Default)]
pub struct Pacer {
    /// Slow motion steps only the words of the user's own source.
    pub by_word: bool,
    /// The emulated time that the machine should have reached, and the time that it did reach.
    due: Nanos,
    reached: Nanos,
    since_step: Duration,
}

impl Pacer {
    /// Lets the machine have its share of `elapsed`.
    pub fn run(
        &mut self,
        debugger: &mut Debugger,
        speed: Speed,
        elapsed: Duration,
    ) -> Option<Pause> {
        debugger.goal()?;
        let slow = matches!(speed, Speed::Steps(_) | Speed::Fraction(_));
        let at_prompt = debugger.goal() == Some(&Goal::Run) && debugger.between_lines();
        match speed.in_effect(debugger) {
            Speed::True if slow && at_prompt => self.run_to_line_start(debugger, elapsed),
            Speed::Steps(rate) => self.step(debugger, Duration::from_secs(1) / rate, elapsed),
            Speed::Fraction(divisor) => self.keep_time(debugger, elapsed / divisor),
            Speed::True => self.keep_time(debugger, elapsed),
            Speed::FlatOut => debugger.run(Slice::flat_out(FLAT_OUT_INSTRUCTIONS)),
        }
    }

    /// Runs at true speed, but no further than the first word of a line. Slow motion starts there.
    fn run_to_line_start(&mut self, debugger: &mut Debugger, span: Duration) -> Option<Pause> {
        self.since_step = Duration::ZERO;
        debugger.begin(Goal::LineStart);
        let mut pause = self.keep_time(debugger, span);
        if pause.is_none() && !debugger.between_lines() {
            pause = debugger.run(Slice::traced(IMMEDIATE_INSTRUCTIONS));
        }
        run_on(debugger, pause)
    }

    fn keep_time(&mut self, debugger: &mut Debugger, span: Duration) -> Option<Pause> {
        let now = debugger.nova().now();
        if now != self.reached {
            self.due = now;
        }
        self.due += Nanos(span.as_nanos() as u64);
        let pause = debugger.run(Slice::until(self.due));
        self.reached = debugger.nova().now();
        if pause.is_some() {
            self.due = self.reached;
        }
        pause
    }

    fn step(
        &mut self,
        debugger: &mut Debugger,
        period: Duration,
        elapsed: Duration,
    ) -> Option<Pause> {
        self.since_step += elapsed;
        self.since_step = self.since_step.checked_sub(period)?.min(period);
        let goal = if self.by_word {
            Goal::Words
        } else {
            Goal::Nexts
        };
        let pause = start(debugger, goal(1));
        run_on(debugger, pause)
    }
}

/// A goal that the pacer set for itself is no reason to pause.
fn run_on(debugger: &mut Debugger, pause: Option<Pause>) -> Option<Pause> {
    let pause = pause.filter(|pause| !matches!(pause, Pause::Done | Pause::NoWord));
    if pause.is_none() {
        debugger.begin(Goal::Run);
    }
    pause
}

/// Begins a goal, and reaches it now if it is near.
pub fn start(debugger: &mut Debugger, goal: Goal) -> Option<Pause> {
    debugger.begin(goal);
    debugger.run(Slice::traced(IMMEDIATE_INSTRUCTIONS))
}

/// Runs on for a moment, to a place that is easier to read: the end of the instruction, or in a
/// wait for a key, the top of the loop.
pub fn settle(debugger: &mut Debugger) -> Option<Pause> {
    for _ in 0..LONGEST_WAIT_LOOP {
        let pointers = debugger.pointers();
        let mid_wait =
            debugger.waiting_for_key() && pointers.code.is_some_and(|top| top != pointers.pc);
        if debugger.goal().is_none() || !mid_wait && debugger.nova().at_boundary() {
            break;
        }
        if let Some(pause) = debugger.run(Slice::traced(1)) {
            return Some(pause);
        }
    }
    None
}
