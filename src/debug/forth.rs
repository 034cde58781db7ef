//! The Forth that is being watched: what never changes, and a look at it as it is now.

use super::scene::is_in_rom;
use super::threading::{Arrival, Indirect, Role, Threading};
use super::trail::{State, Trail, Visit, top_items};
use super::{Debugger, ListedWord};
use crate::forth::{Behaviour, Behaviours, Dictionary, Kernel, Rom};
use crate::nova::{Address, Nova, Word};
use std::sync::Arc;

pub struct Forth {
    pub rom: Arc<Rom>,
    /// `None` for a program that has no text interpreter.
    pub kernel: Option<Kernel>,
    pub threading: Box<dyn Threading>,
    /// The words of a stand-alone program, in order of address.
    pub listed: Vec<ListedWord>,
    behaviours: Behaviours,
    rp: Option<Address>,
    task: Option<Address>,
    executing: Option<Address>,
}

/// The Forth at this moment.
pub struct Inspection<'a> {
    pub forth: &'a Forth,
    pub nova: &'a Nova,
    pub trail: &'a Trail,
    pub dictionary: Dictionary<'a>,
}

impl Forth {
    pub fn in_rom(rom: &Arc<Rom>) -> Option<Self> {
        let kernel = Kernel::of(rom)?;
        let threading = Indirect {
            ic: kernel.ic,
            changed_next: super::threading::changed_next(
                rom.words.range(kernel.beacon..).map(|(_, &word)| word),
            ),
            retry: rom.symbols.address("RETRY"),
            idle_vector: rom.symbols.address("IDLE_VECTOR"),
        };
        Some(Self {
            kernel: Some(kernel),
            ..Self::new(rom.clone(), Behaviours::of(rom), Box::new(threading))
        })
    }

    pub fn new(rom: Arc<Rom>, behaviours: Behaviours, threading: Box<dyn Threading>) -> Self {
        Self {
            behaviours,
            listed: Vec::new(),
            rp: rom.symbols.address("RP"),
            task: rom.symbols.address("TASK"),
            executing: rom.symbols.address("EXECUTING"),
            rom,
            kernel: None,
            threading,
        }
    }

    pub fn behaviour(&self, nova: &Nova, entry: Address) -> Behaviour {
        self.behaviours.at(&nova.memory, entry)
    }

    /// The word that a machine which was not being watched seems just to have entered.
    pub fn seeming_arrival(&self, nova: &Nova) -> Option<Arrival> {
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

    pub fn state(&self, nova: &Nova, ic: Address) -> State {
        State {
            ic,
            rp: self
                .rp
                .map(|rp| nova.peek(rp).address())
                .unwrap_or_default(),
            sp: nova.cpu.ac[2],
            top: top_items(nova),
            task: self.task(nova),
        }
    }

    /// The running task's parameter field, or zero for the terminal.
    pub fn task(&self, nova: &Nova) -> Word {
        self.task.map(|task| nova.peek(task)).unwrap_or_default()
    }

    /// The newest entry that can be found.
    pub fn latest(&self, nova: &Nova) -> Word {
        (self.kernel.as_ref()).map_or(Word(0), |kernel| nova.peek(kernel.latest))
    }

    /// What the kernel's variable of this name holds.
    pub fn variable(&self, nova: &Nova, name: &str) -> Option<Word> {
        Some(nova.peek(self.rom.symbols.address(name)?))
    }

    /// Where a stack starts: in a variable, if there can be tasks, or else at a symbol.
    pub fn stack_bottom(&self, nova: &Nova, variable: &str, symbol: &str) -> Option<Word> {
        match self.kernel {
            Some(_) => self.variable(nova, variable),
            None => self.rom.symbols.value(symbol),
        }
    }

    /// A machine that has not been watched seems to be running this Forth, and no other program.
    pub fn is_running(&self, nova: &Nova) -> bool {
        is_in_rom(nova) || self.is_set_up(nova)
    }

    /// Page zero is as the kernel leaves it.
    fn is_set_up(&self, nova: &Nova) -> bool {
        self.kernel.is_some() && self.rom.has_set_up(nova)
    }

    /// Whether `cell` is the text interpreter's EXECUTE.
    pub fn runs_typed_words(&self, cell: Address) -> bool {
        self.executing == Some(cell)
    }

    pub fn ends_a_line(&self, cell: Address) -> bool {
        (self.kernel.as_ref())
            .is_some_and(|kernel| [kernel.replying, kernel.failing].contains(&cell))
    }
}

impl Inspection<'_> {
    pub fn ic(&self) -> Address {
        let on_arrival = self.trail.current.map(|visit| visit.arrival.ic);
        (self.forth.threading.ic(self.nova).or(on_arrival)).unwrap_or_default()
    }

    /// The entry being run, or the one that NEXT has fetched and is about to enter.
    pub fn w(&self) -> Option<Address> {
        let fetched = self.forth.threading.fetched(self.nova);
        let called = || {
            let running = self.forth.is_set_up(self.nova) && self.ic().get() != 0;
            running.then(|| self.nova.peek(self.ic()).address())
        };
        (fetched.or(self.trail.current.map(|visit| visit.arrival.entry))).or_else(called)
    }

    /// The part played by the instruction in progress, or else by the next.
    pub fn role(&self) -> Role {
        let address = self.nova.cpu.instruction_address();
        self.forth.threading.role(&self.nova.memory, address)
    }

    /// As things are, or else as the unfinished word found them.
    pub fn steady_state(&self) -> State {
        (self.unfinished()).map_or_else(
            || self.forth.state(self.nova, self.ic()),
            |visit| visit.found,
        )
    }

    /// The word whose machine code is part done, so that the stacks may be in any state.
    pub fn unfinished(&self) -> Option<&Visit> {
        let settled = self.trail.just_entered(self.nova).is_some() || self.role().is_next();
        self.trail.current.as_ref().filter(|_| !settled)
    }
}

impl Debugger {
    pub fn has_forth(&self) -> bool {
        self.forth().is_some()
    }

    pub fn has_just_entered_word(&self) -> bool {
        self.scene.trail.just_entered(self.nova()).is_some()
    }

    pub(super) fn forth(&self) -> Option<&Forth> {
        self.forth.as_ref().filter(|_| !self.scene.native)
    }

    pub(super) fn inspect(&self) -> Option<Inspection<'_>> {
        let (forth, nova) = (self.forth()?, self.nova());
        let (names, kernel) = (&self.machine.names, forth.kernel.as_ref());
        Some(Inspection {
            forth,
            nova,
            trail: &self.scene.trail,
            dictionary: Dictionary::new(nova, &forth.rom, names, &forth.behaviours, kernel),
        })
    }

    pub(super) fn dictionary(&self) -> Option<Dictionary<'_>> {
        Some(self.inspect()?.dictionary)
    }
}
