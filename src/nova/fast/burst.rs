//! Running traces, one after another, for as long as they end in time.

use super::answers::Answers;
use super::code::Code;
use super::cost::{Cost, Extras};
use super::execute::{Break, Processor};
use super::place::Place;
use super::shortcuts::OUTSIDE;
use crate::nova::{Limits, Nova};

/// The most instructions in a burst. At three cycles each they still fit a [`Cost`].
const LONGEST: u64 = 16_000;
/// With time for fewer than this, no trace is likely to fit, so none is translated.
const SHORTEST: u64 = 24;

/// Why a burst ended before the instruction at PC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// Its trace would run into the next event or the time limit.
    Deadline,
    /// The burst has been as long as it may be.
    Spent,
    /// It is one for the reference core.
    Declined,
}

/// Runs instructions that all begin before the next event and within `limits`.
pub fn run(nova: &mut Nova, code: &mut Code, answers: &Answers, limits: &Limits) -> Ending {
    // Only time is watched, so a number of instructions becomes the least time they can take.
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
        _ => (longest, Ending::Spent),
    };
    if allowed < shortest * SHORTEST {
        return out_of_time;
    }
    let start = Cost::NOTHING - Cost::time(allowed);

    if code.is_full() {
        code.clear();
    }
    let mut processor = Processor::new(&nova.cpu, start, Extras::new(timing).defer);
    let mut place = Place::at(nova.cpu.pc);
    let mut trace = code.look_up(OUTSIDE, place.pc.word(), place, &nova.memory);
    let ending = loop {
        if code.is_full() || !(processor.meter + trace.cost).is_negative() {
            break out_of_time;
        }
        let (site, cause) = processor.run(trace, code, answers, &mut nova.memory.words);
        let exit = match cause {
            Break::Declined => code.exits(site).declined,
            _ => code.exits(site).linked,
        };
        (place, processor.meter) = (exit.place, processor.meter + exit.spent);
        trace = match cause {
            Break::Declined => break Ending::Declined,
            Break::Link => code.link(site, &nova.memory),
            Break::Jump(pc) => {
                place.pc = pc;
                code.look_up(site, pc.word(), place, &nova.memory)
            }
            Break::Hold(address) => {
                place.held = Some((address, nova.peek(address)));
                code.look_up(site, nova.peek(address), place, &nova.memory)
            }
        };
    };
    processor.copy_to(&mut nova.cpu);
    place.apply(nova);
    (processor.meter - start).add_to(&mut nova.counts);
    ending
}
