//! Moore's indirect threading, as the ROM does it. NEXT is known by its instructions, so it is
//! found in the user's CODE words too.

use super::{Arrival, Role, Threading};
use crate::forth::{Kernel, Rom};
use crate::nova::{Address, Memory, Nova, Word};

/// `JMP @0,3`
const JUMP_THROUGH_W: Word = Word(0o003_400);
/// `LDA 3,@0`, to which IC's address is added.
const LOAD_W: u16 = 0o036_000;
/// `JMP @0`, to which IDLE_VECTOR's address is added.
const JUMP_INDIRECT: u16 = 0o002_000;
/// A changed NEXT is looked for in no more words than this.
const LONGEST_NEXT: usize = 16;

pub struct Indirect {
    ic: Address,
    /// The kernel's NEXT, if a user has made it something else that ends with `JMP @0,3`.
    changed_next: Vec<Word>,
    retry: Address,
    idle_vector: Address,
}

impl Indirect {
    pub fn new(rom: &Rom, kernel: &Kernel) -> Self {
        // BEACON is a NEXT and nothing else.
        let words = rom.words.range(kernel.beacon..).map(|(_, &word)| word);
        let mut changed_next = Vec::from_iter(words.take(LONGEST_NEXT));
        let last = changed_next.iter().position(|&word| word == JUMP_THROUGH_W);
        changed_next.truncate(last.filter(|&last| last > 1).map_or(0, |last| last + 1));
        Self {
            ic: kernel.ic,
            changed_next,
            retry: kernel.retry,
            idle_vector: kernel.idle_vector,
        }
    }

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
            JUMP_THROUGH_W if address == self.retry => Role::Retry,
            JUMP_THROUGH_W if memory.read(address.offset(-1)) == load_w => Role::Enter,
            JUMP_THROUGH_W => Role::Execute,
            Word(word) if word == JUMP_INDIRECT | self.idle_vector.get() => Role::Wait,
            _ => Role::Work,
        }
    }

    fn arrival(&self, nova: &Nova, role: Role, last: Option<&Arrival>) -> Option<Arrival> {
        // If tracing began during a wait, the retry is the first sign of the waiting word.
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
