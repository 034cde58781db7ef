//! Both stacks, with the return stack as a backtrace.

use super::Debugger;
use super::forth::Inspection;
use crate::forth::Behaviour;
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
    pub base: u32,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FrameKind {
    /// The word is the address of the calling cell.
    Return,
    LoopIndex,
    LoopLimit,
    Data,
}

impl Stacks {
    /// As `.` would print it.
    pub fn number(&self, word: Word) -> String {
        let mut rest = u32::from(word.signed().unsigned_abs());
        let mut digits = Vec::new();
        while rest > 0 || digits.is_empty() {
            digits.extend(char::from_digit(rest % self.base, self.base));
            rest /= self.base;
        }
        digits.extend(word.top_bit().then_some('-'));
        digits.iter().rev().map(char::to_ascii_uppercase).collect()
    }
}

impl Debugger {
    pub fn stacks(&self) -> Option<Stacks> {
        Some(self.inspect()?.stacks())
    }
}

impl Inspection<'_> {
    pub fn stacks(&self) -> Stacks {
        let (nova, dictionary) = (self.nova, &self.dictionary);
        let (now, seen) = (self.forth.state(nova, self.ic()), self.steady_state());
        let depth = match self
            .forth
            .stack_bottom(nova, "S0", "DATA_STACK")
            .filter(|_| self.w().is_some())
        {
            Some(bottom) => i32::from(seen.sp.0.wrapping_sub(bottom.0) as i16),
            None => 0,
        };
        let hidden = if self.is_at_prompt() && depth >= READ_LINE_ITEMS {
            READ_LINE_ITEMS
        } else {
            0
        };
        let item = |below: i32| {
            let kept = seen.top.get(below as usize).copied();
            kept.unwrap_or_else(|| nova.peek(seen.sp.address().offset(1 - below)))
        };
        let base = self
            .forth
            .variable(nova, "BASE")
            .map(|base| u32::from(base.0));
        let owner = |address| Some(dictionary.name(&dictionary.owner(address)?));
        let mut stacks = Stacks {
            data: (hidden..depth.min(MOST_SHOWN as i32))
                .rev()
                .map(item)
                .collect(),
            depth: depth - hidden,
            base: base.filter(|base| (2..=36).contains(base)).unwrap_or(10),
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
                    .place(self.forth.threading.calling_cell(word))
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
        stacks.returns = self.frames().into_iter().map(frame).collect();
        stacks
    }

    /// KEY is at work for READ-LINE, whose caller is next to the top of the return stack.
    fn is_at_prompt(&self) -> bool {
        let (Some(kernel), Some(w)) = (&self.forth.kernel, self.w()) else {
            return false;
        };
        let caller = self.nova.peek(self.steady_state().rp.offset(1)).address();
        self.forth.code_of(self.nova, w) == kernel.key
            && (kernel.listening..kernel.heard).contains(&caller)
    }

    /// The threads that are open, innermost first: each one's entry, and RP as it was entered.
    pub fn open_calls(&self) -> Vec<(Address, Address)> {
        let returns = self
            .frames()
            .into_iter()
            .filter(|&(_, kind)| kind == FrameKind::Return);
        let mut inside = self.steady_state().ic;
        let call = |(address, _): (Address, _)| {
            let caller = self.forth.threading.calling_cell(self.nova.peek(address));
            let owner = self
                .dictionary
                .owner(std::mem::replace(&mut inside, caller));
            (
                owner.map_or(caller, |owner| owner.address),
                address.offset(1),
            )
        };
        returns.map(call).collect()
    }

    /// Nothing marks an item of the return stack. One that points at a call is taken for a return,
    /// and the items just above it for the loops that are open in the word that it called.
    fn frames(&self) -> Vec<(Address, FrameKind)> {
        let state = self.steady_state();
        let bottom = self
            .forth
            .stack_bottom(self.nova, "R0", "RETURN_STACK")
            .filter(|_| self.w().is_some());
        let addresses =
            (state.rp.get()..bottom.unwrap_or_default().address().get()).map(Address::new);
        let mut frames = Vec::new();
        let (mut inside, mut first_own) = (state.ic, 0);
        let mut loop_items = 2 * self.loops_open_at(inside);
        for address in addresses.take(MOST_SHOWN) {
            let cell = self.forth.threading.calling_cell(self.nova.peek(address));
            let own = frames.len() - first_own;
            // An index may well equal the address of a call, so room is left for the loops.
            if own < loop_items || !self.is_call(cell) {
                frames.push((address, FrameKind::Data));
                continue;
            }
            let kinds = [FrameKind::LoopLimit, FrameKind::LoopIndex]
                .into_iter()
                .cycle();
            let nearest = frames[first_own..].iter_mut().rev().take(loop_items);
            nearest.zip(kinds).for_each(|(frame, kind)| frame.1 = kind);
            frames.push((address, FrameKind::Return));
            first_own = frames.len();
            if std::mem::replace(&mut inside, cell) != inside {
                loop_items = 2 * self.loops_open_at(inside);
            }
        }
        frames
    }

    fn is_call(&self, address: Address) -> bool {
        let owner = self.dictionary.owner(address);
        if let Some(word) = owner.and_then(|owner| self.forth.listed(owner.address)) {
            return !word.items.is_empty();
        }
        let behaviour = self.dictionary.behaviour(self.nova.peek(address).address());
        owner.is_some_and(|owner| owner.address < address)
            && (behaviour.is_threaded() || behaviour.hands_on())
    }

    /// How many DO loops have their index on the return stack as the cell at `address` is entered.
    fn loops_open_at(&self, address: Address) -> usize {
        let Some(entry) = self.dictionary.owner(address) else {
            return 0;
        };
        let (mut open, mut unlooped) = (0_usize, 0);
        for (_, called) in self
            .calls(&entry)
            .into_iter()
            .take_while(|&(cell, _)| cell < address)
        {
            match self.dictionary.behaviour(called) {
                Behaviour::Do | Behaviour::QueryDo => open += 1,
                Behaviour::Loop | Behaviour::PlusLoop => open = open.saturating_sub(1),
                Behaviour::Unloop => unlooped += 1,
                Behaviour::Exit | Behaviour::Branch => unlooped = 0,
                _ => {}
            }
        }
        open.saturating_sub(unlooped)
    }
}
