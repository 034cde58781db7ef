//! The Forth's registers and calls, at any cycle. Part way through a primitive they are taken as
//! the primitive found them.

use super::Inspector;
use crate::debug::trace::{RecentSteps, Registers, Visit};
use crate::files::Diagnostic;
use crate::forth::{
    Author, Backtrace, Call, Dictionary, Entry, Names, ReturnStack, Role, Runtime, SourceTracker,
    Span,
};
use crate::machine::System;
use crate::nova::Address;
use std::sync::LazyLock;

/// An image has no text interpreter, and so has neither.
static NO_NAMES: LazyLock<(Names, SourceTracker)> = LazyLock::new(Default::default);

/// An [`Inspector`] of a machine that is running a Forth, with its dictionary read.
pub struct ForthInspector<'a> {
    pub nova: &'a System,
    pub recent: &'a RecentSteps,
    pub runtime: &'a Runtime,
    pub dictionary: Dictionary<'a>,
    pub sources: &'a SourceTracker,
}

impl<'a> Inspector<'a> {
    pub fn no_forth() -> Diagnostic {
        Diagnostic::new("no Forth is running on this machine")
    }

    pub fn forth(&self) -> Option<ForthInspector<'a>> {
        let (names, sources) = match self.nova.forth() {
            Some(forth) => (&forth.names, &forth.sources),
            None => (&NO_NAMES.0, &NO_NAMES.1),
        };
        Some(ForthInspector {
            nova: self.nova,
            recent: self.recent,
            runtime: self.runtime?,
            dictionary: Dictionary::new(self.nova, self.runtime?, names),
            sources,
        })
    }
}

impl ForthInspector<'_> {
    pub fn ic(&self) -> Address {
        let on_arrival = self.recent.current.map(|visit| visit.arrival.ic);
        (self.runtime.threading.ic(self.nova).or(on_arrival)).unwrap_or_default()
    }

    /// The entry being run, or the one that NEXT has fetched and is about to enter.
    pub fn w(&self) -> Option<Address> {
        let fetched = self.runtime.threading.fetched(self.nova);
        let called = || {
            let running = self.runtime.is_set_up(self.nova) && self.ic().get() != 0;
            running.then(|| self.nova.peek(self.ic()).address())
        };
        (fetched.or(self.recent.current.map(|visit| visit.arrival.entry))).or_else(called)
    }

    /// The part played by the instruction in progress, or else by the next.
    pub fn role(&self) -> Role {
        let address = self.nova.cpu.instruction_address();
        self.runtime.threading.role(&self.nova.memory, address)
    }

    /// As they are, or else as the unfinished word found them.
    pub fn registers(&self) -> Registers {
        (self.unfinished()).map_or_else(
            || Registers::read(self.nova, self.runtime, self.ic()),
            |visit| visit.found,
        )
    }

    /// The word whose machine code is part done, so that the stacks may be in any state.
    pub fn unfinished(&self) -> Option<&Visit> {
        let settled = self.recent.just_entered(self.nova).is_some() || self.role().is_next();
        self.recent.current.as_ref().filter(|_| !settled)
    }

    pub fn return_stack(&self) -> ReturnStack {
        let Registers { ic, rp, .. } = self.registers();
        let started = self.w().map(|_| rp);
        let rp = started.unwrap_or_else(|| self.runtime.return_bottom(self.nova));
        ReturnStack::read(&self.dictionary, ic, rp)
    }

    /// The threads that are open, innermost first: each one's entry, and RP as it was entered.
    pub fn open_calls(&self) -> Vec<(Address, Address)> {
        self.return_stack().open_calls(&self.dictionary)
    }

    pub fn backtrace(&self) -> Backtrace {
        // Until NEXT has moved IC on, a branch may have left it on a cell that does not run.
        let is_ending = self.role() == Role::Next && self.recent.just_entered(self.nova).is_none();
        let stack = match self.recent.current.filter(|_| is_ending) {
            Some(Visit { found, .. }) => ReturnStack::read(&self.dictionary, found.ic, found.rp),
            None => self.return_stack(),
        };
        Backtrace::read(&self.dictionary, self.sources, &stack)
    }

    /// The start of the thread of the word that has just been entered, if it has a thread.
    pub fn entered_thread(&self) -> Option<Call> {
        let entry = self.recent.just_entered(self.nova)?.arrival.entry;
        let code = self.dictionary.read(entry).address();
        let first_cell = match self.dictionary.is_does_part(code) {
            true => code.offset(2),
            false => entry.offset(1),
        };
        let threaded = self.dictionary.behaviour(entry).is_threaded();
        Call::at(&self.dictionary, self.sources, first_cell).filter(|_| threaded)
    }

    pub fn span(&self, cell: Address) -> Option<Span> {
        self.nova.forth()?.span(self.nova, cell)
    }

    /// In each definition that takes in this line, the first cell from that line or a later one.
    pub fn first_cells(&self, is_file: impl Fn(&str) -> bool, number: usize) -> Vec<Address> {
        let line_of = |cell| {
            let span = self.span(cell).filter(|span| is_file(&span.line.file));
            span.map(|span| span.line.number)
        };
        let first_cell = |entry: Entry| {
            let first_line = line_of(entry.address).or_else(|| line_of(entry.address.offset(1)));
            first_line.filter(|&first| first <= number && line_of(entry.last) >= Some(number))?;
            let mut cells = self
                .dictionary
                .calls(&entry)
                .into_iter()
                .map(|(cell, _)| cell);
            cells.find(|&cell| line_of(cell) >= Some(number))
        };
        self.dictionary.entries().filter_map(first_cell).collect()
    }

    /// Whether the user's own source laid this cell down.
    pub fn is_users(&self, cell: Address) -> bool {
        let call = Call::at(&self.dictionary, self.sources, cell);
        call.is_some_and(|call| call.author == Author::User)
    }
}
