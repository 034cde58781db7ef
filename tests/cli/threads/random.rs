//! Seeded random programs, each run on the ROM and under every model.

use super::{on_the_rom, output_on};
use fastrand::Rng;

const UNARY: [&str; 10] = [
    "1+", "1-", "2*", "2/", "NEGATE", "ABS", "0=", "0<", "DUP *", "DUP .",
];
const BINARY: [&str; 14] = [
    "+",
    "-",
    "*",
    "AND",
    "OR",
    "XOR",
    "<",
    ">",
    "=",
    "U<",
    "MIN",
    "MAX",
    "UM* +",
    "255 AND 1+ MOD",
];

/// Every word, and every phrase, turns one number into another, so that they combine freely.
struct Writer {
    rng: Rng,
    words: usize,
    loops: usize,
}

impl Writer {
    fn program(seed: u64) -> String {
        let mut writer = Self {
            rng: Rng::with_seed(seed),
            words: 0,
            loops: 0,
        };
        let mut text = format!(
            "VARIABLE V CREATE A 8 ALLOT {} CONSTANT K\n: ADDS CREATE , DOES> @ + ; {} ADDS D\n",
            writer.number(),
            writer.number()
        );
        let mut calls = String::new();
        for word in 0..6 {
            text += &format!(": W{word} {} ;\n", writer.phrases(2));
            calls += &format!("{} W{word} .\n", writer.number());
            writer.words += 1;
        }
        format!("{text}: MAIN {calls} V @ . DEPTH . ;\n")
    }

    fn number(&mut self) -> i16 {
        match self.rng.u8(..3) {
            0 => self.rng.i16(..),
            1 => self.rng.i16(-2..300),
            _ => self.pick([0, 1, -1, 127, 128, 255, 256, i16::MIN, i16::MAX]),
        }
    }

    fn pick<T: Copy, const N: usize>(&mut self, choices: [T; N]) -> T {
        choices[self.rng.usize(..N)]
    }

    fn phrases(&mut self, depth: usize) -> String {
        (0..self.rng.usize(1..5))
            .map(|_| self.phrase(depth) + "\n")
            .collect()
    }

    fn phrase(&mut self, depth: usize) -> String {
        match self.rng.u8(..if depth == 0 { 7 } else { 13 }) {
            0 => self.pick(UNARY).into(),
            1 | 2 => format!("{} {}", self.number(), self.pick(BINARY)),
            3 => self
                .pick([
                    "DUP V +!",
                    "V @ +",
                    "K XOR",
                    "D",
                    "DUP DUP 7 AND A + !",
                    "DUP 7 AND A + @ -",
                ])
                .into(),
            4 if self.loops > 0 => self.pick(["I +", "DUP 3 AND 0= IF LEAVE THEN"]).into(),
            4 => self
                .pick(["DUP 7 AND 0= IF EXIT THEN", ".\" ab\"", "DUP >R 2* R> +"])
                .into(),
            5 | 6 if self.words == 0 || self.loops > 0 => "1+".into(),
            5 => format!("W{}", self.rng.usize(..self.words)),
            6 => format!("[ ' W{} ] LITERAL EXECUTE", self.rng.usize(..self.words)),
            7 => format!("DUP 1 AND IF {} THEN", self.phrases(depth - 1)),
            8 => format!(
                "DUP 0< IF {} ELSE {} THEN",
                self.phrases(depth - 1),
                self.phrases(depth - 1)
            ),
            9 => "DUP 15 AND BEGIN DUP WHILE 2/ SWAP 3 + SWAP REPEAT +".into(),
            10 => "BEGIN 5 + DUP 3 AND 0= UNTIL".into(),
            _ => {
                let (open, close) = self.pick([
                    ("3 0 DO", "LOOP"),
                    ("DUP 1 AND 0 ?DO", "LOOP"),
                    ("7 0 DO", "3 +LOOP"),
                    ("-1 4 DO", "-2 +LOOP"),
                ]);
                self.loops += 1;
                let body = self.phrases(depth - 1);
                self.loops -= 1;
                format!("{open} {body} {close}")
            }
        }
    }
}

/// `THREADS_SEEDS=1000` tries more of them.
#[test]
fn random_programs_print_what_the_rom_does() {
    let seeds = std::env::var("THREADS_SEEDS").map_or(12, |count| count.parse().unwrap());
    for seed in 0..seeds {
        let machine = if seed % 4 == 3 {
            "standard"
        } else {
            "nova1200"
        };
        let program = Writer::program(seed);
        assert_eq!(
            output_on(machine, &program),
            on_the_rom(machine, &program),
            "seed {seed}:\n{program}"
        );
    }
}
