//! What the last step did, in plain words and with the real addresses.

mod machine;
mod word;

use super::Inspector;
use super::stacks::Base;
use crate::nova::{Address, Counts, Nanos, Word};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sentence {
    pub text: String,
    /// The same for the window: a Forth word's name is between ‹ and ›, and a number that is not
    /// octal has its base as a subscript.
    pub marked: String,
    pub cost: String,
}

const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

impl Sentence {
    fn new(marked: String, cost: String) -> Self {
        Self {
            text: marked.replace(['‹', '›'], "").replace(SUBSCRIPTS, ""),
            marked,
            cost,
        }
    }
}

/// What a sentence is to be about.
#[derive(Clone, Copy)]
pub enum Topic {
    Cycle,
    Instruction,
    Word,
    Call(WholeCall),
}

/// A colon word that was stepped over, with the counts as it was entered and once it had returned.
#[derive(Clone, Copy, Debug)]
pub struct WholeCall {
    pub entry: Address,
    pub began: Counts,
    pub ended: Counts,
}

impl WholeCall {
    pub fn cost(&self) -> String {
        cost(self.began, self.ended)
    }
}

impl Inspector<'_> {
    pub fn sentence(&self, topic: Topic) -> Sentence {
        let recent = self.recent;
        let (Some(cycle), Some(operation)) = (&recent.last_cycle, &recent.operation) else {
            let pc = self.nova.cpu.instruction_address();
            return Sentence::new(format!("The next instruction is at {pc}."), String::new());
        };
        let about_word = self.forth().and_then(|forth| match &topic {
            Topic::Call(call) => forth.describe_call(call),
            Topic::Word => forth.describe_word(),
            Topic::Cycle | Topic::Instruction => None,
        });
        if let Some(sentence) = about_word {
            sentence
        } else if matches!(topic, Topic::Cycle) || !self.nova.cpu.between_instructions() {
            Sentence::new(
                self.describe_cycle(cycle, operation),
                format!("1 cycle, {}", microseconds(cycle.time)),
            )
        } else {
            Sentence::new(
                self.describe_operation(operation),
                cost(operation.began, self.nova.counts()),
            )
        }
    }
}

fn quoted(name: String) -> String {
    format!("‹{name}›")
}

/// A number that reads the same in octal needs no mark.
fn with_base(base: Base, word: Word) -> String {
    let mut number = base.number(word);
    if number != Base(8).number(word) {
        let digits = base.0.to_string().into_bytes();
        number.extend(
            digits
                .iter()
                .map(|digit| SUBSCRIPTS[usize::from(digit - b'0')]),
        );
    }
    number
}

fn cost(from: Counts, to: Counts) -> String {
    let several = |count: u64, name| format!("{count} {name}{}", if count == 1 { "" } else { "s" });
    format!(
        "{}, {}, {}",
        several(to.instructions - from.instructions, "instruction"),
        several(to.cycles - from.cycles, "cycle"),
        microseconds(to.nanoseconds - from.nanoseconds)
    )
}

fn microseconds(time: Nanos) -> String {
    format!("{:.2} us", time.0 as f64 / 1000.0)
}
