//! Finds the moment that a backward command means, and says what happens there.

use super::armed::Armed;
use super::{Breakpoints, Pause, Unit};
use crate::debug::history::{
    History, Location, RUN_UP, Recording, Replay, SavedState, last_write, nth_step_back, origin,
    search_checkpoints, users_word_at,
};
use crate::debug::trace::Step;
use crate::debug::view::Inspector;
use crate::files::Diagnostic;
use crate::forth::Behaviour;
use crate::nova::{Address, Stop};

/// From a trap in NEXT, the word is entered within this many cycles.
const LONGEST_NEXT: u64 = 100;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Back {
    Steps(Unit, u64),
    /// So many words of the user's own source.
    Words(u64),
    /// To the last breakpoint or watchpoint.
    Stop,
    /// To the word that caused the last error, or the last whose report has this line in it.
    Error(Option<String>),
    /// To the word that last wrote here.
    Write(Address),
    /// The same, before this count of cycles.
    Store(Address, u64),
    /// To the word that made the stack item that is this deep.
    Origin(usize),
    /// To this count of cycles, which may be in the future that was stepped back from.
    Moment(u64),
}

pub struct Found {
    pub cycles: u64,
    pub pause: Pause,
    pub unit: Unit,
    /// The word found fetches from this address, at this count of cycles.
    pub fetch: Option<(Address, u64)>,
}

impl Back {
    pub(super) fn find(
        &self,
        recording: &Recording,
        stops: &Breakpoints,
    ) -> Result<Found, Diagnostic> {
        let (history, now) = (&recording.history, recording.cycles());
        let found = |cycles, pause, unit| Found {
            cycles,
            pause,
            unit,
            fetch: None,
        };
        match *self {
            Self::Steps(unit, count) => {
                let cycles = steps_back(recording, unit, count).ok_or_else(too_far)?;
                Ok(found(cycles, Pause::Done, unit))
            }
            Self::Words(count) => {
                let is_users = |step: &Step, state: &SavedState| {
                    let visit = state.seen.recent.current.filter(|_| step.entered_word);
                    let forth = state.nova.forth().zip(visit);
                    forth.is_some_and(|(forth, visit)| {
                        forth.is_users_word(&state.nova, &visit.arrival)
                    })
                };
                let cycles = match count {
                    0 => Ok(now),
                    _ => nth_step_back(history, before_wait(recording), count, true, is_users),
                };
                Ok(found(
                    cycles.map_err(|_| too_far())?,
                    Pause::Done,
                    Unit::Next,
                ))
            }
            Self::Moment(cycles) if (history.oldest()..=history.frontier()).contains(&cycles) => {
                Ok(found(cycles, Pause::Done, Unit::Next))
            }
            Self::Moment(_) => Err(too_far()),
            Self::Stop => {
                let last = now
                    .checked_sub(1)
                    .and_then(|end| last_stop(history, end, stops));
                let (cycles, pause) =
                    last.ok_or_else(|| not_in(history, "no breakpoint or watchpoint was met"))?;
                Ok(found(cycles, pause, Unit::Next))
            }
            Self::Error(ref line) => {
                let mut errors = recording.marks.errors.iter();
                let error = errors.rfind(|it| line.iter().all(|line| it.report.contains(line)));
                let error = error.ok_or_else(|| Diagnostic::new("there has been no error"))?;
                let first_line = error.report.lines().next().unwrap_or_default();
                word_at(
                    history,
                    error.fault_cycles,
                    format!("before the error: {first_line}"),
                )
            }
            Self::Write(address) => last_store(recording, address, now),
            Self::Store(address, cycles) => last_store(recording, address, cycles),
            Self::Origin(item) => origin_of_item(recording, item),
        }
    }
}

fn steps_back(recording: &Recording, unit: Unit, count: u64) -> Option<u64> {
    let (history, now) = (&recording.history, recording.cycles());
    let oldest = history.oldest();
    let furthest = now.checked_sub(count).filter(|&cycles| cycles >= oldest)?;
    if unit == Unit::Cycle || count == 0 {
        return Some(furthest);
    }
    let end = if unit == Unit::Next {
        before_wait(recording)
    } else {
        now - 1
    };
    let found = nth_step_back(history, end, count, unit == Unit::Next, |step, _| {
        unit.ends_with(step)
    });
    // The oldest moment may be a boundary too, though no step in history ends there.
    let first = history.checkpoint_for(oldest).state.inspect();
    let on_boundary = match unit {
        Unit::Next => first.recent.just_entered(first.nova).is_some(),
        _ => first.nova.cpu.between_instructions(),
    };
    found
        .ok()
        .or((found == Err(1) && on_boundary).then_some(oldest))
}

/// Where to start looking back for the entering of a word. A wait for a key may be long, and has
/// no NEXT in it.
fn before_wait(recording: &Recording) -> u64 {
    let end = recording.cycles().saturating_sub(1);
    (recording.seen.recent.current).map_or(end, |visit| visit.began.cycles.min(end))
}

/// The fast core finds the last moment that may be a stop, and tracing settles it.
fn last_stop(history: &History, end: u64, breakpoints: &Breakpoints) -> Option<(u64, Pause)> {
    let trace = |mut replay: Replay, end| {
        let (mut armed, mut last) = (Armed::new(breakpoints, &replay.state.inspect()), None);
        replay.run_traced(history, end, |step, state| {
            let machine = state.inspect();
            if step.cycle.written.is_some() {
                armed.on_write(step.cycle.address, &machine);
            }
            if let Some(pause) = step
                .at_boundary
                .then(|| armed.after(step, &machine))
                .flatten()
            {
                last = Some((state.cycles(), pause));
            }
        });
        last
    };
    breakpoints.iter().next()?;
    search_checkpoints(history, end, |start, end| {
        let likely = last_likely_stop(history, start, end, breakpoints)?;
        let near = likely.saturating_sub(RUN_UP).max(start.cycles());
        trace(Replay::at(history, near, 0), end.min(likely + LONGEST_NEXT))
            .or_else(|| trace(start.clone(), end))
    })
}

/// `Some(start)` if the fast core cannot tell.
fn last_likely_stop(
    history: &History,
    start: &Replay,
    end: u64,
    stops: &Breakpoints,
) -> Option<u64> {
    let mut replay = start.clone();
    let machine = start.state.inspect();
    let (mut armed, mut last) = (Armed::new(stops, &machine), None);
    if machine.nova.forth().is_none() && armed.stops_on_words() {
        return Some(start.cycles());
    }
    while replay.cycles() < end {
        let Some(stop) = replay.run_fast(history, end, &armed.traps) else {
            return Some(start.cycles());
        };
        let machine = replay.state.inspect();
        let is_likely = match stop {
            Stop::Write(address) => {
                armed.on_write(address, &machine);
                armed.take_hit().is_some()
            }
            Stop::Indirect(address) => armed.may_stop(address, &machine),
            _ => false,
        };
        if is_likely || armed.at_instruction(&machine).is_some() {
            last = Some(replay.cycles());
        }
    }
    last
}

fn last_store(recording: &Recording, address: Address, before: u64) -> Result<Found, Diagnostic> {
    let history = &recording.history;
    let name = recording.inspect().address_name(address);
    let cycles = last_write(history, before, address);
    let cycles = cycles.ok_or_else(|| not_in(history, &format!("{name} was not written")))?;
    let mut replay = Replay::at(
        history,
        cycles.saturating_sub(LONGEST_NEXT).max(history.oldest()),
        0,
    );
    let mut change = String::new();
    let mut old = replay.state.nova.peek(address);
    replay.run_traced(history, cycles, |step, state| {
        if let Some(new) = step.cycle.written.filter(|_| step.cycle.address == address) {
            change = state
                .inspect()
                .change(address, std::mem::replace(&mut old, new), new);
        }
    });
    word_at(history, cycles, format!("before the write to {change}"))
}

fn origin_of_item(recording: &Recording, item: usize) -> Result<Found, Diagnostic> {
    let (history, machine) = (&recording.history, recording.inspect());
    let forth = machine.forth().ok_or_else(Inspector::no_forth)?;
    let mut stacks = forth.stacks();
    // A file ends as the Forth asks for a line, with that line's buffer on top of the stack.
    let is_asking = (machine.nova.forth()).is_some_and(|it| it.kernel().listening == forth.ic());
    let buffers = i32::from(is_asking && stacks.data.pop().is_some());
    let Some(&value) = stacks.data.iter().rev().nth(item) else {
        let cause = format!(
            "there is no item {item}: the stack holds {}",
            (stacks.depth - buffers).max(0)
        );
        return Err(Diagnostic::new(cause).with_help("the top item is 0"));
    };
    let (number, below) = (
        stacks.number(value),
        item as i32 + forth.hidden_items() + buffers,
    );
    let location = match below {
        0 => Location::Ac(0),
        _ => Location::Memory(forth.registers().sp.address().offset(1 - below)),
    };
    let end = (forth.unfinished()).map_or(recording.cycles(), |visit| visit.began.cycles);
    let made = origin(history, end, location).ok_or_else(|| {
        Diagnostic::new(format!(
            "history does not reach back to where {number} was made"
        ))
    })?;
    let state = Replay::at(history, made.cycles, RUN_UP).state;
    let then = state.inspect();
    let behaviour = (then.recent.current.zip(then.runtime))
        .map(|(visit, runtime)| runtime.behaviour(then.nova, visit.arrival.entry));
    let pushed = behaviour.is_some_and(Behaviour::pushes_a_constant);
    let fetched_from = made.fetched_from.filter(|_| !pushed);
    let call = then
        .forth()
        .and_then(|forth| forth.backtrace().users_call().cloned());
    let is_read = call.as_ref().is_some_and(|call| {
        call.word.is_none()
            && then
                .nova
                .forth()
                .is_some_and(|it| it.kernel().executing != call.cell)
    });
    let word = call.and_then(|call| call.span).map(|span| span.text());
    let word = word
        .or(then.pointers().w.map(|w| then.name_at(w)))
        .unwrap_or_default();
    let text = match fetched_from {
        _ if is_read => format!("{number} comes from the text interpreter, which reads {word}"),
        Some(address) => format!(
            "{number} is fetched from {} by {word}; `origin` again finds the store",
            then.address_name(address)
        ),
        None if pushed => format!("{number} is pushed by {word}"),
        None => format!("{number} is computed by {word}"),
    };
    Ok(Found {
        fetch: fetched_from
            .filter(|_| !is_read)
            .map(|address| (address, made.cycles)),
        ..word_at(history, made.cycles, text)?
    })
}

fn word_at(history: &History, cycles: u64, text: String) -> Result<Found, Diagnostic> {
    Ok(Found {
        cycles: users_word_at(history, cycles).ok_or_else(too_far)?,
        pause: Pause::Found(text),
        unit: Unit::Next,
        fetch: None,
    })
}

fn too_far() -> Diagnostic {
    Diagnostic::new("history does not reach that far back")
}

fn not_in(history: &History, what: &str) -> Diagnostic {
    Diagnostic::new(match history.oldest() {
        0 => format!("{what} in all of history, which reaches back to power-on"),
        _ => format!("{what} in history, which does not reach further back"),
    })
}
