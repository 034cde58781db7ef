//! A Forth program as the cross-compiler has understood it, before any threading is chosen.

use crate::asm::SourceLine;
use crate::forth::Span;
use crate::nova::{Address, Word};
use std::collections::BTreeSet;
use std::mem;
use std::ops::Index;

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub definitions: Vec<Definition>,
    /// Cells of the kernel that the source has filled in.
    pub patches: Vec<(Address, Value)>,
}

/// A definition's place in [`Program::definitions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(pub usize);

#[derive(Clone, Debug)]
pub struct Definition {
    /// In upper case.
    pub name: String,
    /// It has a link and a name in the ROM, so the text interpreter can find it.
    pub named: bool,
    pub immediate: bool,
    pub compile_only: bool,
    pub body: Body,
    /// The line on which it begins.
    pub line: SourceLine,
}

#[derive(Clone, Debug)]
pub enum Body {
    /// The kernel's label for its machine code.
    Primitive(String),
    Colon(Vec<Op>),
    Constant(Value),
    /// Promised by FORWARD, and not yet given.
    Forward,
}

/// A cell whose contents may depend on where things end up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    Number(Word),
    Entry(Id),
}

/// One step of a colon definition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Op {
    Call(Id),
    Literal(Value),
    /// Pushes the address and length of these characters.
    Text(String),
    Jump(Jump, Label),
    /// Where jumps to this label land.
    Label(Label),
    /// Gives the next cell's address a name among the ROM's symbols.
    Symbol(String),
    /// The word of the source that the next operations come from.
    Source(Span),
    /// What follows is run by the words that this one creates.
    Does,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    Always,
    IfZero,
    /// ?DO: past the loop if there is nothing to do.
    SkipLoop,
    Loop,
    PlusLoop,
}

/// A place in one definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub usize);

impl Program {
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = Id> + use<> {
        (0..self.definitions.len()).map(Id)
    }

    /// Makes everything that mentions `old` so far mention `new`, which takes its name too.
    pub(super) fn supersede(&mut self, old: Id, new: Id) {
        self.definitions[new.0].named = mem::take(&mut self.definitions[old.0].named);
        let mut mentions =
            Vec::from_iter((self.patches.iter_mut()).filter_map(|(_, value)| value.entry_mut()));
        for definition in &mut self.definitions {
            match &mut definition.body {
                Body::Colon(ops) => mentions.extend(ops.iter_mut().filter_map(Op::mentioned_mut)),
                Body::Constant(value) => mentions.extend(value.entry_mut()),
                Body::Primitive(_) | Body::Forward => {}
            }
        }
        for mention in mentions.into_iter().filter(|mention| **mention == old) {
            *mention = new;
        }
    }

    /// `roots` and all that they lead to. `implied` names what an operation needs besides the
    /// definitions that it mentions, which depends on how it is to be threaded.
    pub fn reached(
        &self,
        roots: impl IntoIterator<Item = Id>,
        implied: impl Fn(&Op) -> Option<Id>,
    ) -> BTreeSet<Id> {
        let mut reached = BTreeSet::new();
        let mut pending = Vec::from_iter(roots);
        while let Some(id) = pending.pop() {
            if !reached.insert(id) {
                continue;
            }
            match &self[id].body {
                Body::Colon(ops) => {
                    pending.extend(ops.iter().filter_map(Op::mentioned));
                    pending.extend(ops.iter().filter_map(&implied));
                }
                Body::Constant(value) => pending.extend(value.entry()),
                Body::Primitive(_) | Body::Forward => {}
            }
        }
        reached
    }
}

impl Index<Id> for Program {
    type Output = Definition;
    fn index(&self, id: Id) -> &Definition {
        &self.definitions[id.0]
    }
}

impl Value {
    pub fn entry(self) -> Option<Id> {
        match self {
            Self::Entry(id) => Some(id),
            Self::Number(_) => None,
        }
    }

    fn entry_mut(&mut self) -> Option<&mut Id> {
        match self {
            Self::Entry(id) => Some(id),
            Self::Number(_) => None,
        }
    }
}

impl Op {
    fn mentioned(&self) -> Option<Id> {
        match self {
            Self::Call(id) => Some(*id),
            Self::Literal(value) => value.entry(),
            _ => None,
        }
    }

    fn mentioned_mut(&mut self) -> Option<&mut Id> {
        match self {
            Self::Call(id) => Some(id),
            Self::Literal(value) => value.entry_mut(),
            _ => None,
        }
    }
}
