//! Both stacks, with the return stack as a backtrace.

use super::ForthInspector;
use super::floats_and_locals::Locals;
use crate::debug::trace::Registers;
use crate::forth::FrameKind;
use crate::nova::{Address, Word};

const MOST_SHOWN: usize = 256;
/// While it waits for a key, READ-LINE keeps its buffer and its count on top of the user's items.
const READ_LINE_ITEMS: i32 = 2;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stacks {
    /// Bottom first. Of a deep stack, only the top; at the prompt, only the user's own items.
    pub data: Vec<Word>,
    /// Negative after an underflow.
    pub depth: i32,
    /// What each of `data` points at, if it is an address that has a name.
    pub names: Vec<Option<String>>,
    pub base: Base,
    /// Bottom first.
    pub floats: Vec<String>,
    pub locals: Vec<Locals>,
    /// Top first.
    pub returns: Vec<Frame>,
    /// The colon word that IC is in: the head of the backtrace.
    pub running: Option<String>,
    /// This primitive is part done, so the stacks are shown as it found them.
    pub as_found_by: Option<String>,
    /// `None` for the terminal's own.
    pub task: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    pub address: Address,
    pub word: Word,
    pub kind: FrameKind,
    pub text: String,
}

/// The Forth's BASE, or ten if that holds nonsense.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Base(pub u32);

impl Base {
    /// As `.` would print it.
    pub fn number(self, word: Word) -> String {
        self.digits(word.signed().into())
    }

    pub fn digits(self, number: i32) -> String {
        let mut rest = number.unsigned_abs();
        let mut digits = Vec::new();
        while rest > 0 || digits.is_empty() {
            digits.extend(char::from_digit(rest % self.0, self.0));
            rest /= self.0;
        }
        digits.extend((number < 0).then_some('-'));
        digits.iter().rev().map(char::to_ascii_uppercase).collect()
    }

    /// As the Forth would read it: any signed or unsigned number of one cell.
    pub fn parse(self, text: &str) -> Option<Word> {
        let number = i32::from_str_radix(text, self.0).ok()?;
        (-0x8000..=0xFFFF)
            .contains(&number)
            .then_some(Word(number as u16))
    }
}

impl Stacks {
    pub fn number(&self, word: Word) -> String {
        self.base.number(word)
    }
}

impl ForthInspector<'_> {
    pub fn stacks(&self) -> Stacks {
        let (nova, dictionary) = (self.nova, &self.dictionary);
        let (now, seen) = (
            Registers::read(nova, self.runtime, self.ic()),
            self.registers(),
        );
        let (depth, hidden) = (self.depth(), self.hidden_items());
        let item = |below: i32| {
            let kept = seen.top.get(below as usize).copied();
            kept.unwrap_or_else(|| nova.peek(seen.sp.address().offset(1 - below)))
        };
        let owner = |address| Some(dictionary.name(&dictionary.owner(address)?));
        let data = Vec::from_iter((hidden..depth.min(MOST_SHOWN as i32)).rev().map(item));
        let mut stacks = Stacks {
            names: data.iter().map(|&item| self.item_name(item)).collect(),
            data,
            depth: depth - hidden,
            base: self.base(),
            floats: self.floats(),
            locals: self.locals(),
            returns: Vec::new(),
            running: self.w().and_then(|_| owner(seen.ic)),
            as_found_by: (self.unfinished())
                .filter(|_| now != seen)
                .map(|visit| dictionary.name_at(visit.arrival.entry)),
            task: (seen.task.0 != 0)
                .then(|| owner(seen.task.address()).unwrap_or_else(|| seen.task.to_string())),
        };
        let frame = |(address, kind)| {
            let word = nova.peek(address);
            let text = match kind {
                FrameKind::Return => dictionary
                    .place(self.runtime.threading.calling_cell(word))
                    .unwrap_or_default(),
                FrameKind::LoopIndex => format!("index {}", stacks.number(word)),
                FrameKind::LoopLimit => format!("limit {}", stacks.number(word)),
                FrameKind::Data => format!(">R {}", stacks.number(word)),
            };
            Frame {
                address,
                word,
                kind,
                text,
            }
        };
        stacks.returns = (self.return_stack().items.into_iter().take(MOST_SHOWN))
            .map(frame)
            .collect();
        stacks
    }

    pub fn base(&self) -> Base {
        let base = self
            .runtime
            .variable(self.nova, "BASE")
            .map(|base| base.0.into());
        Base(base.filter(|base| (2..=36).contains(base)).unwrap_or(10))
    }

    /// How many items on top of the data stack are the Forth's own, and are not shown.
    pub fn hidden_items(&self) -> i32 {
        match self.is_at_prompt() && self.depth() >= READ_LINE_ITEMS {
            true => READ_LINE_ITEMS,
            false => 0,
        }
    }

    fn depth(&self) -> i32 {
        (self.w()).map_or(0, |_| self.runtime.depth(self.nova, self.registers().sp))
    }

    /// KEY is at work for READ-LINE, whose caller is next to the top of the return stack.
    fn is_at_prompt(&self) -> bool {
        let (Some(kernel), Some(w)) = (&self.runtime.kernel, self.w()) else {
            return false;
        };
        let caller = self.nova.peek(self.registers().rp.offset(1)).address();
        self.runtime.code_of(self.nova, w) == kernel.key
            && (kernel.listening..kernel.heard).contains(&caller)
    }
}
