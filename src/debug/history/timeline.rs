//! The calls that the user's source made while one line was interpreted, in emulated time.
//!
//! It is built by replaying the line a little at a time, so it costs nothing until it is looked at.

use super::recording::Recording;
use super::replay::Replay;
use crate::debug::trace::{Step, Visit};
use crate::forth::{Phase, Role, Span};
use crate::nova::{Address, Nanos, Word};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Past this many, the shortest calls are dropped.
const MOST_CALLS: usize = 100_000;
/// The newest calls are never dropped, since they are listed as the recent steps.
const NEWEST_KEPT: usize = 1000;

#[derive(Clone, Debug)]
pub struct TimedCall {
    pub label: Arc<Label>,
    /// How many of the user's words it was inside.
    pub depth: usize,
    /// The count of cycles as it was entered.
    pub cycles: u64,
    pub start: Nanos,
    /// `None` until it has returned.
    pub end: Option<Nanos>,
    /// The data stack's depth and top item as it was entered.
    pub stack: (i32, Word),
}

#[derive(Debug)]
pub struct Label {
    /// As the source has it.
    pub text: String,
    pub span: Option<Span>,
    /// The word called is one of the user's own colon words.
    pub is_own: bool,
}

#[derive(Default)]
pub struct Timeline {
    /// In order of their start.
    pub calls: Vec<TimedCall>,
    /// The part of the line that has been replayed.
    pub start: Nanos,
    pub end: Nanos,
    /// Calls shorter than this have been dropped.
    pub shortest: Nanos,
    /// History no longer holds the start of the line.
    pub cut_short: bool,
    /// The count of cycles at which the line began, and how often the past had been rewritten.
    key: Option<(u64, usize)>,
    /// `None` once the line has ended.
    replay: Option<Replay>,
    open: Vec<OpenCall>,
    /// By calling cell and entry.
    labels: FxHashMap<(Address, Address), Arc<Label>>,
}

struct OpenCall {
    /// An index into `calls`.
    index: usize,
    visit: Visit,
    is_primitive: bool,
}

impl Timeline {
    /// Replays up to `budget` more cycles of the line that the present is in, or else of the last.
    /// Returns whether there is more to do.
    pub fn update(&mut self, recording: &Recording, budget: u64) -> bool {
        let (history, marks) = (&recording.history, &recording.marks);
        let began = marks
            .lines
            .iter()
            .rfind(|&&began| began <= recording.cycles());
        let began = began.copied().unwrap_or(history.oldest());
        let lost = (self.replay.as_ref()).is_some_and(|replay| !history.can_replay(replay));
        if self.key != Some((began, marks.rewrites)) || lost {
            let replay = Replay::at(history, began.max(history.oldest()), 0);
            let now = replay.state.nova.now();
            *self = Self {
                start: now,
                end: now,
                cut_short: began < history.oldest(),
                key: Some((began, marks.rewrites)),
                replay: Some(replay),
                ..Self::default()
            };
        }
        let Some(mut replay) = self.replay.take() else {
            return false;
        };
        for _ in 0..budget {
            let state = &replay.state;
            let phase = state.nova.forth().map(|forth| forth.phase());
            self.end = state.nova.now();
            if state.inspect().runtime.is_none()
                || phase.is_some_and(|it| it != Phase::Interpreting)
            {
                self.close_while(self.end, |_| true);
                return false;
            } else if replay.cycles() >= history.frontier() {
                break;
            }
            let step = replay.step(history);
            if step.entered_word {
                self.on_word(&replay);
            } else if let Some(address) = after_wait(&step, &replay) {
                replay.skip_wait(history, history.frontier(), address);
            }
        }
        replay.state.print_output();
        let more = replay.cycles() < history.frontier();
        self.replay = Some(replay);
        more
    }

    /// Background tasks are left out, since their calls do not nest with the terminal's.
    fn on_word(&mut self, replay: &Replay) {
        let machine = replay.state.inspect();
        let (nova, Some(runtime)) = (machine.nova, machine.runtime) else {
            return;
        };
        let Some(visit) = machine
            .recent
            .current
            .filter(|visit| visit.found.task.0 == 0)
        else {
            return;
        };
        self.close_while(nova.now(), |open| {
            open.is_primitive || visit.is_after(open.visit.found.rp, Word(0))
        });
        let (arrival, forth) = (visit.arrival, nova.forth());
        let behaviour = runtime.behaviour(nova, arrival.entry);
        let is_own =
            behaviour.is_threaded() && forth.is_none_or(|it| it.is_users(nova, arrival.entry));
        if !is_own && forth.is_some_and(|forth| !forth.is_users_word(nova, &arrival)) {
            return;
        }
        let label = || {
            let span = forth.and_then(|forth| match arrival.through_next {
                true => forth.span(nova, arrival.ic),
                false => forth.sources.current().cloned(),
            });
            let text = span.as_ref().filter(|_| !is_own).map(Span::text);
            let text = text.unwrap_or_else(|| machine.name_at(arrival.entry));
            Arc::new(Label { text, span, is_own })
        };
        let label = match arrival.through_next {
            true => (self.labels.entry((arrival.ic, arrival.entry)))
                .or_insert_with(label)
                .clone(),
            false => label(),
        };
        self.open.push(OpenCall {
            index: self.calls.len(),
            visit,
            is_primitive: !behaviour.is_threaded() && !behaviour.executes_another(),
        });
        self.calls.push(TimedCall {
            label,
            depth: self.open.len() - 1,
            cycles: visit.began.cycles,
            start: nova.now(),
            end: None,
            stack: (runtime.depth(nova, visit.found.sp), visit.found.top[0]),
        });
        while self.calls.len() > MOST_CALLS && self.open.len() < MOST_CALLS / 2 {
            self.drop_short_calls();
        }
    }

    fn close_while(&mut self, now: Nanos, has_ended: impl Fn(&OpenCall) -> bool) {
        while let Some(open) = self.open.pop_if(|open| has_ended(open)) {
            self.calls[open.index].end = Some(now);
        }
    }

    /// Drops at least half.
    fn drop_short_calls(&mut self) {
        let newest = self.calls[self.calls.len() - NEWEST_KEPT].cycles;
        let length = |call: &TimedCall| call.end.map_or(Nanos::NEVER, |end| end - call.start);
        let mut lengths = Vec::from_iter(self.calls.iter().map(length));
        let median = *lengths.select_nth_unstable(MOST_CALLS / 2).1;
        self.shortest = self.shortest.max(median);
        (self.calls).retain(|call| call.cycles >= newest || length(call) > self.shortest);
        let unfinished = (0..)
            .zip(&self.calls)
            .filter(|(_, call)| call.end.is_none());
        (self.open.iter_mut().zip(unfinished)).for_each(|(open, (index, _))| open.index = index);
    }
}

/// Where a primitive goes on once its device is ready, if it has just begun to wait with no other
/// task to run.
fn after_wait(step: &Step, replay: &Replay) -> Option<Address> {
    let (nova, done) = (&replay.state.nova, replay.state.seen.recent.operation?);
    let waits = step.ended_instruction && done.role == Role::Wait;
    (waits && nova.cpu.pc == nova.forth()?.kernel().retry).then(|| done.first.address.offset(1))
}
