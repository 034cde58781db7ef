//! A breakpoint's condition: `A OP B`. The host reads the values, so a test costs the Nova nothing.

use crate::debug::view::Inspector;
use crate::files::Diagnostic;
use crate::forth::FrameKind;
use crate::nova::{Address, Word};
use rustc_hash::FxHashMap;
use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::fmt;

/// Each with the orderings that satisfy it.
const OPERATORS: [(&str, &[Ordering]); 6] = [
    ("=", &[Equal]),
    ("<>", &[Less, Greater]),
    ("<", &[Less]),
    (">", &[Greater]),
    ("<=", &[Less, Equal]),
    (">=", &[Greater, Equal]),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    operands: [String; 2],
    operator: (&'static str, &'static [Ordering]),
}

/// A condition with its names looked up.
pub struct Test {
    operands: [Operand; 2],
    orderings: &'static [Ordering],
    /// By cell and loop: how far above RP the index is, where the loop is in that cell's own word.
    index_offsets: FxHashMap<(Address, usize), i32>,
}

#[derive(Clone, Copy)]
enum Operand {
    Number(i32),
    /// Of the loop that is this many out from the innermost.
    Index(usize),
    Top,
    Depth,
    Variable(Address),
}

impl Condition {
    pub fn new([a, operator, b]: [&str; 3]) -> Result<Self, Diagnostic> {
        let found = OPERATORS.into_iter().find(|(name, _)| *name == operator);
        let unknown = || {
            Diagnostic::new(format!("`{operator}` is not a comparison"))
                .with_help("the comparisons are = <> < > <= >=")
        };
        Ok(Self {
            operands: [a, b].map(str::to_ascii_uppercase),
            operator: found.ok_or_else(unknown)?,
        })
    }

    /// It fails if a name stands for nothing on this machine now.
    pub fn look_up(&self, machine: &Inspector) -> Result<Test, Diagnostic> {
        let [a, b] = self.operands.each_ref().map(|text| operand(text, machine));
        Ok(Test {
            operands: [a?, b?],
            orderings: self.operator.1,
            index_offsets: FxHashMap::default(),
        })
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [a, b] = &self.operands;
        write!(f, "{a} {} {b}", self.operator.0)
    }
}

impl Test {
    /// Cells are signed, unless they are compared with a number above 32767. With no such loop or
    /// an empty stack, the test fails.
    pub fn holds(&mut self, machine: &Inspector) -> bool {
        let is_large = |operand: &Operand| matches!(operand, Operand::Number(0x8000..));
        let unsigned = self.operands.iter().any(is_large);
        let values = self.operands.map(|operand| {
            let cell = self.value(operand, machine)?;
            Some(match unsigned {
                true => i32::from(cell.0),
                false => i32::from(cell.signed()),
            })
        });
        matches!(values, [Some(a), Some(b)] if self.orderings.contains(&a.cmp(&b)))
    }

    fn value(&mut self, operand: Operand, machine: &Inspector) -> Option<Word> {
        let nova = machine.nova;
        let depth = || Some(machine.runtime?.depth(nova, nova.cpu.ac[2]));
        Some(match operand {
            Operand::Number(number) => Word(number as u16),
            Operand::Variable(address) => nova.peek(address),
            Operand::Top => depth().filter(|&depth| depth > 0).map(|_| nova.cpu.ac[0])?,
            Operand::Depth => Word(depth()? as u16),
            Operand::Index(outward) => nova.peek(self.index_address(outward, machine)?),
        })
    }

    /// Reading the return stack is slow, so the answer is kept where it cannot change.
    fn index_address(&mut self, outward: usize, machine: &Inspector) -> Option<Address> {
        let (nova, runtime) = (machine.nova, machine.runtime?);
        let (rp, key) = (
            runtime.rp(nova),
            runtime.threading.ic(nova).map(|ic| (ic, outward)),
        );
        if let Some(&offset) = key.and_then(|key| self.index_offsets.get(&key)) {
            return Some(rp.offset(offset));
        }
        let stack = machine.forth()?.return_stack();
        let address = stack.loop_indexes().nth(outward)?;
        let mut above = stack.items.iter().take_while(|item| item.0 < address);
        if let Some(key) = key.filter(|_| above.all(|item| item.1 != FrameKind::Return)) {
            let offset = i32::from(address.get()) - i32::from(rp.get());
            self.index_offsets.insert(key, offset);
        }
        Some(address)
    }
}

fn operand(text: &str, machine: &Inspector) -> Result<Operand, Diagnostic> {
    let is_number = (text.strip_prefix('-').unwrap_or(text))
        .bytes()
        .all(|it| it.is_ascii_digit());
    let refuse = |cause: &str| Err(Diagnostic::new(format!("`{text}` {cause}")));
    match (text, text.parse()) {
        (_, Ok(number @ -0x8000..=0xFFFF)) => Ok(Operand::Number(number)),
        _ if is_number => refuse("is not a number of 16 bits"),
        ("I" | "J" | "TOS" | "DEPTH", _) if machine.runtime.is_none() => {
            refuse("needs a Forth, and none is running on this machine")
        }
        ("I", _) => Ok(Operand::Index(0)),
        ("J", _) => Ok(Operand::Index(1)),
        ("TOS", _) => Ok(Operand::Top),
        ("DEPTH", _) => Ok(Operand::Depth),
        _ => {
            let address = machine.locate_data(text)?;
            match machine
                .forth()
                .and_then(|forth| forth.dictionary.entry_at(address))
            {
                Some(_) => refuse("is a word, and not a variable"),
                None => Ok(Operand::Variable(address)),
            }
        }
    }
}
