//! Properties of the reference processor.

use super::*;
use crate::nova::{Core, CycleKind, DiskImage, Nanos};
use fastrand::Rng;

const EDGES: [u16; 6] = [0, 1, 0o77_777, 0o100_000, 0o177_776, 0o177_777];

fn operand(random: &mut Rng) -> u16 {
    *EDGES.get(random.usize(..12)).unwrap_or(&random.u16(..))
}

/// An ALC as the programmer's manual tells it, in plain arithmetic: result, carry and skip.
fn by_the_book(word: u16, source: u16, destination: u16, carry: bool) -> (u16, bool, bool) {
    let field = |shift: u16, mask: u16| usize::from(word >> shift & mask);
    let (result, overflows) = [
        (!source, false),
        (source.wrapping_neg(), source == 0),
        (source, false),
        source.overflowing_add(1),
        (destination.wrapping_add(!source), destination > source),
        (destination.wrapping_sub(source), destination >= source),
        destination.overflowing_add(source),
        (destination & source, false),
    ][field(8, 7)];
    let carry = [carry, false, true, !carry][field(4, 3)] != overflows;
    let (result, carry) = [
        (result, carry),
        (result << 1 | u16::from(carry), result >= 0o100_000),
        (result >> 1 | u16::from(carry) << 15, result % 2 == 1),
        (result.rotate_left(8), carry),
    ][field(6, 3)];
    // The low bit of the skip field inverts the test that the other two choose.
    let test = [false, !carry, result == 0, !carry || result == 0][field(1, 3)];
    (result, carry, test != (word % 2 == 1))
}

#[test]
fn every_alc_word_does_what_the_manual_says() {
    let (mut nova, mut random) = (bare().nova, Rng::with_seed(1));
    for word in (0o100_000..=0o177_777).flat_map(|word| [word; 8]) {
        let mut ac = [(); 4].map(|()| Word(operand(&mut random)));
        let mut carry = random.bool();
        (nova.cpu.ac, nova.cpu.carry) = (ac, carry);
        nova.memory.write(Address::new(0), Word(word));
        nova.set_pc(Address::new(0));
        step(&mut nova);

        let [source, destination] = [13, 11].map(|shift| usize::from(word >> shift & 3));
        let (result, carry_out, skips) = by_the_book(word, ac[source].0, ac[destination].0, carry);
        if word & 0o10 == 0 {
            (ac[destination], carry) = (Word(result), carry_out);
        }
        let expected = (ac, carry, 1 + u16::from(skips));
        let cpu = &nova.cpu;
        assert_eq!((cpu.ac, cpu.carry, cpu.pc.get()), expected, "{word:o}");
    }
}

#[test]
fn divide_undoes_multiply() {
    let (mut nova, mut random) = (bare().nova, Rng::with_seed(2));
    start(&mut nova, "MUL\nDIV");
    for _ in 0..10_000 {
        let (quotient, divisor) = (operand(&mut random), operand(&mut random).max(1));
        let remainder = operand(&mut random) % divisor;
        let before = [remainder, quotient, divisor, 0].map(Word);
        nova.cpu.ac = before;
        nova.set_pc(Address::new(0o400));
        step(&mut nova);
        let product = u64::from(nova.cpu.ac[0].0) * 65_536 + u64::from(nova.cpu.ac[1].0);
        assert_eq!(
            product,
            u64::from(quotient) * u64::from(divisor) + u64::from(remainder)
        );
        step(&mut nova);
        assert_eq!((nova.cpu.ac, nova.cpu.carry), (before, false));
    }
}

#[test]
fn cycles_add_up_to_the_same_run_and_report_every_write() {
    for seed in 0..100 {
        let mut whole = bare().nova;
        whole.set_core(Core::Reference);
        whole.insert_image(DeviceId::Disk.into(), DiskImage::default());
        whole.insert_image(DeviceId::Pack.into(), DiskImage::default());
        whole.queue_keys(b"keys");
        start_at_random(&mut whole, &mut Rng::with_seed(seed), true);
        let (mut cycled, mut memory) = (whole.clone(), whole.memory.clone());
        run_for(&mut whole, 3000);

        let mut time = Nanos(0);
        for _ in 0..whole.counts().cycles {
            let foretold = cycled.next_cycle();
            let cycle = cycled.cycle();
            assert_eq!(cycle.kind, foretold, "seed {seed}");
            time += cycle.time;
            if let Some(word) = cycle.written {
                memory.write(cycle.address, word);
            }
        }
        assert_eq!(cycled, whole, "seed {seed}");
        assert_eq!(
            (time, memory),
            (whole.now(), whole.memory.clone()),
            "seed {seed}"
        );
    }
}

#[test]
fn keys_are_struck_at_the_same_times_on_both_cores_however_a_run_is_sliced() {
    for seed in 0..100 {
        let random = &mut Rng::with_seed(seed);
        let mut whole = bare_but("9600", "1000000").nova;
        whole.queue_keys(b"some\rkeys\x1b to type");
        start_at_random(&mut whole, random, true);
        let mut sliced = whole.clone();
        whole.set_core(Core::Reference);
        run_for(&mut whole, 20_000);
        while sliced.cpu.running && sliced.counts().instructions < 20_000 {
            let left = 20_000 - sliced.counts().instructions;
            run_for(&mut sliced, random.u64(1..=left.min(2000)));
        }
        assert_eq!(sliced, whole, "seed {seed}");
    }
}

#[test]
fn an_endless_chain_meets_the_limit_and_yields_to_reset() {
    let mut nova = bare().nova;
    start(&mut nova, "JMP @.+1\n@.");
    assert_eq!(run_for(&mut nova, 10), Stop::InstructionLimit);
    assert_eq!(nova.next_cycle(), CycleKind::Defer);
    nova.reset();
    assert_eq!(nova.cpu.pc, Address::new(0o400));
    assert_eq!(nova.next_cycle(), CycleKind::Fetch);
}
