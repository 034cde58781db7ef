//! Tells the items of the return stack apart.
//!
//! Nothing marks them. An item that points at a call is taken for a return, and the items just
//! above it for the loops that are open in the word that it called.

use super::{Behaviour, Dictionary};
use crate::nova::Address;

/// More than any stack holds that has not run away.
const MOST_ITEMS: usize = 2048;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FrameKind {
    /// The word is the address of the calling cell.
    Return,
    LoopIndex,
    LoopLimit,
    Data,
}

pub struct ReturnStack {
    /// Each item's address and kind, top first.
    pub items: Vec<(Address, FrameKind)>,
    /// The cell that each open thread is running and RP as it began that cell, innermost first.
    pub cells: Vec<(Address, Address)>,
}

impl ReturnStack {
    pub fn read(dictionary: &Dictionary, ic: Address, rp: Address) -> Self {
        let (nova, runtime) = (dictionary.nova, dictionary.runtime);
        let addresses = (rp.get()..runtime.return_bottom(nova).get()).map(Address::new);
        let (mut items, mut cells) = (Vec::new(), vec![(ic, rp)]);
        let (mut inside, mut first_own) = (ic, 0);
        let mut loop_items = 2 * loops_open_at(dictionary, inside);
        for address in addresses.take(MOST_ITEMS) {
            let cell = runtime.threading.calling_cell(nova.peek(address));
            // An index may well equal the address of a call, so room is left for the loops.
            if items.len() - first_own < loop_items || !is_caller(dictionary, cell, inside) {
                items.push((address, FrameKind::Data));
                continue;
            }
            let kinds = [FrameKind::LoopLimit, FrameKind::LoopIndex].into_iter();
            let nearest = items[first_own..].iter_mut().rev().take(loop_items);
            (nearest.zip(kinds.cycle())).for_each(|(item, kind)| item.1 = kind);
            items.push((address, FrameKind::Return));
            cells.push((cell, address.offset(1)));
            first_own = items.len();
            if std::mem::replace(&mut inside, cell) != inside {
                loop_items = 2 * loops_open_at(dictionary, inside);
            }
        }
        Self { items, cells }
    }

    /// The threads that are open, innermost first: each one's entry, and RP as it was entered.
    pub fn open_calls(&self, dictionary: &Dictionary) -> Vec<(Address, Address)> {
        let call = |pair: &[(Address, Address)]| {
            let ((inside, _), (caller, rp)) = (pair[0], pair[1]);
            let owner = dictionary.owner(inside);
            (owner.map_or(caller, |owner| owner.address), rp)
        };
        self.cells.windows(2).map(call).collect()
    }

    /// The addresses of the open loops' indexes, innermost first.
    pub fn loop_indexes(&self) -> impl Iterator<Item = Address> {
        let items = self.items.iter();
        items.filter_map(|&(address, kind)| (kind == FrameKind::LoopIndex).then_some(address))
    }
}

/// Whether `cell` could have called the thread that `inside` is part of.
pub fn is_caller(dictionary: &Dictionary, cell: Address, inside: Address) -> bool {
    let Some(owner) = dictionary.owner(cell) else {
        return false;
    };
    if let Some(word) = dictionary.runtime.listed(owner.address) {
        return !word.items.is_empty();
    }
    // A primitive that fails enters THROW from its own cell.
    let is_in_throw = || {
        let kernel = dictionary.runtime.kernel.as_ref();
        let throw = kernel.map(|kernel| dictionary.read(kernel.throw_entry).address());
        dictionary.owner(inside).map(|entry| entry.address) == throw
    };
    let behaviour = dictionary.behaviour(dictionary.read(cell).address());
    owner.address < cell
        && (behaviour.is_threaded() || behaviour.executes_another() || is_in_throw())
}

/// How many DO loops have their index on the return stack as the cell at `address` is entered.
fn loops_open_at(dictionary: &Dictionary, address: Address) -> usize {
    let Some(entry) = dictionary.owner(address) else {
        return 0;
    };
    let calls = dictionary.calls(&entry).into_iter();
    let (mut open, mut unlooped) = (0_usize, 0);
    for (_, called) in calls.take_while(|&(cell, _)| cell < address) {
        match dictionary.behaviour(called) {
            // 2>R has the same code as DO.
            Behaviour::Do if dictionary.name_at(called) == "2>R" => {}
            Behaviour::Do | Behaviour::QueryDo => open += 1,
            Behaviour::Loop | Behaviour::PlusLoop => open = open.saturating_sub(1),
            Behaviour::Unloop => unlooped += 1,
            Behaviour::Exit | Behaviour::Branch => unlooped = 0,
            _ => {}
        }
    }
    open.saturating_sub(unlooped)
}
