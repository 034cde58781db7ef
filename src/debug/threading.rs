//! All that the debugger knows of how a threading model runs: which instructions are NEXT, and
//! when a word has been entered. Another model needs only another [`Threading`], and a
//! [`super::ListedWord`] for each of its words.

use crate::nova::{Address, Memory, Nova, Word};

pub trait Threading {
    /// The part that the instruction at `address` plays.
    fn role(&self, memory: &Memory, address: Address) -> Role;

    /// The word, if any, entered by an instruction of this `role` that has just ended. `last` is
    /// the arrival before, if that was watched.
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
    /// It does that at once, there being no other task to run.
    Retry,
}

impl Role {
    pub fn is_next(self) -> bool {
        matches!(self, Self::Next | Self::Enter)
    }
}

/// Moore's indirect threading, as the ROM does it.
pub struct Indirect {
    pub ic: Address,
    /// The kernel's NEXT, if a user has made it something else that ends with `JMP @0,3`.
    pub changed_next: Vec<Word>,
    pub retry: Option<Address>,
    pub idle_vector: Option<Address>,
}

/// `JMP @0,3`
const JUMP_THROUGH_W: Word = Word(0o003_400);
/// `LDA 3,@0`, to which IC's address is added.
const LOAD_W: u16 = 0o036_000;

/// `JMP @0`, likewise.
const JUMP_INDIRECT: u16 = 0o002_000;

/// A changed NEXT is looked for in no more words than this.
const LONGEST_NEXT: usize = 16;

/// What [`Indirect::changed_next`] should hold, given the words from a bare NEXT onward.
pub fn changed_next(words: impl Iterator<Item = Word>) -> Vec<Word> {
    let mut next = Vec::from_iter(words.take(LONGEST_NEXT));
    let last = next.iter().position(|&word| word == JUMP_THROUGH_W);
    next.truncate(last.filter(|&last| last > 1).map_or(0, |last| last + 1));
    next
}

impl Indirect {
    fn role_in_changed_next(&self, memory: &Memory, address: Address) -> Option<Role> {
        let is_copy = |start: Address| {
            let mut words = (0..).zip(&self.changed_next);
            words.all(|(index, &word)| memory.read(start.offset(index)) == word)
        };
        let length = self.changed_next.len() as i32;
        let place = (0..length).find(|&place| is_copy(address.offset(-place)))?;
        Some(if place == length - 1 {
            Role::Enter
        } else {
            Role::Next
        })
    }
}

impl Threading for Indirect {
    fn role(&self, memory: &Memory, address: Address) -> Role {
        if let Some(role) = self.role_in_changed_next(memory, address) {
            return role;
        }
        let load_w = Word(LOAD_W | self.ic.get());
        match memory.read(address) {
            word if word == load_w => Role::Next,
            JUMP_THROUGH_W if Some(address) == self.retry => Role::Retry,
            JUMP_THROUGH_W if memory.read(address.offset(-1)) == load_w => Role::Enter,
            JUMP_THROUGH_W => Role::Execute,
            Word(word)
                if Some(word) == self.idle_vector.map(|vector| JUMP_INDIRECT | vector.get()) =>
            {
                Role::Wait
            }
            _ => Role::Work,
        }
    }

    fn arrival(&self, nova: &Nova, role: Role, last: Option<&Arrival>) -> Option<Arrival> {
        // A wait that began before the watching did is the first that is seen of its word.
        let enters = matches!(
            (role, last),
            (Role::Enter | Role::Execute, _) | (Role::Retry, None)
        );
        enters.then(|| Arrival {
            entry: nova.cpu.ac[3].address(),
            ic: nova.peek(self.ic).address(),
            item: None,
            through_next: role == Role::Enter,
        })
    }

    fn ic(&self, nova: &Nova) -> Option<Address> {
        Some(nova.peek(self.ic).address())
    }

    fn fetched(&self, nova: &Nova) -> Option<Address> {
        let role = self.role(&nova.memory, nova.cpu.instruction_address());
        (role == Role::Enter).then(|| nova.cpu.ac[3].address())
    }
}
