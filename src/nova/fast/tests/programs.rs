//! Seeded machines with programs in them. Random words alone soon halt or fall into a tight loop,
//! so these are mixed with the sequences that real programs use.

use crate::nova::{
    Address, DeviceId, DiskImage, Equipment, Memory, MemoryKind, Nanos, Nova, Timing, Word,
};
use fastrand::Rng;

/// Code and data share these few words, so that a program often writes on itself.
const SIZE: u16 = 0o600;

pub fn address(rng: &mut Rng) -> Address {
    Address::new(rng.u16(..SIZE))
}

pub fn edge_word(rng: &mut Rng) -> Word {
    let edges = [0, 1, 0o20, 0o37, 0o77_777, 0o100_000, 0o177_777];
    Word(match rng.u8(..3) {
        0 => edges[rng.usize(..edges.len())],
        1 => address(rng).get(),
        _ => rng.u16(..),
    })
}

/// Every time differs, so that charging the wrong one shows.
pub fn timing(rng: &mut Rng) -> Timing {
    let skip_fetches = rng.bool();
    let mut time = |least| Nanos(least + rng.u64(..1000));
    let (fetch, longer) = (800, 1800);
    Timing {
        lda: time(longer),
        sta: time(longer),
        isz_dsz: time(longer),
        plus_isz_dsz_skip: time(0),
        jmp: time(fetch),
        jsr: time(fetch),
        plus_indirect: time(fetch),
        plus_base_register: time(0),
        plus_auto_index: time(0),
        com_neg_mov_inc: time(fetch),
        adc_sub_add_and: time(fetch),
        plus_alc_skip: time(0),
        skip_fetches,
        input: time(longer),
        output: time(longer),
        nio: time(longer),
        plus_control: time(0),
        io_skip: time(longer),
        plus_io_skip: time(0),
        interrupt: time(longer),
        channel_in: time(fetch),
        channel_out: time(fetch),
        multiply: time(longer),
        divide: time(longer),
    }
}

/// All core and every device, with a terminal quick enough to interrupt often.
pub fn machine(timing: Timing) -> Nova {
    let mut equipment = Equipment::default();
    (equipment.terminal.baud, equipment.multiply_divide) = (38_400, true);
    for id in DeviceId::ALL {
        equipment.fit(id, id.spec().code);
    }
    Nova::new(timing, Memory::with_core(Address::new(0o77_777)), equipment)
}

pub fn random_machine(rng: &mut Rng) -> Nova {
    let mut nova = machine(timing(rng));
    for kind in [MemoryKind::Rom, MemoryKind::Absent] {
        let start = address(rng);
        if rng.u8(..4) == 0 {
            nova.memory.install(start..=start.offset(20), kind);
        }
    }
    // It begins just below zero, so that the wrap at 32K is run through too.
    let mut next = Address::new(0).offset(-8);
    while next.get() < SIZE || next.get() > 2 * SIZE {
        next = lay_down(&mut nova, next, &phrase(rng));
    }
    for pointer in (0..0o60).filter(|_| rng.u8(..8) != 0).collect::<Vec<_>>() {
        let chained = if rng.u8(..6) == 0 { 0o100_000 } else { 0 };
        let word = Word(address(rng).get() | chained);
        nova.memory.burn(Address::new(pointer), word);
    }
    let mut disk = DiskImage::default();
    disk.set_sector(0, &std::array::from_fn(|_| Word(phrase(rng)[0])));
    nova.insert_image(DeviceId::Disk.into(), disk);
    nova.insert_tape(DeviceId::Reader, (0..20).map(|_| rng.u8(..)).collect());
    nova.cpu.ac = [(); 4].map(|()| address(rng).word());
    nova.start(address(rng));
    nova
}

/// Returns the address after the last word.
pub fn lay_down(nova: &mut Nova, start: Address, words: &[u16]) -> Address {
    words.iter().fold(start, |address, &word| {
        nova.memory.burn(address, Word(word));
        address.offset(1)
    })
}

/// A few instructions that belong together.
pub fn phrase(rng: &mut Rng) -> Vec<u16> {
    const JMP_BACK_1: u16 = 0o777;
    const INTEN: u16 = 0o60_177;
    let device = u16::from(DeviceId::ALL[rng.usize(..DeviceId::ALL.len())].spec().code);
    let [ac, index] = [rng.u16(..4), rng.u16(2..4)];
    let indirect = if rng.u8(..3) == 0 { 0o2000 } else { 0 };
    let operand = indirect
        | match rng.u8(..4) {
            0 => rng.u16(0o16..0o44),
            1 => rng.u16(..0o400),
            _ => rng.u16(1..4) << 8 | u16::from(rng.i8(-8..8) as u8),
        };
    let poll = 0o63_400 | rng.u16(..4) << 6 | device;
    match rng.u8(..64) {
        0..10 => vec![0o100_000 | rng.u16(..)],
        10..18 => vec![0o100_000 | rng.u16(..) & 0o177_400],
        18..34 => vec![rng.u16(2..12) << 11 | operand],
        34..38 => vec![rng.u16(..2) << 11 | operand],
        38..40 => vec![
            0o100_000 | rng.u16(..),
            0o400 | u16::from(rng.i8(-9..9) as u8),
        ],
        40..42 => vec![0o60_100 | device],
        42 => vec![0o60_000 | rng.u16(..0o20_000) & !0o77 | device],
        43 => vec![0o60_000 | rng.u16(..0o20_000) | 0o77],
        44..46 => vec![INTEN],
        46 => vec![0o60_100 | device, poll, JMP_BACK_1],
        47 => vec![0o40_000 | ac << 11 | operand, poll, JMP_BACK_1 - 1],
        48 => vec![rng.u16(2..4) << 11 | operand, poll, JMP_BACK_1 - 1],
        49 => vec![0o60_100 | device, INTEN, 0o400],
        50 => vec![[0o73_301, 0o73_101][rng.usize(..2)]],
        51..54 => vec![0o22_020 | index << 11, indirect | index << 8],
        _ => vec![address(rng).get()],
    }
}
