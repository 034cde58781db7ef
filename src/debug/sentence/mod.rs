//! What the last step did, in plain words and with the real addresses.

mod machine;
mod word;

use super::{Debugger, Pause, Unit};
use crate::nova::{Counts, Nanos};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sentence {
    pub text: String,
    pub cost: String,
}

impl Debugger {
    pub fn sentence(&self) -> Sentence {
        let trail = &self.scene.trail;
        let (Some(cycle), Some(operation)) = (&trail.last_cycle, &trail.operation) else {
            let pc = self.nova().cpu.instruction_address();
            return Sentence {
                text: format!("The next instruction is at {pc}."),
                cost: String::new(),
            };
        };
        let watchpoint = matches!(self.last_pause, Some(Pause::Watchpoint { .. }));
        let about_word = (self.inspect())
            .filter(|_| self.last_step == Unit::Next && !watchpoint)
            .and_then(|forth| forth.tell_of_word());
        if let Some(sentence) = about_word {
            sentence
        } else if self.last_step == Unit::Cycle || !self.nova().cpu.between_instructions() {
            Sentence {
                text: self.tell_of_cycle(cycle, operation),
                cost: format!("1 cycle, {}", microseconds(cycle.time)),
            }
        } else {
            Sentence {
                text: self.tell_of_operation(operation),
                cost: cost(operation.began, self.nova().counts()),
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
