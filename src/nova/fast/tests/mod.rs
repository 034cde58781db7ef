//! The two cores in lockstep: after every run they must have stopped for the same reason, with
//! every register, word, device and count the same.

mod programs;
mod threads;

use crate::nova::{Address, Core, Host, Limits, Nanos, Nova, Stop, Traps, Word};
use fastrand::Rng;

struct NoHost;

impl Host for NoHost {}

impl Nova {
    fn run(&mut self, limits: &Limits, traps: &Traps) -> Stop {
        self.run_with(limits, traps, &mut NoHost)
    }
}

struct Pair {
    fast: Nova,
    reference: Nova,
}

impl Pair {
    fn new(fast: Nova) -> Self {
        let mut reference = fast.clone();
        reference.set_core(Core::Reference);
        Self { fast, reference }
    }

    /// Does the same thing to both from outside.
    fn each(&mut self, action: impl Fn(&mut Nova)) {
        action(&mut self.fast);
        action(&mut self.reference);
    }

    fn run(&mut self, limits: &Limits, traps: &Traps, case: impl std::fmt::Display) -> Stop {
        let stop = self.reference.run(limits, traps);
        assert_eq!(self.fast.run(limits, traps), stop, "{case}");
        assert_eq!(self.fast, self.reference, "{case}");
        stop
    }
}

/// `NOVAFORTH_SEEDS=100000 cargo test --release lockstep` searches for longer.
fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("NOVAFORTH_SEEDS").map_or(300, |count| count.parse().unwrap())
}

fn random_limits(rng: &mut Rng, nova: &Nova) -> Limits {
    let scale = 1 << rng.u32(4..13);
    Limits {
        instructions: nova.counts().instructions + rng.u64(..=scale),
        time: match rng.bool() {
            true => nova.now() + nova.timing.lda * rng.u64(..=scale),
            false => Nanos::NEVER,
        },
    }
}

fn random_traps(rng: &mut Rng) -> Traps {
    let addresses = |rng: &mut Rng| (0..rng.u8(..4)).map(|_| programs::address(rng)).collect();
    Traps {
        execute: addresses(rng),
        write: addresses(rng),
        indirect: (0..rng.u8(..12)).map(|_| programs::address(rng)).collect(),
        lost_writes: rng.bool(),
        printed: rng.bool(),
        wants_key: rng.u8(..4) == 0,
    }
}

/// Runs many times, and in between does what an operator or a debugger might. A
/// program with no `start` is restarted anywhere.
fn lockstep(seed: u64, rng: &mut Rng, nova: Nova, start: Option<Address>) {
    let mut pair = Pair::new(nova);
    let mut traps = Traps::default();
    for run in 0..40 {
        let limits = random_limits(rng, &pair.fast);
        pair.run(&limits, &traps, format_args!("seed {seed}, run {run}"));
        let (address, word) = (programs::address(rng), Word(rng.u16(..)));
        match rng.u8(..12) {
            0 => traps = random_traps(rng),
            1 => traps = Traps::default(),
            2 => pair.each(|nova| nova.memory.burn(address, word)),
            3 => pair.each(|nova| nova.press_key(word.0 as u8)),
            4 => pair.each(|nova| _ = nova.cycle_with(&mut NoHost)),
            5..8 => pair.each(|nova| nova.start(start.unwrap_or(address))),
            _ => pair.each(Nova::resume),
        }
    }
}

#[test]
fn lockstep_on_random_programs() {
    for seed in seeds() {
        let rng = &mut Rng::with_seed(seed);
        let nova = programs::random_machine(rng);
        lockstep(seed, rng, nova, None);
    }
}

#[test]
fn lockstep_on_random_threads() {
    for seed in seeds() {
        let rng = &mut Rng::with_seed(seed);
        let nova = threads::random_machine(rng);
        lockstep(seed, rng, nova, Some(threads::START));
    }
}

/// Each word is run with unknown accumulators, and again with AC3 known from a JSR.
#[test]
fn lockstep_on_every_instruction() {
    const JSR_ONWARD: Word = Word(0o4401);
    const HALT: Word = Word(0o63_077);
    let rng = &mut Rng::with_seed(1);
    let mut pair = Pair::new(programs::machine(programs::timing(rng)));
    let (call, traps) = (Address::new(0o100), Traps::default());
    for word in (0..=u16::MAX).map(Word) {
        for start in [call.offset(1), call] {
            let (ac, carry) = ([(); 4].map(|()| programs::edge_word(rng)), rng.bool());
            pair.each(|nova| {
                (nova.cpu.ac, nova.cpu.carry, nova.cpu.ion) = (ac, carry, false);
                for (offset, word) in (0..).zip([JSR_ONWARD, word, HALT, HALT]) {
                    nova.memory.write(call.offset(offset), word);
                }
                // Edge words that were stored at either end would make endless indirect chains.
                for end in [0, -1] {
                    nova.memory.write(Address::new(0).offset(end), HALT);
                }
                nova.start(start);
                nova.run(&Limits::after(nova, 40), &traps);
            });
            assert_eq!(pair.fast.cpu, pair.reference.cpu, "{word}");
            assert_eq!(pair.fast.counts, pair.reference.counts, "{word}");
        }
    }
    assert_eq!(pair.fast, pair.reference);
}

fn machine_with(program: &[u16]) -> Nova {
    let mut nova = programs::machine(programs::timing(&mut Rng::with_seed(2)));
    programs::lay_down(&mut nova, Address::new(0o400), program);
    nova.start(Address::new(0o400));
    nova
}

/// A trace must leave time for a skip, which is not known as it is entered.
#[test]
fn lockstep_when_an_interrupt_comes_during_a_skip() {
    // NIOS TTO; INTEN; INC 1,1; MOV# 0,0,SZR; HALT, where the interrupt leads; JMP .-3
    let program = [0o60_111, 0o60_177, 0o125_400, 0o101_014, 0o63_077, 0o775];
    let halt = Address::new(0o404);
    for seed in 0..100 {
        let mut nova = machine_with(&program);
        nova.timing = programs::timing(&mut Rng::with_seed(seed));
        nova.memory.write(Address::new(1), halt.word());
        let stop = Pair::new(nova).run(&Limits::NONE, &Traps::default(), seed);
        assert_eq!(stop, Stop::Halt(halt));
    }
}

#[test]
fn an_indirect_trap_stops_after_the_instruction_that_passes_through_it() {
    // LDA 3,@20; JMP @0,3; a thread of one cell; the code field; then the code: STA 0,@.+2; HALT
    let program = [0o36_020, 0o3400, 0o403, 0o404, 0o42_402, 0o63_077, 0o500];
    let at = Address::new;
    for (trap, pc) in [
        (0o20, 0o401),
        (0o402, 0o401),
        (0o403, 0o404),
        (0o404, 0o404),
        (0o406, 0o405),
    ] {
        let mut nova = machine_with(&program);
        nova.memory.write(at(0o20), Word(0o401));
        let (mut pair, mut traps) = (Pair::new(nova), Traps::default());
        traps.indirect.insert(at(trap));
        traps.write.insert(at(0o500));
        // The STA meets both kinds of trap.
        let expected = if pc == 0o405 {
            Stop::Write(at(0o500))
        } else {
            Stop::Indirect(at(trap))
        };
        assert_eq!(pair.run(&Limits::NONE, &traps, trap), expected);
        assert_eq!(pair.fast.cpu.pc, at(pc));
    }
}

/// How many operations have been translated, those of dropped traces included.
fn translated(nova: &Nova) -> usize {
    nova.choice.fast.as_ref().unwrap().traces.steps.len()
}

/// Runs from `start` to a HALT, and returns how many operations had to be translated.
fn translations(pair: &mut Pair, start: u16, traps: &Traps) -> usize {
    let before = translated(&pair.fast);
    pair.each(|nova| nova.start(Address::new(start)));
    while !matches!(pair.run(&Limits::NONE, traps, start), Stop::Halt(_)) {}
    translated(&pair.fast) - before
}

#[test]
fn a_store_drops_only_the_traces_that_relied_on_its_word() {
    const HALT: u16 = 0o63_077;
    // At 400: INC 0,0; HALT. At 402: INC 1,1; HALT. At 404: ISZ 400, which adds SKP; HALT.
    let program = [0o101_400, HALT, 0o125_400, HALT, 0o10_774, HALT];
    let (mut pair, traps) = (Pair::new(machine_with(&program)), Traps::default());
    pair.run(&Limits::NONE, &traps, "the first run");
    translations(&mut pair, 0o402, &traps);
    translations(&mut pair, 0o404, &traps);
    assert_eq!(translations(&mut pair, 0o402, &traps), 0);
    assert!(translations(&mut pair, 0o400, &traps) > 0);
}

#[test]
fn stopping_at_traps_drops_no_traces() {
    // INC 0,0; STA 0,500; INC 1,1; LDA 2,@.+3; INC 1,1; HALT; 501
    let program = [
        0o101_400, 0o40_477, 0o125_400, 0o32_403, 0o125_400, 0o63_077, 0o501,
    ];
    let only = |address| [Address::new(address)].into_iter().collect();
    let traps = Traps {
        write: only(0o500),
        execute: only(0o403),
        indirect: only(0o501),
        ..Traps::default()
    };
    let mut pair = Pair::new(machine_with(&program));
    assert_eq!(
        pair.run(&Limits::NONE, &traps, "the first run"),
        Stop::Write(Address::new(0o500))
    );
    assert!(translations(&mut pair, 0o400, &traps) > 0);
    assert_eq!(translations(&mut pair, 0o400, &traps.clone()), 0);
}

/// Nothing but skipping iterations could get through these in a lifetime.
#[test]
fn waiting_loops_are_counted_without_being_run() {
    const INSTRUCTIONS: u64 = 1_200_000_000_000_000;
    let timing = machine_with(&[]).timing;
    let poll = timing.io_skip + timing.jmp;
    let loops: [(&[u16], u64, Nanos); 3] = [
        // JMP .
        (&[0o400], 1, timing.jmp),
        // SKPDN TTI; JMP .-1
        (&[0o63_610, 0o777], 2, poll),
        // STA 0,100; SKPDN TTI; JMP .-2
        (&[0o40_100, 0o63_610, 0o776], 3, timing.sta + poll),
    ];
    for (program, length, iteration) in loops {
        let mut nova = machine_with(program);
        let limits = Limits::after(&nova, INSTRUCTIONS);
        assert_eq!(nova.run(&limits, &Traps::default()), Stop::InstructionLimit);
        assert_eq!(nova.counts.instructions, INSTRUCTIONS);
        assert_eq!(nova.now(), iteration * (INSTRUCTIONS / length));
    }
}

/// ISZ .+2 and JMP .+1 try every word in turn as the next instruction, until the cache is full.
#[test]
fn running_out_of_room_for_traces_changes_nothing() {
    // ISZ .+2; JMP .+1; the word, at first COM 0,0; JMP .-3; JMP .-4
    let mut pair = Pair::new(machine_with(&[0o10_402, 0o401, 0o100_000, 0o775, 0o774]));
    let limits = Limits::after(&pair.fast, 130_000);
    assert_eq!(
        pair.run(&limits, &Traps::default(), "the run"),
        Stop::InstructionLimit
    );
}

#[test]
fn a_copy_keeps_the_choice_of_core_but_no_translations() {
    let mut nova = machine_with(&[0o63_077]);
    nova.run(&Limits::NONE, &Traps::default());
    assert!(nova.choice.fast.is_some() && nova.clone().choice.fast.is_none());
    nova.set_core(Core::Reference);
    assert_eq!(nova.clone().core(), Core::Reference);
}
