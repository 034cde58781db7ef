//! A step from one word to the next: what the last did, and how NEXT found this one.

use super::{Sentence, WholeCall, cost, microseconds, quoted, with_base};
use crate::debug::trace::Visit;
use crate::debug::view::ForthInspector;
use crate::forth::Behaviour;

impl ForthInspector<'_> {
    /// `None` in the middle of a word's machine code, unless it is only waiting.
    pub(super) fn describe_word(&self) -> Option<Sentence> {
        let visit = self.recent.current.as_ref()?;
        if self.recent.just_entered(self.nova).is_none() {
            let name = quoted(self.dictionary.name_at(visit.arrival.entry));
            return (visit.waiting_cycles > 0).then(|| {
                Sentence::new(
                    format!(
                        "{name} is waiting for its device, and starts again until that is ready."
                    ),
                    String::new(),
                )
            });
        }
        let arrival = self.arrival(visit);
        let Some(previous) = &self.recent.previous else {
            return Some(Sentence::new(arrival, String::new()));
        };
        let mut cost = cost(previous.began, visit.began);
        if visit.arrival.through_next {
            cost += &format!("; NEXT took {}", microseconds(previous.next_time));
        }
        let text = match self.work(previous, visit) {
            Some(work) => format!("{work} {arrival}"),
            None => arrival,
        };
        Some(Sentence::new(text, cost))
    }

    /// A word that was stepped over, and then the word that has been entered.
    pub(super) fn describe_call(&self, call: &WholeCall) -> Option<Sentence> {
        let (name, visit) = (
            quoted(self.dictionary.name_at(call.entry)),
            self.recent.just_entered(self.nova)?,
        );
        Some(Sentence::new(
            format!(
                "{name} ran to its end, with all that it called. {}",
                self.arrival(visit)
            ),
            call.cost(),
        ))
    }

    fn arrival(&self, visit: &Visit) -> String {
        let (w, name) = (
            visit.arrival.entry,
            quoted(self.dictionary.name_at(visit.arrival.entry)),
        );
        let pc = self.nova.cpu.pc;
        if self.runtime.kernel.is_none() {
            let by = match visit.arrival.through_next {
                true => format!("NEXT ran the cell at {}, and entered", visit.arrival.ic),
                false => "Machine code entered".into(),
            };
            return format!("{by} {name} at {pc} ({}).", self.code_name(pc));
        }
        let before = self.recent.previous.map(|previous| previous.arrival.entry);
        let behaviour = before.map(|entry| self.dictionary.behaviour(entry));
        let how = match visit.arrival.through_next {
            true => format!(
                "NEXT moved IC to {}, loaded W with {w} ({name})",
                visit.found.ic
            ),
            false if behaviour == Some(Behaviour::Deferred) => {
                format!("DODEFER loaded W from the deferred word's parameter, {w} ({name}),")
            }
            false if behaviour == Some(Behaviour::Execute) => {
                format!("‹EXECUTE› took W from the stack, {w} ({name}),")
            }
            false => format!("Machine code loaded W with {w} ({name})"),
        };
        format!(
            "{how} and jumped through its code field to {pc} ({}).",
            self.code_name(pc)
        )
    }

    /// What the word of `visit` did, as shown by how things stood at the `next`.
    fn work(&self, visit: &Visit, next: &Visit) -> Option<String> {
        let dictionary = &self.dictionary;
        let (w, name) = (
            visit.arrival.entry,
            quoted(dictionary.name_at(visit.arrival.entry)),
        );
        let stacks = self.stacks();
        let number = |word| with_base(stacks.base, word);
        let (top, found) = (number(next.found.top[0]), number(visit.found.top[0]));
        // NEXT has since added one to the IC that the word left.
        let (left, after_offset) = (next.found.ic.offset(-1), visit.found.ic.offset(2));
        let branched = next.found.ic != after_offset;
        let ran = || match stacks.depth {
            _ if (visit.found.sp, visit.found.top) == (next.found.sp, next.found.top) => {
                format!("{name} ran.")
            }
            1.. => format!("{name} ran, leaving {top} on top of the stack."),
            _ => format!("{name} ran, leaving the stack empty."),
        };
        if visit.found.task != next.found.task {
            let task = stacks
                .task
                .as_ref()
                .map_or("the terminal".into(), |task| format!("the task {task}"));
            return Some(format!(
                "{name} gave the machine to {task}, which has its own IC and stacks."
            ));
        }
        Some(match dictionary.behaviour(w) {
            Behaviour::Execute | Behaviour::Deferred => return None,
            _ if !next.arrival.through_next => format!("{name} did not end with NEXT."),
            // Each threading model does these in its own way.
            Behaviour::Colon if self.runtime.kernel.is_none() => {
                format!("{name} saved the way back on the return stack, and began its thread.")
            }
            Behaviour::Exit if self.runtime.kernel.is_none() => {
                "‹EXIT› took the way back from the return stack.".into()
            }
            _ if self.runtime.kernel.is_none() => ran(),
            Behaviour::Colon | Behaviour::SetCode => format!(
                "DOCOL saved IC ({}) on the return stack and aimed it at {name}'s thread.",
                visit.found.ic
            ),
            Behaviour::Does => format!(
                "DODOES pushed the address of {name}'s parameters ({}), saved IC ({}) and aimed it at the thread after {}.",
                w.offset(1),
                visit.found.ic,
                self.code_name(dictionary.read(w).address())
            ),
            Behaviour::Exit => format!(
                "‹EXIT› took IC back from the return stack: {left}, the calling cell{}.",
                (dictionary.owner(left)).map_or(String::new(), |owner| format!(
                    " in {}",
                    quoted(dictionary.name(&owner))
                ))
            ),
            Behaviour::Constant => {
                format!(
                    "DOCON pushed {top}, which the constant {name} keeps at {}.",
                    w.offset(1)
                )
            }
            Behaviour::Value => format!(
                "DOCON pushed {top}, which the value {name} now has at {}.",
                w.offset(1)
            ),
            Behaviour::Variable => {
                format!(
                    "DOVAR pushed the address of {name}'s parameter, {}.",
                    w.offset(1)
                )
            }
            Behaviour::Literal => {
                format!("{name} pushed {top} from the cell after its own, and moved IC past it.")
            }
            Behaviour::String => format!(
                "{name} pushed the address and length of the {top} characters in the thread, and moved IC past them."
            ),
            Behaviour::Branch => format!("{name} added the offset in the next cell to IC."),
            Behaviour::ZeroBranch if visit.found.top[0].0 == 0 => {
                format!("{name} took a zero, so it added the offset in the next cell to IC.")
            }
            Behaviour::ZeroBranch => {
                format!("{name} took {found}, which is true, so it stepped over its offset.")
            }
            Behaviour::QueryDo if visit.found.rp == next.found.rp => {
                format!("{name} found the index at the limit already, and skipped the loop.")
            }
            Behaviour::Do | Behaviour::QueryDo => format!(
                "{name} moved the limit {} and the index {found} to the return stack.",
                number(visit.found.top[1])
            ),
            Behaviour::Loop | Behaviour::PlusLoop if branched => format!(
                "{name} stepped the index to {} and moved IC back.",
                number(dictionary.read(next.found.rp))
            ),
            Behaviour::Loop | Behaviour::PlusLoop => {
                format!("{name} reached the limit, and dropped the loop from the return stack.")
            }
            Behaviour::Unloop => format!("{name} dropped a loop from the return stack."),
            Behaviour::Float | Behaviour::FloatLiteral => {
                format!(
                    "{name} pushed {} on the float stack.",
                    stacks.floats.last()?
                )
            }
            Behaviour::Declare => format!(
                "{name} made room for the local {}, and pushed its address.",
                self.local_name(visit.found.ic.offset(1))
            ),
            Behaviour::Local => format!(
                "{name} found the local {}, and pushed {top}.",
                self.local_name(dictionary.read(visit.found.ic.offset(1)).address())
            ),
            Behaviour::Release => format!("{name} released the locals whose scope has ended."),
            Behaviour::Primitive | Behaviour::Pair => ran(),
        })
    }
}
