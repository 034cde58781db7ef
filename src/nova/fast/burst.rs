//! A burst: running traces, one after another, for as long as they end in time.

use super::cost::Cost;
use super::execute;
use super::key::TraceKey;
use super::link::{Link, StepId};
use super::ops::{Leave, Processor, Registers};
use super::poll_cache::PollCache;
use super::trace_cache::TraceCache;
use super::translate::{Point, Unknown};
use crate::nova::{Limits, Memory, Nova};

/// A burst has time for this many of the quickest instructions. Its counts then fit a [`Cost`].
const LONGEST: u64 = 16_000;
/// With time for fewer than this, no trace is likely to fit, so none is translated.
const SHORTEST: u64 = 24;

/// Why a burst ended before the instruction at PC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// Its trace would run into the next event or the time limit.
    Deadline,
    /// The burst has been as long as it may be.
    Length,
    /// It is an instruction for the reference core.
    Declined,
}

/// Runs instructions that all end before the next event and within `limits`.
pub fn run(nova: &mut Nova, cache: &mut TraceCache, polls: &PollCache, limits: &Limits) -> Ending {
    // Only time is checked, so a number of instructions becomes the least time they can take.
    let timing = &nova.timing;
    let alc = timing.com_neg_mov_inc.min(timing.adc_sub_add_and);
    let shortest = alc
        .min(timing.jmp)
        .min(timing.jsr)
        .min(timing.plus_indirect);
    let instructions = (limits.instructions - nova.counts.instructions).min(LONGEST);
    let longest = (shortest * instructions).min(Cost::LONGEST);
    let (allowed, out_of_time) = match nova.deadline(limits) - nova.now() {
        left if left <= longest => (left, Ending::Deadline),
        _ => (longest, Ending::Length),
    };
    if allowed < shortest * SHORTEST {
        return out_of_time;
    }
    let start = Cost::NOTHING - Cost::time(allowed);

    if cache.is_full() {
        cache.clear();
    }
    let (mut key, mut meter) = (TraceKey::at(nova.cpu.pc), start);
    let mut trace = cache.entry(key.pc, &nova.memory);
    let ending = loop {
        if cache.is_full() || !(meter + trace.cost).is_negative() {
            break out_of_time;
        }
        let (step, how) = run_linked(nova, cache, polls, trace, &mut meter);
        let (exit, next) = resolve(cache, step, how, &nova.memory);
        (key, meter) = (exit.key, meter + exit.spent);
        match next {
            Some(next) => trace = next,
            None => break Ending::Declined,
        }
    };
    key.write_to(nova);
    (meter - start).add_to(&mut nova.counts);
    ending
}

/// Runs `trace` and those that it is linked to. Returns the step that was left, and how.
#[inline(never)]
fn run_linked(
    nova: &mut Nova,
    cache: &TraceCache,
    polls: &PollCache,
    trace: Link,
    meter: &mut Cost,
) -> (StepId, Leave) {
    let mut processor = Processor {
        registers: &mut Registers::default(),
        carry: 0,
        meter: *meter + trace.cost,
        memory: &mut nova.memory.words,
        guards: &cache.assumptions.guards,
        polls,
        defer: cache.assumptions.extras.defer,
    };
    processor.copy_from(&nova.cpu);
    let left = execute::run(&mut processor, &cache.steps, &cache.jumps, trace.first);
    processor.copy_to(&mut nova.cpu);
    *meter = processor.meter;
    left
}

/// Makes the link that a step lacked. Returns where it leads and the trace there, or no trace if the
/// instruction is declined.
fn resolve(
    cache: &mut TraceCache,
    step: StepId,
    how: Leave,
    memory: &Memory,
) -> (Point, Option<Link>) {
    let exits = cache.exits(step);
    let (before, mut after) = (exits.before, exits.after);
    let word = match how {
        Leave::Decline => return (before, None),
        Leave::Link => return (after, Some(cache.link(step, memory))),
        Leave::Lookup(word) => word,
    };
    let trapped = cache.assumptions.traps.indirect.contains(word.address());
    match exits.unknown {
        Unknown::PcPointer if word.top_bit() || trapped => return (before, None),
        Unknown::Pc | Unknown::PcPointer => after.key.pc = word.address(),
        Unknown::Pinned(address) => after.key.pinned = Some((address, word)),
    }
    (after, Some(cache.link_by(step, word, after.key, memory)))
}
