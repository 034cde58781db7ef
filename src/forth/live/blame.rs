//! Finds the word that caused a stack underflow or a wild jump.
//!
//! Both are noticed only later, when the return stack no longer shows where they happened. So the
//! line is run again on a copy of the machine, and [`Blame::observe`] is shown each cycle.

use super::return_stack::is_caller;
use super::{Arrival, Behaviour, Failure, Runtime, Supervisor, causes};
use crate::nova::{Address, AddressSet, Cycle, CycleKind, Nova, Word};
use rustc_hash::FxHashMap;

pub struct Blame {
    underflow: bool,
    /// The address of the instruction in progress.
    instruction: Address,
    previous: Option<Entered>,
    /// The first word to lack an item, or the last of the user's words to be entered.
    suspect: Option<Entered>,
    /// By entry: how many items a primitive takes.
    inputs: FxHashMap<Address, i32>,
    /// Every entry, and the NEWEST that they were listed at.
    entries: (AddressSet, Option<Word>),
    /// The last EXIT found something other than a caller on the return stack.
    returned_wrongly: bool,
    /// By address: the cell of the user's that last made the return stack that deep.
    pushed_by: FxHashMap<Address, Address>,
}

#[derive(Clone, Copy)]
struct Entered {
    arrival: Arrival,
    cycles: u64,
    rp: Address,
}

impl Blame {
    /// `None` for an error that is noticed as it happens.
    pub fn for_cause(cause: i16) -> Option<Self> {
        let late = [causes::STACK_UNDERFLOW, causes::RAN_WILD].contains(&cause);
        late.then(|| Self {
            underflow: cause == causes::STACK_UNDERFLOW,
            instruction: Address::default(),
            previous: None,
            suspect: None,
            inputs: FxHashMap::default(),
            entries: Default::default(),
            returned_wrongly: false,
            pushed_by: FxHashMap::default(),
        })
    }

    /// The count of cycles at which the word at fault was entered.
    pub fn cycles(&self) -> Option<u64> {
        self.suspect.map(|suspect| suspect.cycles)
    }

    /// Nothing later can change the verdict.
    pub fn is_settled(&self) -> bool {
        self.underflow && self.suspect.is_some()
    }

    /// Call it for the machine as the replay starts, which may be just as a word is entered.
    pub fn start(&mut self, nova: &Nova, forth: &Supervisor) {
        if let Some(arrival) = forth.runtime().apparent_arrival(nova) {
            self.on_arrival(nova, forth, arrival);
        }
    }

    pub fn observe(&mut self, nova: &Nova, forth: &Supervisor, cycle: &Cycle) {
        if cycle.kind == CycleKind::Fetch {
            self.instruction = cycle.address;
        } else if cycle.kind == CycleKind::Defer && nova.cpu.between_instructions() {
            let threading = &forth.runtime().threading;
            let role = threading.role(&nova.memory, self.instruction);
            let last = self.previous.as_ref().map(|previous| &previous.arrival);
            if let Some(arrival) = threading.arrival(nova, role, last) {
                self.on_arrival(nova, forth, arrival);
            }
        }
    }

    /// Moves `failure` to the word at fault, which `nova` has just entered.
    pub fn explain(&self, nova: &Nova, forth: &Supervisor, failure: &mut Failure) {
        let (Some(suspect), backtrace) = (self.suspect, forth.backtrace(nova)) else {
            return;
        };
        let Some(call) = backtrace.users_call() else {
            return;
        };
        let dictionary = forth.dictionary(nova);
        let Arrival { entry, ic, .. } = suspect.arrival;
        let word = (call.span.as_ref()).map_or(dictionary.name_at(entry), |span| span.text());
        let caller = call.word.as_deref().unwrap_or_default();
        failure.explanation = Some(match dictionary.behaviour(entry) {
            _ if self.underflow => format!("{word} took an item that was not there"),
            Behaviour::Exit => {
                let pusher = self.pushed_by.get(&suspect.rp);
                let own = pusher.filter(|&&cell| dictionary.owner(cell) == dictionary.owner(ic));
                let left = own.and_then(|&cell| forth.span(nova, cell));
                let left = left.map(|span| format!(": {} at {span} left an item", span.text()));
                let left = left.unwrap_or_default();
                format!("{caller} returned with the return stack unbalanced{left}")
            }
            Behaviour::Execute => {
                let address = nova.cpu.ac[0].signed();
                format!("{word} was given {address}, which is not the address of a word")
            }
            _ if dictionary.entry_at(entry).is_none() => {
                format!("the cell of {word} has been overwritten")
            }
            _ => format!("{word} did not come back"),
        });
        (failure.cycles, failure.backtrace) = (suspect.cycles, backtrace);
    }

    fn on_arrival(&mut self, nova: &Nova, forth: &Supervisor, arrival: Arrival) {
        let entered = Entered {
            arrival,
            cycles: nova.counts().cycles,
            rp: forth.runtime().rp(nova),
        };
        if self.underflow {
            self.check_depth(nova, forth.runtime(), entered);
        } else if forth.is_users_word(nova, &arrival) {
            // A typed EXECUTE enters its target just as the text interpreter entered it. Only the
            // first of the two was typed.
            let last_by_next = self.previous.is_none_or(|last| last.arrival.through_next);
            if arrival.through_next || last_by_next {
                self.check_jump(nova, forth, entered);
            }
        }
        self.previous = Some(entered);
    }

    fn check_depth(&mut self, nova: &Nova, runtime: &Runtime, entered: Entered) {
        let (entry, depth) = (entered.arrival.entry, runtime.depth(nova, nova.cpu.ac[2]));
        let inputs = self.inputs.entry(entry);
        if depth < 0 {
            // A CODE word has no stack comment, so it is caught only afterwards.
            self.suspect = self.previous.or(Some(entered));
        } else if depth < *inputs.or_insert_with(|| count_inputs(nova, runtime, entry)) {
            self.suspect = Some(entered);
        }
    }

    fn check_jump(&mut self, nova: &Nova, forth: &Supervisor, entered: Entered) {
        let Arrival { entry, ic, .. } = entered.arrival;
        let newest = Some(nova.peek(forth.kernel().newest));
        if self.entries.1 != newest {
            let dictionary = forth.dictionary(nova);
            let entries = dictionary.entries().map(|entry| entry.address);
            self.entries = (entries.collect(), newest);
        }
        // A bad return may land in the user's dictionary, on cells that are not a thread.
        if self.returned_wrongly && !self.entries.0.contains(entry) {
            return;
        }
        if let Some(last) = self.suspect.filter(|last| entered.rp < last.rp) {
            self.pushed_by.insert(entered.rp, last.arrival.ic);
        }
        let target = nova.peek(entered.rp).address();
        self.returned_wrongly = forth.runtime().behaviour(nova, entry) == Behaviour::Exit
            && self.pushed_by.get(&entered.rp) != Some(&target)
            && !is_caller(&forth.dictionary(nova), target, ic);
        self.suspect = Some(entered);
    }
}

/// How many cells a primitive of the ROM takes, by its stack comment.
fn count_inputs(nova: &Nova, runtime: &Runtime, entry: Address) -> i32 {
    let comment = || {
        let mut comments = runtime.rom.entry_at(entry)?.line.text.split(" ( ").skip(1);
        let comment = comments.find(|comment| !comment.starts_with("F:"))?;
        Some(comment.split_once("--")?.0)
    };
    let cells = |item: &str| match item.trim_end_matches(char::is_numeric) {
        "d" | "ud" => 2,
        item => i32::from(!item.starts_with('"')),
    };
    match runtime.behaviour(nova, entry) {
        Behaviour::ZeroBranch | Behaviour::PlusLoop => 1,
        Behaviour::Do | Behaviour::QueryDo => 2,
        behaviour if behaviour.is_primitive() => {
            let items = comment().unwrap_or_default().split_whitespace().rev();
            items.take_while(|&item| item != "...").map(cells).sum()
        }
        _ => 0,
    }
}
