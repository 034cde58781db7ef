//! What the last step did, in plain words and with the real addresses.

mod machine;
mod word;

use super::Inspector;
use crate::nova::{Address, Counts, Nanos};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sentence {
    pub text: String,
    pub cost: String,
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
            return Sentence {
                text: format!("The next instruction is at {pc}."),
                cost: String::new(),
            };
        };
        let about_word = self.forth().and_then(|forth| match &topic {
            Topic::Call(call) => forth.describe_call(call),
            Topic::Word => forth.describe_word(),
            Topic::Cycle | Topic::Instruction => None,
        });
        if let Some(sentence) = about_word {
            sentence
        } else if matches!(topic, Topic::Cycle) || !self.nova.cpu.between_instructions() {
            Sentence {
                text: self.describe_cycle(cycle, operation),
                cost: format!("1 cycle, {}", microseconds(cycle.time)),
            }
        } else {
            Sentence {
                text: self.describe_operation(operation),
                cost: cost(operation.began, self.nova.counts()),
            }
        }
    }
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
