//! The names that are known before a program defines any: instructions, skips and devices.

use rustc_hash::FxHashMap;
use std::sync::LazyLock;

/// What follows a mnemonic. The pseudo-operation that defines more of each form is in brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `JMP address,index` (.DMR)
    Memory,
    /// `LDA ac,address,index` (.DMRA)
    AccumulatorMemory,
    /// `ADD source,destination,skip` (.DALC)
    Arithmetic,
    /// `NIO device` (.DIO)
    Device,
    /// `DIA ac,device` (.DIOA)
    AccumulatorDevice,
    /// `READS ac` (.DIAC)
    Accumulator,
    /// `HALT`
    Complete,
    /// Not an instruction, but a value for one of its fields: `SZR`, `TTO`.
    Field,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mnemonic {
    pub bits: u16,
    pub form: Form,
}

// Each of these lists is in the order of its field's values.
pub const JUMPS_AND_COUNTS: [&str; 4] = ["JMP", "JSR", "ISZ", "DSZ"];
pub const FUNCTIONS: [&str; 8] = ["COM", "NEG", "MOV", "INC", "ADC", "SUB", "ADD", "AND"];
pub const CARRIES: [&str; 4] = ["", "Z", "O", "C"];
pub const SHIFTS: [&str; 4] = ["", "L", "R", "S"];
pub const SKIPS: [&str; 8] = ["", "SKP", "SZC", "SNC", "SZR", "SNR", "SEZ", "SBN"];
pub const TRANSFERS: [&str; 7] = ["NIO", "DIA", "DOA", "DIB", "DOB", "DIC", "DOC"];
pub const PULSES: [&str; 4] = ["", "S", "C", "P"];
pub const FLAG_TESTS: [&str; 4] = ["SKPBN", "SKPBZ", "SKPDN", "SKPDZ"];

/// I/O instructions that have names of their own.
pub const SPECIAL: [(&str, u16, Form); 9] = [
    ("INTEN", 0o060_177, Form::Complete),
    ("INTDS", 0o060_277, Form::Complete),
    ("READS", 0o060_477, Form::Accumulator),
    ("INTA", 0o061_477, Form::Accumulator),
    ("MSKO", 0o062_077, Form::Accumulator),
    ("IORST", 0o062_677, Form::Complete),
    ("HALT", 0o063_077, Form::Complete),
    ("DIV", 0o073_101, Form::Complete),
    ("MUL", 0o073_301, Form::Complete),
];

pub const DEVICES: [(&str, u16); 22] = [
    ("MDV", 0o01),
    ("MCAT", 0o06),
    ("MCAR", 0o07),
    ("TTI", 0o10),
    ("TTO", 0o11),
    ("PTR", 0o12),
    ("PTP", 0o13),
    ("RTC", 0o14),
    ("PLT", 0o15),
    ("CDR", 0o16),
    ("LPT", 0o17),
    ("DSK", 0o20),
    ("ADCV", 0o21),
    ("MTA", 0o22),
    ("DACV", 0o23),
    ("DCM", 0o24),
    ("QTY", 0o30),
    ("DKP", 0o33),
    ("CAS", 0o34),
    ("TTI1", 0o50),
    ("TTO1", 0o51),
    ("CPU", 0o77),
];

static STANDARD: LazyLock<FxHashMap<String, Mnemonic>> = LazyLock::new(|| {
    let mut table = FxHashMap::default();
    let mut add = |name, bits, form| table.extend(Mnemonic { bits, form }.spellings(name));
    for (code, name) in (0..).zip(JUMPS_AND_COUNTS) {
        add(name, code << 11, Form::Memory);
    }
    add("LDA", 0o020_000, Form::AccumulatorMemory);
    add("STA", 0o040_000, Form::AccumulatorMemory);
    for (code, name) in (0..).zip(FUNCTIONS) {
        add(name, 0o100_000 | code << 8, Form::Arithmetic);
    }
    for (code, name) in (0..).zip(TRANSFERS) {
        let form = if code == 0 {
            Form::Device
        } else {
            Form::AccumulatorDevice
        };
        add(name, 0o060_000 | code << 8, form);
    }
    for (code, name) in (0..).zip(FLAG_TESTS) {
        add(name, 0o063_400 | code << 6, Form::Device);
    }
    for (name, bits, form) in SPECIAL {
        add(name, bits, form);
    }
    for (name, code) in SKIPS.into_iter().zip(0..).skip(1).chain(DEVICES) {
        add(name, code, Form::Field);
    }
    table
});

impl Mnemonic {
    /// `name` itself, and `name` with each suffix that this form takes.
    pub fn spellings(self, name: &str) -> Vec<(String, Self)> {
        let is_flag_test = self.bits & 0o003_400 == 0o003_400;
        let (first, second): (&[&str], &[&str]) = match self.form {
            Form::Arithmetic => (&CARRIES, &SHIFTS),
            Form::Device | Form::AccumulatorDevice if !is_flag_test => (&[""], &PULSES),
            _ => (&[""], &[""]),
        };
        let mut spellings = Vec::new();
        for (low, first) in (0..).zip(first) {
            for (high, second) in (0..).zip(second) {
                let bits = self.bits | low << 4 | high << 6;
                spellings.push(([name, first, second].concat(), Self { bits, ..self }));
            }
        }
        spellings
    }
}

/// The standard mnemonics, and those that a program has added.
#[derive(Clone, Default)]
pub struct Mnemonics {
    added: FxHashMap<String, Mnemonic>,
    expunged: bool,
}

impl Mnemonics {
    pub fn get(&self, name: &str) -> Option<Mnemonic> {
        let standard = || STANDARD.get(name).filter(|_| !self.expunged);
        self.added.get(name).or_else(standard).copied()
    }

    pub fn add(&mut self, name: &str, mnemonic: Mnemonic) {
        self.added.extend(mnemonic.spellings(name));
    }

    pub fn count(&self) -> usize {
        self.added.len()
    }

    /// Forgets them all, as `.XPNG` does.
    pub fn expunge(&mut self) {
        *self = Self {
            added: FxHashMap::default(),
            expunged: true,
        };
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, Form)> {
        let standard = STANDARD.iter().filter(|_| !self.expunged);
        standard
            .chain(&self.added)
            .map(|(name, mnemonic)| (name.as_str(), mnemonic.form))
    }
}
