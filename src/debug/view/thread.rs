//! The thread view: the running colon word, and the entry that W points at.

use super::ForthInspector;
use super::Inspector;
use super::cells::{CellKind, CellLine};
use crate::files::Diagnostic;
use crate::forth::{Cell, Entry, Meaning};
use crate::nova::Address;

/// The most lines to show on each side of IC.
const REACH: usize = 100;
/// The most parameters to show of the entry at W.
const PARAMETERS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pointers {
    pub pc: Address,
    pub ic: Option<Address>,
    /// The address of a code field.
    pub w: Option<Address>,
    /// What that code field holds.
    pub code: Option<Address>,
}

impl Pointers {
    /// Where the program is: a machine with no Forth has no IC.
    pub fn ic_or_pc(&self) -> Address {
        self.ic.unwrap_or(self.pc)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ThreadView {
    pub name: String,
    /// The colon word's code field, and then its thread.
    pub cells: Vec<CellLine>,
    /// The line that IC is on.
    pub current: Option<usize>,
    /// Where IC still is, if `cells` is a word that has just been executed or stopped on.
    pub caller: Option<Caller>,
    pub entry: Option<EntryView>,
    /// The line that IC is on is known to have led to W, whatever its word holds.
    pub listed: bool,
    pub pointers: Pointers,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Caller {
    pub name: String,
    pub cell: CellLine,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EntryView {
    pub name: String,
    pub kind: &'static str,
    /// From the ROM's source; empty for a user's word.
    pub summary: String,
    /// The link, the name, the code field and the parameters.
    pub lines: Vec<CellLine>,
    /// An index into `lines`.
    pub code_field: usize,
}

impl Inspector<'_> {
    pub fn pointers(&self) -> Pointers {
        let forth = self.forth().filter(|forth| forth.w().is_some());
        let w = forth.as_ref().and_then(ForthInspector::w);
        Pointers {
            pc: self.nova.cpu.instruction_address(),
            ic: forth.as_ref().map(ForthInspector::ic),
            w,
            code: (forth.zip(w)).map(|(forth, w)| forth.runtime.code_of(self.nova, w)),
        }
    }

    /// `None` with no Forth, or before it has entered a word. With `stopped_on`, a colon word that
    /// has just been entered is shown in place of its caller.
    pub fn thread(&self, stopped_on: bool) -> Option<ThreadView> {
        let forth = self.forth()?;
        let (dictionary, w, ic) = (&forth.dictionary, forth.w()?, forth.ic());
        let (name, cells) = forth.thread_around(ic);
        let item = forth.recent.current.and_then(|visit| visit.arrival.item);
        let mut view = ThreadView {
            name,
            current: item
                .filter(|&item| item < cells.len())
                .or_else(|| cells.iter().position(|line| line.address == ic)),
            cells,
            caller: None,
            listed: item.is_some()
                && forth
                    .recent
                    .current
                    .is_some_and(|visit| visit.arrival.through_next),
            entry: Some(forth.entry_view(&forth.entry_or_bare(w), PARAMETERS)),
            pointers: self.pointers(),
        };
        let arriving = forth.recent.current.is_some_and(|visit| {
            (visit.arrival.entry, visit.found.ic) == (w, ic)
                && (stopped_on || !visit.arrival.through_next)
        });
        if arriving
            && dictionary.behaviour(w).is_threaded()
            && let Some(current) = view.current.take()
        {
            let code = dictionary.read(w).address();
            let thread = if dictionary.is_does_part(code) {
                code
            } else {
                w
            };
            let cell = view.cells.swap_remove(current);
            let caller = std::mem::take(&mut view.name);
            (view.name, view.cells) = forth.thread_around(thread);
            view.caller = Some(Caller { name: caller, cell });
        }
        Some(view)
    }

    /// The whole entry of the newest word with this name.
    pub fn see(&self, name: &str) -> Result<EntryView, Diagnostic> {
        let forth = self.forth().ok_or_else(Self::no_forth)?;
        let entry = forth.dictionary.find(name).ok_or_else(|| {
            Diagnostic::new(format!("there is no word `{name}`"))
                .with_suggestion(name, self.names())
        })?;
        Ok(forth.entry_view(&entry, usize::MAX))
    }
}

impl ForthInspector<'_> {
    /// The name of the word that `address` is in, and its lines near there.
    fn thread_around(&self, address: Address) -> (String, Vec<CellLine>) {
        let Some(entry) = self
            .dictionary
            .owner(address)
            .filter(|entry| entry.address <= address)
        else {
            return ("no entry".into(), self.loose_cells(address));
        };
        if let Some(word) = self.runtime.listed(entry.address) {
            return (word.name.clone(), self.item_lines(word));
        }
        let mut cells = self.dictionary.cells(&entry);
        cells.retain(|cell| {
            let unseen = matches!(cell.meaning, Meaning::Character | Meaning::Data);
            cell.address == address || (cell.address >= entry.address && !unseen)
        });
        let index = cells.partition_point(|cell| cell.address < address);
        let near = cells
            .iter()
            .take(index + REACH)
            .skip(index.saturating_sub(REACH));
        let lines = near.map(|cell| self.line(&entry, cell)).collect();
        (self.dictionary.name(&entry), lines)
    }

    /// A thread that belongs to no entry.
    fn loose_cells(&self, from: Address) -> Vec<CellLine> {
        let line = |address| {
            let meaning = Meaning::Call(self.nova.peek(address).address());
            self.line(&self.entry_or_bare(address), &Cell { address, meaning })
        };
        (0..PARAMETERS as i32)
            .map(|offset| line(from.offset(offset)))
            .collect()
    }

    /// Any word can serve as a code field.
    fn entry_or_bare(&self, address: Address) -> Entry {
        self.dictionary.entry_at(address).unwrap_or(Entry {
            start: address,
            address,
            last: address,
        })
    }

    fn entry_view(&self, entry: &Entry, parameters: usize) -> EntryView {
        let mut cells = self.dictionary.cells(entry);
        cells.retain(|cell| !matches!(cell.meaning, Meaning::Letter | Meaning::Character));
        let is_code_field = |cell: &Cell| CellKind::of(cell.meaning) == CellKind::CodeField;
        let code_field = cells.iter().position(is_code_field).unwrap_or(0);
        cells.truncate(parameters.saturating_add(code_field + 1));
        EntryView {
            name: self.dictionary.name_at(entry.address),
            kind: self.dictionary.behaviour(entry.address).kind(),
            summary: self.dictionary.summary(entry).unwrap_or_default(),
            lines: cells.iter().map(|cell| self.line(entry, cell)).collect(),
            code_field,
        }
    }
}
