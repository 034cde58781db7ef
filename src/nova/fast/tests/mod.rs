//! The two cores in lockstep: after every run they must have stopped for the same reason, with
//! every register, word, device and count the same.

mod programs;

use crate::nova::{Address, Core, Limits, Nanos, Nova, Stop, Traps, Word};
use fastrand::Rng;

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
    let scale = 1 << rng.u32(..13);
    Limits {
        instructions: nova.counts().instructions + rng.u64(..=scale),
        time: match rng.bool() {
            true => nova.now() + nova.timing().lda * rng.u64(..=scale),
            false => Nanos::NEVER,
        },
    }
}

fn random_traps(rng: &mut Rng) -> Traps {
    let addresses = |rng: &mut Rng| (0..rng.u8(..4)).map(|_| programs::address(rng)).collect();
    Traps {
        execute: addresses(rng),
        write: addresses(rng),
        printed: rng.bool(),
        wants_key: rng.u8(..4) == 0,
    }
}

/// Runs in stretches, and between them does what an operator or a debugger might.
fn lockstep(seed: u64, rng: &mut Rng, nova: Nova) {
    let mut pair = Pair::new(nova);
    let mut traps = Traps::default();
    for stretch in 0..40 {
        let limits = random_limits(rng, &pair.fast);
        pair.run(&limits, &traps, format_args!("seed {seed}, run {stretch}"));
        let (address, word) = (programs::address(rng), Word(rng.u16(..)));
        match rng.u8(..12) {
            0 => traps = random_traps(rng),
            1 => traps = Traps::default(),
            2 => pair.each(|nova| nova.memory.burn(address, word)),
            3 => pair.each(|nova| nova.queue_keys(&word.0.to_le_bytes())),
            4 => pair.each(|nova| _ = nova.cycle()),
            5..8 => pair.each(|nova| nova.start(address)),
            _ => pair.each(Nova::resume),
        }
    }
}

#[test]
fn lockstep_on_random_programs() {
    for seed in seeds() {
        let rng = &mut Rng::with_seed(seed);
        let nova = programs::random_machine(rng);
        lockstep(seed, rng, nova);
    }
}

#[test]
fn lockstep_on_every_instruction() {
    let rng = &mut Rng::with_seed(1);
    let mut pair = Pair::new(programs::machine(programs::timing(rng)));
    let (start, traps) = (Address::new(0o100), Traps::default());
    for word in 0..=u16::MAX {
        let ac = [(); 4].map(|()| programs::edge_word(rng));
        let carry = rng.bool();
        for nova in [&mut pair.fast, &mut pair.reference] {
            (nova.cpu.ac, nova.cpu.carry, nova.cpu.ion) = (ac, carry, false);
            nova.memory.write(start, Word(word));
            nova.start(start);
            let limits = Limits {
                time: nova.now() + Nanos(100_000),
                ..Limits::NONE
            };
            nova.run(&limits, &traps);
        }
        assert_eq!(pair.fast.cpu, pair.reference.cpu, "{word:06o}");
        assert_eq!(pair.fast.counts, pair.reference.counts, "{word:06o}");
    }
    assert_eq!(pair.fast, pair.reference);
}
