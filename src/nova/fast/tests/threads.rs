//! Seeded threaded programs. Each has its own NEXT, pointer and registers, and primitives that
//! change the pointer and the thread in every way that could make a translation wrong.

use super::programs::{self, lay_down};
use crate::nova::{Address, Nova};
use fastrand::Rng;

pub const START: Address = Address::new(0o100);
const THREAD: u16 = 0o440;
const CELLS: u16 = 0o40;

// Words on page zero: the thread's start, a saved IC, a pointer to IC, and one into the thread.
const FIRST: u16 = 0o50;
const SAVED: u16 = 0o51;
const TO_IC: u16 = 0o52;
const TO_CELL: u16 = 0o53;

const JSR: u16 = 0o4000;
const ISZ: u16 = 0o10_000;
const DSZ: u16 = 0o14_000;
const INDIRECT: u16 = 0o2000;
const CHAINED: u16 = 0o100_000;

fn lda(ac: u16, operand: u16) -> u16 {
    0o20_000 | ac << 11 | operand
}

fn sta(ac: u16, operand: u16) -> u16 {
    0o40_000 | ac << 11 | operand
}

#[derive(Clone, Copy, PartialEq)]
enum Model {
    Indirect,
    Direct,
    /// `JMP @IC`, through a cell and a code field.
    Chained,
}

pub fn random_machine(rng: &mut Rng) -> Nova {
    let mut nova = programs::random_machine(rng);
    let model = [Model::Indirect, Model::Direct, Model::Chained][rng.usize(..3)];
    let (ic, w) = (rng.u16(0o20..0o40), rng.u16(2..4));
    let mark = if model == Model::Chained { CHAINED } else { 0 };
    let next = match model {
        Model::Indirect => vec![lda(w, INDIRECT | ic), INDIRECT | w << 8],
        Model::Direct => vec![lda(w, INDIRECT | ic), w << 8],
        Model::Chained => vec![INDIRECT | ic],
    };
    let mut here = START;
    let mut entries = Vec::new();
    for number in 0..16 {
        let body = match number {
            0 => vec![lda(0, FIRST), sta(0, ic)],
            _ => (0..rng.u8(..3))
                .flat_map(|_| fragment(rng, ic, w))
                .collect(),
        };
        if number > 0 {
            entries.push(here.get() | mark);
            if model != Model::Direct {
                here = lay_down(&mut nova, here, &[here.get() + 1]);
            }
        }
        // JMP .+1 is there to be skipped.
        here = lay_down(&mut nova, here, &[body, vec![0o401], next.clone()].concat());
    }
    // The thread may be read in either direction, and ends both ways by starting again.
    let restart = lay_down(&mut nova, here, &[START.get()]).offset(-1).get();
    let restart = if model == Model::Direct {
        START.get()
    } else {
        restart | mark
    };
    let cell = |number| match (4..CELLS - 4).contains(&number) {
        true => entries[rng.usize(..entries.len())],
        false => restart,
    };
    let cells: Vec<_> = (0..CELLS).map(cell).collect();
    lay_down(&mut nova, Address::new(THREAD), &cells);
    let first = THREAD + if ic < 0o30 { 3 } else { CELLS - 4 };
    let pointers = [first | mark, first | mark, ic, THREAD + rng.u16(..CELLS)];
    lay_down(&mut nova, Address::new(FIRST), &pointers);
    nova.start(START);
    nova
}

/// Part of a primitive.
fn fragment(rng: &mut Rng, ic: u16, w: u16) -> Vec<u16> {
    let (ac, index) = (rng.u16(..4), rng.u16(2..4));
    let alc = 0o100_000 | rng.u16(..);
    match rng.u8(..24) {
        0..2 => vec![lda(ac, INDIRECT | ic)],
        2..4 => vec![lda(ac, ic), sta(ac, SAVED)],
        4 => vec![alc, lda(ac, SAVED), sta(ac, ic)],
        5 => vec![lda(ac, ic), alc, sta(ac, ic)],
        6 => vec![[ISZ, DSZ][rng.usize(..2)] | ic],
        7 => vec![lda(ac, INDIRECT | TO_IC)],
        8 => vec![
            lda(index, TO_IC),
            [ISZ, lda(ac, 0), sta(ac, 0), lda(ac, INDIRECT)][rng.usize(..4)] | index << 8,
        ],
        9 => vec![sta(w, INDIRECT | TO_CELL)],
        10 => vec![sta(w, INDIRECT | ic)],
        11 => vec![lda(ac, w << 8 | 1)],
        12 => vec![JSR | 0o401, alc],
        // JSR .+2; JMP .+3; then a subroutine that returns through location 54.
        13 => vec![JSR | 0o402, 0o403, sta(3, 0o54), INDIRECT | 0o54],
        14..16 => programs::phrase(rng),
        16..18 => vec![alc & 0o177_400, alc & 0o174_000 | rng.u16(..4) << 8],
        // A branch by a distance in the thread: LDA, LDA, ADD or the like, STA.
        18 => vec![
            lda(index, ic),
            lda(1, index << 8 | 1),
            0o120_000 | index << 11 | rng.u16(..8) << 8 | rng.u16(..4) << 4,
            sta(index, ic),
        ],
        _ => vec![alc],
    }
}
