//! The decoded copy of memory: a slot for each address, filled when it is first run and emptied
//! when anything that it was made from changes.

use super::burst::{Handler, decline, undecoded};
use super::cost::{Cost, Extras};
use super::handlers::{MultiplyDivide, handler};
use super::shape::{self, Options, Shape};
use crate::nova::devices::multiply_divide::{DIV, MUL};
use crate::nova::{
    Address, Instruction, Memory, MemoryKind, Nanos, Nova, Operation, Timing, Traps, Word,
};
use std::sync::Arc;

/// The most instructions in a block, so that its cost cannot overflow.
const LONGEST_BLOCK: u16 = 100;
/// Memory is checked for changes from outside in pages of this many words.
const PAGE: usize = 64;

#[derive(Clone, Copy)]
pub struct Slot {
    pub handler: Handler,
    /// Of this instruction and the rest of its block.
    pub cost: Cost,
    /// See [`shape::offset`].
    pub offset: u16,
    pub options: Options,
    place: Place,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Undecoded,
    /// The block goes on into the next slot.
    Within,
    Last,
}

impl Slot {
    const UNDECODED: Self = Self::leaving(undecoded, Place::Undecoded);
    const DECLINED: Self = Self::leaving(decline, Place::Last);

    const fn leaving(handler: Handler, place: Place) -> Self {
        Self {
            handler,
            cost: Cost::NOTHING,
            offset: 0,
            options: Options::NONE,
            place,
        }
    }
}

pub struct Code {
    slots: Box<[Slot; Address::COUNT]>,
    /// Where a store is more than a store: into decoded code, a trap, ROM or nothing.
    guarded: Box<[bool; Address::COUNT]>,
    /// The word that each slot was decoded from.
    source: Box<[Word; Address::COUNT]>,
    /// The first address of each page that has had code in it.
    pages: Vec<usize>,
    kinds: Arc<[MemoryKind; Address::COUNT]>,
    timing: Timing,
    multiply_divide: bool,
    traps: Traps,
    extras: Extras,
    shortest_step: Nanos,
}

impl Code {
    pub fn new(nova: &Nova) -> Self {
        let (timing, kinds) = (&nova.timing, &nova.memory.kinds);
        let alc = timing.com_neg_mov_inc.min(timing.adc_sub_add_and);
        Self {
            slots: table(|_| Slot::UNDECODED),
            guarded: table(|index| kinds[index] != MemoryKind::Core),
            source: table(|_| Word(0)),
            pages: Vec::new(),
            kinds: kinds.clone(),
            timing: timing.clone(),
            multiply_divide: nova.equipment().multiply_divide,
            traps: Traps::default(),
            extras: Extras::new(timing),
            shortest_step: alc
                .min(timing.jmp)
                .min(timing.jsr)
                .min(timing.plus_indirect),
        }
    }

    pub fn slots(&self) -> &[Slot; Address::COUNT] {
        &self.slots
    }

    pub fn guarded(&self) -> &[bool; Address::COUNT] {
        &self.guarded
    }

    pub fn extras(&self) -> Extras {
        self.extras
    }

    /// No instruction, and no level of indirection, takes less time.
    pub fn shortest_step(&self) -> Nanos {
        self.shortest_step
    }

    /// Forgets whatever is not true of `nova` with these traps.
    pub fn revise(&mut self, nova: &Nova, traps: &Traps) {
        let same_model = Arc::ptr_eq(&self.kinds, &nova.memory.kinds)
            && self.timing == nova.timing
            && self.multiply_divide == nova.equipment().multiply_divide;
        if !same_model {
            *self = Self::new(nova);
        }
        if self.traps.execute != traps.execute || self.traps.write != traps.write {
            let old = std::mem::replace(&mut self.traps, traps.clone());
            for (old, new) in [(&old.execute, &traps.execute), (&old.write, &traps.write)] {
                let either = old.iter().chain(new.iter());
                for address in either.filter(|&one| old.contains(one) != new.contains(one)) {
                    self.forget(address);
                }
            }
        }
        for page in 0..self.pages.len() {
            let page = self.pages[page]..self.pages[page] + PAGE;
            let words = &nova.memory.words[page.clone()];
            let pairs = words.iter().zip(&self.source[page.clone()]);
            if pairs.fold(0, |changes, (new, old)| changes | new.0 ^ old.0) != 0 {
                for (index, &word) in page.zip(words) {
                    self.written(Address::new(index as u16), word);
                }
            }
        }
    }

    /// Takes note of a store that no handler made.
    #[inline]
    pub fn written(&mut self, address: Address, word: Word) {
        let old = std::mem::replace(&mut self.source[address.index()], word);
        if old != word && self.slots[address.index()].place != Place::Undecoded {
            self.forget(address);
        }
    }

    /// Empties a slot, and those before it whose costs include it.
    fn forget(&mut self, mut address: Address) {
        loop {
            self.slots[address.index()] = Slot::UNDECODED;
            self.guarded[address.index()] = self.kinds[address.index()] != MemoryKind::Core
                || self.traps.write.contains(address);
            address = address.offset(-1);
            if self.slots[address.index()].place != Place::Within {
                return;
            }
        }
    }

    /// Decodes from `start` to the end of its block.
    pub fn decode_block(&mut self, start: Address, memory: &Memory) {
        let mut end = start.index();
        while self.slots[end].place == Place::Undecoded {
            let address = Address::new(end as u16);
            self.note_source(address, memory.read(address));
            self.slots[end] = self.decode(address, memory.read(address));
            end += 1;
            if self.slots[end - 1].place == Place::Last {
                break;
            }
        }
        for index in (start.index()..end).rev() {
            if self.slots[index].place == Place::Within {
                let rest = self.slots[index + 1].cost;
                let slot = &mut self.slots[index];
                slot.cost = slot.cost + rest;
                if slot.cost.instructions() > LONGEST_BLOCK {
                    *slot = Slot::DECLINED;
                }
            }
        }
    }

    fn note_source(&mut self, address: Address, word: Word) {
        self.source[address.index()] = word;
        self.guarded[address.index()] = true;
        let page = address.index() / PAGE * PAGE;
        if let Err(place) = self.pages.binary_search(&page) {
            self.pages.insert(place, page);
        }
    }

    /// A slot with the cost of its own instruction alone.
    fn decode(&self, address: Address, word: Word) -> Slot {
        // Declining the last address keeps a block from wrapping round.
        if self.traps.execute.contains(address) || address.index() == Address::COUNT - 1 {
            return Slot::DECLINED;
        }
        let Some(shape) = Shape::of(word, address) else {
            return self.decode_input_output(word);
        };
        let instruction = Instruction::decode(word);
        let mut slot = Slot {
            handler: shape.handler(),
            cost: Cost::of(instruction, &self.timing),
            place: Place::Within,
            ..Slot::DECLINED
        };
        if shape.auto_indexes() {
            slot.cost = slot.cost + self.extras.auto_index;
        }
        match instruction {
            Instruction::Memory(operation, operand) => {
                slot.offset = shape::offset(operand, address).get();
                if matches!(operation, Operation::Jmp | Operation::Jsr) {
                    slot.place = Place::Last;
                }
            }
            Instruction::Alc(alc) => slot.options = Options::of(alc),
            Instruction::Io { .. } | Instruction::IoSkip { .. } => {}
        }
        slot
    }

    fn decode_input_output(&self, word: Word) -> Slot {
        let time = match word {
            MUL if self.multiply_divide => self.timing.multiply,
            DIV if self.multiply_divide => self.timing.divide,
            _ => return Slot::DECLINED,
        };
        Slot {
            handler: handler::<MultiplyDivide>,
            cost: Cost::of_input_output(time),
            place: Place::Within,
            ..Slot::DECLINED
        }
    }
}

/// An entry for each address, made on the heap: it may be too big for the stack.
fn table<T>(entry: impl FnMut(usize) -> T) -> Box<[T; Address::COUNT]> {
    let entries: Box<[T]> = (0..Address::COUNT).map(entry).collect();
    entries.try_into().ok().expect("one entry for each address")
}
