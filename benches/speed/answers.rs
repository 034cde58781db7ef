//! What the programs must print, worked out here in Rust.

pub fn fibonacci(n: usize) -> usize {
    (0..n).fold((0, 1), |(a, b), _| (b, a + b)).0
}

pub fn primes_below(limit: usize) -> usize {
    (2..limit).filter(|&n| (2..n).all(|d| n % d != 0)).count()
}

/// For sort.asm.
pub fn sum_of_ninths() -> usize {
    let mut seed = 1_u16;
    let mut ninth = |_| {
        let mut numbers = [(); 32].map(|()| {
            seed = seed.wrapping_mul(25173).wrapping_add(13849);
            seed
        });
        usize::from(*numbers.select_nth_unstable(8).1)
    };
    (0..30_000).map(&mut ninth).sum()
}

/// For basic.asm. The total is far enough from a whole number for its rounding not to matter.
pub fn basic_total() -> usize {
    let term = |j: u8, i: u8| {
        let (j, i) = (f64::from(j), f64::from(i));
        let x = i / 7.0 + j / 3.0;
        let mut y = x.sqrt() * 1.5 - x / (x + 2.25);
        if y >= 6.2 {
            y = y * (i / 100.0).cos() + 1.0;
        }
        y * (x - y) * (x + y) / (x * x + 1.0) - 3.0
    };
    let terms = (1..=80).flat_map(|j| (1..=100).map(move |i| term(j, i)));
    (terms.sum::<f64>() / 7.0) as usize
}

/// For 6502.asm.
pub fn crc_of_sorted_bytes() -> usize {
    let (mut seed, mut crc) = (0_u8, 0_u16);
    for _ in 0..768 {
        let mut bytes = [(); 24].map(|()| {
            seed = seed.wrapping_mul(5).wrapping_add(17);
            seed ^ crc as u8
        });
        bytes.sort_unstable();
        for byte in bytes {
            crc ^= u16::from(byte) << 8;
            for _ in 0..8 {
                crc = (crc << 1) ^ ((crc >> 15) * 0x1021);
            }
        }
    }
    crc.into()
}
