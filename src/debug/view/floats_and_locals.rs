//! The two stacks that the ROM `full` adds. `roms/full/00-layout.asm` draws a float, and
//! `01-primitives.asm` a local.

use super::ForthInspector;
use crate::forth::Edition;
use crate::nova::{Address, Word};

pub const FLOAT_CELLS: usize = 4;
const MOST_SHOWN: usize = 256;
const LONGEST_NAME: u16 = 64;

/// The locals of one call.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Locals {
    pub word: String,
    /// Each one's name and value, the last to be declared first.
    pub values: Vec<(String, String)>,
}

/// A local on its stack: a pointer to its declaration, and then its value.
struct Local {
    declaration: Address,
    value: Address,
    cells: u16,
}

/// A float as memory holds it. As in Forth, an `E` at the end needs no digits.
pub fn float_words(text: &str) -> Option<[Word; FLOAT_CELLS]> {
    let bits = f64::to_bits(text.strip_suffix(['E', 'e']).unwrap_or(text).parse().ok()?);
    Some([48, 32, 16, 0].map(|shift| Word((bits >> shift) as u16)))
}

impl ForthInspector<'_> {
    /// Bottom first, each with as many digits as it takes to tell it from any other.
    pub fn floats(&self) -> Vec<String> {
        let symbols = &self.runtime.rom.symbols;
        let (Some(bottom), Some(top)) = (symbols.value("FLOAT_STACK"), self.pointer("FSP")) else {
            return Vec::new();
        };
        let items = (bottom.0..=top.get()).step_by(self.dictionary.offset_of("FLOAT_SIZE").max(1));
        let text = |item| format!("{:?}", self.unpacked_float(Address::new(item)));
        items.take(MOST_SHOWN).map(text).collect()
    }

    /// The innermost call's come first.
    pub fn locals(&self) -> Vec<Locals> {
        let (mut calls, mut values) = (Vec::new(), Vec::new());
        for local in self.stacked_locals() {
            let (declaration, value) = (local.declaration, local.value);
            let text = match local.cells {
                1 => self.base().number(self.nova.peek(value)),
                2 => self.base().digits(self.integer(value, 2) as i32) + ".",
                _ => self.float_at(value),
            };
            values.push((self.local_name(declaration), text));
            // A word's first local is linked to no other.
            if self.nova.peek(declaration).0 == 0 {
                let owner = self.dictionary.owner(declaration);
                calls.push(Locals {
                    word: owner
                        .map(|entry| self.dictionary.name(&entry))
                        .unwrap_or_default(),
                    values: std::mem::take(&mut values),
                });
            }
            if calls.len().max(values.len()) == MOST_SHOWN {
                break;
            }
        }
        calls
    }

    /// The name of the local whose value is here.
    pub fn local_at(&self, address: Address) -> Option<String> {
        let holds = |it: &Local| (it.value..it.value.offset(it.cells.into())).contains(&address);
        Some(self.local_name(self.stacked_locals().find(holds)?.declaration))
    }

    /// The newest first. It ends early where a program has written over the stack.
    fn stacked_locals(&self) -> impl Iterator<Item = Local> {
        let end = self.pointer("LOCALS_STACK");
        let local = move |item: Address| {
            let declaration = self.nova.peek(item).address();
            let size = self.field(declaration, "LOCAL_SIZE").0;
            (item < end? && matches!(size, 2 | 3 | 5)).then(|| Local {
                declaration,
                value: item.offset(1),
                cells: size - 1,
            })
        };
        let next = move |last: &Local| local(last.value.offset(last.cells.into()));
        std::iter::successors(self.pointer("LSP").and_then(local), next)
    }

    pub fn local_name(&self, declaration: Address) -> String {
        let count = declaration.offset(self.dictionary.offset_of("LOCAL_NAME") as i32);
        let length = self.nova.peek(count).0.min(LONGEST_NAME);
        self.dictionary.text(count.offset(1), length.into())
    }

    /// The binary64 in the four words from `address` on.
    pub fn float_at(&self, address: Address) -> String {
        format!(
            "{:?}",
            f64::from_bits(self.integer(address, FLOAT_CELLS as i32))
        )
    }

    /// While a function is at work, its floats may have more digits than are shown.
    fn unpacked_float(&self, item: Address) -> f64 {
        let exponent = self.field(item, "FLOAT_EXPONENT");
        let digits = item.offset(self.dictionary.offset_of("FLOAT_DIGITS") as i32);
        let fraction = self.integer(digits, 4) as f64 / 2f64.powi(64);
        // In two steps, since 2 to the 1,024 is itself no binary64.
        let power = i32::from(exponent.signed());
        let size = fraction * 2f64.powi(power / 2) * 2f64.powi(power - power / 2);
        match self.field(item, "FLOAT_SIGN").0 {
            _ if Some(exponent) == self.runtime.rom.symbols.value("NAN_EXPONENT") => f64::NAN,
            0 => size,
            _ => -size,
        }
    }

    /// `None` on another ROM, and before this one has set it.
    fn pointer(&self, label: &str) -> Option<Address> {
        let is_full = self.runtime.rom.edition() == Some(Edition::Full);
        let word = self.runtime.variable(self.nova, label)?;
        (is_full && word.0 != 0).then(|| word.address())
    }

    fn field(&self, record: Address, label: &str) -> Word {
        self.nova
            .peek(record.offset(self.dictionary.offset_of(label) as i32))
    }

    /// The most significant word comes first.
    fn integer(&self, start: Address, words: i32) -> u64 {
        let word = |index| u64::from(self.nova.peek(start.offset(index)).0);
        (0..words).fold(0, |all, index| all << 16 | word(index))
    }
}
