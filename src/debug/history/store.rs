//! The past, in bounded memory: copies of the machine, and a log of what was done to it.
//!
//! ```text
//! checkpoints   C               C       C   C C C
//! log              keys    edit      keys           keys
//!               ---------------------------------|----------|
//!                                               now      frontier
//! ```
//!
//! Emulated time is the only time, so any moment can be had again by running on from a checkpoint
//! and repeating the log. After a step back, the log beyond now is kept, and running forward
//! repeats that too, until a new input makes a different future.

use super::replay::Replay;
use super::state::{Change, SavedState};
use std::collections::VecDeque;

/// The cycles from one new checkpoint to the next. A step back replays about this many.
const SPACING: u64 = 200_000;
/// Old checkpoints are thinned out, but never to gaps that would be slow to replay.
const WIDEST_GAP: u64 = 8_000_000;
const CHECKPOINTS: usize = 64;
const LOG_BYTES: usize = 8 << 20;
/// For the keys and disk sectors that checkpoints do not share with one another.
const MEDIA_BYTES: usize = 16 << 20;
/// The cycles that are kept whatever they cost: over a million instructions of any real program.
const LEAST_REACH: u64 = 5_000_000;

pub struct History {
    /// Oldest first, and never empty.
    checkpoints: VecDeque<Checkpoint>,
    log: VecDeque<Record>,
    log_bytes: usize,
    /// How many records have been dropped from the front of the log.
    dropped: usize,
    /// The number of the first record that is not yet part of the present.
    cursor: usize,
    /// The most cycles that this run has reached.
    frontier: u64,
    next_checkpoint: u64,
}

struct Checkpoint {
    start: Replay,
    /// What it holds that the checkpoint before does not.
    media_bytes: usize,
}

struct Record {
    cycles: u64,
    change: Change,
}

impl Checkpoint {
    fn new(start: Replay) -> Self {
        Self {
            start,
            media_bytes: 0,
        }
    }

    fn cycles(&self) -> u64 {
        self.start.cycles()
    }
}

impl History {
    pub fn beginning_at(state: SavedState) -> Self {
        let first = Checkpoint::new(Replay { state, cursor: 0 });
        Self {
            frontier: first.cycles(),
            next_checkpoint: first.cycles() + SPACING,
            checkpoints: [first].into(),
            log: VecDeque::new(),
            log_bytes: 0,
            dropped: 0,
            cursor: 0,
        }
    }

    pub fn is_past(&self, cycles: u64) -> bool {
        cycles < self.frontier
    }

    /// Notes that the run has come this far, and says whether it is for the first time.
    #[inline]
    pub fn reach(&mut self, cycles: u64) -> bool {
        let new = cycles > self.frontier;
        self.frontier = self.frontier.max(cycles);
        new
    }

    /// Makes this moment the frontier, and returns the changes that now will never be made.
    pub fn drop_future(&mut self, cycles: u64) -> Vec<Change> {
        let past = |checkpoint: &Checkpoint| checkpoint.cycles() <= cycles;
        self.checkpoints.retain(past);
        self.frontier = cycles;
        let future = self.log.drain(self.cursor - self.dropped..);
        let future: Vec<_> = future.map(|record| record.change).collect();
        self.log_bytes -= future.iter().map(Change::bytes).sum::<usize>();
        future
    }

    /// Logs a change made at the frontier.
    pub fn record(&mut self, change: Change) {
        self.log_bytes += change.bytes();
        let cycles = self.frontier;
        self.log.push_back(Record { cycles, change });
        self.cursor += 1;
    }

    /// The record with this number, if it was made by the time `cycles` had been run.
    #[inline]
    pub fn due(&self, number: usize, cycles: u64) -> Option<&Change> {
        let record = self.log.get(number - self.dropped)?;
        (record.cycles <= cycles).then_some(&record.change)
    }

    /// The count of cycles at which the record with this number was made.
    pub fn time_of(&self, number: usize) -> Option<u64> {
        Some(self.log.get(number - self.dropped)?.cycles)
    }

    /// The next change of the kept future, if its time has come.
    #[inline]
    pub fn repeat(&mut self, cycles: u64) -> Option<Change> {
        let change = self.due(self.cursor, cycles)?.clone();
        self.cursor += 1;
        Some(change)
    }

    #[inline]
    pub fn wants_checkpoint(&self, cycles: u64) -> bool {
        cycles >= self.next_checkpoint
    }

    pub fn present(&self, state: SavedState) -> Replay {
        let cursor = self.cursor;
        Replay { state, cursor }
    }

    /// The log still holds all that has been done since `start`.
    pub fn can_replay(&self, start: &Replay) -> bool {
        start.cursor >= self.dropped && start.cycles() >= self.oldest()
    }

    pub fn frontier(&self) -> u64 {
        self.frontier
    }

    pub fn keep(&mut self, start: Replay) {
        let (cycles, checkpoint) = (start.cycles(), Checkpoint::new(start));
        self.next_checkpoint = cycles + SPACING;
        let place = (self.checkpoints).partition_point(|kept| kept.cycles() <= cycles);
        self.checkpoints.insert(place, checkpoint);
        self.measure_media(place);
        if self.checkpoints.len() > CHECKPOINTS {
            self.thin(cycles);
        }
        let reaches = |kept: &Checkpoint| kept.cycles() + LEAST_REACH <= cycles;
        while self.is_too_big() && self.checkpoints.get(1).is_some_and(reaches) {
            self.drop_oldest();
        }
    }

    /// The latest checkpoint that is no later than `cycles`, or else the oldest.
    pub fn checkpoint_for(&self, cycles: u64) -> &Replay {
        let place = (self.checkpoints).partition_point(|kept| kept.cycles() <= cycles);
        &self.checkpoints[place.saturating_sub(1)].start
    }

    pub fn oldest(&self) -> u64 {
        self.checkpoints[0].cycles()
    }

    /// Makes a replayed moment the present.
    pub fn set_present(&mut self, present: &Replay) {
        self.cursor = present.cursor;
        self.next_checkpoint = present.cycles() + SPACING;
    }

    /// Removes the checkpoint that leaves the narrowest gap for its distance from `now`.
    fn thin(&mut self, now: u64) {
        let candidates = (1..self.checkpoints.len() - 1).filter_map(|index| {
            let cycles = |index: usize| self.checkpoints[index].cycles();
            let gap = cycles(index + 1) - cycles(index - 1);
            let distance_in_gaps = cycles(index).abs_diff(now) / gap.max(1);
            (gap <= WIDEST_GAP && distance_in_gaps >= 2).then_some((distance_in_gaps, index))
        });
        match candidates.max() {
            Some((_, index)) => {
                self.checkpoints.remove(index);
                self.measure_media(index);
            }
            None if self.checkpoints[1].cycles() <= now => self.drop_oldest(),
            None => drop(self.checkpoints.pop_back()),
        }
    }

    fn measure_media(&mut self, index: usize) {
        let nova = |index: usize| &self.checkpoints[index].start.state.nova;
        self.checkpoints[index].media_bytes =
            nova(index).bytes_not_shared_with(nova(index.saturating_sub(1)));
    }

    fn is_too_big(&self) -> bool {
        let media = self.checkpoints.iter().skip(1).map(|kept| kept.media_bytes);
        self.log_bytes > LOG_BYTES || media.sum::<usize>() > MEDIA_BYTES
    }

    fn drop_oldest(&mut self) {
        self.checkpoints.pop_front();
        let needed = self.checkpoints[0].start.cursor;
        for record in self.log.drain(..needed - self.dropped) {
            self.log_bytes -= record.change.bytes();
        }
        self.dropped = needed;
    }
}
