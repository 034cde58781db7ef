//! A program with no threading chosen for it yet.

use crate::nova::{Address, Word};
use std::collections::BTreeMap;
use std::ops::Range;

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub(super) words: Vec<Definition>,
    /// `: (START) MAIN BYE ;`
    pub(super) start: Id,
    /// The primitives for a number of 16 bits, and of 8 in the models that have such a thing.
    pub(super) literal: Id,
    pub(super) short_literal: Id,
    /// Variables and arrays. They stay where they were loaded, so no address needs adjusting.
    pub(super) data: BTreeMap<Address, Word>,
    pub(super) texts: Vec<Vec<Word>>,
    /// The execution tokens in use, and the colon word that each stands for.
    pub(super) tokens: BTreeMap<Address, Id>,
    /// THROW, if a primitive will need it.
    pub(super) throw: Option<Id>,
    /// Where an image's code and stacks may lie.
    pub(super) room: Range<Address>,
}

/// A word's place in [`Program::words`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Id(pub usize);

#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    pub body: Body,
    /// Words are laid down in this order, which is that of their sources.
    pub order: usize,
}

#[derive(Clone, Debug)]
pub enum Body {
    /// The label of its machine code.
    Primitive(String),
    Constant(Word),
    Colon(Vec<Step>),
}

/// One call in a thread, with whatever follows it there.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub word: Id,
    pub operand: Operand,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    None,
    Number(Word),
    Byte(u8),
    /// The address of one of [`Program::texts`].
    Text(usize),
    /// The index, in the same thread, of the step that a jump leads to.
    Target(usize),
}

impl Program {
    pub(super) fn threads(&self) -> impl Iterator<Item = &[Step]> {
        self.words.iter().filter_map(|word| match &word.body {
            Body::Colon(steps) => Some(&steps[..]),
            _ => None,
        })
    }

    /// Rewrites every step. `change` may look at the word that it calls.
    pub(super) fn with_steps(&self, change: impl Fn(Step, &Body) -> Step) -> Self {
        let mut changed = self.clone();
        for word in &mut changed.words {
            if let Body::Colon(steps) = &mut word.body {
                for step in steps {
                    *step = change(*step, &self.words[step.word.0].body);
                }
            }
        }
        changed
    }
}

impl Step {
    pub fn call(word: Id) -> Self {
        Self {
            word,
            operand: Operand::None,
        }
    }
}

/// How far the jump at `from` goes, in units that no model needs more than a byte, 16 bits or two
/// words of machine code for, depending on its kind of thread.
pub fn span(steps: &[Step], from: usize, to: usize) -> usize {
    let units = |step: &Step| match step.operand {
        Operand::None => 1,
        Operand::Byte(_) | Operand::Target(_) => 2,
        Operand::Number(_) | Operand::Text(_) => 4,
    };
    steps[from.min(to)..=from.max(to)].iter().map(units).sum()
}
