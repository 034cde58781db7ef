//! All that is known of a Forth before it runs: its ROM or image, and how its NEXT works.

use super::dictionary::{Behaviour, Behaviours};
use super::threading::{Arrival, ImageThreading, Indirect, ListedWord, Role, Threading};
use crate::forth::threading::Image;
use crate::forth::{Kernel, Rom, RomEntry};
use crate::nova::{Address, Nova, Word};
use std::sync::Arc;

pub struct Runtime {
    pub rom: Arc<Rom>,
    /// `None` for an image, which has no text interpreter.
    pub kernel: Option<Kernel>,
    pub threading: Box<dyn Threading>,
    pub(super) behaviours: Behaviours,
    /// An image's words, in order of address.
    listed: Vec<ListedWord>,
    rp: Option<Address>,
    task: Option<Address>,
}

impl Runtime {
    /// `None` unless the ROM is a Forth.
    pub fn of_rom(rom: &Arc<Rom>) -> Option<Self> {
        let kernel = Kernel::of(rom)?;
        Some(Self {
            rom: rom.clone(),
            threading: Box::new(Indirect::new(rom, &kernel)),
            behaviours: Behaviours::of(rom),
            listed: Vec::new(),
            rp: Some(kernel.rp),
            task: Some(kernel.task),
            kernel: Some(kernel),
        })
    }

    /// A program from `novaforth threads`. It has no dictionary to read, so its words are listed.
    pub fn of_image(image: &Image) -> Self {
        let mut listed = Vec::from_iter(image.laid().map(|id| ListedWord::of(image, id)));
        listed.sort_by_key(|word| word.entry);
        listed.dedup_by_key(|word| word.entry);
        let entry = |word: &ListedWord| RomEntry {
            name: word.name.clone(),
            named: false,
            start: word.entry,
            code_field: word.entry,
            last: word.last.max(word.entry),
            line: Default::default(),
        };
        let assembly = &image.assembly;
        Self {
            rom: Arc::new(Rom {
                words: assembly.words.clone(),
                start: assembly.start.unwrap_or_default(),
                symbols: assembly.symbols.clone(),
                origins: assembly.origins.clone(),
                entries: listed.iter().map(entry).collect(),
                sources: Default::default(),
            }),
            kernel: None,
            threading: Box::new(ImageThreading::new(image)),
            behaviours: Behaviours::listed(listed.iter().map(|word| (word.entry, word.behaviour))),
            listed,
            rp: assembly.symbols.address("RP"),
            task: assembly.symbols.address("TASK"),
        }
    }

    pub fn listed(&self, entry: Address) -> Option<&ListedWord> {
        let index = self.listed.binary_search_by_key(&entry, |word| word.entry);
        Some(&self.listed[index.ok()?])
    }

    pub fn behaviour(&self, nova: &Nova, entry: Address) -> Behaviour {
        self.behaviours.at(&nova.memory, entry)
    }

    /// The word that has just been entered, judged from the registers alone. A word that has
    /// jumped back to its own start looks the same.
    pub fn apparent_arrival(&self, nova: &Nova) -> Option<Arrival> {
        let as_if = |role| self.threading.arrival(nova, role, None);
        let by_next = as_if(Role::Enter).filter(|word| nova.peek(word.ic).address() == word.entry);
        by_next.or_else(|| as_if(Role::Execute)).filter(|word| {
            nova.cpu.between_instructions() && self.code_of(nova, word.entry) == nova.cpu.pc
        })
    }

    /// Where PC is as this word is entered.
    pub fn code_of(&self, nova: &Nova, entry: Address) -> Address {
        (self.listed(entry)).map_or_else(|| nova.peek(entry).address(), |word| word.code)
    }

    /// The address of the return stack's top item.
    pub fn rp(&self, nova: &Nova) -> Address {
        (self.rp.map(|rp| nova.peek(rp).address())).unwrap_or_default()
    }

    /// The running task's parameter field, or zero for the terminal.
    pub fn task(&self, nova: &Nova) -> Word {
        self.task.map(|task| nova.peek(task)).unwrap_or_default()
    }

    /// What the kernel's variable of this name holds.
    pub fn variable(&self, nova: &Nova, name: &str) -> Option<Word> {
        Some(nova.peek(self.rom.symbols.address(name)?))
    }

    /// The depth of the data stack whose pointer is `sp`. It is negative after an underflow.
    pub fn depth(&self, nova: &Nova, sp: Word) -> i32 {
        let bottom = match &self.kernel {
            Some(kernel) => Some(nova.peek(kernel.s0)),
            None => self.rom.symbols.value("DATA_STACK"),
        };
        bottom.map_or(0, |bottom| {
            Word(sp.0.wrapping_sub(bottom.0)).signed().into()
        })
    }

    /// RP when the running task's return stack is empty.
    pub fn return_bottom(&self, nova: &Nova) -> Address {
        match &self.kernel {
            Some(kernel) => nova.peek(kernel.r0).address(),
            None => (self.rom.symbols.address("RETURN_STACK")).unwrap_or_default(),
        }
    }

    /// Page zero is as the kernel leaves it.
    pub fn is_set_up(&self, nova: &Nova) -> bool {
        self.kernel.is_some() && self.rom.has_set_up(nova)
    }
}
