//! Finds earlier moments, as counts of cycles. The past is replayed a piece at a time, newest first.

use super::replay::{RUN_UP, Replay};
use super::state::SavedState;
use super::store::History;
use crate::debug::trace::Step;
use crate::nova::{Address, Stop, Traps};

/// A piece that is traced starts this long, and each is twice the last.
const FIRST_PIECE: u64 = 20_000;
const LONGEST_PIECE: u64 = 1_000_000;
/// How far to trace with no match before giving up, as in a program that has no NEXT.
const LONGEST_SEARCH: u64 = 40_000_000;

/// Pieces of the past for tracing, newest first.
pub struct Pieces(u64);

impl Default for Pieces {
    fn default() -> Self {
        Self(FIRST_PIECE)
    }
}

impl Pieces {
    /// The start of a piece that ends at `end`. `None` if history has nothing before that.
    pub fn before(&mut self, history: &History, end: u64) -> Option<Replay> {
        let checkpoint = history.checkpoint_for(end.checked_sub(1)?).cycles();
        let start = end.saturating_sub(self.0).max(checkpoint);
        self.0 = (2 * self.0).min(LONGEST_PIECE);
        (start < end).then(|| Replay::at(history, start, 0))
    }
}

/// The end of the `count`th cycle that `matches`, counting back from the one that ends at `end`.
/// With `only_entries`, nothing can match but the entering of a word, so waits are passed over.
/// The error is how many of `count` were not found.
pub fn nth_step_back(
    history: &History,
    mut end: u64,
    mut count: u64,
    only_entries: bool,
    matches: impl Fn(&Step, &SavedState) -> bool,
) -> Result<u64, u64> {
    let (mut pieces, mut searched) = (Pieces::default(), 0);
    while searched < LONGEST_SEARCH
        && let Some(mut replay) = pieces.before(history, end)
    {
        let (start, last_entry) = (replay.cycles(), replay.state.seen.recent.current);
        let mut found = Vec::new();
        replay.run_traced(history, end, |step, state| {
            found.extend(matches(step, state).then(|| state.cycles()));
        });
        match (found.len() as u64).checked_sub(count) {
            Some(index) => return Ok(found[index as usize]),
            None => count -= found.len() as u64,
        }
        searched = if found.is_empty() {
            searched + end - start
        } else {
            0
        };
        let last_entry = last_entry.filter(|_| only_entries);
        end = last_entry.map_or(start, |visit| visit.began.cycles);
    }
    Err(count)
}

/// Calls `search` with each checkpoint before `end`, newest first, and with the end of the cycles
/// that follow it, until it finds something.
pub fn search_checkpoints<T>(
    history: &History,
    mut end: u64,
    mut search: impl FnMut(&Replay, u64) -> Option<T>,
) -> Option<T> {
    loop {
        let start = history.checkpoint_for(end.checked_sub(1)?);
        if start.cycles() >= end {
            return None;
        } else if let Some(found) = search(start, end) {
            return Some(found);
        }
        end = start.cycles();
    }
}

/// The last moment up to `end` at which this address had just been written.
pub fn last_write(history: &History, end: u64, address: Address) -> Option<u64> {
    let mut traps = Traps::default();
    traps.write.insert(address);
    search_checkpoints(history, end, |start, end| {
        let (mut replay, mut last) = (start.clone(), None);
        while replay.cycles() < end {
            match replay.run_fast(history, end, &traps) {
                Some(Stop::Write(written)) if written == address => last = Some(replay.cycles()),
                Some(_) => {}
                None => {
                    replay = start.clone();
                    replay.run_traced(history, end, |step, state| {
                        if step.cycle.written.is_some() && step.cycle.address == address {
                            last = Some(state.cycles());
                        }
                    });
                }
            }
        }
        last
    })
}

/// The entering of the word that was at work at this moment. If the user's source called for a
/// word of the ROM's, that is the one, and not a part of it. With no Forth, it is the start of the
/// instruction.
pub fn users_word_at(history: &History, cycles: u64) -> Option<u64> {
    let oldest = history.oldest();
    let earlier = |end, only_entries, matches: &dyn Fn(&Step, &SavedState) -> bool| {
        nth_step_back(history, end, 1, only_entries, matches).ok()
    };
    let state_at = |cycles| Replay::at(history, cycles, RUN_UP).state;
    if cycles < oldest {
        return None;
    } else if state_at(cycles).inspect().runtime.is_none() {
        let boundary = earlier(cycles.checked_sub(1)?, false, &|step, _| step.at_boundary);
        return Some(boundary.unwrap_or(oldest));
    }
    let entered = earlier(cycles, true, &|step, _| step.entered_word).unwrap_or(oldest);
    let state = state_at(entered);
    let forth = state.inspect().forth()?;
    let Some(cell) = forth.backtrace().users_call().map(|call| call.cell) else {
        return Some(entered);
    };
    // The text interpreter enters a typed word by EXECUTE.
    let is_typed = (forth.runtime.kernel.as_ref()).is_some_and(|kernel| kernel.executing == cell);
    let called = earlier(entered, true, &|step, state| {
        let visit = state.seen.recent.current.filter(|_| step.entered_word);
        visit
            .is_some_and(|visit| visit.arrival.ic == cell && visit.arrival.through_next != is_typed)
    });
    Some(called.unwrap_or(entered))
}
