//! Where the user has asked a run to stop.

use super::Condition;
use crate::nova::Address;
use std::collections::BTreeMap;
use std::fmt;
use std::path::{Component, Path};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Breakpoint {
    /// As the newest word of this name is entered. It need not exist yet.
    Word(String),
    /// At the first word of this line of this file.
    Line(String, usize),
    /// Before the instruction here, or as NEXT runs the cell here or enters the entry here.
    Address(Address),
    /// After a write here.
    Watch(Address),
    /// After a write to the newest variable of this name, which may have an offset.
    Variable(String),
}

#[derive(Clone, Debug, Default)]
pub struct Breakpoints(BTreeMap<Breakpoint, Option<Condition>>);

impl Breakpoint {
    pub fn word(name: &str) -> Self {
        Self::Word(name.to_ascii_uppercase())
    }

    pub fn variable(name: &str) -> Self {
        Self::Variable(name.to_ascii_uppercase())
    }
}

impl fmt::Display for Breakpoint {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Word(name) => write!(f, "breakpoint on {name}"),
            Self::Line(file, number) => write!(f, "breakpoint at {file}:{number}"),
            Self::Address(address) => write!(f, "breakpoint at {address}"),
            Self::Watch(address) => write!(f, "watchpoint at {address}"),
            Self::Variable(name) => write!(f, "watchpoint on {name}"),
        }
    }
}

impl Breakpoints {
    pub fn iter(&self) -> impl Iterator<Item = &Breakpoint> {
        self.0.keys()
    }

    pub fn contains(&self, breakpoint: &Breakpoint) -> bool {
        self.0.contains_key(breakpoint)
    }

    pub fn on_line(&self, file: &str, line: usize) -> Option<&Breakpoint> {
        self.iter().find(|breakpoint| match breakpoint {
            Breakpoint::Line(name, number) => *number == line && is_same_file(name, file),
            _ => false,
        })
    }

    pub fn condition(&self, breakpoint: &Breakpoint) -> Option<&Condition> {
        self.0.get(breakpoint)?.as_ref()
    }

    pub fn insert(&mut self, breakpoint: Breakpoint) {
        self.insert_with(breakpoint, None);
    }

    /// Replaces any condition that it had.
    pub fn insert_with(&mut self, breakpoint: Breakpoint, condition: Option<Condition>) {
        self.0.insert(breakpoint, condition);
    }

    /// Returns false if it was not set.
    pub fn remove(&mut self, breakpoint: &Breakpoint) -> bool {
        self.0.remove(breakpoint).is_some()
    }

    pub fn toggle(&mut self, breakpoint: Breakpoint) {
        if !self.remove(&breakpoint) {
            self.insert(breakpoint);
        }
    }

    /// Gives each breakpoint on a line the number that `moved` finds for it, if it finds one.
    pub fn renumber(&mut self, moved: impl Fn(&str, usize) -> Option<usize>) {
        for (mut breakpoint, condition) in std::mem::take(&mut self.0) {
            if let Breakpoint::Line(file, number) = &mut breakpoint {
                *number = moved(file, *number).unwrap_or(*number);
            }
            self.0.insert(breakpoint, condition);
        }
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}

/// Whether two paths end alike, as `sort.fth` and `./work/sort.fth` do.
pub fn is_same_file(one: &str, other: &str) -> bool {
    let backward = |name| {
        let parts = Path::new(name).components().rev();
        parts.filter(|part| *part != Component::CurDir)
    };
    !one.is_empty() && backward(one).zip(backward(other)).all(|(a, b)| a == b)
}
