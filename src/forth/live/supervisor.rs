//! Follows a running Forth through a few traps: it knows whether the Forth is reading, running or
//! replying to a line, puts its errors into words, and notices when it has run away.
//!
//! The Forth source marks most of the traps with SIGNAL. The supervisor's state depends only on
//! the run, so a copy of it goes back in time with a copy of the machine.

use super::messages::Messages;
use super::report::Report;
use super::runaway::RunawayCheck;
use super::{
    Action, Arrival, Backtrace, Dictionary, Event, KeyUse, Names, Phase, ReturnStack, Role,
    Runtime, SourceTracker, causes,
};
use crate::files::Diagnostic;
use crate::forth::{Author, Kernel, Rom, Span};
use crate::nova::{Address, Nanos, Nova, Traps};
use std::fmt::Display;
use std::sync::Arc;

#[derive(Clone)]
pub struct Supervisor {
    pub names: Names,
    pub sources: SourceTracker,
    runtime: Arc<Runtime>,
    kernel: Kernel,
    /// BLK, on a ROM that has it.
    block: Option<Address>,
    phase: Phase,
    /// The host has typed a line that the Forth has not finished reading.
    line_on_its_way: bool,
    /// Where the instruction in progress has last written.
    stored_to: Option<Address>,
    runaway: RunawayCheck,
    report: Report,
}

impl Supervisor {
    /// `None` unless the ROM is a Forth. `nova` may be anywhere in its run, and the phase is guessed
    /// from its return stack.
    pub fn new(rom: &Arc<Rom>, nova: &Nova) -> Option<Self> {
        let runtime = Runtime::of_rom(rom)?;
        let kernel = runtime.kernel.clone()?;
        let [top, bottom] = [kernel.rp, kernel.r0].map(|pointer| nova.peek(pointer).0);
        let pointers = (top..bottom).map(Address::new).chain([kernel.ic]);
        let mut cells = pointers.map(|pointer| nova.peek(pointer).address());
        let phase = if cells.any(|cell| (kernel.listening..kernel.heard).contains(&cell)) {
            Phase::Listening
        } else if top < bottom {
            Phase::Interpreting
        } else {
            Phase::Replying
        };
        Some(Self {
            names: Names::default(),
            sources: SourceTracker::default(),
            runtime: Arc::new(runtime),
            runaway: RunawayCheck::new(&kernel, nova.now()),
            kernel,
            block: rom.symbols.address("BLK"),
            phase,
            line_on_its_way: false,
            stored_to: None,
            report: Report::default(),
        })
    }

    pub fn runtime(&self) -> &Arc<Runtime> {
        &self.runtime
    }

    pub fn kernel(&self) -> &Kernel {
        &self.kernel
    }

    pub fn phase(&self) -> Phase {
        self.phase
    }

    /// For a snapshot that says. The guess cannot tell the Forth's reply from a program's output.
    pub fn set_phase(&mut self, phase: Phase) {
        self.phase = phase;
    }

    /// The Forth is listening, and the host has typed nothing for it.
    pub fn awaits_line(&self) -> bool {
        self.phase == Phase::Listening && !self.line_on_its_way
    }

    /// The last line came from a file.
    pub fn is_reading_file(&self) -> bool {
        self.report.file_line.is_some()
    }

    /// A library is being loaded, which is best done flat out and off the paper.
    pub fn is_loading_library(&self) -> bool {
        (self.report.file_line.as_ref()).is_some_and(|line| line.author == Author::Library)
    }

    /// Call it just after the Forth has found the keyboard empty.
    pub fn key_use(&self, nova: &Nova) -> KeyUse {
        match (self.runtime.rom).entry_at(nova.peek(self.kernel.ic).address()) {
            _ if nova.cpu.pc != self.kernel.key_wait => KeyUse::Poll,
            Some(caller) if caller.name == "READ-LINE" => KeyUse::Line,
            _ => KeyUse::Key,
        }
    }

    pub fn dictionary<'a>(&'a self, nova: &'a Nova) -> Dictionary<'a> {
        Dictionary::new(nova, &self.runtime, &self.names)
    }

    pub fn backtrace(&self, nova: &Nova) -> Backtrace {
        self.backtrace_from(nova, nova.peek(self.kernel.ic).address())
    }

    fn backtrace_from(&self, nova: &Nova, ic: Address) -> Backtrace {
        let dictionary = self.dictionary(nova);
        let stack = ReturnStack::read(&dictionary, ic, self.runtime.rp(nova));
        Backtrace::read(&dictionary, &self.sources, &stack)
    }

    /// The source of a cell, in core or in the ROM.
    pub fn span(&self, nova: &Nova, cell: Address) -> Option<Span> {
        (self.runtime.rom.sources.span(cell))
            .or_else(|| self.sources.span(nova, &self.kernel, cell))
    }

    /// Whether the word just entered was called for by the user's own source: by a cell that it
    /// compiled, or by the text interpreter. Comments and the compiler's words do not count.
    pub fn is_users_word(&self, nova: &Nova, arrival: &Arrival) -> bool {
        let Arrival { entry, ic, .. } = *arrival;
        if arrival.through_next || ic != self.kernel.executing {
            return arrival.through_next && self.is_users(nova, ic);
        }
        let is_immediate = nova.peek(entry.offset(-1)).top_bit();
        (self.sources.current()).is_some_and(|span| span.line.author == Author::User)
            && (!is_immediate || self.is_users(nova, entry))
    }

    /// Whether the user's own source laid this cell down.
    pub fn is_users(&self, nova: &Nova, cell: Address) -> bool {
        (self.kernel.dictionary..nova.peek(self.kernel.dp).address()).contains(&cell)
            && self.sources.map().author(cell) != Some(Author::Library)
    }

    /// The word that the text interpreter last took from its source.
    pub fn last_word(&self, nova: &Nova) -> String {
        self.messages(nova).last_word()
    }

    /// `file:line: word: cause`, as far as those are known.
    pub fn error(&self, nova: &Nova, cause: impl Display) -> Diagnostic {
        self.report.error(&self.messages(nova), cause)
    }

    /// A run must stop at these traps, and at [`Self::next_check`], to call [`Self::on_boundary`].
    pub fn arm(&self, traps: &mut Traps) {
        let kernel = &self.kernel;
        (traps.execute).extend([kernel.beacon, kernel.parse_name]);
        (traps.execute).extend((!kernel.standard).then_some(kernel.found));
        self.runaway.arm(traps);
        traps.lost_writes = true;
    }

    pub fn next_check(&self) -> Nanos {
        self.runaway.next_check
    }

    #[inline]
    pub fn on_write(&mut self, address: Address) {
        self.runaway.on_write(address);
        self.stored_to = Some(address);
    }

    /// Call it at most once between two instructions. `fetching` is whether an instruction comes
    /// next, and not an interrupt or a data channel cycle.
    #[inline]
    pub fn on_boundary(&mut self, nova: &Nova, fetching: impl Fn() -> bool) -> Option<Event> {
        let (kernel, pc) = (&self.kernel, nova.cpu.pc);
        let messages = Messages::new(nova, kernel, &self.runtime.rom, &self.names);
        if let Some(address) = self.stored_to.take() {
            self.report.check_store(&messages, address);
        }
        if let Some(cause) = self.runaway.on_boundary(nova, kernel, &fetching) {
            return Some(Event::Runaway(cause));
        }
        if pc == kernel.beacon && fetching() {
            return self.on_signal(nova);
        } else if pc == kernel.parse_name && fetching() {
            if nova.peek(kernel.ic).address() == kernel.parsing {
                let block = self.block.map_or(0, |block| nova.peek(block).0);
                self.sources.on_word(nova, kernel, block);
            }
        } else if pc == kernel.found && !kernel.standard && fetching() {
            self.report.check_for_collision(&messages);
        }
        None
    }

    /// Call it just before the action is carried out.
    pub fn on_action(&mut self, nova: &Nova, action: &Action) {
        match action {
            Action::Type { keys, line, .. } => {
                (self.report.file_line, self.line_on_its_way) = (line.clone(), !keys.is_empty());
            }
            Action::Recover { cause, reason } => {
                // An interrupt at the start of NEXT is blamed on the cell about to run. After a
                // branch, the cell at IC is one that never ran.
                let role = (self.runtime.threading).role(&nova.memory, nova.cpu.pc);
                let is_before_next = *cause == causes::INTERRUPTED && role == Role::Next;
                let ic = nova.peek(self.kernel.ic).address();
                let backtrace = self.backtrace_from(nova, ic.offset(is_before_next.into()));
                self.report.reason.clone_from(reason);
                self.report.stopped_at = Some((nova.counts().cycles, backtrace));
                self.phase = Phase::Replying;
            }
            Action::Throw { reason, .. } => self.report.reason = Some(reason.clone()),
        }
    }

    fn on_signal(&mut self, nova: &Nova) -> Option<Event> {
        let (kernel, cell) = (&self.kernel, nova.peek(self.kernel.ic).address());
        let is = |label| self.runtime.rom.symbols.address(label) == Some(cell);
        if cell == kernel.listening {
            (self.phase, self.line_on_its_way) = (Phase::Listening, false);
            self.sources.catch_up(nova, kernel);
            return Some(self.report.deliver());
        } else if cell == kernel.heard {
            self.phase = Phase::Interpreting;
            self.sources
                .on_line(nova, kernel, self.report.file_line.as_ref());
            return Some(Event::Heard);
        } else if cell == kernel.replying || cell == kernel.returning {
            self.phase = Phase::Replying;
            return Some(Event::Replying);
        } else if cell == kernel.failing {
            return Some(self.on_failure(nova));
        } else if cell == kernel.named {
            let (entry, name) = (nova.peek(kernel.newest).address(), self.last_word(nova));
            self.names.record(entry, &name);
        } else if is("WRAPPING") {
            let word = self.last_word(nova);
            let bits = if word.contains('.') { 32 } else { 16 };
            self.report.warn(format!(
                "{word} is too big for {bits} bits; only its low bits are kept"
            ));
        } else if is("INCLUDING") {
            // The stack holds a name's address and length, and whether once is enough.
            let [start, length] =
                [-1, 0].map(|item| nova.peek(nova.cpu.ac[2].address().offset(item)));
            return Some(Event::Including {
                name: self.messages(nova).text(start, length),
                once: nova.cpu.ac[0].0 != 0,
            });
        }
        None
    }

    fn on_failure(&mut self, nova: &Nova) -> Event {
        let (cause, backtrace) = (nova.cpu.ac[0].signed(), self.backtrace(nova));
        let messages = Messages::new(nova, &self.kernel, &self.runtime.rom, &self.names);
        self.report.fail(cause, &messages, backtrace);
        self.phase = Phase::Replying;
        self.sources.on_failure(nova, &self.kernel);
        Event::Failing {
            drop_files: self.report.file_line.is_some() || cause == causes::INTERRUPTED,
        }
    }

    fn messages<'a>(&'a self, nova: &'a Nova) -> Messages<'a> {
        Messages::new(nova, &self.kernel, &self.runtime.rom, &self.names)
    }
}
