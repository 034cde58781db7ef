//! What a step reads from the machine, for a check, a prediction, or a value in its text.

use super::Machines;
use super::format::unknown;
use crate::compare::{Pair, Side};
use crate::debug::{Debugger, Register};
use crate::files::Diagnostic;
use crate::nova::Address;
use std::fmt;
use std::str::FromStr;

/// The value of a probe that has nothing to read.
pub const NOTHING: &str = "nothing";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Probe {
    kind: Kind,
    /// A word's name, or a place such as `DUP`, `IC` or `SQUARE+1`.
    subject: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Stack,
    Word,
    Running,
    Instruction,
    Cycle,
    Register,
    Address,
    Cell,
    Number,
    Thread,
    Code,
    Result,
    Models,
    Together,
    Faster,
    Smaller,
}

/// Each kind's name in a file, whether a subject follows, and how the learner is told of it.
#[rustfmt::skip]
const KINDS: [(Kind, &str, bool, &str); 16] = [
    (Kind::Stack, "stack", false, "the data stack"),
    (Kind::Word, "word", false, "the word that the machine is paused at"),
    (Kind::Running, "running", false, "the thread that IC is in"),
    (Kind::Instruction, "instruction", false, "the instruction at PC"),
    (Kind::Cycle, "cycle", false, "the last memory cycle"),
    (Kind::Register, "register", true, ""),
    (Kind::Address, "address", true, "the address of "),
    (Kind::Cell, "cell", true, "the cell at "),
    (Kind::Number, "number", true, "the number at "),
    (Kind::Thread, "thread", true, "what is laid down for "),
    (Kind::Code, "code", true, "the code field of "),
    (Kind::Result, "result", true, "the result of "),
    (Kind::Models, "models", false, "the pair of models"),
    (Kind::Together, "together", false, "the number of words run"),
    (Kind::Faster, "faster", false, "the model that has taken less time"),
    (Kind::Smaller, "smaller", false, "the smaller model"),
];

impl Probe {
    /// The value as text. Addresses and registers are octal; the stack and `number` are not.
    pub fn read(&self, machines: &Machines) -> Result<String, Diagnostic> {
        let (forth, subject) = (&*machines.forth, self.subject.as_str());
        let paused = |value: Option<String>| value.filter(|_| forth.goal().is_none());
        let pair = |read: fn(&Pair) -> String| machines.pair.as_ref().map(read);
        let value = match self.kind {
            Kind::Stack => stack(forth),
            Kind::Word => paused(forth.pointers().w.map(|w| forth.inspect().name_at(w))),
            Kind::Running => paused(forth.stacks().and_then(|stacks| stacks.running)),
            Kind::Instruction => paused(Some(forth.inspect().code_line(forth.pointers().pc).text)),
            Kind::Cycle => paused(last_cycle(forth)),
            Kind::Register => Some(register(forth, subject)?),
            Kind::Address => Some(locate(forth, subject)?.to_string()),
            Kind::Cell => {
                (forth.inspect().words(locate(forth, subject)?, 1).pop()).map(|cell| cell.text)
            }
            Kind::Number => Some(
                forth
                    .nova()
                    .peek(locate(forth, subject)?)
                    .signed()
                    .to_string(),
            ),
            Kind::Thread => Some(cells_from_code_field(forth, subject)?[1..].join(" ")),
            Kind::Code => cells_from_code_field(forth, subject)?.into_iter().next(),
            Kind::Result => result(forth, subject),
            Kind::Models => pair(|it| it.sides().each_ref().map(|side| &*side.model).join(" ")),
            Kind::Together => pair(|it| it.words().to_string()),
            Kind::Faster => pair(|it| lesser(it, |side| side.time().0)),
            Kind::Smaller => pair(|it| lesser(it, |side| side.sizes.code() as u64)),
        };
        Ok(value.filter(|it| !it.is_empty()).unwrap_or(NOTHING.into()))
    }

    /// The line whose result this reads, if that has yet to be typed.
    pub fn awaited_line(&self, forth: &Debugger) -> Option<&str> {
        let awaits = self.kind == Kind::Result && result(forth, &self.subject).is_none();
        awaits.then_some(&self.subject)
    }
}

/// Whether two values differ only in their spaces and the case of their letters.
pub fn is_same(one: &str, other: &str) -> bool {
    let words = |text: &str| Vec::from_iter(text.split_whitespace().map(str::to_uppercase));
    words(one) == words(other)
}

/// A name or an octal address, with any decimal offset. `HERE` is the first free cell.
pub fn locate(forth: &Debugger, place: &str) -> Result<Address, Diagnostic> {
    let sign = place.rfind(['+', '-']).filter(|&at| at > 0);
    let split = sign.and_then(|at| Some((&place[..at], place[at..].parse::<i16>().ok()?)));
    let (name, offset) = split.unwrap_or((place, 0));
    let address = match name.eq_ignore_ascii_case("HERE") {
        true => forth
            .nova()
            .peek(forth.inspect().locate_data("DP")?)
            .address(),
        false => forth.locate(name)?,
    };
    Ok(address.offset(offset.into()))
}

fn stack(forth: &Debugger) -> Option<String> {
    let stacks = forth.stacks()?;
    Some(Vec::from_iter(stacks.data.iter().map(|&item| stacks.number(item))).join(" "))
}

/// What the Forth printed in reply, if the last line typed ended with `line`.
pub fn result(forth: &Debugger, line: &str) -> Option<String> {
    let mut lines = forth.paper().lines();
    let last = lines.rfind(|it| !it.notice && !it.text.trim().is_empty())?;
    let words = Vec::from_iter(last.text.split_whitespace());
    let length = line.split_whitespace().count();
    let is_echo = |end: &usize| is_same(&words[end - length..*end].join(" "), line);
    let reply = &words[(length..=words.len()).find(is_echo)?..];
    Some(Vec::from_iter(reply.iter().copied().filter(|&word| word != "OK")).join(" "))
}

fn last_cycle(forth: &Debugger) -> Option<String> {
    let sentence = forth.sentence().text;
    let (kind, _) = sentence.split_once([':', ','])?;
    (!kind.contains(' ')).then(|| kind.to_lowercase())
}

fn register(forth: &Debugger, name: &str) -> Result<String, Diagnostic> {
    let pointers = forth.pointers();
    let address = |address: Option<Address>| address.map(|it| it.to_string()).unwrap_or_default();
    match (name.to_uppercase().as_str(), Register::named(name)) {
        ("IC", _) => Ok(address(pointers.ic)),
        ("W", _) => Ok(address(pointers.w)),
        ("PC", _) => Ok(pointers.pc.to_string()),
        (_, Some(register)) => Ok(register.read(forth.nova()).to_string()),
        _ => {
            let names = ["IC", "W", "PC", "AC0", "AC1", "AC2", "AC3", "CARRY"];
            Err(unknown("register", name, &names))
        }
    }
}

/// There is always at least the code field.
fn cells_from_code_field(forth: &Debugger, name: &str) -> Result<Vec<String>, Diagnostic> {
    let mut entry = forth.inspect().see(name)?;
    let cells = entry.lines.drain(entry.code_field..);
    Ok(cells.map(|cell| cell.text).collect())
}

fn lesser(pair: &Pair, cost: fn(&Side) -> u64) -> String {
    let [left, right] = pair.sides();
    match cost(left).cmp(&cost(right)) {
        std::cmp::Ordering::Less => left.model.clone(),
        std::cmp::Ordering::Equal => "neither".into(),
        std::cmp::Ordering::Greater => right.model.clone(),
    }
}

impl FromStr for Probe {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let (name, subject) = text.trim().split_once(' ').unwrap_or((text.trim(), ""));
        let found = KINDS.iter().find(|it| it.1.eq_ignore_ascii_case(name));
        let &(kind, name, has_subject, _) =
            found.ok_or_else(|| unknown("probe", name, &KINDS.map(|it| it.1)))?;
        match (has_subject, subject.trim()) {
            (true, "") => Err(Diagnostic::new(format!("`{name}` needs its subject"))),
            (false, "") | (true, _) => Ok(Self {
                kind,
                subject: subject.trim().into(),
            }),
            (false, _) => Err(Diagnostic::new(format!("nothing may follow `{name}`"))),
        }
    }
}

/// As the learner is told of it, with the subject between backticks.
impl fmt::Display for Probe {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let found = KINDS.iter().find(|it| it.0 == self.kind);
        f.write_str(found.map_or("", |it| it.3))?;
        match self.subject.as_str() {
            "" => Ok(()),
            subject => write!(f, "`{subject}`"),
        }
    }
}
