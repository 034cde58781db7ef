//! How to follow a threading model: which instructions are NEXT, and when a word has been entered.
//!
//! ```text
//! indirect   the ROM's model
//! image      any model of `novaforth threads`, from what the assembler recorded
//! ```

mod image;
mod indirect;

pub use image::{ImageThreading, ListedWord};
pub use indirect::Indirect;

use crate::nova::{Address, Memory, Nova, Word};

pub trait Threading: Send + Sync {
    /// The part that the instruction at `address` plays.
    fn role(&self, memory: &Memory, address: Address) -> Role;

    /// The word, if any, entered by an instruction of this `role` that has just ended. `last` is
    /// the arrival before, if that was seen.
    fn arrival(&self, nova: &Nova, role: Role, last: Option<&Arrival>) -> Option<Arrival>;

    /// The cell being run, if it can be told at any moment and not only on arrival.
    fn ic(&self, _nova: &Nova) -> Option<Address> {
        None
    }

    /// The entry that NEXT has fetched, if it has and is yet to enter it.
    fn fetched(&self, _nova: &Nova) -> Option<Address> {
        None
    }

    /// The cell that made a call, from what the call left on the return stack.
    fn calling_cell(&self, saved: Word) -> Address {
        saved.address()
    }
}

/// The entering of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arrival {
    pub entry: Address,
    /// The cell being run.
    pub ic: Address,
    /// Which of a listed word's items that is, where several may share a cell.
    pub item: Option<usize>,
    /// NEXT entered it, rather than EXECUTE or the kernel.
    pub through_next: bool,
}

/// The part that an instruction plays.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    /// A word's own work.
    #[default]
    Work,
    /// An instruction of NEXT, other than its last.
    Next,
    /// The last instruction of NEXT, which enters a word.
    Enter,
    /// It enters a word that no cell named, as EXECUTE does.
    Execute,
    /// It gives up, because a device is not ready. The word will be started again.
    Wait,
    /// It starts the waiting word again at once, because there is no other task to run.
    Retry,
}

impl Role {
    pub fn is_next(self) -> bool {
        matches!(self, Self::Next | Self::Enter)
    }
}
